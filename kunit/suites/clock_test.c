// SPDX-License-Identifier: GPL-2.0-or-later
#include <kunit/test.h>

#include "wcdma/clock.h"

#define FRAME	76800LL		/* samples */
#define SLOT	10240LL

static struct rach_clock clock_from(struct rach_anchor anchor)
{
	struct rach_clock clock;

	rach_clock_set(&clock, &anchor);
	return clock;
}

/* That access slot, moved by @chips, starts exactly on @sample, and no other does. */
static void expect_slot(struct kunit *test, const struct rach_clock *clock, s32 chips, s64 sample,
			u32 sfn, u32 number)
{
	u64 slot = rach_clock_from(clock, sample, chips);
	struct rach_instant start = rach_clock_at(clock, slot, chips);

	KUNIT_ASSERT_EQ(test, start.sample, sample);
	KUNIT_ASSERT_EQ(test, start.fraction, 0);
	KUNIT_ASSERT_EQ(test, rach_slot_sfn(slot), sfn % 4096);
	KUNIT_ASSERT_EQ(test, rach_slot_number(slot), number);
	KUNIT_ASSERT_EQ(test, rach_clock_from(clock, sample - SLOT + 1, chips), slot);
	KUNIT_ASSERT_EQ(test, rach_clock_from(clock, sample + 1, chips), slot + 1);
}

/* The downlink slots of 8 frames before the anchor's pair of frames, and of 8 from there. */
static void expect_slots_around(struct kunit *test, s64 sample, u32 sfn)
{
	struct rach_clock clock = clock_from((struct rach_anchor){ .sample = sample, .sfn = sfn });
	s64 first = sample - (8 + sfn % 2) * FRAME;
	u32 first_sfn = 4096 + sfn - (8 + sfn % 2);

	for (u32 n = 0; n < 120; n++)
		expect_slot(test, &clock, 0, first + n * SLOT,
			    first_sfn + n / 15 * 2 + (n % 15 > 7), n % 15);
}

static void anchor_on_an_even_frame(struct kunit *test)
{
	expect_slots_around(test, 1234567, 18);
}

static void anchor_on_an_odd_frame(struct kunit *test)
{
	expect_slots_around(test, 1234567, 19);
}

static void slots_before_sample_0(struct kunit *test)
{
	expect_slots_around(test, 0, 1);
}

static void sfn_wrap(struct kunit *test)
{
	expect_slots_around(test, 1234567, 4094);
	expect_slots_around(test, 1234567, 4095);
	expect_slots_around(test, 1234567, 0);
}

static void large_counts(struct kunit *test)
{
	expect_slots_around(test, BIT_ULL(31) - 5, 100);
	expect_slots_around(test, BIT_ULL(32) - 5, 4095);
	expect_slots_around(test, BIT_ULL(32), 101);
	expect_slots_around(test, BIT_ULL(62) - 1, 102);
}

/* TS 25.214 6.1.2: set 1 leads an even frame by tau_p-a, set 2 an odd one by 2560 chips less. */
static void expect_uplink_sets(struct kunit *test, u32 aich_timing, s32 tau_chips)
{
	const s64 sample = BIT_ULL(32) - FRAME;
	struct rach_clock clock = clock_from((struct rach_anchor){ .sample = sample, .sfn = 4094 });
	s32 lead = -rach_aich_delay_chips(aich_timing);

	for (u32 frame = 0; frame < 8; frame += 2) {
		s64 even = sample + frame * FRAME, odd = even + FRAME;

		expect_slot(test, &clock, lead, even - 2 * tau_chips, 4094 + frame, 0);
		expect_slot(test, &clock, lead, odd - 2 * (tau_chips - 2560), 4095 + frame, 8);
	}
	/* TS 25.211 7.3: the next burst is 7680 chips after the AICH's start. */
	KUNIT_EXPECT_EQ(test, rach_slot_spacing(aich_timing) * 5120, tau_chips + 7680);
}

static void uplink_with_aich_timing_0(struct kunit *test)
{
	expect_uplink_sets(test, 0, 7680);
}

