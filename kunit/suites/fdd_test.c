// SPDX-License-Identifier: GPL-2.0-or-later
/* The ten steps of TS 25.214 6.1. Slot BASE + n is in sub-channel n mod 12. */
#include "fdd_rig.h"

static int set_up(struct kunit *test)
{
	return fdd_set_up(test, &rach_fdd_ops);
}

/* The powers of a request that gets no answer, and ends after the last of them. */
static void expect_ramp(struct kunit *test, const s32 *dbm, size_t count)
{
	struct rach_action action = start(test->priv, 0);

	for (size_t n = 0; n < count; n++) {
		KUNIT_ASSERT_EQ_MSG(test, (int)action.type, RACH_SEND_PREAMBLE, "preamble %zu", n);
		KUNIT_EXPECT_EQ_MSG(test, action.power_mdbm, 1000 * dbm[n], "preamble %zu", n);
		action = after(test->priv, RACH_UNANSWERED);
	}
	expect_end(test, action, RACHPHY_STATUS_NO_ACK);
}

#define EXPECT_RAMP(test, ...) \
	expect_ramp(test, (s32[]){ __VA_ARGS__ }, sizeof((s32[]){ __VA_ARGS__ }) / sizeof(s32))

/* A group counts once, however many sub-channels it has. */
static void step_1_draws_a_group(struct kunit *test)
{
	static const u8 group_of[12] = { 0, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2 };
	struct fdd_rig *f = test->priv;
	struct tally tally = { };

	f->asc = (struct rach_asc){ .signatures = 1, .groups = 3, .group = { 0x1, 0x6, 0xff8 } };
	while (tally.draws < TALLY_DRAWS)
		tally_add(test, &tally, group_of[(u32)(start(f, 0).slot - BASE) % 12]);
	tally_expect_uniform(test, &tally, 0x7);
}

static void expect_group_starts(struct kunit *test, u32 group, u32 reachable, u64 slots)
{
	struct fdd_rig *f = test->priv;

	f->asc.group[0] = group;
	expect_first_slots(test, reachable, slots);
}

static void step_2_draws_from_the_next_full_set(struct kunit *test)
{
	expect_group_starts(test, 0xfff, 0, GENMASK(7, 0));
	expect_group_starts(test, 0xfff, 1, GENMASK(14, 8));
	expect_group_starts(test, 0xfff, 8, GENMASK(14, 8));
	expect_group_starts(test, 0xfff, 9, GENMASK(22, 15));
	expect_group_starts(test, 0x249, 1, BIT(9) | BIT(12));
}

static void step_2_passes_over_a_set_with_no_slot(struct kunit *test)
{
	expect_group_starts(test, 0xb00, 0, BIT(8) | BIT(9) | BIT(11));
	expect_group_starts(test, 0x088, 8, BIT(15) | BIT(19));
}

static void step_3_draws_a_signature(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct tally tally = { };

	f->asc.signatures = 0x910f;
	while (tally.draws < TALLY_DRAWS)
		tally_add(test, &tally, start(f, 0).signature);
	tally_expect_uniform(test, &tally, 0x910f);
}

static void steps_2_and_3_are_independent(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct tally pairs = { };

	f->asc.signatures = 0xff;
	while (pairs.draws < TALLY_DRAWS) {
		struct rach_action action = start(f, 0);

		tally_add(test, &pairs, 8 * (action.slot - BASE) + action.signature);
	}
	tally_expect_uniform(test, &pairs, U64_MAX);
}

static void steps_4_and_7_count_the_preambles(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	for (f->config.retrans_max = 1; f->config.retrans_max <= 64; f->config.retrans_max++) {
		struct rach_action action = start(f, 0);
		s32 sent = 0;

		for (; action.type == RACH_SEND_PREAMBLE && sent <= 64; sent++)
			action = after(f, RACH_UNANSWERED);
		KUNIT_EXPECT_EQ(test, sent, f->config.retrans_max);
		expect_end(test, action, RACHPHY_STATUS_NO_ACK);
	}
}

static void steps_5_and_7_3_ramp_from_the_initial_power(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.retrans_max = 4;
	EXPECT_RAMP(test, -20, -18, -16, -14);
	f->config.ramp_step_mdb = 7000;
	EXPECT_RAMP(test, -20, -13, -6, 1);
}

