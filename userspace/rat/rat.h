/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A radio access technology: all that rachlab and rachd know of an air interface.
 * Counts are the terminal's samples. What returns int gives 0, or -1 with @err.
 */
#ifndef RAT_RAT_H
#define RAT_RAT_H

#include <linux/rachphy_virtual.h>

#include "iq/adc.h"
#include "iq/source.h"
#include "iq/writer.h"
#include "rat/companion.h"
#include "rat/listen.h"
#include "rat/search.h"
#include "rat/simulation.h"
#include "rat/sweep.h"

/* One preamble, as the terminal hands it to its radio. */
struct rat_preamble {
	struct rach_iq *samples;	/* to be freed */
	size_t count;
	size_t length;			/* of the burst proper, without any tail */
	char label[96];
	struct error warning;		/* stays empty if there is none */
};

/* A box in the lane of the answers. */
struct rat_answer_box {
	double from_ms;			/* after its preamble */
	double for_ms;
	char label[32];
};

/* The slots in the picture of an access. They are numbered afresh every few frames. */
struct rat_grid {
	const char *answer_lane;
	int slots;
	int frames;
	double preamble_ms;		/* from the start of its uplink slot */
	double downlink_ms;		/* from an uplink slot to the downlink's of that number */
	double answer_from_ms;		/* from a preamble to where its answer may lie */
	double answer_for_ms;
	int message_parts;		/* 0 if there is no message; 2 for control and data */
	double burst_ms;		/* of a message, in each slot; 0 if it has no pauses */
	/* May be NULL. For a preamble whose answer has a place of its own. */
	struct rat_answer_box (*answer_box)(const struct rach_config *phy,
					    const struct rachphy_event *preamble);
};

struct rat {
	u32 modes;			/* BIT() of each enum rachphy_mode */
	unsigned int signatures;	/* up to RAT_MAX_SIGNATURES */

	u32 (*rate_hz)(const struct rach_config *phy);
	/* Of the root-raised-cosine pulse; 0 if the terminal's samples leave as they are. */
	double chip_rate_hz;
	/* The uplink's samples for each of the terminal's, in a file and to the simulated cell. */
	unsigned int oversampling;
	/* Of the lockstep. A block has at most RAT_MAX_BLOCK_SAMPLES, in the uplink too. */
	unsigned int frame_blocks;
	/*
	 * The receive filter: brings @inner to rate_hz(), and closes it on failure. Where
	 * @phy leaves the rate to search.adopt(), any rate will do that can be searched.
	 */
	struct iq_source *(*open_receiver)(struct iq_source *inner, const struct rach_config *phy,
					   struct error *err);
	/* May be NULL, for iq_adc_for(). */
	struct iq_adc (*choose_gain)(const float complex *samples, size_t count);
	/* NULL where the pulse sets it. What a burst on that resource block occupies. */
	struct iq_band (*band)(const struct rach_config *phy, u32 frequency_offset);
	/* May be NULL, or return it. What every file and picture of the uplink must say. */
	const char *(*caveat)(const struct rach_config *phy);

	int (*render)(const struct config *config, u32 signature, struct rat_preamble *preamble,
		      struct error *err);
	struct rat_grid (*grid)(const struct rach_config *phy);

	const struct rat_search *search;
	const struct rat_listen *listen;
	const struct rat_simulator *simulator;
	const struct rat_sweep *sweep;
	const struct rat_companion_ops *companion;	/* NULL if the engine needs none */
};

static inline const char *rat_caveat(const struct rat *rat, const struct rach_config *phy)
{
	return rat->caveat ? rat->caveat(phy) : NULL;
}

#define RAT_MAX_BLOCK_SAMPLES	RACHPHY_MAX_BLOCK_SAMPLES
/* Every interface has frames of 10 ms. */
#define RAT_FRAMES_PER_SECOND	100

#endif