static void uplink_with_aich_timing_1(struct kunit *test)
{
	expect_uplink_sets(test, 1, 12800);
}

/* 14 minutes: past 2^32 samples, and through 19 SFN wraps. */
static void followed_from_0_to_beyond_32_bits(struct kunit *test)
{
	struct rach_clock clock = clock_from((struct rach_anchor){ .sample = 77, .sfn = 10 });

	for (u32 frame = 0; frame < 84000; frame += 100) {
		expect_slot(test, &clock, 0, 77 + frame * FRAME, 10 + frame, 0);
		rach_clock_adjust(&clock, clock.period + 750, 0);
	}
	KUNIT_EXPECT_GT(test, clock.start.sample, (s64)U32_MAX);
}

static void fractions_add_up(struct kunit *test)
{
	struct rach_clock clock = clock_from((struct rach_anchor){ .sample = 1000,
								   .fraction = 0xc000 });
	u64 slot = clock.period;
	struct rach_instant start;

	KUNIT_EXPECT_EQ(test, rach_instant_round(rach_clock_at(&clock, slot, 0)), 1001);
	rach_clock_adjust(&clock, slot + 1, 0x8000);
	start = rach_clock_at(&clock, slot + 2, 0);
	KUNIT_EXPECT_EQ(test, start.sample, 1001 + 2 * SLOT);
	KUNIT_EXPECT_EQ(test, start.fraction, 0x40000000);
	rach_clock_adjust(&clock, slot + 2, -0x18000);
	start = rach_clock_at(&clock, slot, 0);
	KUNIT_EXPECT_EQ(test, start.sample, 999);
	KUNIT_EXPECT_EQ(test, start.fraction, 0xc0000000);
}

/* 2 s are 1500 slots, and 25 ppm of them 384 samples. */
static void clock_offset_stretches_the_slots(struct kunit *test)
{
	for (s32 quarters = -4; quarters <= 4; quarters++) {
		s32 ppb = 25000 * quarters;
		struct rach_anchor anchor = { .sample = U32_MAX, .clock_offset_ppb = ppb };
		struct rach_clock clock = clock_from(anchor);
		s64 later = (s64)U32_MAX + 1500 * SLOT + 384 * quarters;
		u64 slot = clock.period + 1500;

		KUNIT_EXPECT_EQ(test, rach_instant_round(rach_clock_at(&clock, slot, 0)), later);
		KUNIT_EXPECT_EQ(test, rach_clock_from(&clock, later - 1, 0), slot);
		KUNIT_EXPECT_EQ(test, rach_clock_from(&clock, later + 1, 0), slot + 1);
		KUNIT_EXPECT_EQ(test, rach_clock_offset_ppb(&clock), ppb);
	}
}

/* 60 kHz is a 64th of a turn in a chip. */
static void frequency_offset_is_a_turn_a_chip(struct kunit *test)
{
	for (s32 turns = -2; turns <= 2; turns++) {
		struct rach_anchor anchor = { .freq_offset_millihz = 60000000 * turns };
		struct rach_clock clock = clock_from(anchor);

		KUNIT_EXPECT_EQ(test, clock.carrier_step, turns * (1 << 26));
		KUNIT_EXPECT_EQ(test, rach_clock_freq_offset_millihz(&clock), 60000000 * turns);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(anchor_on_an_even_frame),
	KUNIT_CASE(anchor_on_an_odd_frame),
	KUNIT_CASE(slots_before_sample_0),
	KUNIT_CASE(sfn_wrap),
	KUNIT_CASE(large_counts),
	KUNIT_CASE(uplink_with_aich_timing_0),
	KUNIT_CASE(uplink_with_aich_timing_1),
	KUNIT_CASE(followed_from_0_to_beyond_32_bits),
	KUNIT_CASE(fractions_add_up),
	KUNIT_CASE(clock_offset_stretches_the_slots),
	KUNIT_CASE(frequency_offset_is_a_turn_a_chip),
	{ }
};

static struct kunit_suite suite = { .name = "rachphy_clock", .test_cases = cases };
kunit_test_suite(suite);
