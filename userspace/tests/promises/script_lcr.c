// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps are numbered as in Documentation/lcr-tdd.rst. */
#include "tests/promises/script.h"

/* The path loss is measured anew each time. */
static struct rach_lcr_now draw_now(struct script *script, u64 subframe)
{
	struct rach_lcr_now now = { .reachable = script_reach(script, subframe) };

	now.path_loss_mdb = dice_between(20000, 160000);
	return now;
}

/* Step 2 */
static void command_power(struct script *script, s32 path_loss_mdb)
{
	s32 initial_mdbm = script->machine.lcr.initial_mdbm;

	if (initial_mdbm == RACH_UNSET)
		initial_mdbm = script->config.uppch_target_mdbm + path_loss_mdb;
	script->commanded_mdbm = initial_mdbm + script->preambles * script->config.ramp_step_mdb;
}

static enum rachphy_status ends_with(const struct script *script, enum rachphy_status status)
{
	assert_int_equal(script->machine.lcr.action.type, RACH_LCR_FINISH);
	assert_int_equal(script->machine.lcr.action.status, status);
	return status;
}

/* Steps 3 and 4, up to @delay sub-frames after @from. False if it has been missed too often. */
static bool sign(struct script *script, u64 from, u32 delay)
{
	const struct rach_config *config = &script->config;
	struct rach_lcr *lcr = &script->machine.lcr;
	const struct rach_lcr_action drawn = lcr->action;
	u32 subchannel = BIT(drawn.subframe % config->subchannel_count);

	assert_true(rules_fitting(config, &script->request, 1,
				  rules_place(config->mode, drawn.subframe), drawn.signature));
	assert_in_range(drawn.subframe, from, rules_next_in(config, subchannel, from + delay));
	from = drawn.subframe;
	for (u32 misses = 0; misses < MOST_MISSES; misses++) {
		struct rach_lcr_now now = draw_now(script, lcr->action.subframe);

		assert_int_equal(lcr->action.type, RACH_LCR_SIGN);
		assert_int_equal(lcr->action.signature, drawn.signature);
		assert_int_equal(lcr->action.subframe, rules_next_in(config, subchannel, from));
		command_power(script, now.path_loss_mdb);
		script_check_power(script, rach_lcr_signature_power(lcr, now.path_loss_mdb),
				   script->commanded_mdbm);
		script->now = lcr->action.subframe;
		if (!dice_one_in(script->miss_odds)) {
			script->preambles++;
			rach_lcr_sent(lcr);
			return true;
		}
		rach_lcr_missed(lcr, now);
		from = max(script->now + 1, now.reachable);
	}
	return false;
}

/* Step 7, for an answer in the present sub-frame. */
static enum rachphy_status send_message(struct script *script, const struct rach_lcr_answer *answer,
					struct rach_lcr_now now)
{
	const struct rach_config *config = &script->config;
	u32 length = config->format[script->request.format].tti_ms / 5;
	struct rach_lcr *lcr = &script->machine.lcr;

	assert_int_equal(lcr->action.type, RACH_LCR_SEND);
	assert_int_equal(lcr->action.prach, script->now % length);
	assert_int_equal(lcr->action.subframe,
			 script->now + (length > 1 && script->now % 2 ? 3 : 2));
	assert_int_equal(lcr->action.advance,
			 config->uppch_advance + (s32)answer->position - 8 * 128);
	script_check_power(script, lcr->action.power_mdbm, answer->level_mdbm + now.path_loss_mdb);
	script->now = lcr->action.subframe + length;
	if (dice_one_in(script->miss_odds)) {
		rach_lcr_missed(lcr, now);
		return ends_with(script, RACHPHY_STATUS_LATE);
	}
	rach_lcr_sent(lcr);
	return ends_with(script, RACHPHY_STATUS_TRANSMITTED);
}

/* One that is not ours is for another signature, or for ours in another sub-frame. */
static struct rach_lcr_answer draw_answer(u32 signature, u32 relative, bool ours)
{
	struct rach_lcr_answer answer = { .signature = signature, .relative = relative };

	answer.position = dice_edgy(0, 2047);
	answer.level_mdbm = dice_edgy(-120500, -80000);
	if (!ours && dice_one_in(2))
		answer.signature ^= dice_between(1, 7);
	else if (!ours)
		answer.relative ^= dice_between(1, 3);
	return answer;
}

/* Step 5. Returns 0 if there was no answer, with what the radio knew at last in @now. */
static enum rachphy_status listen(struct script *script, struct rach_lcr_now *now)
{
	struct rach_lcr *lcr = &script->machine.lcr;
	u32 signature = lcr->action.signature;
	const struct rach_fpach *fpach = rules_fpach(&script->config, signature);

	for (u32 relative = 0; relative < fpach->wait; relative++) {
		bool is_sent = ++script->now % (fpach->tti_ms / 5) < hweight32(fpach->prach_codes);
		bool ours = dice_one_in(script->answer_odds);
		struct rach_lcr_answer answer = draw_answer(signature, relative, ours);

		assert_int_equal(lcr->action.type, is_sent ? RACH_LCR_READ : RACH_LCR_WAIT);
		assert_int_equal(lcr->action.subframe, script->now);
		*now = draw_now(script, script->now);
		rach_lcr_heard(lcr, ours || dice_one_in(2) ? &answer : NULL, *now);
		if (ours && is_sent)
			return send_message(script, &answer, *now);
	}
	return 0;
}

static void prepare(struct script *script)
{
	struct resource resource = rules_resource(&script->config, &script->request, 0);
	static struct rach_lcr_rule rules[RACH_LCR_SIGNATURES];
	struct rach_lcr *lcr = &script->machine.lcr;

	lcr->config = &script->config;
	lcr->signatures = resource.signatures;
	lcr->subchannels = resource.channels;
	lcr->initial_mdbm = script->commanded_mdbm;
	lcr->random.state = script->request.seed;
	lcr->ramp = script_ramp(script);
	for (u32 n = 0; n < RACH_LCR_SIGNATURES; n++) {
		const struct rach_fpach *fpach = rules_fpach(lcr->config, n);

		rules[n] = (struct rach_lcr_rule){
			.signatures = fpach->signatures,
			.length = fpach->tti_ms / 5,
			.prachs = hweight32(fpach->prach_codes),
			.wait = fpach->wait,
		};
		lcr->rule[n] = &rules[n];
	}
}

enum rachphy_status script_lcr(struct script *script)
{
	struct rach_lcr_now now = draw_now(script, script->now);

	prepare(script);
	rach_lcr_start(&script->machine.lcr, now);
	do {
		u32 delay = script->preambles ? script->config.retry_delay : 0;
		enum rachphy_status status;

		if (!sign(script, now.reachable, delay))
			return ends_with(script, RACHPHY_STATUS_LATE);
		status = listen(script, &now);
		if (status)
			return status;
		command_power(script, now.path_loss_mdb);
	} while (script->preambles < script->config.retrans_max && !script_is_over_max(script));
	return ends_with(script, RACHPHY_STATUS_NO_ACK);
}
