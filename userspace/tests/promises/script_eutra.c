// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps are numbered as in Documentation/eutra.rst. */
#include "tests/promises/script.h"

#define CYCLE	10240

/* Step 5 */
static s32 open_loop_mdbm(const struct rach_config *config, s32 rsrp_mdbm)
{
	s32 path_loss_mdb = config->reference_power_mdbm - rsrp_mdbm;
	s32 format_mdb = config->config_index < 32 ? 0 : -3000;

	if (config->target_power_mdbm != RACH_UNSET)
		return path_loss_mdb + config->target_power_mdbm + format_mdb;
	return path_loss_mdb + config->ul_interference_mdbm + config->constant_value_mdb +
	       format_mdb;
}

static enum rachphy_status ends_with(const struct script *script, enum rachphy_status status)
{
	assert_int_equal(script->machine.eutra.action.status, status);
	return status;
}

/* It has the first occasion from some sub-frame between these two. */
static void check_preamble(struct script *script, u64 earliest, u64 latest)
{
	const struct rach_eutra_action *action = &script->machine.eutra.action;
	const struct rach_config *config = &script->config;
	bool has_channel = false;

	assert_int_equal(action->status, 0);
	assert_in_range(action->subframe, 0, CYCLE - 1);
	script->now = earliest + (action->subframe + CYCLE - earliest % CYCLE) % CYCLE;
	assert_in_range(script->now, earliest, rules_next_in(config, 1, latest));
	assert_true(rules_fitting(config, &script->request, 1,
				  rules_place(config->mode, script->now), action->index));
	for (u32 n = 0; n < config->channels; n++)
		has_channel |= action->frequency_offset == config->frequency_offset[n];
	assert_true(has_channel);
	script_check_power(script, action->power_mdbm, script->commanded_mdbm);
}

/* False if the preamble in hand has missed its time too often. */
static bool send_preamble(struct script *script)
{
	for (u32 misses = 1; dice_one_in(script->miss_odds); misses++) {
		u64 reachable = script_reach(script, script->now + 1);

		rach_eutra_continue(&script->machine.eutra, RACH_MISSED, reachable % CYCLE);
		if (misses == MOST_MISSES)
			return false;
		check_preamble(script, reachable, reachable);
	}
	script->preambles++;
	return true;
}

/* TS 36.321 5.1.4. Moves on to the sub-frame after the response window. */
static void pass_window(struct script *script)
{
	u64 opens = script->now + (rules_prach_length(&script->config) - 1) / 30720 + 3;
	u64 closes = opens + script->config.response_window;
	u64 tried = script->now + dice_between(0, 17);
	u32 ours = 1 + script->now % 10, ra_rnti = dice_one_in(2) ? ours : dice_between(1, 10);

	assert_int_equal(rach_eutra_awaits(&script->machine.eutra, tried % CYCLE, ra_rnti),
			 ra_rnti == ours && tried >= opens && tried < closes);
	script->now = closes;
}

static void start(struct script *script)
{
	struct rach_eutra *eutra = &script->machine.eutra;
	s32 rsrp_mdbm = dice_between(-140000, -20000);

	eutra->config = &script->config;
	eutra->asc = &script->config.asc[script->request.asc];
	eutra->message = &script->config.format[script->request.format];
	eutra->random.state = script->request.seed;
	eutra->ramp = script_ramp(script);
	if (script->commanded_mdbm == RACH_UNSET)
		script->commanded_mdbm = open_loop_mdbm(&script->config, rsrp_mdbm);
	rach_eutra_start(eutra, rsrp_mdbm, script->now % CYCLE);
	check_preamble(script, script->now, script->now);
}

enum rachphy_status script_eutra(struct script *script)
{
	struct rach_eutra *eutra = &script->machine.eutra;
	u32 backoff_ms = 0;

	start(script);
	while (send_preamble(script)) {
		enum rach_outcome answer = script_answer(script);
		u64 reachable;

		pass_window(script);
		if (dice_one_in(4)) {
			backoff_ms = DICE_PICK(0, 10, 20, 60, 240, 960);
			eutra->backoff_ms = backoff_ms;
		}
		reachable = script_reach(script, script->now - 1);
		rach_eutra_continue(eutra, answer, reachable % CYCLE);
		if (answer != RACH_UNANSWERED)
			return ends_with(script, answer == RACH_ACKED ? RACHPHY_STATUS_ACK :
									RACHPHY_STATUS_NACK);
		script->commanded_mdbm += script->config.ramp_step_mdb;
		if (script->preambles == script->config.retrans_max || script_is_over_max(script))
			return ends_with(script, RACHPHY_STATUS_NO_ACK);
		check_preamble(script, max(reachable, script->now),
			       max(reachable, script->now + backoff_ms));
	}
	return ends_with(script, RACHPHY_STATUS_LATE);
}
