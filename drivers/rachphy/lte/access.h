/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Carries one request out: turns the procedure's actions into preambles, and reports. */
#ifndef RACH_LTE_ACCESS_H
#define RACH_LTE_ACCESS_H

#include "air/air.h"
#include "lte/pdu.h"
#include "lte/transmitter.h"

/* How far the receiver may fall behind before its timing is stale, or a window is lost. */
#define RACH_LTE_PATIENCE_MS	20

struct rach_lte_access {
	struct rach_host *host;
	enum {
		RACH_LTE_IDLE,
		RACH_LTE_UNSTARTED,	/* awaits its first lock */
		RACH_LTE_WAITING,	/* for the preamble's time */
		RACH_LTE_SENDING,
		RACH_LTE_LISTENING,	/* all of the preamble has been handed over */
		RACH_LTE_HELD,		/* awaits a lock, to go on from @outcome */
	} state;
	enum rach_outcome outcome;
	bool deaf;			/* the timing was lost while it listened */
	s64 window_lost_at;
	u32 preambles;
	struct rach_eutra procedure;
	struct rach_lte_transmitter tx;
};

s32 rach_lte_top_power(const struct rach_mode *mode, const struct rach_config *config);
void rach_lte_access_start(struct rach_lte_access *access, const struct rach_request *request);
void rach_lte_access_stop(struct rach_lte_access *access, enum rachphy_status status);

/* The received sample count at which the next step can be taken, or S64_MAX. */
s64 rach_lte_access_due(const struct rach_lte_access *access, bool locked);
void rach_lte_access_step(struct rach_lte_access *access, bool locked, s32 rsrp_mdbm);

/* The timing is in doubt: a preamble that has yet to end is stopped. */
void rach_lte_access_interrupt(struct rach_lte_access *access);
/* The clock has been set, by a sub-frame whose responses are all in. */
void rach_lte_access_track(struct rach_lte_access *access);
void rach_lte_access_hear(struct rach_lte_access *access, u32 subframe, u32 ra_rnti,
			  const struct rach_pdu *pdu);

#endif
