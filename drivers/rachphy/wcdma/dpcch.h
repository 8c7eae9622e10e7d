/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The DL-DPCCH for CPCH (TS 25.211 5.3.2.3): in each slot, at spreading factor 512, one
 * symbol of TPC, two of the control command and two of pilot.
 *
 * It is taken in stretches that end with a TPC symbol, since that has the deadline. So
 * stretch k has the command and the pilot of slot k - 1.
 */
#ifndef RACH_WCDMA_DPCCH_H
#define RACH_WCDMA_DPCCH_H

#include "proc/cpch.h"
#include "proc/tpc.h"
#include "wcdma/excerpt.h"

#define RACH_PCPCH_SLOT_CHIPS	(RACH_FRAME_CHIPS / RACH_FRAME_SLOTS)
#define RACH_DPCCH_SF		512
/* Unconfirmed for the CPCH: this is the lead of the dedicated channels. */
#define RACH_DPCCH_LEAD_CHIPS	1024
/* From the end of a TPC symbol to the uplink slot that obeys it. */
#define RACH_TPC_DEADLINE_CHIPS	(RACH_PCPCH_SLOT_CHIPS + RACH_DPCCH_LEAD_CHIPS - RACH_DPCCH_SF)

struct rach_dpcch {
	/* Of the last stretch. */
	s32 command;		/* as in struct rach_uplink_loop */
	bool measured;
	struct rach_sirs sirs;	/* of symbols of 512 chips */
	struct rach_dpcch_news news;
	u32 stretches;		/* that have been heard */

	const struct rach_config *config;
	struct rach_excerpt *excerpt;
	bool odd_code;
	/* Averages over so many @slots: of a symbol's amplitude, and its noise along that. */
	u32 slots;
	s64 amplitude, variance, command_variance;
	/* Sequential tests, in nats in Q16. */
	s32 start_evidence, stop_evidence, loss_evidence;
};

/* For the PCPCH @pcpch, whose burst starts in the uplink access slot @slot. */
void rach_dpcch_begin(struct rach_dpcch *dpcch, struct rach_excerpt *excerpt,
		      const struct rach_config *config, u32 pcpch, u64 slot);
/* The received sample count at which the next step can be taken. */
s64 rach_dpcch_due(const struct rach_dpcch *dpcch);
/* Takes it. True if that ended a stretch. */
bool rach_dpcch_step(struct rach_dpcch *dpcch);

/* The number in its frame of a burst's slot: the power control preamble ends a frame. */
static inline u32 rach_pcpch_slot_number(const struct rach_config *config, u32 slot)
{
	return (slot + RACH_FRAME_SLOTS - config->pc_preamble) % RACH_FRAME_SLOTS;
}

#endif
