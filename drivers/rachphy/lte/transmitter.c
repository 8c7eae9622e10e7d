// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/hand_over.h"
#include "lte/cell.h"
#include "lte/transmitter.h"

/* A piece is made a sub-frame before the radio's last moment for it, but no more than this. */
#define MOST_AHEAD_SAMPLES	(2 * RACH_PRACH_PIECE)
/* A sub-frame must leave this part of one for making a first piece, to count as reachable. */
#define MAKING_PART		8

void rach_lte_tx_configure(struct rach_lte_transmitter *tx, struct rach_host *host,
			   const struct rach_config *config, const struct rach_lte_clock *clock)
{
	if (!tx->host)
		rach_prach_init(&tx->prach, host->dsp);
	tx->host = host;
	tx->config = config;
	tx->clock = clock;
	rach_sequences_make(tx->sequences, config);
}

static s64 rx_tx_delay_q32(const struct rach_lte_transmitter *tx)
{
	return rach_rx_tx_delay_q32(tx->config, tx->clock->subframe_samples * 1000LL);
}

/* With no timing advance, whatever an earlier response said (TS 36.211 5.7.1). */
static struct rach_instant start_of(const struct rach_lte_transmitter *tx, u32 subframe)
{
	return rach_instant_add(rach_lte_clock_at(tx->clock, subframe), -rx_tx_delay_q32(tx));
}

s64 rach_lte_tx_start(const struct rach_lte_transmitter *tx, u32 subframe)
{
	return rach_instant_round(start_of(tx, subframe));
}

u32 rach_lte_tx_reachable(const struct rach_lte_transmitter *tx)
{
	return rach_lte_clock_from(tx->clock, rach_horizon(tx->host) + (rx_tx_delay_q32(tx) >> 32) +
					      tx->clock->subframe_samples / MAKING_PART);
}

s64 rach_lte_tx_due(const struct rach_lte_transmitter *tx, s64 first)
{
	return rach_last_moment(tx->host, first) -
	       min_t(u32, tx->clock->subframe_samples, MOST_AHEAD_SAMPLES);
}

/* The oscillator's error is a ratio, so it is not the same in Hz on the two carriers. */
static s32 carrier_step(const struct rach_lte_transmitter *tx)
{
	const struct rach_config *config = tx->config;
	s64 millihz = tx->clock->freq_offset_millihz;

	if (config->uplink_khz != RACH_UNSET)
		millihz = div_s64(millihz * config->uplink_khz, config->downlink_khz);
	return div64_s64(millihz * (1LL << 32), 1000LL * rach_lte_sample_rate(config));
}

void rach_lte_tx_begin(struct rach_lte_transmitter *tx, const struct rach_eutra_action *action)
{
	rach_prach_begin(&tx->prach, &(struct rach_prach_plan){
		.sequence = tx->sequences[action->index],
		.format = rach_prach_format(tx->config->config_index),
		.prb = rach_lte_prb(tx->config),
		.frequency_offset = action->frequency_offset,
		.gain_mdb = action->power_mdbm + RACH_PRACH_HEADROOM_MDB - tx->reference_mdbm,
		.start = start_of(tx, action->subframe),
		.drift = tx->clock->drift,
		.carrier_step = carrier_step(tx),
	});
	tx->handed = tx->prach.first;
}

int rach_lte_tx_step(struct rach_lte_transmitter *tx)
{
	struct rach_piece piece = rach_prach_make(&tx->prach);
	int error = rach_hand_over(tx->host, &piece, tx->reference_mdbm,
				   piece.starts ? RACH_STARTS : RACH_FOLLOWS);

	if (!error)
		tx->handed = tx->prach.next;
	return error;
}
