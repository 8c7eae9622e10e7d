/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Makes the samples of a burst, at its power, frequency and timing. */
#ifndef RACH_TDSCDMA_BURST_H
#define RACH_TDSCDMA_BURST_H

#include <rachphy/radio.h>

#include "dsp/upsample.h"
#include "tdscdma/clock.h"

/* The delay filter rings on for so many chips. */
#define RACH_LCR_TAIL_CHIPS	(RACH_DELAY_TAPS / 2)
#define RACH_LCR_MADE_CHIPS	(RACH_LCR_BURST_CHIPS + RACH_LCR_TAIL_CHIPS)

struct rach_lcr_burst {
	struct rach_carrier carrier;
	const struct rach_dsp *dsp;
	/* The chips, as powers of j. */
	u8 quadrants[RACH_LCR_BURST_CHIPS];
	u32 count;

	u16 dither[4 * RACH_LCR_MADE_CHIPS] __aligned(64);
	struct rach_iq chips[RACH_DELAY_HISTORY + RACH_LCR_MADE_CHIPS];
	struct rach_iq samples[2 * RACH_LCR_MADE_CHIPS] __aligned(64);
};

void rach_lcr_burst_init(struct rach_lcr_burst *burst, const struct rach_dsp *dsp);
/* These two set its chips. */
void rach_lcr_burst_sign(struct rach_lcr_burst *burst, const struct rach_sync_ul *table,
			 u32 number);
void rach_lcr_burst_carry(struct rach_lcr_burst *burst, u32 parameter,
			  const struct rach_lcr_channel *channel, const u8 *bits);
/*
 * Its first chip peaks at @start, and @clock gives the drift and the carrier.
 * The samples hold until the next call. reference_mdbm is left at 0.
 */
struct rach_piece rach_lcr_burst_make(struct rach_lcr_burst *burst,
				      const struct rach_clock *clock, struct rach_instant start,
				      s32 gain_mdb);

#endif
