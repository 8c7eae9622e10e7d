// SPDX-License-Identifier: GPL-2.0-or-later
/* Runs the tracker, the access and the listening in the order of their deadlines. */
#include "air/limits.h"
#include "tdscdma/check.h"
#include "tdscdma/tdscdma.h"

#define tdd_of(common)	container_of(common, struct rach_tdscdma, air)

static const struct rach_param anchor_limits[] = {
	RACH_ANCHOR_LIMIT(code, CODE, 0, 127),
	RACH_ANCHOR_LIMIT(sfn, SFN, 0, 4095),
	{ }
};

static u32 sample_rate(const struct rach_config *config)
{
	return RACH_LCR_SAMPLE_RATE;
}

/* The cell sets the message's power. */
static s32 top_power(const struct rach_mode *mode, const struct rach_config *config)
{
	return config->max_power_mdbm;
}

static void configure(struct rach_air *air)
{
	struct rach_tdscdma *tdd = tdd_of(air);

	air->standing_flags = rach_lcr_flags(air->config);
	rach_lcr_plan_make(&tdd->plan, air->config);
	tdd->tracker.host = air->host;
	tdd->tracker.config = air->config;
	rach_lcr_access_configure(&tdd->access, &tdd->tracker, &tdd->plan, &tdd->viterbi);
}

static void describe(const struct rach_air *air, struct rach_cell_info *info)
{
	rach_lcr_tracker_describe(&tdd_of(air)->tracker, info);
}

static void anchor(struct rach_air *air, const struct rach_anchor *where)
{
	struct rach_tdscdma *tdd = tdd_of(air);

	rach_lcr_tracker_anchor(&tdd->tracker, where);
	memset(tdd->listens_in, 0, sizeof(tdd->listens_in));
}

static void start(struct rach_air *air, const struct rach_request *request)
{
	rach_lcr_access_start(&tdd_of(air)->access, request);
}

static bool busy(const struct rach_air *air)
{
	return tdd_of(air)->access.state != RACH_LCR_IDLE;
}

static void stop(struct rach_air *air, enum rachphy_status status)
{
	rach_lcr_access_stop(&tdd_of(air)->access, status);
}

static void report_changes(struct rach_tdscdma *tdd)
{
	const struct rach_lcr_tracker *tracker = &tdd->tracker;
	enum rachphy_state state = tracker->locked ? RACHPHY_STATE_LOCKED : RACHPHY_STATE_ACQUIRING;

	rach_air_set_state(&tdd->air, state, tracker->clipping ? RACHPHY_FLAG_CLIPPING : 0);
}

/* When the next FPACH is due for report_answers, and which it is. Each follows the tracker. */
static s64 listening_due(struct rach_tdscdma *tdd, u32 *first)
{
	s64 soonest = S64_MAX;

	for (u32 n = 0; tdd->air.config->report_answers && n < tdd->plan.routes; n++) {
		s64 due;

		tdd->listens_in[n] = max(tdd->listens_in[n], tdd->tracker.next - 1);
		/* Before the lock, the tracker takes slot 0 only once the SYNC-DL has come. */
		if (tdd->listens_in[n] >= tdd->tracker.next)
			continue;
		due = rach_lcr_slot_end(&tdd->tracker.clock, tdd->listens_in[n],
					&tdd->plan.route[n].fpach);
		if (due < soonest) {
			soonest = due;
			*first = n;
		}
	}
	return soonest;
}

static void listen_to(struct rach_tdscdma *tdd, u32 n)
{
	const struct rach_lcr_route *route = &tdd->plan.route[n];
	u64 subframe = tdd->listens_in[n]++;
	struct rach_instant start = rach_clock_at(&tdd->tracker.clock, subframe,
						  rach_lcr_slot_start(route->fpach.slot));
	struct rach_lcr_hearing hearing;
	struct rachphy_event event = {
		.type = RACHPHY_EVENT_TYPE_ANSWER,
		.sample = rach_instant_round(start),
		.sfn = rach_lcr_sfn(subframe),
		.slot = rach_lcr_phase(subframe, 2),
		.fpach = route->index,
	};

	rach_lcr_fpach_hear(&tdd->viterbi, &tdd->tracker, route, subframe, &hearing);
	if (!hearing.valid)
		return;
	rach_lcr_hearing_report(&hearing, &event);
	tdd->air.host->report(tdd->air.host, &event);
}

static u64 run(struct rach_air *air)
{
	struct rach_tdscdma *tdd = tdd_of(air);

	while (rach_lcr_tracker_has_cell(&tdd->tracker)) {
		u32 route = 0;
		s64 tracker_due = rach_lcr_tracker_due(&tdd->tracker);
		s64 access_due = rach_lcr_access_due(&tdd->access);
		s64 listener_due = listening_due(tdd, &route);
		s64 due = min(tracker_due, access_due);

		report_changes(tdd);
		due = min(due, listener_due);
		if (due > (s64)air->host->rx.end)
			return due;
		air->host->task_due = due ?: air->host->rx.end;
		if (due == tracker_due)
			rach_lcr_tracker_step(&tdd->tracker);
		else if (due == access_due)
			rach_lcr_access_step(&tdd->access);
		else
			listen_to(tdd, route);
	}
	rach_air_lose_cell(air);
	return RACH_NEVER;
}

const struct rach_air_ops rach_tdscdma_ops = {
	.anchor_limits = anchor_limits,
	.sample_rate = sample_rate,
	.check_config = rach_lcr_check_config,
	.check_request = rach_lcr_check_request,
	.top_power = top_power,
	.configure = configure,
	.anchor = anchor,
	.describe = describe,
	.start = start,
	.stop = stop,
	.busy = busy,
	.run = run,
};