/* TS 25.331 8.5.7: a path loss of 31 + 85 dB, -100 dBm of interference and -18 dB. */
static void step_5_by_the_open_loop(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.cpich_power_mdbm = 31000;
	f->config.ul_interference_mdbm = -100000;
	f->config.constant_value_mdb = -18000;
	KUNIT_EXPECT_EQ(test, rach_open_loop_power(&f->config, -85000), -2000);
	KUNIT_EXPECT_EQ(test, rach_open_loop_power(&f->config, -60250), -26750);
}

static void step_6_keeps_to_the_maximum(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.retrans_max = 8;
	f->ramp.commanded_mdbm = 16000;
	EXPECT_RAMP(test, 16, 18, 20, 21, 21, 21, 21, 21);
	f->config.retrans_max = 2;
	f->ramp.commanded_mdbm = 40000;
	EXPECT_RAMP(test, 21, 21);
}

/* Under the -50 dBm of TS 25.101 as commanded, or else the radio's least; never lower. */
static void step_6_below_the_minimum(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.retrans_max = 6;
	f->config.ramp_step_mdb = 4000;
	f->ramp.commanded_mdbm = -67000;
	EXPECT_RAMP(test, -60, -60, -59, -55, -51, -47);
}

static void step_7_1_takes_the_groups_next_slot(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->asc.groups = 2;
	for (u32 n = 2; n < 2 * 0xfff; n++) {
		u32 spacing = n % 2 ? 4 : 3, slot, group;

		f->config.aich_timing = n % 2;
		f->asc.group[0] = n / 2;
		f->asc.group[1] = n / 2 ^ 0xfff;
		slot = start(f, n % 60).slot - BASE;
		group = f->asc.group[!(n / 2 & BIT(slot % 12))];
		for (u32 retry = 0; retry < 6; retry++) {
			for (slot += spacing; !(group & BIT(slot % 12)); slot++)
				;
			KUNIT_ASSERT_EQ_MSG(test, after(f, RACH_UNANSWERED).slot, BASE + slot,
					    "group %#x", group);
		}
	}
}

static void step_7_1_waits_for_the_radio(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->asc.group[0] = BIT(2);
	start(f, 0);
	f->ops->go_on(&f->fdd, RACH_UNANSWERED, BASE + 15);
	KUNIT_EXPECT_EQ(test, f->fdd.action.slot, BASE + 26);
}

static void step_7_2_draws_a_signature_afresh(struct kunit *test)
{
	expect_fresh_signatures(test, RACH_UNANSWERED);
}

static void step_7_3_may_exit_6_db_over_the_maximum(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.stop_over_max_mdb = 6000;
	f->ramp.commanded_mdbm = 19000;
	EXPECT_RAMP(test, 19, 21, 21, 21);
	f->config.stop_over_max_mdb = 6001;
	EXPECT_RAMP(test, 19, 21, 21, 21, 21);
	/* The exit is part of a retry, so the first preamble always goes. */
	f->ramp.commanded_mdbm = 40000;
	EXPECT_RAMP(test, 21);
}

static void step_8_stops_at_a_nack(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	start(f, 0);
	expect_end(test, after(f, RACH_NACKED), RACHPHY_STATUS_NACK);
	f->config.retrans_max = 2;
	start(f, 0);
	after(f, RACH_UNANSWERED);
	expect_end(test, after(f, RACH_NACKED), RACHPHY_STATUS_NACK);
}

/* Whether or not that slot is in the group. */
static void step_9_sends_3_or_4_slots_after_the_last_preamble(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->asc.group[0] = BIT(5);
	f->config.retrans_max = 2;
	for (u32 n = 0; n < 32; n++) {
		struct rach_action preamble, message;

		f->config.aich_timing = n % 2;
		start(f, 0);
		preamble = after(f, RACH_UNANSWERED);
		message = after(f, RACH_ACKED);
		KUNIT_EXPECT_EQ(test, (int)message.type, RACH_SEND_MESSAGE);
		KUNIT_EXPECT_EQ(test, message.slot, BASE + 17 + (n % 2 ? 4 : 3));
		KUNIT_EXPECT_EQ(test, message.signature, preamble.signature);
	}
}

static s32 message_mdbm(struct fdd_rig *f, s32 commanded_mdbm, s32 offset_mdb, s32 total_mdb)
{
	f->ramp.commanded_mdbm = commanded_mdbm;
	f->config.message_offset_mdb = offset_mdb;
	f->fdd.message_total_mdb = total_mdb;
	start(f, 0);
	return after(f, RACH_ACKED).power_mdbm;
}

