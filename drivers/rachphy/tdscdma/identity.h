/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tells a weak cell from the peak that another cell's midamble gives, by the cell's other codes. */
#ifndef RACH_TDSCDMA_IDENTITY_H
#define RACH_TDSCDMA_IDENTITY_H

#include "tdscdma/slot.h"

/* The SYNC-DL has come so many samples after the end of slot 0. */
#define RACH_LCR_IDENTITY_SAMPLES	256

/* The mean share, in Q16, that each code has of the power where it is sent. */
struct rach_lcr_identity {
	s32 midamble, beacon, sync_dl;
	u32 count;
};

/* Adds the evidence of the strongest path. @slot has slot 0, and loses its samples. */
void rach_lcr_identity_add(struct rach_lcr_identity *identity, struct rach_lcr_slot *slot,
			   const struct rach_lcr_response *response, const struct rach_rx *rx,
			   const struct rach_clock *clock, u64 subframe, u32 parameter);
bool rach_lcr_identity_is_confirmed(const struct rach_lcr_identity *identity);

#endif
