/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The random access procedures of the three RACH modes of FDD, as pure state machines. */
#ifndef RACH_PROC_FDD_H
#define RACH_PROC_FDD_H

#include "proc/access_slot.h"
#include "proc/outcome.h"
#include "proc/ramp.h"
#include "proc/random.h"

struct rach_action {
	/* RACH_DEFER: nothing is to be done until @slot has begun. */
	enum { RACH_SEND_PREAMBLE, RACH_SEND_MESSAGE, RACH_DEFER, RACH_FINISH } type;
	u64 slot;
	u32 signature;
	s32 power_mdbm;		/* of the whole burst */
	enum rachphy_status status;
};

struct rach_fdd {
	/* The caller sets these before the start. */
	const struct rach_config *config;
	const struct rach_asc *asc;
	const struct rach_format *format;
	s32 message_total_mdb;	/* the whole message over its control part */
	struct rach_random random;
	struct rach_ramp ramp;

	u32 group;
	s32 counter;
	u32 misses;
	u32 nacks;
	struct rach_action action;
};

/* The radio can send in no slot before @reachable. */
struct rach_fdd_ops {
	/* Optional: refuses what the text does not allow. */
	int (*check)(const struct rach_config *config, struct rach_refusal *why);
	/* Optional, and before the start. @first stands for the configuration's preamble_code. */
	u32 (*draw_code)(struct rach_fdd *fdd, u32 first);
	/* Both set @fdd->action. After RACH_DEFER, start() is called again. */
	void (*start)(struct rach_fdd *fdd, u64 reachable);
	void (*go_on)(struct rach_fdd *fdd, enum rach_outcome outcome, u64 reachable);

	/* The most by which a preamble can lie over the first. */
	s32 (*climb_mdb)(const struct rach_config *config);
	/* A whole message over the last preamble. It is @total_mdb over its control part. */
	s32 (*message_mdb)(const struct rach_config *config, const struct rach_format *format,
			   s32 total_mdb);
};

extern const struct rach_fdd_ops rach_fdd_ops, rach_fdd_1999_ops, rach_fdd_sub_rach_ops;

void rach_fdd_start(struct rach_fdd *fdd, u64 reachable);
void rach_fdd_continue(struct rach_fdd *fdd, enum rach_outcome outcome, u64 reachable);

/* Bit n stands for sub-RACH channel n, of those that there are. */
static inline u32 rach_sub_rach_channels(u32 aich_timing)
{
	return BIT(rach_slot_spacing(aich_timing)) - 1;
}

#endif
