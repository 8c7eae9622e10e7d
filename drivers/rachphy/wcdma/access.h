/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Carries one request out: turns the procedure's actions into bursts, and reports. */
#ifndef RACH_WCDMA_ACCESS_H
#define RACH_WCDMA_ACCESS_H

#include "air/air.h"
#include "proc/fdd.h"
#include "wcdma/receiver.h"
#include "wcdma/transmitter.h"

struct rach_access {
	struct rach_host *host;
	struct rach_receiver *receiver;
	enum {
		RACH_ACCESS_IDLE,
		RACH_ACCESS_AWAITS_LOCK,
		RACH_ACCESS_DEFERS,
		RACH_ACCESS_RUNS,
	} state;
	u32 preambles;
	u32 tfci;
	bool cut;		/* the radio ran out of the burst in hand */
	const struct rach_fdd_ops *ops;
	struct rach_fdd procedure;
	struct rach_message message;
	struct rach_transmitter tx;
};

void rach_access_configure(struct rach_access *access, const struct rach_fdd_ops *ops,
			   struct rach_receiver *receiver, const struct rach_config *config);
void rach_access_start(struct rach_access *access, const struct rach_request *request,
		       u32 cell_code);
/* The received sample count at which the next step can be taken, or S64_MAX. */
s64 rach_access_due(const struct rach_access *access);
void rach_access_step(struct rach_access *access);
/* Takes the slot that the receiver was told to await. */
void rach_access_hear(struct rach_access *access, const struct rach_hearing *hearing);
void rach_access_stop(struct rach_access *access, enum rachphy_status status);
s32 rach_access_top_power(const struct rach_mode *mode, const struct rach_config *config);

#endif
