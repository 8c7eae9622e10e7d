// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/hand_over.h"
#include "tdscdma/transmitter.h"

/* A burst is made this long before the radio's last moment for it: 2 ms. */
#define AHEAD_SAMPLES	5120
/* The time that a sub-frame must leave for making a burst, to count as reachable. */
#define MAKING_SAMPLES	512

/* What whole chips leave of @eighths, less the radio's delay, in samples. */
static s64 offset_q32(const struct rach_lcr_transmitter *tx, s32 eighths)
{
	return eighths % RACH_LCR_EIGHTHS * (rach_chips_to_samples(1, 0) / RACH_LCR_EIGHTHS) -
	       rach_rx_tx_delay_q32(tx->config, RACH_LCR_SAMPLE_RATE);
}

static struct rach_instant next_start(const struct rach_lcr_transmitter *tx)
{
	const struct rach_lcr_order *order = &tx->order;

	return rach_instant_add(rach_clock_at(&tx->clock, order->subframe + tx->sent,
					      order->eighths / RACH_LCR_EIGHTHS),
				offset_q32(tx, order->eighths));
}

u64 rach_lcr_tx_reachable(const struct rach_lcr_transmitter *tx,
			  const struct rach_clock *clock, s32 eighths)
{
	s64 earliest = rach_horizon(tx->host) + MAKING_SAMPLES - (offset_q32(tx, eighths) >> 32);

	return rach_clock_from(clock, earliest, eighths / RACH_LCR_EIGHTHS);
}

s64 rach_lcr_tx_due(const struct rach_lcr_transmitter *tx)
{
	return rach_last_moment(tx->host, next_start(tx).sample) - AHEAD_SAMPLES;
}

int rach_lcr_tx_send(struct rach_lcr_transmitter *tx, s32 power_mdbm, bool turn_round)
{
	struct rach_instant start = next_start(tx);
	struct rach_piece piece = rach_lcr_burst_make(&tx->burst, &tx->clock, start,
						      power_mdbm - tx->reference_mdbm);
	int error = rach_hand_over(tx->host, &piece, tx->reference_mdbm,
				   turn_round ? RACH_TURNS_ROUND : RACH_STARTS);

	if (error)
		return error;
	if (!tx->sent++)
		tx->start = rach_instant_round(start);
	tx->end = rach_instant_round(start) + 2LL * tx->burst.count;
	return 0;
}
