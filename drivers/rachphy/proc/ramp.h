/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The commanded power, which climbs freely, and the power that is sent, which has limits. */
#ifndef RACH_PROC_RAMP_H
#define RACH_PROC_RAMP_H

#include <rachphy/config.h>

struct rach_ramp {
	s32 commanded_mdbm;
	s32 least_mdbm;		/* that the radio can send */
	s32 max_mdbm;
};

/* RACH_UNSET leaves it to the open-loop rule. */
static inline s32 rach_first_power(const struct rach_config *config,
				   const struct rach_request *request)
{
	return rach_given_or(request->power_mdbm, config->initial_power_mdbm);
}

/* TS 25.331 8.5.7 */
static inline s32 rach_open_loop_power(const struct rach_config *config, s32 rscp_mdbm)
{
	return config->cpich_power_mdbm - rscp_mdbm + config->ul_interference_mdbm +
	       config->constant_value_mdb;
}

/* What the steps of retrans_max preambles add to the power in all. */
static inline s32 rach_ramp_climb_mdb(const struct rach_config *config)
{
	return (config->retrans_max - 1) * config->ramp_step_mdb;
}

static inline s32 rach_ramp_limit(const struct rach_ramp *ramp, s32 mdbm)
{
	return min_t(s32, max_t(s32, mdbm, ramp->least_mdbm), ramp->max_mdbm);
}

static inline s32 rach_ramp_power(const struct rach_ramp *ramp)
{
	return rach_ramp_limit(ramp, ramp->commanded_mdbm);
}

static inline bool rach_ramp_is_over(const struct rach_ramp *ramp, s32 margin_mdb)
{
	return margin_mdb != RACH_UNSET && ramp->commanded_mdbm - ramp->max_mdbm >= margin_mdb;
}

#endif
