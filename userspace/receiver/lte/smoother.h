/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Wiener filters across frequency, for a comb of channel values on every third subcarrier. */
#ifndef RECEIVER_LTE_SMOOTHER_H
#define RECEIVER_LTE_SMOOTHER_H

#include "spec/lte/carrier.h"
#include "spec/lte/dsp.h"

#define LTE_COMB_SPACING	3
#define LTE_COMB_HZ		(LTE_COMB_SPACING * LTE_SUBCARRIER_HZ)
#define LTE_RB_COMB_POINTS	(LTE_RB_SUBCARRIERS / LTE_COMB_SPACING)
#define LTE_MAX_COMB_POINTS	(LTE_MAX_PRB * LTE_RB_COMB_POINTS)
#define LTE_SMOOTHER_TAPS	17

struct lte_smoother {
	/* Row p is for the p-th of a run of points. The middle row serves all but the edges. */
	float taps[LTE_SMOOTHER_TAPS][LTE_SMOOTHER_TAPS];
	float passed;		/* the share of the noise that comes through */
	float removed;		/* the share that is in the difference of input and output */
};

/* The narrowest that suits paths up to @reach_us before or after the timing. */
const struct lte_smoother *lte_smoother_for(double reach_us);
void lte_smooth(const struct lte_smoother *smoother, const float complex *in, float complex *out,
		int count);

#endif
