/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The channel's power against delay: it tells whether the cell is there, and when. */
#ifndef RECEIVER_LTE_PROFILE_H
#define RECEIVER_LTE_PROFILE_H

#include "receiver/lte/channel.h"

#define LTE_PROFILE_BINS 64

struct lte_profile {
	/* Each has a mean of 1. The last half of the bins are the negative delays. */
	float latest[LTE_PROFILE_BINS], usual[LTE_PROFILE_BINS];
	int looks;		/* independent transforms in @latest */
	int learnt;		/* sub-frames in @usual */
	float window[LTE_MIN_PRB * LTE_RB_COMB_POINTS];
	struct fft fft;

	/* From the grid's timing. */
	double first_path_us;
	double earliest_us, latest_us;
};

/* At first it expects one path, on time, and allows for any within the prefix. */
void lte_profile_init(struct lte_profile *profile, const struct lte_carrier *carrier);
void lte_profile_release(struct lte_profile *profile);

/* Returns how well the sub-frame matches the usual paths, in standard deviations of noise. */
double lte_profile_measure(struct lte_profile *profile, const struct lte_channel *channel);
/* How late the path that is being followed came in that sub-frame. */
double lte_profile_lateness_us(const struct lte_profile *profile);
/* Takes that sub-frame in. Returns how much later the timing must go, to stay on a strong path. */
double lte_profile_learn(struct lte_profile *profile, const struct lte_carrier *carrier);

static inline double lte_profile_reach_us(const struct lte_profile *profile)
{
	return fmax(-profile->earliest_us, profile->latest_us);
}

#endif
