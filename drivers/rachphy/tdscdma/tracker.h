/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows a cell's timing, carrier and level by the P-CCPCH, once a sub-frame. */
#ifndef RACH_TDSCDMA_TRACKER_H
#define RACH_TDSCDMA_TRACKER_H

#include <rachphy/host.h>

#include "tdscdma/identity.h"

struct rach_lcr_tracker {
	struct rach_host *host;
	const struct rach_config *config;
	struct rach_clock clock;
	u32 cell;
	u64 next;		/* the sub-frame to look at */
	u32 seen;		/* sub-frames that had the cell, since the lock was last sought */
	u32 absence;		/* rises while they don't */
	u32 looks;
	u32 even_evidence;	/* that the cell is there in even frames */
	bool locked, clipping, cycling;
	/* The evidence of the odd frames, against cycling and for it. */
	u64 odd_power[2];
	struct rach_lcr_identity identity;
	struct rach_iq32 dc_q8;
	/* Means, in the units of struct rach_lcr_response. */
	u64 profile[RACH_LCR_TAPS];
	u64 power, received;

	/* The FPACH's receiver borrows these. */
	struct rach_lcr_inverse inverse[2];	/* of the even parameter and of the odd one */
	struct rach_lcr_response response;
	struct rach_iq32 symbols[RACH_LCR_SYMBOLS];
	struct rach_lcr_slot slot;
};

void rach_lcr_tracker_anchor(struct rach_lcr_tracker *tracker, const struct rach_anchor *anchor);
/* False once the cell has been gone for too long. The calls below need it to be true. */
bool rach_lcr_tracker_has_cell(const struct rach_lcr_tracker *tracker);
/* Passes over the sub-frames that are gone, and returns the count at which the next is due. */
s64 rach_lcr_tracker_due(struct rach_lcr_tracker *tracker);
void rach_lcr_tracker_step(struct rach_lcr_tracker *tracker);

s32 rach_lcr_tracker_path_loss(const struct rach_lcr_tracker *tracker);
void rach_lcr_tracker_describe(const struct rach_lcr_tracker *tracker, struct rach_cell_info *info);

static inline u32 rach_lcr_tracker_parameter(const struct rach_lcr_tracker *tracker, u64 subframe)
{
	return rach_lcr_parameter(tracker->cell, tracker->cycling, subframe);
}

#endif
