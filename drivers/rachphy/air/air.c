// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/air.h"

void rach_air_describe(const struct rach_air *air, struct rach_cell_info *info)
{
	*info = (struct rach_cell_info){ .state = air->state, .flags = air->standing_flags };
	if (air->state == RACHPHY_STATE_NONE)
		return;
	info->flags |= air->flags;
	info->code = air->code;
	air->mode->ops->describe(air, info);
}

static void enter(struct rach_air *air, enum rachphy_state state, u32 flags)
{
	struct rach_cell_info info;

	air->state = state;
	air->flags = flags;
	rach_air_describe(air, &info);
	air->host->report(air->host, &(struct rachphy_event){
		.type = RACHPHY_EVENT_TYPE_CELL,
		.sample = air->host->rx.end,
		.state = info.state,
		.flags = info.flags,
		.code = info.code,
		.freq_offset_millihz = info.freq_offset_millihz,
		.clock_offset_ppb = info.clock_offset_ppb,
		.ec_io_mdb = info.ec_io_mdb,
		.rscp_mdbm = info.rscp_mdbm,
	});
}

void rach_air_anchor(struct rach_air *air, const struct rach_anchor *anchor)
{
	air->code = anchor->code;
	air->mode->ops->anchor(air, anchor);
	enter(air, RACHPHY_STATE_ACQUIRING, 0);
}

void rach_air_set_state(struct rach_air *air, enum rachphy_state state, u32 flags)
{
	if (state != air->state || flags != air->flags)
		enter(air, state, flags);
}

void rach_air_stop(struct rach_air *air, enum rachphy_status status)
{
	if (air->mode->ops->busy(air))
		air->mode->ops->stop(air, status);
}

void rach_air_release(struct rach_air *air)
{
	rach_air_stop(air, RACHPHY_STATUS_CELL_LOST);
	rach_air_set_state(air, RACHPHY_STATE_NONE, air->flags);
}

void rach_air_lose_cell(struct rach_air *air)
{
	rach_air_stop(air, RACHPHY_STATUS_CELL_LOST);
	if (!rach_air_is_anchored(air))
		return;
	air->host->counters[RACHPHY_A_COUNTER_CELL_LOSSES]++;
	enter(air, RACHPHY_STATE_LOST, air->flags);
}
