/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds a preamble in the PRACH's subcarriers, knowing neither the noise nor the delay. */
#ifndef CELL_LTE_DETECTOR_H
#define CELL_LTE_DETECTOR_H

#include "cell/lte/prach_codes.h"
#include "spec/lte/dsp.h"

/* The powers of one repeat add up to that of the signal. */
struct prach_bins {
	float complex repeat[PRACH_MAX_REPEATS][PRACH_LENGTH];
};

struct prach_detector {
	int repeats, zone;
	bool high_speed;
	double threshold;
	struct prach_code codes[LTE_PREAMBLES];
	/* For the first code of each root: the root's spectrum, conjugated, and d_u. */
	float complex spectra[LTE_PREAMBLES][PRACH_LENGTH];
	int images[LTE_PREAMBLES];
	struct fft to_delay, to_time;
};

void prach_detector_init(struct prach_detector *detector, const struct enodeb_settings *settings);
void prach_detector_release(struct prach_detector *detector);
/* Returns whether there is one, and then sets the index and the measurements of @preamble. */
bool prach_detect(struct prach_detector *detector, const struct prach_bins *bins,
		  struct enodeb_preamble *preamble);

#endif
