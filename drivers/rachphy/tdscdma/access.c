// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/reference.h"
#include "air/report.h"
#include "tdscdma/access.h"
#include "tdscdma/unconfirmed.h"

/* The path loss is measured anew for every burst, and may grow by this much. */
#define FADE_ROOM_MDB	15000

void rach_lcr_access_configure(struct rach_lcr_access *access, struct rach_lcr_tracker *tracker,
			       const struct rach_lcr_plan *plan, struct rach_viterbi *viterbi)
{
	access->host = tracker->host;
	access->tracker = tracker;
	access->plan = plan;
	access->viterbi = viterbi;
	access->procedure.config = tracker->config;
	access->tx.host = tracker->host;
	access->tx.config = tracker->config;
	rach_lcr_burst_init(&access->tx.burst, access->host->dsp);
}

void rach_lcr_access_start(struct rach_lcr_access *access, const struct rach_request *request)
{
	struct rach_lcr *procedure = &access->procedure;
	const struct rach_config *config = procedure->config;
	const struct rach_format *format = rach_config_format(config, request->format);
	const struct rach_asc *asc = &config->asc[request->asc];

	access->tx.reference_mdbm = access->host->reference_mdbm;
	rach_lcr_message_encode(&access->message, format, request->data);
	*procedure = (struct rach_lcr){
		.config = config,
		.signatures = asc->signatures & rach_lcr_plan_signatures(access->plan, format),
		.subchannels = asc->group[0] & (BIT(config->subchannel_count) - 1),
		.initial_mdbm = rach_first_power(config, request),
		.random = { request->seed },
		.ramp.least_mdbm = access->tx.reference_mdbm - RACH_DIGITAL_RANGE_MDB,
		.ramp.max_mdbm = config->max_power_mdbm,
	};
	for (u32 n = 0; n < RACH_LCR_SIGNATURES; n++)
		if (procedure->signatures & BIT(n))
			procedure->rule[n] = &rach_lcr_plan_route(access->plan, n)->rule;
	access->tfci = request->format;
	access->preambles = 0;
	access->state = RACH_LCR_AWAITS_LOCK;
}

static const struct rach_lcr_route *route_of(const struct rach_lcr_access *access)
{
	return rach_lcr_plan_route(access->plan, access->procedure.action.signature);
}

static s32 signature_eighths(const struct rach_lcr_access *access)
{
	return RACH_LCR_EIGHTHS * RACH_LCR_SYNC_UL_START - access->procedure.config->uppch_advance;
}

static struct rach_lcr_now now(const struct rach_lcr_access *access)
{
	return (struct rach_lcr_now){
		.reachable = rach_lcr_tx_reachable(&access->tx, &access->tracker->clock,
						   signature_eighths(access)),
		.path_loss_mdb = rach_lcr_tracker_path_loss(access->tracker),
	};
}

static void report(struct rach_lcr_access *access, struct rachphy_event *event)
{
	struct rach_host *host = access->host;

	if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE) {
		access->preambles++;
		rach_count_preamble(host, event->answer);
	} else {
		host->counters[RACHPHY_A_COUNTER_MESSAGES]++;
	}
	host->report(host, event);
}

/* Reports what the radio had, as far as it has been on the air. */
static void report_pending(struct rach_lcr_access *access)
{
	const struct rach_lcr_transmitter *tx = &access->tx;
	struct rachphy_event *event = &access->pending;
	s64 on_air = access->host->rx.end - event->sample;

	if (event->type && on_air > 0) {
		if (on_air < event->samples || tx->sent < tx->order.bursts)
			event->flags |= RACHPHY_FLAG_CUT;
		if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE)
			event->flags |= RACHPHY_FLAG_UNHEARD;
		event->samples = min_t(u64, event->samples, on_air);
		report(access, event);
	}
	event->type = 0;
}

void rach_lcr_access_stop(struct rach_lcr_access *access, enum rachphy_status status)
{
	struct rach_host *host = access->host;

	host->radio->ops->silence(host->radio);
	report_pending(access);
	access->state = RACH_LCR_IDLE;
	rach_report_status(host, &(struct rachphy_event){
		.flags = rach_lcr_flags(access->procedure.config),
		.status = status,
		.preambles = access->preambles,
		.timing_advance = max(access->procedure.action.advance, 0),
	});
}

