// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/reference.h"
#include "air/report.h"
#include "wcdma/access.h"

/* From the first preamble to the strongest message that can follow. */
static s32 rise_mdb(const struct rach_fdd_ops *ops, const struct rach_config *config)
{
	s32 message_mdb = 0;

	for (u32 n = 0; n < config->formats; n++) {
		const struct rach_format *format = &config->format[n];

		message_mdb = max(message_mdb,
				  ops->message_mdb(config, format, rach_format_total_mdb(format)));
	}
	return ops->climb_mdb(config) + message_mdb;
}

s32 rach_access_top_power(const struct rach_mode *mode, const struct rach_config *config)
{
	/* The inner loop of cpch can take any request to the maximum. */
	if (config->initial_power_mdbm == RACH_UNSET || mode->has_packets)
		return config->max_power_mdbm;
	return min(config->initial_power_mdbm + rise_mdb(mode->procedure, config),
		   config->max_power_mdbm);
}

void rach_access_configure(struct rach_access *access, const struct rach_fdd_ops *ops,
			   struct rach_receiver *receiver, const struct rach_config *config)
{
	access->host = receiver->host;
	access->receiver = receiver;
	access->ops = ops;
	access->procedure.config = config;
	rach_transmitter_configure(&access->tx, access->host, config, &receiver->tracker.clock);
}

/* Making a code takes a while, so it is done before the procedure looks at the time. */
static void make_code(struct rach_access *access, u32 cell_code)
{
	u32 code = rach_given_or(access->procedure.config->preamble_code,
				 cell_code * RACH_CODES_PER_CELL);

	if (access->ops->draw_code)
		code = access->ops->draw_code(&access->procedure, code);
	rach_uplink_code_make(&access->tx.code, code);
}

void rach_access_start(struct rach_access *access, const struct rach_request *request,
		       u32 cell_code)
{
	struct rach_fdd *procedure = &access->procedure;
	const struct rach_config *config = procedure->config;
	const struct rach_format *format = rach_config_format(config, request->format);

	access->tx.reference_mdbm = access->host->reference_mdbm;
	if (request->power_mdbm != RACH_UNSET &&
	    rach_reference_is_free(access->host->radio, config))
		access->tx.reference_mdbm = config->max_power_mdbm;
	rach_message_encode(&access->message, format, request->data);

	procedure->asc = &config->asc[request->asc];
	procedure->format = format;
	procedure->message_total_mdb = rach_format_total_mdb(format);
	procedure->random.state = request->seed;
	procedure->ramp = rach_transmitter_ramp(&access->tx, request);
	make_code(access, cell_code);
	access->tfci = request->format;
	access->preambles = 0;
	access->state = RACH_ACCESS_AWAITS_LOCK;
}

static void report_preamble(struct rach_access *access, struct rachphy_event *event)
{
	struct rach_host *host = access->host;

	access->preambles++;
	rach_count_preamble(host, event->answer);
	host->report(host, event);
}

static void report_message(struct rach_access *access, struct rachphy_event *event)
{
	event->format = access->tfci;
	event->total_power_mdbm = event->power_mdbm;
	event->power_mdbm -= access->procedure.message_total_mdb;
	access->host->counters[RACHPHY_A_COUNTER_MESSAGES]++;
	access->host->report(access->host, event);
}

/* Reports the burst in hand, as far as it has been on the air. */
static void report_last_burst(struct rach_access *access)
{
	struct rachphy_event event;

	if (!rach_transmitter_aired(&access->tx, &event))
		return;
	if (access->cut)
		event.flags |= RACHPHY_FLAG_CUT;

	if (access->tx.order.message) {
		report_message(access, &event);
	} else {
		event.flags |= RACHPHY_FLAG_UNHEARD;
		report_preamble(access, &event);
	}
}

void rach_access_stop(struct rach_access *access, enum rachphy_status status)
{
	struct rach_host *host = access->host;

	host->radio->ops->silence(host->radio);
	report_last_burst(access);
	access->tx.state = RACH_TX_IDLE;
	access->receiver->awaited = RACH_NO_SLOT;
	access->state = RACH_ACCESS_IDLE;
	rach_report_status(host, &(struct rachphy_event){
		.status = status,
		.preambles = access->preambles,
	});
}

static void order_burst(struct rach_access *access, bool turn_round)
{
	const struct rach_action *action = &access->procedure.action;

	access->cut = false;
	rach_transmitter_order(&access->tx, &(struct rach_order){
		.slot = action->slot,
		.message = action->type == RACH_SEND_MESSAGE ? &access->message : NULL,
		.signature = action->signature,
		.power_mdbm = action->power_mdbm,
		.turn_round = turn_round,
	});
}

