// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/reference.h"
#include "air/report.h"
#include "wcdma/cd_ich.h"
#include "wcdma/cpch_access.h"

/* An offer takes two frames, unless samples keep going missing. */
#define PATIENCE_SLOTS	75
/* An answer is taken in parts, so that little is left to do when it ends. */
#define PART_SYMBOLS	7
/* What is left for the inner loop, above the last preamble, when the reference is lowered. */
#define LOOP_ROOM_MDB	40000

void rach_cpch_access_configure(struct rach_cpch_access *access,
				const struct rach_receiver *receiver,
				const struct rach_config *config)
{
	access->procedure.fdd.config = config;
	access->procedure.offer = &access->csich.offer;
	access->excerpt.receiver = receiver;
	access->burst.tx = &access->tx;
	rach_csich_configure(&access->csich, receiver, config);
	rach_transmitter_configure(&access->tx, receiver->host, config, &receiver->tracker.clock);
	rach_modulator_init(&access->burst.modulator, receiver->host->dsp);
}

void rach_cpch_access_anchor(struct rach_cpch_access *access, u32 cell_code)
{
	access->cell_code = cell_code;
	access->procedure.nack_until = 0;
	rach_csich_forget(&access->csich);
}

/* Codes and coding take a while, so they are done before the procedure looks at the time. */
static void prepare(struct rach_cpch_access *access, const struct rach_request *request)
{
	struct rach_cpch *procedure = &access->procedure;
	const struct rach_config *config = procedure->fdd.config;
	struct rach_transmitter *tx = &access->tx;

	tx->reference_mdbm = tx->host->reference_mdbm;
	rach_uplink_code_make(&tx->code, rach_ap_code(config, access->cell_code));
	rach_uplink_code_make(&access->cd_code, rach_cd_code(config, access->cell_code));
	rach_packet_begin(&access->burst.packet, config, request);
	rach_packet_encode(&access->burst.packet);

	procedure->fdd.format = rach_config_format(config, request->format);
	procedure->fdd.random.state = request->seed;
	procedure->fdd.ramp = rach_transmitter_ramp(tx, request);
	procedure->factor = rach_pcpch_factor(procedure->fdd.format);
	procedure->shared_codes = rach_codes_are_shared(tx->code.number, access->cd_code.number);
}

void rach_cpch_access_start(struct rach_cpch_access *access, const struct rach_request *request)
{
	access->is_query = request->kind == RACHPHY_KIND_QUERY;
	access->formats = request->formats ?: U32_MAX;
	access->slots_waited = 0;
	access->preambles = 0;
	access->state = RACH_CPCH_AWAITS_OFFER;
	if (!access->is_query)
		prepare(access, request);
}

int rach_cpch_access_extend(struct rach_cpch_access *access, const struct rach_request *request,
			    struct rach_refusal *why)
{
	if (access->state == RACH_CPCH_IDLE || access->is_query)
		return rach_refuse(why, -ENOENT, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_ID,
				   "no packet is under way");
	return rach_packet_extend(&access->burst.packet, request, why);
}

static void report_preamble(struct rach_cpch_access *access, struct rachphy_event *event)
{
	struct rach_host *host = access->tx.host;

	if (access->cut)
		event->flags |= RACHPHY_FLAG_CUT;
	if (access->procedure.resolving) {
		event->type = RACHPHY_EVENT_TYPE_CD_PREAMBLE;
	} else {
		access->preambles++;
		rach_count_preamble(host, event->answer);
	}
	host->report(host, event);
}

/* Step 1 */
static u32 formats_on_offer(const struct rach_cpch_access *access)
{
	const struct rach_config *config = access->tx.config;
	u32 formats = 0;

	for (u32 n = 0; n < config->formats; n++)
		if (rach_is_on_offer(config, &access->csich.offer,
				     rach_pcpch_factor(&config->format[n])))
			formats |= BIT(config->format[n].tfci);
	return formats & access->formats;
}

void rach_cpch_access_stop(struct rach_cpch_access *access, enum rachphy_status status)
{
	struct rach_host *host = access->tx.host;
	struct rachphy_event event;

	host->radio->ops->silence(host->radio);
	if (rach_transmitter_aired(&access->tx, &event)) {
		event.flags |= RACHPHY_FLAG_UNHEARD;
		report_preamble(access, &event);
	}
	if (access->state == RACH_CPCH_SENDS_PACKET && rach_pcpch_aired(&access->burst, &event)) {
		host->counters[RACHPHY_A_COUNTER_MESSAGES]++;
		host->report(host, &event);
	}
	access->tx.state = RACH_TX_IDLE;
	access->state = RACH_CPCH_IDLE;
	rach_report_status(host, &(struct rachphy_event){
		.status = status,
		.preambles = access->preambles,
		.formats = status == RACHPHY_STATUS_CONFIRMED ? formats_on_offer(access) : 0,
	});
}