/* Readies the transmitter for the action that the procedure has just chosen. */
static void prepare(struct rach_lcr_access *access)
{
	const struct rach_lcr_action *action = &access->procedure.action;
	const struct rach_lcr_route *route = route_of(access);
	struct rach_lcr_order order = { action->subframe, 1, signature_eighths(access) };

	if (action->type == RACH_LCR_SEND) {
		const struct rach_lcr_channel *prach = &route->prach[action->prach];

		order.bursts = route->rule.length;
		order.eighths = RACH_LCR_EIGHTHS * rach_lcr_slot_start(prach->slot) -
				action->advance;
		rach_lcr_message_fit(&access->message,
				     order.bursts * rach_lcr_burst_bits(prach->factor));
	}
	if (action->type == RACH_LCR_SIGN || action->type == RACH_LCR_SEND)
		rach_lcr_tx_order(&access->tx, order);
}

/* Hands the transmitter's chips over, and notes what has gone. */
static int hand_over(struct rach_lcr_access *access, u32 type, u32 code, s32 power_mdbm,
		     bool turn_round)
{
	const struct rach_lcr_action *action = &access->procedure.action;
	struct rach_lcr_transmitter *tx = &access->tx;
	struct rachphy_event *event = &access->pending;
	int error = rach_lcr_tx_send(tx, power_mdbm, turn_round);

	if (error)
		return error;
	*event = (struct rachphy_event){
		.type = type,
		.flags = rach_lcr_flags(tx->config) |
			 rach_reference_flags(access->host->radio, tx->config,
					      tx->reference_mdbm - power_mdbm),
		.sample = tx->start,
		.samples = tx->end - tx->start,
		.sfn = rach_lcr_sfn(tx->order.subframe),
		.slot = rach_lcr_phase(tx->order.subframe, 2),
		.code = code,
		.signature = action->signature,
		.power_mdbm = power_mdbm,
		.fpach = route_of(access)->index,
	};
	if (type == RACHPHY_EVENT_TYPE_MESSAGE) {
		event->prach = action->prach;
		event->format = access->tfci;
		event->total_power_mdbm = power_mdbm;
		event->timing_advance = max(action->advance, 0);
	}
	return 0;
}

/* The top is the last signature, or the strongest message that an FPACH can ask for. */
static void follow_first_power(struct rach_lcr_access *access, s32 path_loss_mdb)
{
	struct rach_lcr_transmitter *tx = &access->tx;
	const struct rach_config *config = tx->config;
	struct rach_ramp *ramp = &access->procedure.ramp;
	s32 top_mdbm;

	rach_lcr_signature_power(&access->procedure, path_loss_mdb);
	if (ramp->commanded_mdbm == config->initial_power_mdbm &&
	    tx->reference_mdbm - ramp->commanded_mdbm <= RACH_SAMPLE_RANGE_MDB)
		return;
	top_mdbm = max_t(s32, ramp->commanded_mdbm + rach_ramp_climb_mdb(config),
			 path_loss_mdb + RACH_FPACH_LEVEL_ZERO_MDBM +
			 RACH_FPACH_LEVEL_MAX * RACH_FPACH_LEVEL_STEP_MDB);
	tx->reference_mdbm = rach_reference_follow(access->host->radio, config, ramp,
						   tx->reference_mdbm,
						   top_mdbm + FADE_ROOM_MDB);
}

static int send_signature(struct rach_lcr_access *access)
{
	struct rach_lcr *procedure = &access->procedure;
	u32 number = rach_lcr_sync_ul_number(access->tracker->cell, procedure->action.signature);
	s32 path_loss_mdb = rach_lcr_tracker_path_loss(access->tracker);

	if (procedure->counter == procedure->config->retrans_max)
		follow_first_power(access, path_loss_mdb);
	rach_lcr_burst_sign(&access->tx.burst, &procedure->config->sync_ul_table, number);
	return hand_over(access, RACHPHY_EVENT_TYPE_PREAMBLE, number,
			 rach_lcr_signature_power(procedure, path_loss_mdb), false);
}