static void act(struct rach_access *access)
{
	if (access->procedure.action.type == RACH_FINISH)
		rach_access_stop(access, access->procedure.action.status);
	else if (access->procedure.action.type == RACH_DEFER)
		access->state = RACH_ACCESS_DEFERS;
	else
		order_burst(access, false);
}

static void go_on(struct rach_access *access, enum rach_outcome outcome)
{
	access->ops->go_on(&access->procedure, outcome, rach_transmitter_reachable(&access->tx));
	act(access);
}

static void begin(struct rach_access *access)
{
	struct rach_fdd *procedure = &access->procedure;
	const struct rach_config *config = procedure->config;
	s32 rscp_mdbm = rach_tracker_rscp_mdbm(&access->receiver->tracker,
					       config->rx_full_scale_mdbm);
	u64 reachable = rach_transmitter_reachable(&access->tx);

	if (procedure->ramp.commanded_mdbm == RACH_UNSET)
		procedure->ramp.commanded_mdbm = rach_open_loop_power(config, rscp_mdbm);
	if (access->state == RACH_ACCESS_AWAITS_LOCK)
		access->tx.reference_mdbm =
			rach_reference_follow(access->host->radio, config, &procedure->ramp,
					      access->tx.reference_mdbm,
					      procedure->ramp.commanded_mdbm +
					      rise_mdb(access->ops, config));
	/* A frame is drawn for only once. */
	if (access->state == RACH_ACCESS_DEFERS)
		reachable = max(reachable, procedure->action.slot + 1);
	access->state = RACH_ACCESS_RUNS;
	access->ops->start(procedure, reachable);
	act(access);
}

/* What came of handing a piece over. */
static void after_piece(struct rach_access *access, int error)
{
	struct rach_transmitter *tx = &access->tx;

	if (!error) {
		if (!tx->order.message)
			access->receiver->awaited = tx->order.slot;
		return;
	}
	if (error != -ETIME) {
		rach_access_stop(access, RACHPHY_STATUS_RADIO_FAILED);
		return;
	}
	access->cut = tx->state == RACH_TX_SENDING;
	if (access->cut && !tx->order.message)
		/* The cell may have heard the part that went, so its answer is awaited. */
		tx->state = RACH_TX_SENT;
	else
		go_on(access, RACH_MISSED);
}

s64 rach_access_due(const struct rach_access *access)
{
	const struct rach_transmitter *tx = &access->tx;

	if (access->state == RACH_ACCESS_AWAITS_LOCK && access->receiver->tracker.locked)
		return 0;
	if (access->state == RACH_ACCESS_DEFERS)
		return rach_clock_at(tx->clock, access->procedure.action.slot,
				     -rach_aich_delay_chips(tx->config->aich_timing)).sample;
	if (tx->state == RACH_TX_SENT && tx->order.message)
		return rach_burst_end_sample(&tx->burst);
	return rach_transmitter_due(tx);
}

void rach_access_step(struct rach_access *access)
{
	if (access->state != RACH_ACCESS_RUNS)
		begin(access);
	else if (access->tx.state == RACH_TX_SENT)
		go_on(access, RACH_MESSAGE_SENT);
	else
		after_piece(access, rach_transmitter_step(&access->tx));
}

void rach_access_hear(struct rach_access *access, const struct rach_hearing *hearing)
{
	struct rachphy_event event = rach_transmitter_event(&access->tx);
	struct rach_transmitter *tx = &access->tx;
	bool finished, at_once;
	int error = 0;

	event.flags |= access->cut ? RACHPHY_FLAG_CUT : 0;
	event.answer = rach_answer(&hearing->indicators, event.signature);
	access->receiver->awaited = RACH_NO_SLOT;
	tx->state = RACH_TX_IDLE;
	/* After a whole answer the next slot should be in reach: if it isn't, that is a miss. */
	access->ops->go_on(&access->procedure, rach_outcome_of(event.answer),
			   hearing->lost ? rach_transmitter_reachable(tx) : 0);
	finished = access->procedure.action.type == RACH_FINISH;
	if (!finished)
		order_burst(access, !hearing->lost);

	/* The next burst has a deadline, and the report has none. */
	at_once = !finished && tx->order.turn_round;
	if (at_once)
		error = rach_transmitter_step(tx);

	event.level_permille = rach_level_permille(&hearing->indicators, event.signature);
	if (hearing->lost) {
		event.flags |= RACHPHY_FLAG_UNHEARD;
		access->host->counters[RACHPHY_A_COUNTER_LOST_WINDOWS]++;
	}
	report_preamble(access, &event);
	if (finished)
		act(access);
	else if (at_once)
		after_piece(access, error);
}
