/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Times between samples. */
#ifndef RACH_DSP_INSTANT_H
#define RACH_DSP_INSTANT_H

#include <rachphy/env.h>

/* Signed, since the first slots of a stream may begin before its sample 0. */
struct rach_instant {
	s64 sample;
	u32 fraction;		/* Q32 */
};

static inline struct rach_instant rach_instant_add(struct rach_instant instant, s64 samples_q32)
{
	s64 sum = samples_q32 + instant.fraction;

	return (struct rach_instant){ instant.sample + (sum >> 32), (u32)sum };
}

static inline s64 rach_instant_round(struct rach_instant instant)
{
	return instant.sample + (instant.fraction >> 31);
}

#endif
