/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Carries one request out: turns the procedure's actions into bursts, and reports. */
#ifndef RACH_TDSCDMA_ACCESS_H
#define RACH_TDSCDMA_ACCESS_H

#include "tdscdma/fpach.h"
#include "tdscdma/message.h"
#include "tdscdma/transmitter.h"

struct rach_lcr_access {
	struct rach_host *host;
	struct rach_lcr_tracker *tracker;
	const struct rach_lcr_plan *plan;
	struct rach_viterbi *viterbi;

	enum { RACH_LCR_IDLE, RACH_LCR_AWAITS_LOCK, RACH_LCR_RUNS } state;
	u32 preambles;
	u32 tfci;
	/* Of the signature or the message that the radio has, until it is reported; or type 0. */
	struct rachphy_event pending;
	struct rach_lcr procedure;
	struct rach_lcr_message message;
	struct rach_lcr_transmitter tx;
};

/* The flags that every event and description of the mode has. */
static inline u32 rach_lcr_flags(const struct rach_config *config)
{
	return config->sync_ul_table.standard ? 0 : RACHPHY_FLAG_NON_STANDARD;
}

/* The host and the configuration are those of @tracker. */
void rach_lcr_access_configure(struct rach_lcr_access *access, struct rach_lcr_tracker *tracker,
			       const struct rach_lcr_plan *plan, struct rach_viterbi *viterbi);
void rach_lcr_access_start(struct rach_lcr_access *access, const struct rach_request *request);
/* The received sample count at which the next step can be taken, or S64_MAX. */
s64 rach_lcr_access_due(struct rach_lcr_access *access);
void rach_lcr_access_step(struct rach_lcr_access *access);
void rach_lcr_access_stop(struct rach_lcr_access *access, enum rachphy_status status);

#endif
