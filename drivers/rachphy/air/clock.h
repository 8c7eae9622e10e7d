/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Where a CDMA cell's periods fall in the count of a radio that takes two samples a chip.
 * A period is WCDMA's access slot or TDD's sub-frame, and its number never wraps.
 */
#ifndef RACH_AIR_CLOCK_H
#define RACH_AIR_CLOCK_H

#include <rachphy/config.h>

#include "dsp/instant.h"

struct rach_clock {
	/* The reference: the first chip of this downlink period peaks at @start. */
	u64 period;
	struct rach_instant start;
	s32 drift;		/* what a chip takes beyond 2 samples, in Q32 */
	s32 carrier_step;	/* the downlink's turn in a chip, in 2^-32 turns */
	s32 chip_rate;
	s32 period_chips;
};

/* How many samples, in Q32, @chips take. */
static inline s64 rach_chips_to_samples(s64 chips, s32 drift)
{
	return chips * ((2LL << 32) + drift);
}

/* The anchor's sample starts @period. */
void rach_clock_init(struct rach_clock *clock, s32 chip_rate, s32 period_chips,
		     const struct rach_anchor *anchor, u64 period);
/* The instant @chips after the start of @period. */
struct rach_instant rach_clock_at(const struct rach_clock *clock, u64 period, s32 chips);
/* The first period for which that instant is not before @sample. */
u64 rach_clock_from(const struct rach_clock *clock, s64 sample, s32 chips);
/* Makes @period the reference, and moves every period later by @samples_q16. */
void rach_clock_adjust(struct rach_clock *clock, u64 period, s32 samples_q16);
s32 rach_clock_freq_offset_millihz(const struct rach_clock *clock);
s32 rach_clock_offset_ppb(const struct rach_clock *clock);

#endif
