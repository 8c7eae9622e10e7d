// SPDX-License-Identifier: GPL-2.0-or-later
#include "fdd_rig.h"

int fdd_set_up(struct kunit *test, const struct rach_fdd_ops *ops)
{
	struct fdd_rig *f = kunit_kzalloc(test, sizeof(*f), GFP_KERNEL);

	if (!f)
		return -ENOMEM;
	rach_config_init(&f->config);
	f->ops = ops;
	f->asc = (struct rach_asc){ .signatures = 0xffff, .groups = 1, .group = { 0xfff } };
	f->format.message_offset_mdb = RACH_UNSET;
	f->ramp = (struct rach_ramp){ -20000, -60000, 21000 };
	f->fdd.config = &f->config;
	f->fdd.asc = &f->asc;
	f->fdd.format = &f->format;
	f->fdd.message_total_mdb = 4563;
	test->priv = f;
	return 0;
}

void expect_end(struct kunit *test, struct rach_action action, enum rachphy_status status)
{
	KUNIT_ASSERT_EQ(test, (int)action.type, RACH_FINISH);
	KUNIT_EXPECT_EQ(test, action.status, status);
}

void expect_first_slots(struct kunit *test, u32 reachable, u64 slots)
{
	struct tally tally = { };

	while (tally.draws < TALLY_DRAWS)
		tally_add(test, &tally, start(test->priv, reachable).slot - BASE);
	tally_expect_uniform(test, &tally, slots);
}

void expect_fresh_signatures(struct kunit *test, enum rach_outcome outcome)
{
	struct fdd_rig *f = test->priv;
	struct tally pairs = { };

	f->asc.signatures = 0xff00;
	while (pairs.draws < TALLY_DRAWS) {
		u32 first = start(f, 0).signature - 8;

		tally_add(test, &pairs, 8 * first + after(f, outcome).signature - 8);
	}
	tally_expect_uniform(test, &pairs, U64_MAX);
}
