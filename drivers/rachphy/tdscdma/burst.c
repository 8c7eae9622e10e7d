// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/dither.h"
#include "tdscdma/burst.h"
#include "tdscdma/chips.h"
#include "tdscdma/sync_ul.h"

void rach_lcr_burst_init(struct rach_lcr_burst *burst, const struct rach_dsp *dsp)
{
	burst->dsp = dsp;
	rach_dither_init(burst->dither, ARRAY_SIZE(burst->dither));
}

void rach_lcr_burst_sign(struct rach_lcr_burst *burst, const struct rach_sync_ul *table, u32 number)
{
	u8 code[RACH_SYNC_UL_BYTES];

	rach_sync_ul_code(table, number, code);
	burst->count = RACH_LCR_SYNC_UL_CHIPS;
	for (u32 n = 0; n < burst->count; n++)
		burst->quadrants[n] = rach_lcr_chip(code, n);
}

void rach_lcr_burst_carry(struct rach_lcr_burst *burst, u32 parameter,
			  const struct rach_lcr_channel *channel, const u8 *bits)
{
	burst->count = RACH_LCR_BURST_CHIPS;
	rach_lcr_burst_chips(parameter, channel, bits, burst->quadrants);
}

struct rach_piece rach_lcr_burst_make(struct rach_lcr_burst *burst,
				      const struct rach_clock *clock, struct rach_instant start,
				      s32 gain_mdb)
{
	struct rach_iq *chips = burst->chips + RACH_DELAY_HISTORY;
	u32 shift, count = burst->count + RACH_LCR_TAIL_CHIPS;
	s16 level = rach_gain_split(gain_mdb, &shift) >> 16;
	const struct rach_iq points[8] = {
		{ level, 0 }, { 0, level }, { -level, 0 }, { 0, -level },
	};

	/* One delay serves, right for the middle: at 25 ppm the ends are 0.01 chip off. */
	start = rach_instant_add(start, (s64)clock->drift * burst->count / 2);
	rach_carrier_tune(&burst->carrier, clock->carrier_step);
	memset(chips + burst->count, 0, RACH_LCR_TAIL_CHIPS * sizeof(*chips));
	rach_dsp_enter(burst->dsp);
	burst->dsp->modulate(burst->quadrants, burst->count, points, &burst->carrier, 0, chips);
	burst->dsp->upsample(chips, count, rach_delay_filter(start.fraction), burst->dither, shift,
			     burst->samples);
	rach_dsp_leave(burst->dsp);

	return (struct rach_piece){
		.first = start.sample - RACH_DELAY_LATENCY,
		.samples = burst->samples,
		.count = 2 * count,
		.starts = true,
		.ends = true,
	};
}
