/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One of the FDD procedures with no radio. Slot BASE + n is slot n from SFN 0. */
#ifndef RACHPHY_TEST_FDD_RIG_H
#define RACHPHY_TEST_FDD_RIG_H

#include "proc/fdd.h"
#include "tally.h"

#define BASE	(30720ULL << 20)

struct fdd_rig {
	const struct rach_fdd_ops *ops;
	struct rach_config config;
	struct rach_asc asc;
	struct rach_format format;
	struct rach_ramp ramp;		/* that each request starts with */
	struct rach_fdd fdd;
	u64 seed;
};

/* For a suite's init(). The rig is test->priv, and ramps from -20 dBm, within -60 and 21. */
int fdd_set_up(struct kunit *test, const struct rach_fdd_ops *ops);

/* Each request has the next seed. */
static inline struct rach_action start(struct fdd_rig *f, u32 reachable)
{
	f->fdd.random.state = ++f->seed;
	f->fdd.ramp = f->ramp;
	f->ops->start(&f->fdd, BASE + reachable);
	return f->fdd.action;
}

static inline struct rach_action after(struct fdd_rig *f, enum rach_outcome outcome)
{
	f->ops->go_on(&f->fdd, outcome, 0);
	return f->fdd.action;
}

void expect_end(struct kunit *test, struct rach_action action, enum rachphy_status status);
/* The first preamble is drawn evenly among @slots, where bit n stands for BASE + n. */
void expect_first_slots(struct kunit *test, u32 reachable, u64 slots);
/* The signature that follows @outcome is drawn evenly, whatever the first was. */
void expect_fresh_signatures(struct kunit *test, enum rach_outcome outcome);

#endif
