// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps of modes fdd-1999 and fdd-sub-rach. */
#include "fdd_rig.h"

static int set_up_1999(struct kunit *test)
{
	return fdd_set_up(test, &rach_fdd_1999_ops);
}

static int set_up_sub_rach(struct kunit *test)
{
	return fdd_set_up(test, &rach_fdd_sub_rach_ops);
}

/* Both texts have these. */

static void draws_each_signature_afresh(struct kunit *test)
{
	expect_fresh_signatures(test, RACH_UNANSWERED);
}

static void ramps_until_the_counter_is_0(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct rach_action action;

	f->config.retrans_max = 5;
	f->config.ramp_step_mdb = 3000;
	action = start(f, 0);
	for (s32 n = 0; n < 5; n++) {
		KUNIT_ASSERT_EQ(test, (int)action.type, RACH_SEND_PREAMBLE);
		KUNIT_EXPECT_EQ(test, action.power_mdbm, -20000 + 3000 * n);
		action = after(f, RACH_UNANSWERED);
	}
	expect_end(test, action, RACHPHY_STATUS_NO_ACK);
}

static void sends_the_message_at_its_formats_offset(struct kunit *test)
{
	static const s32 offsets_mdb[] = { RACH_UNSET, -2500, 0, 20000 };
	static const s32 powers_mdbm[] = { 3500, -500, 2000, 21000 };
	struct fdd_rig *f = test->priv;

	f->config.message_offset_mdb = 1500;
	f->config.ramp_step_mdb = 22000;
	for (u32 n = 0; n < ARRAY_SIZE(offsets_mdb); n++) {
		struct rach_action preamble, message;

		f->config.aich_timing = n % 2;
		f->format.message_offset_mdb = offsets_mdb[n];
		start(f, 0);
		preamble = after(f, RACH_UNANSWERED);
		message = after(f, RACH_ACKED);
		KUNIT_EXPECT_EQ(test, (int)message.type, RACH_SEND_MESSAGE);
		KUNIT_EXPECT_EQ(test, message.slot, preamble.slot + (n % 2 ? 4 : 3));
		KUNIT_EXPECT_EQ(test, message.signature, preamble.signature);
		KUNIT_EXPECT_EQ(test, message.power_mdbm, powers_mdbm[n]);
	}
}

static void reports_the_message(struct kunit *test)
{
	start(test->priv, 0);
	after(test->priv, RACH_ACKED);
	expect_end(test, after(test->priv, RACH_MESSAGE_SENT), RACHPHY_STATUS_TRANSMITTED);
}

/* fdd-1999 */

static void draws_a_group_and_stays_in_it(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct tally tally = { };

	f->asc = (struct rach_asc){ .signatures = 1, .groups = 2, .group = { 0x001, 0x01e } };
	while (tally.draws < TALLY_DRAWS) {
		/* Sub-channel 0 has slots 0 and 12; the other group 1 to 4, then 13. */
		static const u8 next[] = { 12, 4, 13, 13, 13 };
		u32 slot = start(f, 0).slot - BASE;

		KUNIT_ASSERT_LT(test, slot, ARRAY_SIZE(next));
		KUNIT_ASSERT_EQ(test, after(f, RACH_UNANSWERED).slot, BASE + next[slot]);
		tally_add(test, &tally, slot > 0);
	}
	tally_expect_uniform(test, &tally, 0x3);
}

/* Table 7: sub-channels 8, 9 and 11 have no slot in SFN 0, and 3 and 7 none in SFN 1. */
static void draws_a_slot_of_sfn_or_else_the_next(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	expect_first_slots(test, 0, GENMASK(7, 0));
	expect_first_slots(test, 1, GENMASK(14, 8));
	f->asc.group[0] = 0xb00;
	expect_first_slots(test, 0, BIT(8) | BIT(9) | BIT(11));
	f->asc.group[0] = 0x088;
	expect_first_slots(test, 8, BIT(15 + 0) | BIT(15 + 4));
}

static void stops_at_a_nack(struct kunit *test)
{
	start(test->priv, 0);
	expect_end(test, after(test->priv, RACH_NACKED), RACHPHY_STATUS_NACK);
}

/* fdd-sub-rach */

static void draws_a_code(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	struct tally tally = { };

	f->config.extra_codes = 2;
	f->config.extra_code[0] = 3;
	f->config.extra_code[1] = 40;
	while (tally.draws < TALLY_DRAWS)
		tally_add(test, &tally, f->ops->draw_code(&f->fdd, 17));
	tally_expect_uniform(test, &tally, BIT_ULL(3) | BIT_ULL(17) | BIT_ULL(40));
}

static void persists_with_the_given_chance(struct kunit *test)
{
	struct fdd_rig *f = test->priv;
	u32 started = 0;

	f->config.persistence_ppb = 250000000;
	for (u32 n = 0; n < TALLY_DRAWS; n++)
		started += start(f, 0).type == RACH_SEND_PREAMBLE;
	/* Four standard deviations are 4 sqrt(3 n / 16). */
	KUNIT_EXPECT_LT(test, abs((s32)started - TALLY_DRAWS / 4), int_sqrt(3 * TALLY_DRAWS));
}

