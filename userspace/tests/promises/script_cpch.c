// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps are numbered as in Documentation/cpch.rst. */
#include "proc/tpc.h"
#include "tests/promises/script_fdd.h"

/* What the CSICH shows. With channel assignment the rate need not agree with the rest. */
static struct rach_offer draw_offer(const struct rach_config *config)
{
	struct rach_offer offer = { dice_subset(first_bits(config->pcpchs)), 4 };

	if (dice_one_in(4))
		offer.least_factor = DICE_PICK(0, 8, 16, 32, 64, 128, 256);
	return offer;
}

/* Steps 2 and 6. Without channel assignment, the first AP has shown which PCPCH it is for. */
static bool is_on_offer(const struct script *script)
{
	const struct rach_cpch *cpch = &script->machine.cpch;

	if (script->config.channel_assignment)
		return cpch->offer->least_factor && cpch->factor >= cpch->offer->least_factor;
	return cpch->offer->free & script->resources;
}

/* Steps 5 to 8. Returns 0 after an ACK. */
static enum rachphy_status ramp_access(struct script *script, struct rach_offer *offer)
{
	const struct rach_config *config = &script->config;
	struct rach_cpch *cpch = &script->machine.cpch;
	u32 signature = cpch->fdd.action.signature, misses = 0;
	u64 from = script->now;

	for (bool first = true;; first = false) {
		enum rach_outcome outcome = script_answer(script);
		bool timer_runs;

		fdd_check_preamble(script, from, first);
		assert_int_equal(cpch->fdd.action.signature, signature);
		if (dice_one_in(16))
			*offer = draw_offer(config);
		rach_cpch_recheck(cpch);
		if (!is_on_offer(script))
			return fdd_ends_with(script, RACHPHY_STATUS_BECAME_BUSY);
		assert_int_equal(cpch->fdd.action.type, RACH_SEND_PREAMBLE);

		if (dice_one_in(script->miss_odds)) {
			from = fdd_go_on(script, RACH_MISSED);
			if (++misses == MOST_MISSES)
				return fdd_ends_with(script, RACHPHY_STATUS_LATE);
			continue;
		}
		misses = 0;
		script->preambles++;
		if (outcome == RACH_ACKED)
			return 0;
		from = fdd_go_on(script, outcome);
		if (outcome == RACH_NACKED) {
			script->nacked_in = script->now;
			return fdd_ends_with(script, RACHPHY_STATUS_NACK);
		}
		timer_runs = script->nacked_in &&
			     (script->now - script->nacked_in) * 5120 < config->nack_timer * 38400;
		script->commanded_mdbm += timer_runs ? config->nack_step_mdb :
						       config->ramp_step_mdb;
		if (script->preambles > config->retrans_max || script_is_over_max(script))
			return fdd_ends_with(script, RACHPHY_STATUS_NO_ACK);
	}
}

/* Step 9. False if it has missed its time too often. */
static bool send_cd_preamble(struct script *script, struct rach_offer *offer)
{
	const struct rach_config *config = &script->config;
	struct rach_cpch *cpch = &script->machine.cpch;
	const struct rach_action *action = &cpch->fdd.action;
	u64 from = fdd_go_on(script, RACH_ACKED);

	for (u32 misses = 0; misses < MOST_MISSES; misses++) {
		/* The CSICH no longer stops it. */
		if (dice_one_in(4))
			*offer = draw_offer(config);
		rach_cpch_recheck(cpch);
		assert_int_equal(action->type, RACH_SEND_PREAMBLE);
		assert_true(config->cd_signatures >> action->signature & 1);
		script_check_power(script, action->power_mdbm, script->commanded_mdbm);
		if (cpch->shared_codes && !misses) {
			assert_in_range(action->slot, from, from + 11);
			from = action->slot;
		}
		assert_int_equal(action->slot, rules_next_in(config, config->cd_subchannels, from));
		script->now = action->slot;
		if (!dice_one_in(script->miss_odds))
			return true;
		from = fdd_go_on(script, RACH_MISSED);
	}
	return false;
}

/* TS 25.331's versatile channel assignment. */
static u32 assigned_pcpch(const struct script *script, u32 ap_signature, u32 index)
{
	u32 signatures = script->config.format[script->request.format].preambles;
	u32 pcpchs = script->config.pcpchs, count = hweight32(signatures), multiple = 1;
	u32 place = count - hweight32(signatures >> ap_signature);

	if (pcpchs <= 16)
		return index;
	while (multiple * count % pcpchs)
		multiple++;
	place += (place + index * count) / (multiple * count);
	return (place % count + index * count) % pcpchs;
}

