/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Hands a burst to the radio piece by piece, each shortly before it is due on the air. */
#ifndef RACH_WCDMA_TRANSMITTER_H
#define RACH_WCDMA_TRANSMITTER_H

#include "air/hand_over.h"
#include "proc/ramp.h"
#include "wcdma/burst.h"

struct rach_order {
	u64 slot;				/* the uplink access slot */
	const struct rach_uplink_code *code;	/* NULL for the transmitter's own */
	const struct rach_message *message;	/* NULL for a preamble */
	u32 signature;
	s32 power_mdbm;
	bool turn_round;			/* it follows from an answer just heard */
};

enum rach_tx_state {
	RACH_TX_IDLE,
	RACH_TX_WAITING,	/* nothing has been handed over */
	RACH_TX_SENDING,
	RACH_TX_SENT,		/* all has been handed over */
};

struct rach_transmitter {
	struct rach_host *host;
	const struct rach_config *config;
	const struct rach_clock *clock;
	s32 reference_mdbm;
	enum rach_tx_state state;
	struct rach_order order;
	u32 chips_handed;
	struct rach_uplink_code code;
	struct rach_burst burst;
};

void rach_transmitter_configure(struct rach_transmitter *tx, struct rach_host *host,
				const struct rach_config *config, const struct rach_clock *clock);
/* The first power of @request, and its limits under the reference power. */
struct rach_ramp rach_transmitter_ramp(const struct rach_transmitter *tx,
				       const struct rach_request *request);
/* The first access slot in which a burst that is ordered now can still leave. */
u64 rach_transmitter_reachable(const struct rach_transmitter *tx);
void rach_transmitter_order(struct rach_transmitter *tx, const struct rach_order *order);
/* The received sample count at which the next piece should be made, or S64_MAX. */
s64 rach_transmitter_due(const struct rach_transmitter *tx);
/* Makes and hands over one piece. On the radio's error the state stays as it was. */
int rach_transmitter_step(struct rach_transmitter *tx);
/* Of the burst that was begun last, as far as the radio has taken it. */
struct rachphy_event rach_transmitter_event(const struct rach_transmitter *tx);
/* The same as far as it has been on the air. False if it has not. */
bool rach_transmitter_aired(const struct rach_transmitter *tx, struct rachphy_event *event);

/* For a burst that is made elsewhere: when a chip of an uplink access slot leaves, and so on. */
struct rach_instant rach_transmitter_instant(const struct rach_transmitter *tx, u64 slot,
					     s32 chips);
s32 rach_transmitter_carrier_step(const struct rach_transmitter *tx);
int rach_transmitter_hand_over(const struct rach_transmitter *tx, struct rach_piece *piece,
			       enum rach_urgency urgency);

#endif
