// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/reference.h"
#include "air/report.h"
#include "lte/access.h"

/* No wait for a preamble is longer, unless the receiver has changed its mind about the SFN. */
#define LONGEST_WAIT_MS		(RACH_MAX_BACKOFF_MS + 5 * RACH_LTE_FRAME)
/* A preamble is stopped if its timing is found to be off by this part of a sub-frame: 4 us. */
#define JUMP_PART		256

s32 rach_lte_top_power(const struct rach_mode *mode, const struct rach_config *config)
{
	s32 mdbm = config->max_power_mdbm;

	if (config->initial_power_mdbm != RACH_UNSET)
		mdbm = min(mdbm, config->initial_power_mdbm + rach_ramp_climb_mdb(config));
	return mdbm + RACH_PRACH_HEADROOM_MDB;
}

static s32 reference_power(const struct rach_lte_access *access, const struct rach_request *request)
{
	const struct rach_config *config = access->tx.config;

	if (request->power_mdbm != RACH_UNSET &&
	    rach_reference_is_free(access->host->radio, config))
		return config->max_power_mdbm + RACH_PRACH_HEADROOM_MDB;
	return access->host->reference_mdbm;
}

void rach_lte_access_start(struct rach_lte_access *access, const struct rach_request *request)
{
	const struct rach_config *config = access->tx.config;
	s32 reference_mdbm = reference_power(access, request);
	s32 full_mdbm = reference_mdbm - RACH_PRACH_HEADROOM_MDB;

	access->procedure = (struct rach_eutra){
		.config = config,
		.asc = &config->asc[request->asc],
		.message = rach_config_format(config, request->format),
		.random.state = request->seed,
		.ramp.commanded_mdbm = rach_first_power(config, request),
		.ramp.least_mdbm = full_mdbm - RACH_PRACH_RANGE_MDB,
		.ramp.max_mdbm = min(config->max_power_mdbm, full_mdbm),
	};
	access->tx.reference_mdbm = reference_mdbm;
	access->preambles = 0;
	access->state = RACH_LTE_UNSTARTED;
}

static void set_first_power(struct rach_lte_access *access, s32 rsrp_mdbm)
{
	s32 full_mdbm = access->tx.reference_mdbm - RACH_PRACH_HEADROOM_MDB;
	const struct rach_config *config = access->tx.config;
	struct rach_ramp *ramp = &access->procedure.ramp;

	if (ramp->commanded_mdbm == RACH_UNSET)
		ramp->commanded_mdbm = rach_eutra_open_loop_power(config, rsrp_mdbm);
	full_mdbm = rach_reference_follow(access->host->radio, config, ramp, full_mdbm,
					  ramp->commanded_mdbm + rach_ramp_climb_mdb(config));
	access->tx.reference_mdbm = full_mdbm + RACH_PRACH_HEADROOM_MDB;
}

static s64 now(const struct rach_lte_access *access)
{
	return access->host->rx.end;
}

static bool is_under_way(const struct rach_lte_access *access)
{
	return access->state == RACH_LTE_SENDING ||
	       (access->state == RACH_LTE_LISTENING && now(access) < access->tx.prach.end);
}

/* The preamble in hand, as far as it has been on the air. One that was cut doesn't count. */
static void report_preamble(struct rach_lte_access *access, enum rachphy_answer answer, u32 flags)
{
	const struct rach_eutra_action *action = &access->procedure.action;
	const struct rach_lte_transmitter *tx = &access->tx;
	s64 samples = min(now(access), tx->handed) - tx->prach.first;
	struct rach_host *host = access->host;
	bool whole = !is_under_way(access);

	if (samples <= 0)
		return;
	flags |= rach_reference_flags(host->radio, tx->config,
				      tx->reference_mdbm - action->power_mdbm);
	if (whole) {
		access->preambles++;
		rach_count_preamble(host, answer);
	}
	host->report(host, &(struct rachphy_event){
		.type = RACHPHY_EVENT_TYPE_PREAMBLE,
		.flags = flags | (whole ? 0 : RACHPHY_FLAG_CUT),
		.sample = tx->prach.first,
		.samples = samples,
		.sfn = action->subframe / RACH_LTE_FRAME,
		.slot = action->subframe % RACH_LTE_FRAME,
		.code = tx->sequences[action->index].root,
		.signature = action->index,
		.frequency_offset = action->frequency_offset,
		.power_mdbm = action->power_mdbm,
		.answer = answer,
		.backoff_ms = access->procedure.backoff_ms,
	});
}

static void abandon_preamble(struct rach_lte_access *access)
{
	access->host->radio->ops->silence(access->host->radio);
	if (access->state == RACH_LTE_SENDING || access->state == RACH_LTE_LISTENING)
		report_preamble(access, RACHPHY_ANSWER_NONE, RACHPHY_FLAG_UNHEARD);
}

static void finish(struct rach_lte_access *access, struct rachphy_event *event)
{
	event->preambles = access->preambles;
	access->state = RACH_LTE_IDLE;
	rach_report_status(access->host, event);
}

void rach_lte_access_stop(struct rach_lte_access *access, enum rachphy_status status)
{
	abandon_preamble(access);
	finish(access, &(struct rachphy_event){ .status = status });
}

/* The next channel can be chosen only on good timing. */
static void hold(struct rach_lte_access *access, enum rach_outcome outcome)
{
	access->outcome = outcome;
	access->state = RACH_LTE_HELD;
}

