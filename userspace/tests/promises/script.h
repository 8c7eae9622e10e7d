/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A script follows the text of one procedure beside its state machine. It plays the radio and
 * the cell at random, and fails the test at the first action that the text does not allow.
 */
#ifndef PROMISES_SCRIPT_H
#define PROMISES_SCRIPT_H

#include "proc/cpch.h"
#include "proc/eutra.h"
#include "proc/lcr_tdd.h"
#include "tests/promises/dice.h"
#include "tests/promises/rules.h"
#include "tests/support/testdata.h"

struct script {
	struct rach_config config;
	/* As in the engine, a machine keeps what the last request has left in it. */
	union {
		struct rach_fdd fdd;
		struct rach_cpch cpch;
		struct rach_lcr lcr;
		struct rach_eutra eutra;
	} machine;
	u64 nacked_in;		/* cpch: the slot of the last NACK, or 0 */

	struct rach_request request;
	/* One burst in so many is missed, and one preamble in so many is answered. */
	u32 miss_odds, answer_odds;
	s32 least_mdbm;
	s32 commanded_mdbm;
	u64 resources;		/* those that explain every preamble so far */
	u64 now;		/* in slots */
	u64 lost_slots;		/* to the host, and to persistence */
	u32 preambles;
};

/* Each plays the request to its end. */
enum rachphy_status script_rach(struct script *script);
enum rachphy_status script_cpch(struct script *script);
enum rachphy_status script_lcr(struct script *script);
enum rachphy_status script_eutra(struct script *script);

static inline struct rach_ramp script_ramp(const struct script *script)
{
	return (struct rach_ramp){
		.commanded_mdbm = script->commanded_mdbm,
		.least_mdbm = script->least_mdbm,
		.max_mdbm = script->config.max_power_mdbm,
	};
}

static inline void script_check_power(const struct script *script, s32 sent_mdbm, s32 wanted_mdbm)
{
	s32 max_mdbm = script->config.max_power_mdbm;

	if (max(wanted_mdbm, script->least_mdbm) >= max_mdbm)
		assert_int_equal(sent_mdbm, max_mdbm);
	else
		assert_int_equal(sent_mdbm, max(wanted_mdbm, script->least_mdbm));
}

static inline bool script_is_over_max(const struct script *script)
{
	const struct rach_config *config = &script->config;

	return config->stop_over_max_mdb != RACH_UNSET &&
	       script->commanded_mdbm >= config->max_power_mdbm + config->stop_over_max_mdb;
}

/* The first slot that the radio can reach, which is @slot unless the host is behind. */
static inline u64 script_reach(struct script *script, u64 slot)
{
	u32 lag = dice_one_in(4) ? dice_between(1, 40) : 0;

	script->lost_slots += lag;
	return slot + lag;
}

static inline enum rach_outcome script_answer(const struct script *script)
{
	if (!dice_one_in(script->answer_odds))
		return RACH_UNANSWERED;
	return dice_one_in(3) ? RACH_NACKED : RACH_ACKED;
}

#endif
