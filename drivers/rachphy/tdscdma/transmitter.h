/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Hands a signature or a message to the radio, burst by burst, each before it is due. */
#ifndef RACH_TDSCDMA_TRANSMITTER_H
#define RACH_TDSCDMA_TRANSMITTER_H

#include <rachphy/host.h>

#include "tdscdma/burst.h"

struct rach_lcr_order {
	u64 subframe;		/* of the first burst */
	u32 bursts;		/* one in each sub-frame */
	s32 eighths;		/* of a chip, from the start of the received sub-frame */
};

struct rach_lcr_transmitter {
	struct rach_host *host;
	const struct rach_config *config;
	s32 reference_mdbm;
	struct rach_clock clock;
	struct rach_lcr_order order;
	u32 sent;		/* bursts of the order that the radio has taken */
	/* Of those: the first chip's peak, and a chip after the last one's. */
	s64 start, end;
	struct rach_lcr_burst burst;
};

/* The first sub-frame in which a burst at @eighths can still leave. */
u64 rach_lcr_tx_reachable(const struct rach_lcr_transmitter *tx,
			  const struct rach_clock *clock, s32 eighths);
/* The received sample count at which the order's next burst should be made. */
s64 rach_lcr_tx_due(const struct rach_lcr_transmitter *tx);
/* Makes the chips of @tx->burst that next burst. Returns the radio's error. */
int rach_lcr_tx_send(struct rach_lcr_transmitter *tx, s32 power_mdbm, bool turn_round);

static inline void rach_lcr_tx_order(struct rach_lcr_transmitter *tx, struct rach_lcr_order order)
{
	tx->order = order;
	tx->sent = 0;
}

#endif
