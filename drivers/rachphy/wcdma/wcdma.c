// SPDX-License-Identifier: GPL-2.0-or-later
/* Runs the receiver and the access in the order of their deadlines. */
#include "air/hand_over.h"
#include "air/limits.h"
#include "wcdma/check.h"
#include "wcdma/wcdma.h"

/* After working for so many samples of the air, run() lets the caller fetch new ones. */
#define WHILE_SAMPLES	512

#define wcdma_of(common)	container_of(common, struct rach_wcdma, air)

static const struct rach_param anchor_limits[] = {
	RACH_ANCHOR_LIMIT(code, CODE, 0, 511),
	RACH_ANCHOR_LIMIT(sfn, SFN, 0, 4095),
	{ }
};

static u32 sample_rate(const struct rach_config *config)
{
	return RACH_SAMPLE_RATE;
}

static int check_request(const struct rach_config *config, const struct rach_request *request,
			 struct rach_refusal *why)
{
	if (config->mode != RACHPHY_MODE_CPCH)
		return 0;
	return rach_packet_check_room(config, 0, request, why);
}

static bool is_cpch(const struct rach_wcdma *wcdma)
{
	return wcdma->air.mode->has_packets;
}

static void configure(struct rach_air *air)
{
	struct rach_wcdma *wcdma = wcdma_of(air);

	rach_receiver_configure(&wcdma->receiver, air->host, air->config);
	if (is_cpch(wcdma))
		rach_cpch_access_configure(&wcdma->cpch, &wcdma->receiver, air->config);
	else
		rach_access_configure(&wcdma->access, air->mode->procedure, &wcdma->receiver,
				      air->config);
}

static void describe(const struct rach_air *air, struct rach_cell_info *info)
{
	rach_tracker_describe(&wcdma_of(air)->receiver.tracker, air->config->rx_full_scale_mdbm,
			      info);
}

static void anchor(struct rach_air *air, const struct rach_anchor *where)
{
	struct rach_wcdma *wcdma = wcdma_of(air);

	rach_receiver_anchor(&wcdma->receiver, where);
	rach_cpch_access_anchor(&wcdma->cpch, where->code);
}

static void start(struct rach_air *air, const struct rach_request *request)
{
	struct rach_wcdma *wcdma = wcdma_of(air);

	if (is_cpch(wcdma))
		rach_cpch_access_start(&wcdma->cpch, request);
	else
		rach_access_start(&wcdma->access, request, air->code);
}

static int extend(struct rach_air *air, const struct rach_request *request,
		  struct rach_refusal *why)
{
	return rach_cpch_access_extend(&wcdma_of(air)->cpch, request, why);
}

static bool busy(const struct rach_air *air)
{
	const struct rach_wcdma *wcdma = wcdma_of(air);

	return wcdma->access.state != RACH_ACCESS_IDLE || wcdma->cpch.state != RACH_CPCH_IDLE;
}

static void stop(struct rach_air *air, enum rachphy_status status)
{
	struct rach_wcdma *wcdma = wcdma_of(air);

	if (is_cpch(wcdma))
		rach_cpch_access_stop(&wcdma->cpch, status);
	else
		rach_access_stop(&wcdma->access, status);
}

static void report_answers(struct rach_wcdma *wcdma, const struct rach_hearing *hearing)
{
	const struct rach_indicators *indicators = &hearing->indicators;
	struct rach_instant at = rach_clock_at(&wcdma->receiver.tracker.clock, hearing->slot, 0);

	for (u32 heard = indicators->acks | indicators->nacks; heard; heard &= heard - 1) {
		u32 signature = __ffs64(heard);

		wcdma->air.host->report(wcdma->air.host, &(struct rachphy_event){
			.type = RACHPHY_EVENT_TYPE_ANSWER,
			.sample = rach_instant_round(at),
			.sfn = rach_slot_sfn(hearing->slot),
			.slot = rach_slot_number(hearing->slot),
			.signature = signature,
			.answer = rach_answer(indicators, signature),
			.level_permille = rach_level_permille(indicators, signature),
		});
	}
}

static void report_changes(struct rach_wcdma *wcdma)
{
	const struct rach_receiver *receiver = &wcdma->receiver;
	const struct rach_tracker *tracker = &receiver->tracker;
	enum rachphy_state state = tracker->locked ? RACHPHY_STATE_LOCKED : RACHPHY_STATE_ACQUIRING;
	u32 flags = tracker->clipping ? RACHPHY_FLAG_CLIPPING : 0;

	if (tracker->locked && tracker->rake.antennas == 2)
		flags |= RACHPHY_FLAG_STTD;
	/* The CSICH fills the AP-AICH's pause. */
	if (tracker->locked && receiver->aich.never_pauses && !is_cpch(wcdma))
		flags |= RACHPHY_FLAG_NOT_AICH;
	rach_air_set_state(&wcdma->air, state, flags);
}

static void receive(struct rach_wcdma *wcdma)
{
	struct rach_hearing hearing;

	if (rach_receiver_step(&wcdma->receiver, &hearing)) {
		if (hearing.slot == wcdma->receiver.awaited)
			rach_access_hear(&wcdma->access, &hearing);
		if (wcdma->air.config->report_answers)
			report_answers(wcdma, &hearing);
	}
	report_changes(wcdma);
}

/* Does what is due, bursts first. */
static u64 work(struct rach_wcdma *wcdma)
{
	struct rach_host *host = wcdma->air.host;
	s64 now = host->rx.end, begun = 0;

	for (u32 steps = 0;;) {
		s64 access_due = is_cpch(wcdma) ? rach_cpch_access_due(&wcdma->cpch) :
						  rach_access_due(&wcdma->access);
		s64 receiver_due;

		if (access_due <= now) {
			if (is_cpch(wcdma))
				rach_cpch_access_step(&wcdma->cpch);
			else
				rach_access_step(&wcdma->access);
			continue;
		}
		receiver_due = rach_receiver_due(&wcdma->receiver);
		if (receiver_due > now)
			return min(access_due, receiver_due);
		/* The first step may be a turn-round, which has no time to ask the radio. */
		if (steps == 1)
			begun = rach_horizon(host);
		if (steps++ > 1 && rach_horizon(host) - begun > WHILE_SAMPLES)
			return now + 1;
		host->task_due = receiver_due;
		receive(wcdma);
	}
}

static u64 run(struct rach_air *air)
{
	struct rach_wcdma *wcdma = wcdma_of(air);

	if (!rach_receiver_has_cell(&wcdma->receiver)) {
		rach_air_lose_cell(air);
		return RACH_NEVER;
	}
	rach_receiver_catch_up(&wcdma->receiver);
	return work(wcdma);
}

const struct rach_air_ops rach_wcdma_ops = {
	.anchor_limits = anchor_limits,
	.sample_rate = sample_rate,
	.check_config = rach_wcdma_check_config,
	.check_request = check_request,
	.top_power = rach_access_top_power,
	.configure = configure,
	.anchor = anchor,
	.describe = describe,
	.start = start,
	.extend = extend,
	.stop = stop,
	.busy = busy,
	.run = run,
};
