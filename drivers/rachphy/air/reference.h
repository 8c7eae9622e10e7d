/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A ramp is digital, so a burst far under the reference power has few bits left. */
#ifndef RACH_AIR_REFERENCE_H
#define RACH_AIR_REFERENCE_H

#include <rachphy/radio.h>

#include "proc/ramp.h"

/* How far down a burst keeps its power: in a 12-bit converter, and in samples of 16 bits. */
#define RACH_DAC_RANGE_MDB	54000
#define RACH_SAMPLE_RANGE_MDB	70000

static inline bool rach_reference_is_free(const struct rach_radio *radio,
					  const struct rach_config *config)
{
	return radio->ops->any_reference && config->tx_reference_mdbm == RACH_UNSET;
}

/*
 * Before the first burst. If the ramp would start too far under @full_mdbm and the radio
 * can follow, brings that down to a whole dB over @top_mdbm, and the ramp's limits with it.
 */
static inline s32 rach_reference_follow(const struct rach_radio *radio,
					const struct rach_config *config, struct rach_ramp *ramp,
					s32 full_mdbm, s32 top_mdbm)
{
	s32 lower_mdbm = (top_mdbm / 1000 + 1) * 1000;

	if (!rach_reference_is_free(radio, config) || lower_mdbm >= full_mdbm ||
	    full_mdbm - ramp->commanded_mdbm <= RACH_DAC_RANGE_MDB)
		return full_mdbm;
	ramp->least_mdbm -= full_mdbm - lower_mdbm;
	ramp->max_mdbm = min(ramp->max_mdbm, lower_mdbm);
	return lower_mdbm;
}

/* The flags of a burst that is @down_mdb under the reference. */
static inline u32 rach_reference_flags(const struct rach_radio *radio,
				       const struct rach_config *config, s32 down_mdb)
{
	s32 range_mdb = rach_reference_is_free(radio, config) ? RACH_SAMPLE_RANGE_MDB :
								RACH_DAC_RANGE_MDB;

	return down_mdb > range_mdb ? RACHPHY_FLAG_COARSE : 0;
}

#endif
