/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The terminal's part in the two inner power control loops (step 15, TS 25.214 5.1.2.2). */
#ifndef RACH_PROC_TPC_H
#define RACH_PROC_TPC_H

#include <rachphy/config.h>

/* A command is +1 for up or -1 for down; one that could not be heard is 0. */
struct rach_uplink_loop {
	bool hurries;		/* in the power control preamble, until a command reverses */
	s32 last;
	s32 sum;		/* of algorithm 2's set */
};

/* So many commands are on their way between a measurement and the one that follows from it. */
#define RACH_TPC_UNDER_WAY	3

/* Of one slot's pilots. */
struct rach_sirs {
	s32 dpcch_mdb, cpich_mdb;
};

struct rach_downlink_loop {
	s32 measured;				/* slots, as far as they are remembered */
	s32 cpich_mdb, slope_mdb;		/* its SIR, and how that changes in a slot */
	s32 share_mdb;				/* the DL-DPCCH's SIR over that */
	s32 sent[RACH_TPC_UNDER_WAY + 1];	/* the latest first */
};

static inline struct rach_uplink_loop rach_uplink_loop_start(void)
{
	return (struct rach_uplink_loop){ .hurries = true };
}

/* By how much the power changes for the @command of the burst's slot number @slot. */
s32 rach_uplink_loop_step(struct rach_uplink_loop *loop, const struct rach_config *config,
			  u32 slot, s32 command);

/* The loop starts zeroed. Gives the next command. @sirs is NULL if none were measured. */
s32 rach_downlink_loop_step(struct rach_downlink_loop *loop, const struct rach_config *config,
			    const struct rach_sirs *sirs);

#endif