static void go_on(struct rach_lte_access *access)
{
	const struct rach_eutra_action *action = &access->procedure.action;

	rach_eutra_continue(&access->procedure, access->outcome,
			    rach_lte_tx_reachable(&access->tx));
	access->state = RACH_LTE_WAITING;
	if (action->status)
		finish(access, &(struct rachphy_event){ .status = action->status });
}

void rach_lte_access_interrupt(struct rach_lte_access *access)
{
	access->deaf = true;
	if (!is_under_way(access))
		return;
	abandon_preamble(access);
	hold(access, RACH_MISSED);
}

static void close_window(struct rach_lte_access *access)
{
	access->host->counters[RACHPHY_A_COUNTER_LOST_WINDOWS] += access->deaf;
	report_preamble(access, RACHPHY_ANSWER_NONE, access->deaf ? RACHPHY_FLAG_UNHEARD : 0);
	hold(access, RACH_UNANSWERED);
}

static void send_piece(struct rach_lte_access *access)
{
	int error = rach_lte_tx_step(&access->tx);

	if (error == -ETIME)
		rach_lte_access_interrupt(access);
	else if (error)
		rach_lte_access_stop(access, RACHPHY_STATUS_RADIO_FAILED);
	else if (access->tx.handed == access->tx.prach.end)
		access->state = RACH_LTE_LISTENING;
}

static bool is_out_of_reach(const struct rach_lte_access *access)
{
	return rach_subframes_between(access->tx.clock->subframe,
				      access->procedure.action.subframe) > LONGEST_WAIT_MS;
}

static void begin_preamble(struct rach_lte_access *access)
{
	const struct rach_lte_clock *clock = access->tx.clock;

	rach_lte_tx_begin(&access->tx, &access->procedure.action);
	access->window_lost_at =
		rach_lte_clock_at(clock, rach_eutra_window_end(&access->procedure)).sample +
		(s64)RACH_LTE_PATIENCE_MS * clock->subframe_samples;
	access->deaf = false;
	access->state = RACH_LTE_SENDING;
}

s64 rach_lte_access_due(const struct rach_lte_access *access, bool locked)
{
	const struct rach_lte_transmitter *tx = &access->tx;

	switch (access->state) {
	case RACH_LTE_UNSTARTED:
	case RACH_LTE_HELD:
		return locked ? 0 : S64_MAX;
	case RACH_LTE_WAITING:
		if (is_out_of_reach(access))
			return 0;
		return rach_lte_tx_due(tx,
				       rach_lte_tx_start(tx, access->procedure.action.subframe));
	case RACH_LTE_SENDING:
		return rach_lte_tx_due(tx, tx->handed);
	case RACH_LTE_LISTENING:
		return access->window_lost_at;
	default:
		return S64_MAX;
	}
}

void rach_lte_access_step(struct rach_lte_access *access, bool locked, s32 rsrp_mdbm)
{
	switch (access->state) {
	case RACH_LTE_UNSTARTED:
		set_first_power(access, rsrp_mdbm);
		rach_eutra_start(&access->procedure, rsrp_mdbm, rach_lte_tx_reachable(&access->tx));
		access->state = RACH_LTE_WAITING;
		break;
	case RACH_LTE_WAITING:
		if (locked && !is_out_of_reach(access))
			begin_preamble(access);
		else
			hold(access, RACH_MISSED);
		break;
	case RACH_LTE_SENDING:
		send_piece(access);
		break;
	case RACH_LTE_LISTENING:
		access->deaf = true;
		close_window(access);
		break;
	default:
		go_on(access);
	}
}

static bool has_jumped(const struct rach_lte_access *access)
{
	const struct rach_lte_transmitter *tx = &access->tx;
	s64 error = rach_lte_tx_start(tx, access->procedure.action.subframe) - tx->prach.first;

	return abs(error) > tx->clock->subframe_samples / JUMP_PART;
}

void rach_lte_access_track(struct rach_lte_access *access)
{
	if (access->state != RACH_LTE_SENDING && access->state != RACH_LTE_LISTENING)
		return;
	if (has_jumped(access))
		rach_lte_access_interrupt(access);
	if (access->state == RACH_LTE_LISTENING &&
	    rach_subframes_between(access->tx.clock->subframe,
				   rach_eutra_window_end(&access->procedure)) <= 1)
		close_window(access);
}

static void take_answer(struct rach_lte_access *access, u32 subframe,
			const struct rach_pdu_answer *answer)
{
	bool acked = answer->answer == RACHPHY_ANSWER_ACK;
	struct rachphy_event status = { };

	report_preamble(access, answer->answer, 0);
	rach_eutra_continue(&access->procedure, acked ? RACH_ACKED : RACH_NACKED, 0);
	if (acked)
		status = (struct rachphy_event){
			.sfn = subframe / RACH_LTE_FRAME,
			.slot = subframe % RACH_LTE_FRAME,
			.signature = answer->index,
			.timing_advance = answer->timing_advance,
			.grant = answer->grant,
			.rnti = answer->rnti,
		};
	status.status = access->procedure.action.status;
	finish(access, &status);
}

void rach_lte_access_hear(struct rach_lte_access *access, u32 subframe, u32 ra_rnti,
			  const struct rach_pdu *pdu)
{
	if (access->state != RACH_LTE_LISTENING || is_under_way(access) ||
	    !rach_eutra_awaits(&access->procedure, subframe, ra_rnti))
		return;
	access->procedure.backoff_ms = pdu->backoff_ms;
	for (u32 n = 0; n < pdu->answers; n++) {
		struct rach_pdu_answer answer = rach_pdu_answer(pdu, n);

		if (answer.index == access->procedure.action.index) {
			take_answer(access, subframe, &answer);
			return;
		}
	}
}
