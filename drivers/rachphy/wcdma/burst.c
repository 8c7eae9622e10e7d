// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/dither.h"
#include "wcdma/burst.h"

void rach_burst_init(struct rach_burst *burst, const struct rach_dsp *dsp)
{
	burst->dsp = dsp;
	rach_dither_init(burst->dither, ARRAY_SIZE(burst->dither));
}

void rach_burst_begin(struct rach_burst *burst, const struct rach_burst_plan *plan)
{
	rach_spreader_init(&burst->spreader, plan->code, plan->message, plan->signature);
	rach_carrier_tune(&burst->carrier, plan->carrier_step);
	rach_spreader_points(&burst->spreader, burst->points);
	rach_points_scale(burst->points, rach_gain_split(plan->gain_mdb, &burst->shift));
	burst->start = plan->start;
	burst->drift = plan->drift;
	burst->chips_made = 0;
}

/* Where the run from @chip starts, and its delay: right for the middle of the run. */
static struct rach_instant run_start(const struct rach_burst *burst, u32 chip)
{
	s64 samples = rach_chips_to_samples(chip, burst->drift) +
		      (s64)burst->drift * RACH_RUN_CHIPS / 2;

	return rach_instant_add(burst->start, samples - ((s64)RACH_DELAY_LATENCY << 32));
}

s64 rach_burst_next_sample(const struct rach_burst *burst)
{
	return run_start(burst, burst->chips_made).sample;
}

s64 rach_burst_end_sample(const struct rach_burst *burst)
{
	return run_start(burst, burst->spreader.chips - RACH_RUN_CHIPS).sample +
	       2 * (RACH_RUN_CHIPS + RACH_DELAY_HISTORY);
}

/* Puts chip @first at burst->chips[RACH_WORD_CHIPS], with silence beyond the burst's ends. */
static void make_chips(struct rach_burst *burst, u32 first, u32 end)
{
	const size_t word_bytes = RACH_WORD_CHIPS * sizeof(*burst->chips);
	struct rach_iq *chips = burst->chips + RACH_WORD_CHIPS;

	if (end < burst->spreader.chips)
		end += RACH_WORD_CHIPS;
	else
		memset(chips + (end - first), 0, word_bytes);
	if (first) {
		first -= RACH_WORD_CHIPS;
		chips = burst->chips;
	} else {
		memset(burst->chips, 0, word_bytes);
	}
	rach_spread(&burst->spreader, first / RACH_WORD_CHIPS, end / RACH_WORD_CHIPS,
		    burst->indices);
	burst->dsp->modulate((u8 *)burst->indices, end - first, burst->points, &burst->carrier,
			     first * burst->carrier.step, chips);
}

struct rach_piece rach_burst_make(struct rach_burst *burst, u32 chips)
{
	u32 first = burst->chips_made, end = min(first + chips, burst->spreader.chips);
	s64 first_sample = rach_burst_next_sample(burst);
	bool ends = end == burst->spreader.chips;

	rach_dsp_enter(burst->dsp);
	make_chips(burst, first, end);
	for (u32 chip = first; chip < end; chip += RACH_RUN_CHIPS) {
		struct rach_instant start = run_start(burst, chip);

		burst->dsp->upsample(burst->chips + RACH_WORD_CHIPS + (chip - first),
				     RACH_RUN_CHIPS + RACH_RUN_SPARE_CHIPS,
				     rach_delay_filter(start.fraction), burst->dither, burst->shift,
				     burst->samples + (start.sample - first_sample));
	}
	rach_dsp_leave(burst->dsp);
	burst->chips_made = end;

	return (struct rach_piece){
		.first = first_sample,
		.samples = burst->samples,
		.count = (ends ? rach_burst_end_sample(burst) : rach_burst_next_sample(burst)) -
			 first_sample,
		.starts = !first,
		.ends = ends,
	};
}
