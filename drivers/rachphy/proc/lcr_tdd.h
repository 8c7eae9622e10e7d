/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The terminal's procedure of mode lcr-tdd (TS 25.224 5.6), as a pure state machine. */
#ifndef RACH_PROC_LCR_TDD_H
#define RACH_PROC_LCR_TDD_H

#include "proc/outcome.h"
#include "proc/ramp.h"
#include "proc/random.h"

#define RACH_LCR_SIGNATURES	8
/* UpPCH_POS of a signature that arrives just as the UpPTS begins: 8 * 16 chips. */
#define RACH_LCR_ON_TIME	1024

/* What the procedure needs to know of an FPACH. */
struct rach_lcr_rule {
	u32 signatures;
	u32 length;		/* L, in sub-frames */
	u32 prachs;		/* N_RACH */
	u32 wait;		/* WT */
};

/* The fields of an FPACH burst. */
struct rach_lcr_answer {
	u32 signature;
	u32 relative;		/* 0 for a signature of the sub-frame before */
	u32 position;		/* UpPCH_POS, in eighths of a chip */
	s32 level_mdbm;
};

/* Sub-frames are SFN', counted on without wrapping. */
struct rach_lcr_action {
	enum {
		RACH_LCR_SIGN,		/* send the signature */
		RACH_LCR_READ,		/* read its FPACH */
		RACH_LCR_WAIT,		/* let a sub-frame pass in which the FPACH is not sent */
		RACH_LCR_SEND,		/* send the message */
		RACH_LCR_FINISH,
	} type;
	u64 subframe;
	u32 signature;
	/* Of the message. */
	u32 prach;
	s32 power_mdbm;
	s32 advance;		/* in eighths of a chip */
	enum rachphy_status status;
};

/* What the radio knows at the moment. */
struct rach_lcr_now {
	u64 reachable;		/* the first sub-frame whose UpPTS it can still send in */
	s32 path_loss_mdb;
};

struct rach_lcr {
	/* The caller sets these before the start. */
	const struct rach_config *config;
	u32 signatures;		/* of the ASC; each has a rule */
	u32 subchannels;
	const struct rach_lcr_rule *rule[RACH_LCR_SIGNATURES];
	s32 initial_mdbm;	/* RACH_UNSET for the open-loop rule */
	struct rach_random random;
	struct rach_ramp ramp;	/* its limits */

	s32 counter;
	u32 misses;
	u32 subchannel;
	u64 signed_in;
	struct rach_lcr_action action;
};

/* @modulus is a power of 2. */
static inline u32 rach_lcr_phase(u64 subframe, u32 modulus)
{
	return subframe & (modulus - 1);
}

/* These set @lcr->action: at the start, after a burst, and after a READ or a WAIT. */
void rach_lcr_start(struct rach_lcr *lcr, struct rach_lcr_now now);
void rach_lcr_sent(struct rach_lcr *lcr);
void rach_lcr_missed(struct rach_lcr *lcr, struct rach_lcr_now now);
/* @answer is NULL if the FPACH carried nothing. */
void rach_lcr_heard(struct rach_lcr *lcr, const struct rach_lcr_answer *answer,
		    struct rach_lcr_now now);

/* Asked for as a signature leaves, so that each has a new measurement. */
s32 rach_lcr_signature_power(struct rach_lcr *lcr, s32 path_loss_mdb);

#endif