static void defers_until_the_value_changes(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.persistence_ppb = 0;
	KUNIT_EXPECT_EQ(test, (int)start(f, 1).type, RACH_DEFER);
	KUNIT_EXPECT_EQ(test, f->fdd.action.slot, BASE + 8);
	f->ops->start(&f->fdd, BASE + 9);
	KUNIT_EXPECT_EQ(test, (int)f->fdd.action.type, RACH_DEFER);
	KUNIT_EXPECT_EQ(test, f->fdd.action.slot, BASE + 15);
	f->config.persistence_ppb = RACH_CERTAIN_PPB;
	f->ops->start(&f->fdd, BASE + 16);
	KUNIT_EXPECT_EQ(test, (int)f->fdd.action.type, RACH_SEND_PREAMBLE);
	KUNIT_EXPECT_TRUE(test, f->fdd.action.slot >= BASE + 23 && f->fdd.action.slot < BASE + 30);
}

/* In an even frame channel 2 of table 5 has two slots and the others three: it counts the same. */
static void draws_a_channel_of_a(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	for (u32 timing = 0; timing < 2; timing++) {
		for (u32 a = 1; a < (timing ? 16 : 8); a++) {
			struct tally tally = { };

			f->config.aich_timing = timing;
			f->config.sub_rach_channels = a;
			while (tally.draws < TALLY_DRAWS / 8) {
				u32 slot = start(f, 0).slot - BASE;

				tally_add(test, &tally, slot % (3 + timing));
			}
			tally_expect_uniform(test, &tally, a);
		}
	}
}

static void draws_a_slot_of_the_next_frame(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	/* Table 5, channel 2: SFN 0 and 1. */
	f->config.sub_rach_channels = BIT(2);
	expect_first_slots(test, 0, BIT(2) | BIT(5));
	expect_first_slots(test, 1, BIT(8) | BIT(11) | BIT(14));
	/* Table 6, channel 3: SFN 1 and 2. */
	f->config.aich_timing = 1;
	f->config.sub_rach_channels = BIT(3);
	expect_first_slots(test, 8, BIT(11));
	expect_first_slots(test, 9, BIT(15 + 0) | BIT(15 + 4));
}

static void keeps_exactly_3_or_4_slots_apart(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	for (u32 n = 0; n < 240; n++) {
		u64 slot;

		f->config.aich_timing = n % 2;
		slot = start(f, n / 2).slot;
		for (u32 retry = 0; retry < 8; retry++) {
			after(f, retry % 2 ? RACH_NACKED : RACH_UNANSWERED);
			slot += n % 2 ? 4 : 3;
			KUNIT_ASSERT_EQ(test, f->fdd.action.slot, slot);
		}
	}
}

static void draws_a_signature_after_a_nack(struct kunit *test)
{
	expect_fresh_signatures(test, RACH_NACKED);
}

static void nack_adds_delta_p1_and_spares_the_counter(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.retrans_max = 2;
	f->config.nack_max = 64;
	f->config.nack_step_mdb = -1500;
	start(f, 0);
	for (s32 n = 1; n <= 5; n++)
		KUNIT_EXPECT_EQ(test, after(f, RACH_NACKED).power_mdbm, -20000 - 1500 * n);
	KUNIT_EXPECT_EQ(test, after(f, RACH_UNANSWERED).power_mdbm, -25500);
	KUNIT_EXPECT_EQ(test, (int)f->fdd.action.type, RACH_SEND_PREAMBLE);
	expect_end(test, after(f, RACH_UNANSWERED), RACHPHY_STATUS_NO_ACK);
}

static void expect_nacks(struct kunit *test, u32 count)
{
	start(test->priv, 0);
	while (--count)
		KUNIT_ASSERT_EQ(test, (int)after(test->priv, RACH_NACKED).type, RACH_SEND_PREAMBLE);
	expect_end(test, after(test->priv, RACH_NACKED), RACHPHY_STATUS_NACK);
}

static void stops_after_nack_max(struct kunit *test)
{
	struct fdd_rig *f = test->priv;

	f->config.retrans_max = 5;
	expect_nacks(test, 5);
	for (f->config.nack_max = 1; f->config.nack_max <= 64; f->config.nack_max++)
		expect_nacks(test, f->config.nack_max);
}

static struct kunit_case cases_1999[] = {
	KUNIT_CASE(draws_a_group_and_stays_in_it),
	KUNIT_CASE(draws_a_slot_of_sfn_or_else_the_next),
	KUNIT_CASE(draws_each_signature_afresh),
	KUNIT_CASE(ramps_until_the_counter_is_0),
	KUNIT_CASE(stops_at_a_nack),
	KUNIT_CASE(sends_the_message_at_its_formats_offset),
	KUNIT_CASE(reports_the_message),
	{ }
};

static struct kunit_case cases_sub_rach[] = {
	KUNIT_CASE(draws_a_code),
	KUNIT_CASE(persists_with_the_given_chance),
	KUNIT_CASE(defers_until_the_value_changes),
	KUNIT_CASE(draws_a_channel_of_a),
	KUNIT_CASE(draws_a_slot_of_the_next_frame),
	KUNIT_CASE(draws_each_signature_afresh),
	KUNIT_CASE(ramps_until_the_counter_is_0),
	KUNIT_CASE(keeps_exactly_3_or_4_slots_apart),
	KUNIT_CASE(draws_a_signature_after_a_nack),
	KUNIT_CASE(nack_adds_delta_p1_and_spares_the_counter),
	KUNIT_CASE(stops_after_nack_max),
	KUNIT_CASE(sends_the_message_at_its_formats_offset),
	KUNIT_CASE(reports_the_message),
	{ }
};

static struct kunit_suite suite_1999 = {
	.name = "rachphy_fdd_1999", .init = set_up_1999, .test_cases = cases_1999,
};

static struct kunit_suite suite_sub_rach = {
	.name = "rachphy_fdd_sub_rach", .init = set_up_sub_rach, .test_cases = cases_sub_rach,
};

kunit_test_suites(&suite_1999, &suite_sub_rach);
