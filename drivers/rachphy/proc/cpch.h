/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The CPCH access procedure, as a pure state machine. */
#ifndef RACH_PROC_CPCH_H
#define RACH_PROC_CPCH_H

#include "proc/cpch_set.h"
#include "proc/fdd.h"

#define RACH_NO_INDEX		(-1)

/* What the CD/CA-ICH carried. Either may be RACH_NO_INDEX. */
struct rach_resolution {
	s32 signature;
	s32 assignment;
};

/* What the DL-DPCCH has shown so far. */
struct rach_dpcch_news {
	bool started, stopped, lost;
};

struct rach_cpch {
	/*
	 * The caller sets its configuration, format, random source and ramp, and then
	 * these three. Its action RACH_SEND_MESSAGE stands for the whole packet.
	 */
	struct rach_fdd fdd;
	const struct rach_offer *offer;
	u32 factor;		/* the format's spreading factor */
	bool shared_codes;

	/* The negative-AICH timer runs until this slot, whatever request there is. */
	u64 nack_until;
	bool resolving;		/* the preamble in hand is the CD preamble */
	u32 ap_signature;
	u32 pcpch;
};

/* These set @cpch->fdd.action. The radio can send in no slot before @reachable. */
void rach_cpch_start(struct rach_cpch *cpch, u64 reachable);
/* Just before a preamble leaves. */
void rach_cpch_recheck(struct rach_cpch *cpch);
/* What became of an access preamble, or that a CD preamble was missed. */
void rach_cpch_continue(struct rach_cpch *cpch, enum rach_outcome outcome, u64 reachable);
void rach_cpch_resolve(struct rach_cpch *cpch, struct rach_resolution heard);

/* The status that aborts a packet of which so many @slots have been heard, or 0. */
enum rachphy_status rach_cpch_supervise(const struct rach_config *config, u32 slots,
					struct rach_dpcch_news news);

/* Whether an emergency stop counts in @slot, from the start of the power control preamble. */
static inline bool rach_cpch_may_stop(const struct rach_config *config, u32 slot)
{
	return slot >= config->pc_preamble + config->start_frames * RACH_FRAME_SLOTS;
}

/* Step 18, after a TTI of @tti_frames. */
static inline u32 rach_cpch_empty_frames(const struct rach_config *config, u32 tti_frames)
{
	return DIV_ROUND_UP(config->empty_frames, tti_frames) * tti_frames;
}

#endif
