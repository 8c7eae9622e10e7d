// SPDX-License-Identifier: GPL-2.0-or-later
#include "tdscdma/loops.h"

/* 2^32 / (2 pi 2^20) */
#define STEPS_PER_RADIAN_Q20	652
#define MAX_RADIANS_Q20		4096

/* The power at @tap and @fraction of a sample after it. */
static u64 power_between(const struct rach_lcr_response *response, u32 tap, u32 fraction)
{
	u32 step = fraction >> (32 - RACH_DELAY_BITS);
	const s16 *filter = rach_delay_taps[RACH_DELAY_STEPS - step];
	const struct rach_iq32 *gain = response->gain + tap + 1 + RACH_DELAY_LATENCY;
	struct rach_iq32 sum = { };

	for (u32 n = 0; n < RACH_DELAY_TAPS; n++)
		sum = rach_blend(sum, RACH_Q16, *gain--, 2 * filter[n]);
	return rach_dot(sum, sum);
}

/* The three taps of a raised cosine come to 1.8 times its peak, and differ by 1.7 a sample. */
s32 rach_lcr_timing_error(const struct rach_lcr_slot *slot,
			  const struct rach_lcr_response *response, u64 usual_power)
{
	u64 early = power_between(response, slot->lead - 1, slot->fraction);
	u64 on_time = power_between(response, slot->lead, slot->fraction);
	u64 late = power_between(response, slot->lead + 1, slot->fraction);

	return rach_ratio(late - early, max(early + on_time + late, usual_power * 7 / 4), RACH_Q16);
}

/* The slope of each symbol's angle from the nearest axis, which is 0 at the midamble. */
s32 rach_lcr_carrier_error(const struct rach_iq32 symbols[RACH_LCR_SYMBOLS])
{
	s64 turned = 0, weight = 0;

	for (s32 n = 0; n < RACH_LCR_SYMBOLS; n++) {
		s32 chip = n * RACH_LCR_CODE_CHIPS + RACH_LCR_CODE_CHIPS / 2 -
			   RACH_LCR_BURST_CHIPS / 2 +
			   (n < RACH_LCR_SYMBOLS / 2 ? 0 : RACH_LCR_MIDAMBLE_CHIPS);
		struct rach_iq32 symbol = symbols[n];

		for (u32 turns = 0; turns < 3 && symbol.i < abs(symbol.q); turns++)
			symbol = (struct rach_iq32){ symbol.q, -symbol.i };
		turned += (s64)symbol.q * chip;
		weight += (s64)symbol.i * chip * chip;
	}
	return rach_ratio(16 * turned, weight, MAX_RADIANS_Q20) * STEPS_PER_RADIAN_Q20;
}