static void step_9_counts_from_the_transmitted_power(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, message_mdbm(test->priv, -20000, 1500, 4563), -13937);
	KUNIT_EXPECT_EQ(test, message_mdbm(test->priv, 25000, -5000, 3010), 19010);
	KUNIT_EXPECT_EQ(test, message_mdbm(test->priv, -70000, 2000, 3010), -54990);
}

static void step_9_keeps_the_whole_message_to_the_maximum(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, message_mdbm(test->priv, 19000, 0, 4563), 21000);
}

static void step_10_reports_the_message(struct kunit *test)
{
	start(test->priv, 0);
	after(test->priv, RACH_ACKED);
	expect_end(test, after(test->priv, RACH_MESSAGE_SENT), RACHPHY_STATUS_TRANSMITTED);
}

static void missed_preamble_costs_no_retry_and_no_step(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct rach_action action;

	f->asc.group[0] = BIT(7) | BIT(8);
	f->config.retrans_max = 2;
	KUNIT_ASSERT_EQ(test, start(f, 0).slot, BASE + 7);
	action = after(f, RACH_MISSED);
	KUNIT_EXPECT_EQ(test, action.slot, BASE + 8);
	KUNIT_EXPECT_EQ(test, action.power_mdbm, -20000);
	f->ops->go_on(&f->fdd, RACH_MISSED, BASE + 21);
	KUNIT_EXPECT_EQ(test, f->fdd.action.slot, BASE + 31);
	action = after(f, RACH_UNANSWERED);
	KUNIT_EXPECT_EQ(test, (int)action.type, RACH_SEND_PREAMBLE);
	KUNIT_EXPECT_EQ(test, action.power_mdbm, -18000);
}

static void only_misses_in_a_row_end_the_request(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	for (u32 request = 0; request < 2; request++) {
		start(f, 0);
		for (u32 n = 1; n < 3 * RACH_MAX_MISSES; n++) {
			after(f, n % RACH_MAX_MISSES ? RACH_MISSED : RACH_UNANSWERED);
			KUNIT_ASSERT_EQ(test, (int)f->fdd.action.type, RACH_SEND_PREAMBLE);
		}
		expect_end(test, after(f, RACH_MISSED), RACHPHY_STATUS_LATE);
	}
}

static void missed_message_ends_the_request(struct kunit *test)
{
	start(test->priv, 0);
	after(test->priv, RACH_ACKED);
	expect_end(test, after(test->priv, RACH_MISSED), RACHPHY_STATUS_LATE);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(step_1_draws_a_group),
	KUNIT_CASE(step_2_draws_from_the_next_full_set),
	KUNIT_CASE(step_2_passes_over_a_set_with_no_slot),
	KUNIT_CASE(step_3_draws_a_signature),
	KUNIT_CASE(steps_2_and_3_are_independent),
	KUNIT_CASE(steps_4_and_7_count_the_preambles),
	KUNIT_CASE(steps_5_and_7_3_ramp_from_the_initial_power),
	KUNIT_CASE(step_5_by_the_open_loop),
	KUNIT_CASE(step_6_keeps_to_the_maximum),
	KUNIT_CASE(step_6_below_the_minimum),
	KUNIT_CASE(step_7_1_takes_the_groups_next_slot),
	KUNIT_CASE(step_7_1_waits_for_the_radio),
	KUNIT_CASE(step_7_2_draws_a_signature_afresh),
	KUNIT_CASE(step_7_3_may_exit_6_db_over_the_maximum),
	KUNIT_CASE(step_8_stops_at_a_nack),
	KUNIT_CASE(step_9_sends_3_or_4_slots_after_the_last_preamble),
	KUNIT_CASE(step_9_counts_from_the_transmitted_power),
	KUNIT_CASE(step_9_keeps_the_whole_message_to_the_maximum),
	KUNIT_CASE(step_10_reports_the_message),
	KUNIT_CASE(missed_preamble_costs_no_retry_and_no_step),
	KUNIT_CASE(only_misses_in_a_row_end_the_request),
	KUNIT_CASE(missed_message_ends_the_request),
	{ }
};

static struct kunit_suite suite = { .name = "rachphy_fdd", .init = set_up, .test_cases = cases };
kunit_test_suite(suite);
