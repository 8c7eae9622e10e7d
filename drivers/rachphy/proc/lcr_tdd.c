// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps are numbered as in Documentation/lcr-tdd.rst. */
#include "proc/lcr_tdd.h"

static void finish(struct rach_lcr *lcr, enum rachphy_status status)
{
	lcr->action.type = RACH_LCR_FINISH;
	lcr->action.status = status;
}

/* Step 2 */
static void command_power(struct rach_lcr *lcr, s32 path_loss_mdb)
{
	const struct rach_config *config = lcr->config;
	s32 open_loop_mdbm = path_loss_mdb + config->uppch_target_mdbm;
	s32 retries = config->retrans_max - lcr->counter;

	lcr->ramp.commanded_mdbm = rach_given_or(lcr->initial_mdbm, open_loop_mdbm) +
				   retries * config->ramp_step_mdb;
}

s32 rach_lcr_signature_power(struct rach_lcr *lcr, s32 path_loss_mdb)
{
	command_power(lcr, path_loss_mdb);
	return rach_ramp_power(&lcr->ramp);
}

/* Step 4 */
static void sign_from(struct rach_lcr *lcr, u64 subframe)
{
	lcr->action.type = RACH_LCR_SIGN;
	lcr->action.subframe = subframe + rach_lcr_phase(lcr->subchannel - subframe,
							 lcr->config->subchannel_count);
}

/* Step 3 */
static void draw_and_sign(struct rach_lcr *lcr, u64 from)
{
	lcr->misses = 0;
	lcr->subchannel = rach_draw_member(&lcr->random, lcr->subchannels);
	lcr->action.signature = rach_draw_member(&lcr->random, lcr->signatures);
	sign_from(lcr, from);
}

void rach_lcr_start(struct rach_lcr *lcr, struct rach_lcr_now now)
{
	/* Step 1 */
	lcr->counter = lcr->config->retrans_max;
	draw_and_sign(lcr, now.reachable);
}

/* Step 5 */
static void await_next_subframe(struct rach_lcr *lcr)
{
	const struct rach_lcr_rule *rule = lcr->rule[lcr->action.signature];
	u32 prach = rach_lcr_phase(++lcr->action.subframe, rule->length);

	lcr->action.type = prach < rule->prachs ? RACH_LCR_READ : RACH_LCR_WAIT;
}

void rach_lcr_sent(struct rach_lcr *lcr)
{
	if (lcr->action.type == RACH_LCR_SEND) {
		finish(lcr, RACHPHY_STATUS_TRANSMITTED);
		return;
	}
	lcr->signed_in = lcr->action.subframe;
	await_next_subframe(lcr);
}

/* A signature that was not sent costs no retry. A message has one chance. */
void rach_lcr_missed(struct rach_lcr *lcr, struct rach_lcr_now now)
{
	if (lcr->action.type == RACH_LCR_SEND || ++lcr->misses == RACH_MAX_MISSES)
		finish(lcr, RACHPHY_STATUS_LATE);
	else
		sign_from(lcr, max(lcr->action.subframe + 1, now.reachable));
}

/* Step 6, with the random delay that follows a collision. */
static void retry(struct rach_lcr *lcr, struct rach_lcr_now now)
{
	const struct rach_config *config = lcr->config;

	lcr->counter--;
	command_power(lcr, now.path_loss_mdb);
	if (lcr->counter <= 0 || rach_ramp_is_over(&lcr->ramp, config->stop_over_max_mdb))
		finish(lcr, RACHPHY_STATUS_NO_ACK);
	else
		draw_and_sign(lcr, max(lcr->action.subframe, now.reachable) +
				   rach_draw(&lcr->random, config->retry_delay + 1));
}

/* Step 7 */
static void send_message(struct rach_lcr *lcr, const struct rach_lcr_answer *answer,
			 s32 path_loss_mdb)
{
	struct rach_lcr_action *action = &lcr->action;
	u32 length = lcr->rule[action->signature]->length;

	action->type = RACH_LCR_SEND;
	/* 7a */
	action->advance = lcr->config->uppch_advance + (s32)answer->position - RACH_LCR_ON_TIME;
	action->power_mdbm = rach_ramp_limit(&lcr->ramp, answer->level_mdbm + path_loss_mdb);
	/* 7b */
	action->prach = rach_lcr_phase(action->subframe, length);
	action->subframe += 2 + (length > 1 && rach_lcr_phase(action->subframe, 2));
}

static bool is_ours(const struct rach_lcr *lcr, const struct rach_lcr_answer *answer)
{
	return answer && lcr->action.type == RACH_LCR_READ &&
	       answer->signature == lcr->action.signature &&
	       lcr->signed_in + answer->relative + 1 == lcr->action.subframe;
}

void rach_lcr_heard(struct rach_lcr *lcr, const struct rach_lcr_answer *answer,
		    struct rach_lcr_now now)
{
	if (is_ours(lcr, answer))
		send_message(lcr, answer, now.path_loss_mdb);
	else if (lcr->action.subframe < lcr->signed_in + lcr->rule[lcr->action.signature]->wait)
		await_next_subframe(lcr);
	else
		retry(lcr, now);
}
