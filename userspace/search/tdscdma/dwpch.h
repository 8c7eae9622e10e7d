/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The search's first step: where each group's SYNC-DL may be, and at what frequency. */
#ifndef SEARCH_TDSCDMA_DWPCH_H
#define SEARCH_TDSCDMA_DWPCH_H

#include "spec/tdscdma/waveform.h"

/* The samples under search have so many zeros before and after them. */
#define TDD_MARGIN_SAMPLES TDD_SUBFRAME_SAMPLES

struct tdd_block {
	float complex *samples;		/* without DC, at a mean power of 1 */
	int count;
};

/* Where a path's sub-frames lie in the block, and how its carrier turns. */
struct tdd_track {
	double origin;		/* the sample at which sub-frame 0 starts */
	double clock_ppm;
	double freq_hz;
};

struct tdd_effort {
	int subframes;
	int lags;
	int drifts;		/* the clock offsets tried on either side of 0 */
	int timings;		/* the peaks tried for each group */
};

struct tdd_sighting {
	struct tdd_track track;
	double share;		/* of the power there that the SYNC-DL has */
};

static inline double tdd_track_sample(const struct tdd_track *track, int subframe, double chip)
{
	return track->origin +
	       2 * (subframe * RACH_LCR_SUBFRAME_CHIPS + chip) * (1 + track->clock_ppm / 1e6);
}

/* The best guess for each group in the mask @groups. The others get a share of 0. */
void tdd_find_dwpchs(const struct tdd_block *block, const struct tdd_effort *effort,
		     uint32_t groups, struct tdd_sighting sightings[RACH_LCR_GROUPS]);

#endif