/* Steps 10 to 12. Returns 0 if the packet may start. */
static enum rachphy_status resolve(struct script *script, u32 ap_signature)
{
	const struct rach_config *config = &script->config;
	struct rach_cpch *cpch = &script->machine.cpch;
	struct rach_action cd = cpch->fdd.action;
	struct rach_resolution heard = { cd.signature, dice_between(RACH_NO_INDEX, 15) };
	u32 pcpch = __ffs64(script->resources);

	if (dice_one_in(4))
		heard.signature = dice_edgy(RACH_NO_INDEX, 15);
	rach_cpch_resolve(cpch, heard);
	if (heard.signature == RACH_NO_INDEX)
		return fdd_ends_with(script, RACHPHY_STATUS_NO_CD_ANSWER);
	if (heard.signature != cd.signature)
		return fdd_ends_with(script, RACHPHY_STATUS_COLLISION);
	if (config->channel_assignment) {
		if (heard.assignment == RACH_NO_INDEX)
			return fdd_ends_with(script, RACHPHY_STATUS_NO_CD_ANSWER);
		pcpch = assigned_pcpch(script, ap_signature, heard.assignment);
		if (!((cpch->offer->free & rules_resources(config, &script->request)) >> pcpch & 1))
			return fdd_ends_with(script, RACHPHY_STATUS_ASSIGNED_BUSY);
	}

	assert_int_equal(cpch->fdd.action.type, RACH_SEND_MESSAGE);
	assert_int_equal(cpch->pcpch, pcpch);
	assert_int_equal(cpch->fdd.action.slot, cd.slot + rules_spacing(config));
	script_check_power(script, cpch->fdd.action.power_mdbm,
			   cd.power_mdbm + config->message_offset_mdb);
	script->now = cpch->fdd.action.slot;
	return 0;
}

/* Step 15. The power never goes against a command, nor further than TS 25.214 5.1.3 has it. */
static void check_power_step(const struct rach_config *config, struct rach_uplink_loop *loop,
			     u32 slot)
{
	s32 command = DICE_PICK(1, 1, 1, 1, -1, 0);
	s32 step_mdb = rach_uplink_loop_step(loop, config, slot, command);
	s32 usual_mdb = config->tpc_algorithm == 1 ? config->tpc_step_mdb : 1000;

	assert_true(command || !step_mdb);
	assert_in_range(step_mdb * command, 0,
			slot < config->pc_preamble ? min(2 * usual_mdb, 3000) : usual_mdb);
}

/* Steps 13 to 18. The machine only aborts a packet: one that it lets pass is transmitted. */
static enum rachphy_status send_packet(struct script *script)
{
	const struct rach_config *config = &script->config;
	u32 slots = config->pc_preamble + 15 * dice_between(1, config->max_frames);
	u32 started_in = dice_one_in(4) ? slots : dice_between(0, 15);
	u32 stopped_in = dice_between(0, 4 * slots), lost_in = dice_between(0, 4 * slots);
	struct rach_uplink_loop loop = rach_uplink_loop_start();

	script->now += slots / 2;
	for (u32 slot = 0; slot < slots; slot++) {
		bool waited = slot >= config->pc_preamble + 15 * config->start_frames;
		struct rach_dpcch_news news = {
			.started = slot >= started_in,
			.stopped = waited && slot >= stopped_in,
			.lost = slot >= lost_in,
		};
		enum rachphy_status status = news.stopped ? RACHPHY_STATUS_EMERGENCY_STOP : 0;

		if (waited && !news.started)
			status = RACHPHY_STATUS_NO_START;
		if (news.lost)
			status = RACHPHY_STATUS_DOWNLINK_LOST;
		assert_int_equal(rach_cpch_supervise(config, slot, news), status);
		if (status)
			return status;
		check_power_step(config, &loop, slot);
	}
	return RACHPHY_STATUS_TRANSMITTED;
}

enum rachphy_status script_cpch(struct script *script)
{
	const struct rach_config *config = &script->config;
	struct rach_cpch *cpch = &script->machine.cpch;
	static struct rach_offer offer;
	enum rachphy_status status;
	u32 ap_signature;

	offer = draw_offer(config);
	cpch->offer = &offer;
	cpch->factor = fdd_prepare(script)->format->spreading_factor;
	cpch->shared_codes = config->ap_code == config->cd_code || config->ap_code < 8192;
	rach_cpch_start(cpch, script->now);
	if (!is_on_offer(script))
		return fdd_ends_with(script, RACHPHY_STATUS_BUSY);
	script->resources = config->channel_assignment ? 1 : script->resources & offer.free;

	status = ramp_access(script, &offer);
	if (status)
		return status;
	ap_signature = cpch->fdd.action.signature;
	if (!send_cd_preamble(script, &offer))
		return fdd_ends_with(script, RACHPHY_STATUS_LATE);
	return resolve(script, ap_signature) ?: send_packet(script);
}