static void stop_if(struct rach_cpch_access *access, enum rachphy_status status)
{
	if (status)
		rach_cpch_access_stop(access, status);
}

static void act(struct rach_cpch_access *access, bool turn_round)
{
	const struct rach_cpch *procedure = &access->procedure;
	const struct rach_action *action = &procedure->fdd.action;

	if (action->type == RACH_FINISH) {
		rach_cpch_access_stop(access, action->status);
	} else if (action->type == RACH_SEND_MESSAGE) {
		access->state = RACH_CPCH_SENDS_PACKET;
		stop_if(access,
			rach_pcpch_begin(&access->burst, procedure, &access->excerpt,
					 rach_pcpch_code(access->tx.config, access->cell_code,
							 procedure->pcpch)));
	} else {
		access->cut = false;
		rach_transmitter_order(&access->tx, &(struct rach_order){
			.slot = action->slot,
			.code = procedure->resolving ? &access->cd_code : NULL,
			.signature = action->signature,
			.power_mdbm = action->power_mdbm,
			.turn_round = turn_round,
		});
	}
}

static void begin(struct rach_cpch_access *access)
{
	const struct rach_config *config = access->tx.config;
	struct rach_ramp *ramp = &access->procedure.fdd.ramp;
	s32 rscp_mdbm = rach_tracker_rscp_mdbm(&access->excerpt.receiver->tracker,
					       config->rx_full_scale_mdbm);

	if (access->is_query) {
		rach_cpch_access_stop(access, RACHPHY_STATUS_CONFIRMED);
		return;
	}
	if (ramp->commanded_mdbm == RACH_UNSET)
		ramp->commanded_mdbm = rach_open_loop_power(config, rscp_mdbm);
	/* A configured first power leaves the loop all its range, while 16 bits allow. */
	if (config->initial_power_mdbm != ramp->commanded_mdbm ||
	    access->tx.reference_mdbm - ramp->commanded_mdbm > RACH_SAMPLE_RANGE_MDB)
		access->tx.reference_mdbm =
			rach_reference_follow(access->tx.host->radio, config, ramp,
					      access->tx.reference_mdbm,
					      ramp->commanded_mdbm + rach_ramp_climb_mdb(config) +
					      LOOP_ROOM_MDB);
	access->state = RACH_CPCH_SENDS_PREAMBLES;
	rach_cpch_start(&access->procedure, rach_transmitter_reachable(&access->tx));
	act(access, false);
}

static void listen(struct rach_cpch_access *access)
{
	const struct rach_config *config = access->tx.config;

	rach_excerpt_tune(&access->excerpt, access->excerpt.receiver,
			  access->procedure.resolving ? config->cd_ich_code : config->aich_code);
	rach_excerpt_aim(&access->excerpt, access->tx.order.slot, 0);
}

static void send_piece(struct rach_cpch_access *access)
{
	struct rach_cpch *procedure = &access->procedure;
	struct rach_transmitter *tx = &access->tx;
	int error;

	if (tx->state == RACH_TX_WAITING)
		rach_cpch_recheck(procedure);
	if (procedure->fdd.action.type == RACH_FINISH) {
		act(access, false);
		return;
	}

	error = rach_transmitter_step(tx);
	if (error && error != -ETIME) {
		rach_cpch_access_stop(access, RACHPHY_STATUS_RADIO_FAILED);
	} else if (error && tx->state == RACH_TX_WAITING) {
		rach_cpch_continue(procedure, RACH_MISSED, rach_transmitter_reachable(tx));
		act(access, false);
	} else if (error || tx->state == RACH_TX_SENT) {
		/* The cell may have heard the part that went, so its answer is awaited. */
		access->cut = error;
		tx->state = RACH_TX_SENT;
		listen(access);
	}
}

static void hear_ap_aich(struct rach_cpch_access *access, struct rachphy_event *event,
			 const struct rach_indicators *indicators)
{
	bool unheard = event->flags & RACHPHY_FLAG_UNHEARD;

	event->answer = rach_answer(indicators, event->signature);
	event->level_permille = rach_level_permille(indicators, event->signature);
	report_preamble(access, event);
	/* After a whole answer the next slot should be in reach: if it isn't, that is a miss. */
	rach_cpch_continue(&access->procedure, rach_outcome_of(event->answer),
			   unheard ? rach_transmitter_reachable(&access->tx) : 0);
}

