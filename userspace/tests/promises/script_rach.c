// SPDX-License-Identifier: GPL-2.0-or-later
/* The three RACH modes. The steps are numbered as in their manual pages. */
#include "tests/promises/script_fdd.h"

/* Step 3 of fdd-sub-rach. False if the request has been ended instead. */
static bool persist(struct script *script, u64 *reachable)
{
	const struct rach_action *action = &script->machine.fdd.action;
	s32 *persistence_ppb = &script->config.persistence_ppb;

	for (;;) {
		rach_fdd_sub_rach_ops.start(&script->machine.fdd, *reachable);
		if (*persistence_ppb == RACH_UNSET)
			return false;
		if (action->type != RACH_DEFER)
			break;
		assert_int_not_equal(*persistence_ppb, RACH_CERTAIN_PPB);
		assert_int_equal(action->slot, fdd_next_set(*reachable));
		script->lost_slots += action->slot + 1 - *reachable;
		*reachable = action->slot + 1;
		if (dice_one_in(8))
			*persistence_ppb = DICE_PICK(RACH_UNSET, 0, RACH_CERTAIN_PPB);
	}
	assert_int_not_equal(*persistence_ppb, 0);
	return true;
}

static enum rachphy_status send_message(struct script *script)
{
	const struct rach_config *config = &script->config;
	const struct rach_fdd *fdd = &script->machine.fdd;
	struct rach_action preamble = fdd->action;
	s32 offset_mdb = config->message_offset_mdb;
	bool missed = dice_one_in(script->miss_odds);

	if (config->mode == RACHPHY_MODE_FDD)
		offset_mdb += fdd->message_total_mdb;
	else if (fdd->format->message_offset_mdb != RACH_UNSET)
		offset_mdb = fdd->format->message_offset_mdb;
	fdd_go_on(script, RACH_ACKED);
	assert_int_equal(fdd->action.type, RACH_SEND_MESSAGE);
	assert_int_equal(fdd->action.slot, preamble.slot + rules_spacing(config));
	assert_int_equal(fdd->action.signature, preamble.signature);
	script_check_power(script, fdd->action.power_mdbm, preamble.power_mdbm + offset_mdb);

	script->now = fdd->action.slot + fdd->format->tti_ms * 3 / 4;
	fdd_go_on(script, missed ? RACH_MISSED : RACH_MESSAGE_SENT);
	return fdd_ends_with(script, missed ? RACHPHY_STATUS_LATE : RACHPHY_STATUS_TRANSMITTED);
}

/* False if the preamble in hand has missed its time too often. */
static bool send_preamble(struct script *script)
{
	for (u32 misses = 1; dice_one_in(script->miss_odds); misses++) {
		u32 signature = script->machine.fdd.action.signature;
		u64 from = fdd_go_on(script, RACH_MISSED);

		if (misses == MOST_MISSES)
			return false;
		fdd_check_preamble(script, from, false);
		assert_int_equal(script->machine.fdd.action.signature, signature);
	}
	script->preambles++;
	return true;
}

enum rachphy_status script_rach(struct script *script)
{
	const struct rach_config *config = &script->config;
	u32 unanswered = 0, nacks = 0;
	u64 from = script->now;

	fdd_prepare(script)->message_total_mdb = dice_between(19, 23541);
	if (config->mode != RACHPHY_MODE_FDD_SUB_RACH)
		fdd_ops(script)->start(&script->machine.fdd, from);
	else if (!persist(script, &from))
		return fdd_ends_with(script, RACHPHY_STATUS_RECONFIGURED);

	for (;;) {
		enum rach_outcome answer = script_answer(script);

		fdd_check_preamble(script, from, !script->preambles);
		if (!send_preamble(script))
			return fdd_ends_with(script, RACHPHY_STATUS_LATE);
		if (answer == RACH_ACKED)
			return send_message(script);
		from = fdd_go_on(script, answer);
		if (answer == RACH_NACKED) {
			script->commanded_mdbm += config->nack_step_mdb;
			if (++nacks == rules_most_nacks(config))
				return fdd_ends_with(script, RACHPHY_STATUS_NACK);
		} else {
			script->commanded_mdbm += config->ramp_step_mdb;
			if (++unanswered == config->retrans_max || script_is_over_max(script))
				return fdd_ends_with(script, RACHPHY_STATUS_NO_ACK);
		}
	}
}
