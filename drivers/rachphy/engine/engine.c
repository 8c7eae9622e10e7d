// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/report.h"
#include "engine/engine.h"
#include "engine/modes.h"

static const struct rach_air_ops *ops_of(const struct rach_engine *engine)
{
	return engine->air.common.mode->ops;
}

bool rach_engine_busy(const struct rach_engine *engine)
{
	return ops_of(engine)->busy(&engine->air.common);
}

void rach_engine_stop(struct rach_engine *engine, enum rachphy_status status)
{
	rach_air_stop(&engine->air.common, status);
}

/* Modes of one air interface pass the cell on to each other. */
static void apply_config(struct rach_engine *engine)
{
	const struct rach_mode *mode = rach_mode(engine->config.mode);
	struct rach_air *air = &engine->air.common;

	if (air->mode && air->mode->ops != mode->ops) {
		rach_air_release(air);
		memset(&engine->air, 0, sizeof(engine->air));
	}
	engine->active = engine->config;
	engine->config_waits = false;
	engine->due = 0;
	engine->host.reference_mdbm = rach_config_tx_reference(&engine->active);
	air->mode = mode;
	air->host = &engine->host;
	air->config = &engine->active;
	mode->ops->configure(air);
}

static void apply_waiting_config(struct rach_engine *engine)
{
	if (engine->config_waits && !rach_engine_busy(engine))
		apply_config(engine);
}

void rach_engine_init(struct rach_engine *engine)
{
	rach_config_init(&engine->config);
	rach_config_complete(&engine->config);
	apply_config(engine);
}

/*
 * The persistence value alone reaches a request that runs. A configuration that would
 * not let it start has none to give, and that ends a request which is still deferred.
 */
static void pass_persistence_on(struct rach_engine *engine)
{
	const struct rach_config *next = &engine->config;
	bool allows = next->mode == engine->active.mode && next->transmit;

	engine->active.persistence_ppb = allows ? next->persistence_ppb : RACH_UNSET;
}

int rach_engine_configure(struct rach_engine *engine, const struct rach_config *config,
			  struct rach_refusal *why)
{
	int error = rach_config_check(config, why);

	if (error)
		return error;
	engine->config = *config;
	rach_config_complete(&engine->config);
	pass_persistence_on(engine);
	engine->config_waits = true;
	apply_waiting_config(engine);
	return 0;
}

int rach_engine_anchor(struct rach_engine *engine, const struct rach_anchor *anchor,
		       struct rach_refusal *why)
{
	int error = rach_anchor_check(&engine->config, anchor, why);

	if (error)
		return error;

	rach_engine_stop(engine, RACHPHY_STATUS_CELL_LOST);
	apply_waiting_config(engine);
	rach_air_anchor(&engine->air.common, anchor);
	engine->due = 0;
	return 0;
}

void rach_engine_release(struct rach_engine *engine)
{
	rach_air_release(&engine->air.common);
}

void rach_engine_describe(const struct rach_engine *engine, struct rach_cell_info *info)
{
	rach_air_describe(&engine->air.common, info);
}

int rach_engine_admit(const struct rach_engine *engine, const struct rach_request *request,
		      struct rach_refusal *why)
{
	int error = rach_request_check(&engine->config, request, why);
	struct rach_radio *radio = engine->host.radio;
	const char *fault;

	if (error)
		return error;
	if (!engine->config.transmit && request->kind != RACHPHY_KIND_QUERY)
		return rach_refuse(why, -EPERM, RACH_SCOPE_NONE, 0,
				   "the transmitter is off: the configuration must set transmit");
	fault = radio->ops->fault ? radio->ops->fault(radio) : NULL;
	if (fault)
		return rach_refuse(why, -EIO, RACH_SCOPE_NONE, 0, fault);
	if (engine->air.common.state == RACHPHY_STATE_NONE)
		return rach_refuse(why, -ENOLINK, RACH_SCOPE_NONE, 0,
				   "there is no cell: the device has no anchor");
	if (engine->air.common.state == RACHPHY_STATE_LOST)
		return rach_refuse(why, -ENOLINK, RACH_SCOPE_NONE, 0,
				   "the cell was lost: the device needs a new anchor");
	return 0;
}

static enum rachphy_status status_of_refusal(int error)
{
	if (error == -ENOLINK)
		return RACHPHY_STATUS_CELL_LOST;
	return error == -EIO ? RACHPHY_STATUS_RADIO_FAILED : RACHPHY_STATUS_RECONFIGURED;
}

