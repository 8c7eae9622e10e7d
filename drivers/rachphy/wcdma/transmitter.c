// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/reference.h"
#include "wcdma/transmitter.h"

/* A piece is made this long before the radio's last moment for it. */
#define AHEAD_SAMPLES		RACH_SLOT_SAMPLES
/* A small processor makes one in a third of that time. */
#define LONGEST_PIECE_CHIPS	2048
/* The time that a slot must leave for making a first piece, to count as reachable. */
#define MAKING_SAMPLES		512

void rach_transmitter_configure(struct rach_transmitter *tx, struct rach_host *host,
				const struct rach_config *config, const struct rach_clock *clock)
{
	tx->host = host;
	tx->config = config;
	tx->clock = clock;
	rach_burst_init(&tx->burst, host->dsp);
}

struct rach_ramp rach_transmitter_ramp(const struct rach_transmitter *tx,
				       const struct rach_request *request)
{
	return (struct rach_ramp){
		.commanded_mdbm = rach_first_power(tx->config, request),
		.least_mdbm = tx->reference_mdbm - RACH_DIGITAL_RANGE_MDB,
		.max_mdbm = min(tx->config->max_power_mdbm, tx->reference_mdbm),
	};
}

struct rach_instant rach_transmitter_instant(const struct rach_transmitter *tx, u64 slot, s32 chips)
{
	s32 lead_chips = rach_aich_delay_chips(tx->config->aich_timing);

	return rach_instant_add(rach_clock_at(tx->clock, slot, chips - lead_chips),
				-rach_rx_tx_delay_q32(tx->config, RACH_SAMPLE_RATE));
}

/* The oscillator's error is a ratio, so it is not the same in Hz on the two carriers. */
s32 rach_transmitter_carrier_step(const struct rach_transmitter *tx)
{
	const struct rach_config *config = tx->config;

	if (config->uplink_khz == RACH_UNSET)
		return tx->clock->carrier_step;
	return div_s64((s64)tx->clock->carrier_step * config->uplink_khz, config->downlink_khz);
}

u64 rach_transmitter_reachable(const struct rach_transmitter *tx)
{
	s64 earliest = rach_horizon(tx->host) + MAKING_SAMPLES +
		       (rach_rx_tx_delay_q32(tx->config, RACH_SAMPLE_RATE) >> 32);

	return rach_clock_from(tx->clock, earliest,
			       -rach_aich_delay_chips(tx->config->aich_timing));
}

int rach_transmitter_hand_over(const struct rach_transmitter *tx, struct rach_piece *piece,
			       enum rach_urgency urgency)
{
	return rach_hand_over(tx->host, piece, tx->reference_mdbm, urgency);
}

void rach_transmitter_order(struct rach_transmitter *tx, const struct rach_order *order)
{
	tx->order = *order;
	tx->state = RACH_TX_WAITING;
	/* A burst in a later slot is no race against the answer. */
	if (rach_transmitter_due(tx) > (s64)tx->host->rx.end)
		tx->order.turn_round = false;
}

s64 rach_transmitter_due(const struct rach_transmitter *tx)
{
	s64 first;

	if (tx->state == RACH_TX_WAITING)
		first = rach_transmitter_instant(tx, tx->order.slot, 0).sample;
	else if (tx->state == RACH_TX_SENDING)
		first = rach_burst_next_sample(&tx->burst);
	else
		return S64_MAX;
	return rach_last_moment(tx->host, first) - AHEAD_SAMPLES;
}

/* The burst keeps this timing to its end: the tracker's jitter inside it would be EVM. */
static void begin(struct rach_transmitter *tx)
{
	rach_burst_begin(&tx->burst, &(struct rach_burst_plan){
		.code = tx->order.code ?: &tx->code,
		.message = tx->order.message,
		.signature = tx->order.signature,
		.gain_mdb = tx->order.power_mdbm - tx->reference_mdbm,
		.start = rach_transmitter_instant(tx, tx->order.slot, 0),
		.drift = tx->clock->drift,
		.carrier_step = rach_transmitter_carrier_step(tx),
	});
}

/* A processor that keeps up with the air can make so many chips in the time that is left. */
static u32 piece_chips(const struct rach_transmitter *tx)
{
	s64 left;

	if (!tx->burst.chips_made)
		return RACH_RUN_CHIPS;
	left = clamp_t(s64, rach_burst_next_sample(&tx->burst) - rach_horizon(tx->host),
		       2 * RACH_RUN_CHIPS, 2 * LONGEST_PIECE_CHIPS);
	return (u32)left / 2 / RACH_RUN_CHIPS * RACH_RUN_CHIPS;
}

int rach_transmitter_step(struct rach_transmitter *tx)
{
	enum rach_urgency urgency = RACH_FOLLOWS;
	struct rach_piece piece;
	int error;

	if (tx->state == RACH_TX_WAITING) {
		begin(tx);
		urgency = tx->order.turn_round ? RACH_TURNS_ROUND : RACH_STARTS;
	}
	piece = rach_burst_make(&tx->burst, piece_chips(tx));
	error = rach_transmitter_hand_over(tx, &piece, urgency);
	if (error)
		return error;
	tx->state = piece.ends ? RACH_TX_SENT : RACH_TX_SENDING;
	tx->chips_handed = tx->burst.chips_made;
	return 0;
}

struct rachphy_event rach_transmitter_event(const struct rach_transmitter *tx)
{
	return (struct rachphy_event){
		.type = tx->order.message ? RACHPHY_EVENT_TYPE_MESSAGE :
					    RACHPHY_EVENT_TYPE_PREAMBLE,
		.flags = rach_reference_flags(tx->host->radio, tx->config,
					      tx->reference_mdbm - tx->order.power_mdbm),
		.sample = rach_instant_round(tx->burst.start),
		.samples = 2 * tx->chips_handed,
		.sfn = rach_slot_sfn(tx->order.slot),
		.slot = rach_slot_number(tx->order.slot),
		.code = tx->burst.spreader.code->number,
		.signature = tx->order.signature,
		.power_mdbm = tx->order.power_mdbm,
	};
}

bool rach_transmitter_aired(const struct rach_transmitter *tx, struct rachphy_event *event)
{
	s64 now = tx->host->rx.end;

	if (tx->state == RACH_TX_IDLE || tx->state == RACH_TX_WAITING)
		return false;
	*event = rach_transmitter_event(tx);
	if (now <= (s64)event->sample)
		return false;
	if (tx->state == RACH_TX_SENDING)
		event->flags |= RACHPHY_FLAG_CUT;
	if (now - event->sample < event->samples && now < rach_burst_end_sample(&tx->burst)) {
		event->flags |= RACHPHY_FLAG_CUT;
		event->samples = now - event->sample;
	}
	return true;
}