/* For the event, the echo of another terminal's signature is a NACK. */
static void hear_cd_ich(struct rach_cpch_access *access, struct rachphy_event *event,
			const struct rach_indicators *indicators)
{
	bool assigns = access->tx.config->channel_assignment;
	struct rach_resolution heard = rach_cd_ich_read(indicators, assigns);

	if (heard.signature != RACH_NO_INDEX)
		event->answer = heard.signature == event->signature ? RACHPHY_ANSWER_ACK :
								      RACHPHY_ANSWER_NACK;
	event->level_permille = rach_cd_ich_level_permille(indicators, assigns, event->signature);
	report_preamble(access, event);
	rach_cpch_resolve(&access->procedure, heard);
}

static u32 next_part(const struct rach_cpch_access *access)
{
	return min_t(u32, access->excerpt.symbols + PART_SYMBOLS, RACH_AICH_SYMBOLS);
}

static void take_answer(struct rach_cpch_access *access)
{
	struct rachphy_event event = rach_transmitter_event(&access->tx);
	struct rach_excerpt *excerpt = &access->excerpt;
	struct rach_indicators indicators = { };
	struct rach_host *host = access->tx.host;

	host->task_due = rach_excerpt_due(excerpt, next_part(access));
	if (!rach_excerpt_take(excerpt, next_part(access))) {
		event.flags |= RACHPHY_FLAG_UNHEARD;
		host->counters[RACHPHY_A_COUNTER_LOST_WINDOWS]++;
	} else if (excerpt->symbols == RACH_AICH_SYMBOLS) {
		/* What the receiver knows of the noise holds for any code. */
		struct rach_aich aich = excerpt->receiver->aich;

		rach_aich_decide(&aich, &excerpt->rake, &excerpt->window, &indicators);
	} else {
		return;
	}

	access->tx.state = RACH_TX_IDLE;
	if (access->procedure.resolving)
		hear_cd_ich(access, &event, &indicators);
	else
		hear_ap_aich(access, &event, &indicators);
	act(access, !(event.flags & RACHPHY_FLAG_UNHEARD));
}

static s64 request_due(const struct rach_cpch_access *access)
{
	switch (access->state) {
	case RACH_CPCH_AWAITS_OFFER:
		return rach_csich_is_known(&access->csich) ? 0 : S64_MAX;
	case RACH_CPCH_SENDS_PREAMBLES:
		return access->tx.state == RACH_TX_SENT ?
		       rach_excerpt_due(&access->excerpt, next_part(access)) :
		       rach_transmitter_due(&access->tx);
	case RACH_CPCH_SENDS_PACKET:
		return rach_packet_has_work(&access->burst.packet) ? 0 :
								     rach_pcpch_due(&access->burst);
	default:
		return S64_MAX;
	}
}

s64 rach_cpch_access_due(const struct rach_cpch_access *access)
{
	return min(request_due(access), rach_csich_due(&access->csich));
}

static void watch_csich(struct rach_cpch_access *access)
{
	rach_csich_step(&access->csich);
	if (access->state == RACH_CPCH_AWAITS_OFFER && ++access->slots_waited > PATIENCE_SLOTS)
		rach_cpch_access_stop(access, RACHPHY_STATUS_LATE);
}

static void step_packet(struct rach_cpch_access *access)
{
	if (rach_pcpch_due(&access->burst) <= (s64)access->tx.host->rx.end)
		stop_if(access, rach_pcpch_step(&access->burst));
	else
		rach_packet_encode(&access->burst.packet);
}

/* An offer that has arrived is read before it is used. A packet has no use for it, and no time. */
static bool csich_comes_first(const struct rach_cpch_access *access)
{
	s64 due = request_due(access), csich_due = rach_csich_due(&access->csich);
	s64 now = access->tx.host->rx.end;

	if (csich_due > now)
		return false;
	if (access->state == RACH_CPCH_SENDS_PACKET)
		return due > now;
	return access->state != RACH_CPCH_SENDS_PREAMBLES || csich_due <= due;
}

void rach_cpch_access_step(struct rach_cpch_access *access)
{
	if (csich_comes_first(access))
		watch_csich(access);
	else if (access->state == RACH_CPCH_AWAITS_OFFER)
		begin(access);
	else if (access->state == RACH_CPCH_SENDS_PACKET)
		step_packet(access);
	else if (access->tx.state == RACH_TX_SENT)
		take_answer(access);
	else
		send_piece(access);
}
