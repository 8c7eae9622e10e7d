// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/clock.h"

static s64 millichips_per_second(const struct rach_clock *clock)
{
	return clock->chip_rate * 1000LL;
}

void rach_clock_init(struct rach_clock *clock, s32 chip_rate, s32 period_chips,
		     const struct rach_anchor *anchor, u64 period)
{
	clock->chip_rate = chip_rate;
	clock->period_chips = period_chips;
	clock->period = period;
	clock->start = (struct rach_instant){ anchor->sample, anchor->fraction << 16 };
	clock->drift = div_s64(anchor->clock_offset_ppb * (2LL << 32), NSEC_PER_SEC);
	clock->carrier_step = div64_s64(anchor->freq_offset_millihz * (1LL << 32),
					millichips_per_second(clock));
}

struct rach_instant rach_clock_at(const struct rach_clock *clock, u64 period, s32 chips)
{
	s64 distance = (s64)(period - clock->period) * clock->period_chips + chips;

	return rach_instant_add(clock->start, rach_chips_to_samples(distance, clock->drift));
}

u64 rach_clock_from(const struct rach_clock *clock, s64 sample, s32 chips)
{
	s32 distance = sample - rach_clock_at(clock, clock->period, chips).sample;
	u64 period = clock->period + distance / (2 * clock->period_chips);

	while (rach_clock_at(clock, period - 1, chips).sample >= sample)
		period--;
	while (rach_clock_at(clock, period, chips).sample < sample)
		period++;
	return period;
}

void rach_clock_adjust(struct rach_clock *clock, u64 period, s32 samples_q16)
{
	clock->start = rach_instant_add(rach_clock_at(clock, period, 0), samples_q16 * (1LL << 16));
	clock->period = period;
}

s32 rach_clock_freq_offset_millihz(const struct rach_clock *clock)
{
	return (clock->carrier_step * millichips_per_second(clock) + (1LL << 31)) >> 32;
}

s32 rach_clock_offset_ppb(const struct rach_clock *clock)
{
	return ((s64)clock->drift * NSEC_PER_SEC + (1LL << 32)) >> 33;
}
