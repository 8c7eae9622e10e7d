/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The bandwidth of an LTE cell, and the sample rate that goes with it. */
#ifndef RACH_LTE_CELL_H
#define RACH_LTE_CELL_H

#include <rachphy/config.h>

#define RACH_LTE_DEFAULT_PRB	25
/* A sub-frame in the standard's unit of time, Ts. */
#define RACH_SUBFRAME_TS	30720
#define RACH_PRACH_PRB		6

static inline u32 rach_lte_prb(const struct rach_config *config)
{
	return rach_given_or(config->prb, RACH_LTE_DEFAULT_PRB);
}

/* The samples of a sub-frame, or 0 if LTE has no such bandwidth. */
static inline u32 rach_lte_subframe_samples(u32 prb)
{
	static const u16 rates[][2] = {
		{ 6, 1920 }, { 15, 3840 }, { 25, 7680 },
		{ 50, 15360 }, { 75, 23040 }, { 100, 30720 },
	};

	for (u32 n = 0; n < ARRAY_SIZE(rates); n++)
		if (rates[n][0] == prb)
			return rates[n][1];
	return 0;
}

static inline u32 rach_lte_sample_rate(const struct rach_config *config)
{
	return 1000 * rach_lte_subframe_samples(rach_lte_prb(config));
}

#endif