static int send_message_burst(struct rach_lcr_access *access, bool turn_round)
{
	const struct rach_lcr_action *action = &access->procedure.action;
	const struct rach_lcr_channel *prach = &route_of(access)->prach[action->prach];
	struct rach_lcr_transmitter *tx = &access->tx;
	u32 first_bit = tx->sent * rach_lcr_burst_bits(prach->factor);

	/*
	 * The advance counts from the timing that the signature had. Whatever the tracker
	 * has made of the paths since then, the message takes only its rates.
	 */
	tx->clock.drift = access->tracker->clock.drift;
	tx->clock.carrier_step = access->tracker->clock.carrier_step;
	rach_lcr_burst_carry(&tx->burst,
			     rach_lcr_tracker_parameter(access->tracker,
							action->subframe + tx->sent),
			     prach, access->message.bits + first_bit);
	return hand_over(access, RACHPHY_EVENT_TYPE_MESSAGE, prach->code, action->power_mdbm,
			 turn_round);
}

static void after_burst(struct rach_lcr_access *access, int error)
{
	struct rach_lcr *procedure = &access->procedure;

	if (error == -ETIME) {
		rach_lcr_missed(procedure, now(access));
		prepare(access);
	} else if (error) {
		rach_lcr_access_stop(access, RACHPHY_STATUS_RADIO_FAILED);
	} else if (procedure->action.type == RACH_LCR_SIGN) {
		rach_lcr_sent(procedure);
	}
}

static void read_fpach(struct rach_lcr_access *access)
{
	struct rach_lcr *procedure = &access->procedure;
	const struct rach_lcr_action *action = &procedure->action;
	struct rach_lcr_hearing hearing = { };
	struct rachphy_event preamble;
	int error = 0;

	if (action->type == RACH_LCR_READ)
		rach_lcr_fpach_hear(access->viterbi, access->tracker, route_of(access),
				    action->subframe, &hearing);
	if (hearing.lost) {
		access->pending.flags |= RACHPHY_FLAG_UNHEARD;
		access->host->counters[RACHPHY_A_COUNTER_LOST_WINDOWS]++;
	}
	rach_lcr_heard(procedure, hearing.valid ? &hearing.answer : NULL, now(access));
	if (action->type == RACH_LCR_READ || action->type == RACH_LCR_WAIT)
		return;

	preamble = access->pending;
	access->pending.type = 0;
	prepare(access);
	/* The message has a deadline, and the report has none. */
	if (action->type == RACH_LCR_SEND) {
		error = send_message_burst(access, true);
		rach_lcr_hearing_report(&hearing, &preamble);
		preamble.flags &= ~RACHPHY_FLAG_UNHEARD;
	}
	report(access, &preamble);
	if (error)
		after_burst(access, error);
}

s64 rach_lcr_access_due(struct rach_lcr_access *access)
{
	const struct rach_lcr_action *action = &access->procedure.action;
	const struct rach_lcr_tracker *tracker = access->tracker;
	struct rach_lcr_transmitter *tx = &access->tx;

	if (access->state != RACH_LCR_RUNS)
		return access->state == RACH_LCR_AWAITS_LOCK && tracker->locked ? 0 : S64_MAX;
	switch (action->type) {
	case RACH_LCR_SIGN:
		/* Each signature takes its timing from the latest measurement. */
		tx->clock = tracker->clock;
		return tracker->locked ? rach_lcr_tx_due(tx) : S64_MAX;
	case RACH_LCR_READ:
	case RACH_LCR_WAIT:
		return rach_lcr_slot_end(&tracker->clock, action->subframe,
					 &route_of(access)->fpach);
	case RACH_LCR_SEND:
		return tx->sent < tx->order.bursts ? rach_lcr_tx_due(tx) :
		       tx->end + 2LL * RACH_LCR_TAIL_CHIPS;
	default:
		return 0;
	}
}

void rach_lcr_access_step(struct rach_lcr_access *access)
{
	struct rach_lcr *procedure = &access->procedure;

	if (access->state == RACH_LCR_AWAITS_LOCK) {
		access->state = RACH_LCR_RUNS;
		rach_lcr_start(procedure, now(access));
		prepare(access);
	} else if (procedure->action.type == RACH_LCR_FINISH) {
		rach_lcr_access_stop(access, procedure->action.status);
	} else if (procedure->action.type == RACH_LCR_SIGN) {
		after_burst(access, send_signature(access));
	} else if (procedure->action.type != RACH_LCR_SEND) {
		read_fpach(access);
	} else if (access->tx.sent < access->tx.order.bursts) {
		after_burst(access, send_message_burst(access, false));
	} else {
		rach_lcr_sent(procedure);
	}
}
