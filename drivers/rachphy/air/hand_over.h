/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Gives pieces of a burst to the radio in time. It is all on the deadline path, so inline. */
#ifndef RACH_AIR_HAND_OVER_H
#define RACH_AIR_HAND_OVER_H

#include <rachphy/host.h>

#include "dsp/fixed.h"

/* What a piece is, for the statistics of the hand-over. */
enum rach_urgency { RACH_FOLLOWS, RACH_STARTS, RACH_TURNS_ROUND };

/* The first count at which a piece that is handed over now can leave. */
static inline s64 rach_horizon(const struct rach_host *host)
{
	return host->radio->ops->horizon(host->radio);
}

/* The received sample count that is the last moment for a piece that leaves at @first. */
static inline s64 rach_last_moment(const struct rach_host *host, s64 first)
{
	return first - (rach_horizon(host) - (s64)host->rx.end);
}

/* By how many samples a burst leaves early, to make up for the radio's own delays. */
static inline s64 rach_rx_tx_delay_q32(const struct rach_config *config, s64 sample_rate)
{
	return div_s64(config->rx_tx_delay_ns * (sample_rate * RACH_Q16), NSEC_PER_SEC) * RACH_Q16;
}

/* Returns 0, -ETIME if the piece is late, or another error of the radio's. */
static inline int rach_hand_over(struct rach_host *host, struct rach_piece *piece,
				 s32 reference_mdbm, enum rach_urgency urgency)
{
	s64 margin = (s64)piece->first - rach_horizon(host);
	int error;

	piece->reference_mdbm = reference_mdbm;
	error = margin < 0 ? -ETIME : host->radio->ops->send(host->radio, piece);
	if (error == -ETIME)
		host->counters[RACHPHY_A_COUNTER_LATE_BURSTS]++;
	if (!error && urgency != RACH_FOLLOWS && host->handed_over)
		host->handed_over(host, margin, urgency == RACH_TURNS_ROUND);
	return error;
}

#endif
