/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * One downlink slot, freed of DC and of the frequency offset: the channel that a
 * midamble shows, and the symbols that a code gives through it.
 */
#ifndef RACH_TDSCDMA_SLOT_H
#define RACH_TDSCDMA_SLOT_H

#include <rachphy/radio.h>

#include "dsp/dsp.h"
#include "tdscdma/clock.h"
#include "tdscdma/inverse.h"

/* A tap is a delay in samples. There are so many, or fewer in a slot with over 8 midambles. */
#define RACH_LCR_TAPS		(2 * RACH_LCR_PREFIX_CHIPS)
/* The clock follows the strongest path, and most echoes come after it. */
#define RACH_LCR_LEAD(taps)	((taps) * 5 / 32 * 2)
#define RACH_LCR_SYMBOLS	(2 * RACH_LCR_FIELD_CHIPS / RACH_LCR_CODE_CHIPS)
/* The gains of the taps are in Q4 of a sample, so their powers are in Q8. */
#define RACH_LCR_POWER_BITS	8

struct rach_lcr_response {
	struct rach_iq32 gain[RACH_LCR_TAPS];
	u64 power[RACH_LCR_TAPS];
	u32 strongest;
	u64 noise;		/* what a tap without a path has */
	u64 received;		/* the power of the samples: Io */
};

struct rach_lcr_slot {
	struct rach_carrier carrier;
	const struct rach_dsp *dsp;
	struct rach_iq dc;
	u32 taps;
	/* The clock expects the slot at this tap and a fraction, in Q32. */
	u32 lead, fraction;
	struct rach_iq samples[2 * RACH_LCR_SLOT_CHIPS] __aligned(64);
	/* The even and the odd samples. */
	struct rach_iq planes[2][RACH_LCR_SLOT_CHIPS] __aligned(64);
};

/* The count by which the samples of @channel's slot have all come. */
s64 rach_lcr_slot_end(const struct rach_clock *clock, u64 subframe,
		      const struct rach_lcr_channel *channel);
/* After that count. False if @rx lacks some of them. */
bool rach_lcr_slot_take(struct rach_lcr_slot *slot, const struct rach_rx *rx,
			const struct rach_clock *clock, u64 subframe,
			const struct rach_lcr_channel *channel);
void rach_lcr_slot_estimate(const struct rach_lcr_slot *slot,
			    const struct rach_lcr_inverse *inverse,
			    const struct rach_lcr_channel *channel,
			    struct rach_lcr_response *response);
/* Combines the paths. @channel has a spreading factor of 16, and the scale is arbitrary. */
void rach_lcr_slot_despread(const struct rach_lcr_slot *slot, u32 parameter,
			    const struct rach_lcr_channel *channel,
			    const struct rach_lcr_response *response,
			    struct rach_iq32 symbols[RACH_LCR_SYMBOLS]);

/* Whether the strongest tap is more than noise is likely to give. */
bool rach_lcr_response_is_present(const struct rach_lcr_response *response);
/* The power of all the paths together. */
u64 rach_lcr_response_power(const struct rach_lcr_response *response);

#endif
