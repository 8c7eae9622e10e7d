/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The simulated cell's own clock, in the air's samples, and where it has each burst. */
#ifndef PROMISES_TRUTH_H
#define PROMISES_TRUTH_H

#include "rachlab/air.h"

struct truth {
	double rate_hz;
	double first_frame;		/* at or before sample 0 */
	double frame_samples;
	u32 first_sfn, sfns;
	double freq_offset_hz;
	double round_trip_s;
};

struct truth truth_of(const struct air *air, const struct config *config);
/* Fills in all that a search from sample @origin would, but for the code. */
void truth_find(const struct truth *truth, s64 origin, struct search_cell *cell);
/* When the first chip of the slot that @event names has to leave. */
double truth_burst_sample(const struct truth *truth, const struct rach_config *config,
			  const struct rachphy_event *event);

#endif
