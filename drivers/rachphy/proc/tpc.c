// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/access_slot.h"
#include "proc/tpc.h"

#define SET_SLOTS		5
#define ONE_DB			1000
#define LARGEST_STEP_MDB	3000
#define SHARE_MEMORY		8
#define SLOPE_MEMORY		4

s32 rach_uplink_loop_step(struct rach_uplink_loop *loop, const struct rach_config *config,
			  u32 slot, s32 command)
{
	s32 step_mdb = config->tpc_algorithm == 1 ? config->tpc_step_mdb : ONE_DB;
	u32 place = (slot + RACH_FRAME_SLOTS - config->pc_preamble) % SET_SLOTS;

	if (slot >= config->pc_preamble || command * loop->last < 0)
		loop->hurries = false;
	loop->last = command;
	if (loop->hurries)
		return command * min(2 * step_mdb, LARGEST_STEP_MDB);
	if (config->tpc_algorithm == 1)
		return command * step_mdb;

	/* The sets are aligned to the frame, and only one that is unanimous counts. */
	loop->sum = (place ? loop->sum : 0) + command;
	return loop->sum / SET_SLOTS * step_mdb;
}

/* A fade shows clearly in the CPICH. The rest moves only by our commands, and can be averaged. */
static void follow(struct rach_downlink_loop *loop, const struct rach_sirs *sirs)
{
	s32 change_mdb = loop->measured ? sirs->cpich_mdb - loop->cpich_mdb : 0;

	loop->measured = min_t(s32, loop->measured + 1, SHARE_MEMORY);
	loop->share_mdb += (sirs->dpcch_mdb - sirs->cpich_mdb - loop->share_mdb) / loop->measured;
	loop->slope_mdb += (clamp_t(s32, change_mdb, -ONE_DB, ONE_DB) - loop->slope_mdb) /
			   SLOPE_MEMORY;
	loop->cpich_mdb = sirs->cpich_mdb;
}

/*
 * A loop that only compared the last SIR with the target would swing by as many dB as it has
 * slots of delay. So it looks ahead, by the channel's slope and the commands under way.
 */
s32 rach_downlink_loop_step(struct rach_downlink_loop *loop, const struct rach_config *config,
			    const struct rach_sirs *sirs)
{
	s32 ahead_mdb;

	loop->share_mdb += loop->sent[RACH_TPC_UNDER_WAY] * ONE_DB;
	if (sirs)
		follow(loop, sirs);
	ahead_mdb = loop->cpich_mdb + loop->share_mdb + (RACH_TPC_UNDER_WAY + 1) * loop->slope_mdb;
	for (u32 n = RACH_TPC_UNDER_WAY; n; n--) {
		loop->sent[n] = loop->sent[n - 1];
		ahead_mdb += loop->sent[n] * ONE_DB;
	}
	loop->sent[0] = loop->measured && ahead_mdb > config->sir_target_mdb ? -1 : 1;
	return loop->sent[0];
}