void rach_engine_start(struct rach_engine *engine, const struct rach_request *request)
{
	struct rach_refusal why;
	int error;

	/* The request may have waited behind others, so it is checked again. */
	apply_waiting_config(engine);
	error = rach_engine_admit(engine, request, &why);
	if (error) {
		rach_report_status(&engine->host,
				   &(struct rachphy_event){ .status = status_of_refusal(error) });
		return;
	}
	ops_of(engine)->start(&engine->air.common, request);
	engine->due = 0;
}

int rach_engine_extend(struct rach_engine *engine, const struct rach_request *request,
		       struct rach_refusal *why)
{
	int error = rach_request_check(&engine->active, request, why);

	if (error)
		return error;
	engine->due = 0;
	return ops_of(engine)->extend(&engine->air.common, request, why);
}

static void report_gap(struct rach_host *host, u64 first, u64 samples, u32 flags)
{
	host->report(host, &(struct rachphy_event){
		.type = RACHPHY_EVENT_TYPE_GAP,
		.sample = first,
		.samples = samples,
		.flags = flags,
	});
}

/* The old count still stands while the request is ended, so that its events are in one epoch. */
static void restart(struct rach_engine *engine, const struct rach_rx *rx)
{
	rach_engine_stop(engine, RACHPHY_STATUS_RADIO_FAILED);
	engine->host.rx = *rx;
	engine->host.counters[RACHPHY_A_COUNTER_RESETS]++;
	report_gap(&engine->host, rx->first, 0, RACHPHY_FLAG_RESET);
	rach_air_lose_cell(&engine->air.common);
	engine->due = 0;
}

static void skip(struct rach_engine *engine, const struct rach_rx *rx)
{
	struct rach_host *host = &engine->host;

	host->counters[RACHPHY_A_COUNTER_GAPS]++;
	host->counters[RACHPHY_A_COUNTER_GAP_SAMPLES] += rx->first - host->rx.end;
	report_gap(host, host->rx.end, rx->first - host->rx.end, 0);
	host->rx = *rx;
	if (ops_of(engine)->gap && rach_air_is_anchored(&engine->air.common)) {
		ops_of(engine)->gap(&engine->air.common);
		engine->due = 0;
	}
}

static void take_samples(struct rach_engine *engine, const struct rach_rx *rx)
{
	struct rach_host *host = &engine->host;

	host->counters[RACHPHY_A_COUNTER_OVERRUNS] += rx->overruns;
	host->counters[RACHPHY_A_COUNTER_UNDERRUNS] += rx->underruns;
	host->counters[RACHPHY_A_COUNTER_CLOCK_STOPS] += rx->stopped && !host->rx.stopped;
	if (engine->receiving && rx->epoch != host->rx.epoch)
		restart(engine, rx);
	else if (engine->receiving && rx->first > host->rx.end && !rx->skipped)
		skip(engine, rx);
	host->rx = *rx;
	engine->receiving = true;
	if (rx->failed)
		rach_engine_stop(engine, RACHPHY_STATUS_RADIO_FAILED);
}

static void run_if_due(struct rach_engine *engine)
{
	struct rach_air *air = &engine->air.common;

	apply_waiting_config(engine);
	if (!engine->receiving || engine->host.rx.end < engine->due)
		return;
	engine->host.task_due = engine->due ?: engine->host.rx.end;
	engine->due = rach_air_is_anchored(air) ? ops_of(engine)->run(air) : RACH_NEVER;
}

/* Doing what is due before and after makes the result the same whenever the next step comes. */
static int before_hearing(struct rach_engine *engine, struct rach_refusal *why)
{
	run_if_due(engine);
	if (!ops_of(engine)->track)
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_NONE, 0,
				   "this mode's receiver is in the module");
	return 0;
}

static int after_hearing(struct rach_engine *engine, int error)
{
	engine->due = 0;
	run_if_due(engine);
	return error;
}

int rach_engine_track(struct rach_engine *engine, const struct rachphy_track *track,
		      struct rach_refusal *why)
{
	return before_hearing(engine, why) ?:
	       after_hearing(engine, ops_of(engine)->track(&engine->air.common, track, why));
}

int rach_engine_respond(struct rach_engine *engine, const struct rachphy_response *response,
			struct rach_refusal *why)
{
	return before_hearing(engine, why) ?:
	       after_hearing(engine, ops_of(engine)->respond(&engine->air.common, response, why));
}

bool rach_engine_step(struct rach_engine *engine, u64 until)
{
	struct rach_radio *radio = engine->host.radio;
	struct rach_rx rx;

	if (radio->ops->runs_freely)
		apply_waiting_config(engine);
	else
		run_if_due(engine);
	if (!radio->ops->receive(radio, min(until, engine->due), &rx))
		return false;
	take_samples(engine, &rx);
	run_if_due(engine);
	return true;
}
