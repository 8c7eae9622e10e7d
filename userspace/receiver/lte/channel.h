/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The channel of each port over one sub-frame, from its reference signals. */
#ifndef RECEIVER_LTE_CHANNEL_H
#define RECEIVER_LTE_CHANNEL_H

#include "receiver/lte/grid.h"
#include "receiver/lte/smoother.h"
#include "spec/lte/signals.h"

#define LTE_PILOT_SYMBOLS 6

/* The first slot has mean - change, and the second mean + change. */
struct lte_comb {
	_Alignas(64) float complex mean[LTE_MAX_COMB_POINTS];
	_Alignas(64) float complex change[LTE_MAX_COMB_POINTS];
};

struct lte_channel {
	struct lte_carrier carrier;
	int points;
	int offset;		/* the subcarrier of point 0 */
	struct lte_comb raw[LTE_MAX_PORTS];

	struct lte_comb smooth[LTE_MAX_PORTS];
	/* The channel in symbol l is the mean, plus so much of the change. */
	float trend[LTE_MAX_PORTS][LTE_MAX_SYMBOLS];
	/* The powers of one element. */
	float signal[2], noise;
	/* The second slot's channel times the conjugate of the first's, for one point. */
	float complex turn;

	float complex pilots[LTE_FRAME_SUBFRAMES][LTE_PILOT_SYMBOLS][LTE_MAX_CRS];
};

/* Release it with free(). */
struct lte_channel *lte_channel_new(const struct lte_carrier *carrier);
/* Fills @channel->raw. */
void lte_channel_gather(struct lte_channel *channel, struct lte_grid *grid, int subframe);
/* Fills the rest, for paths up to @reach_us from the grid's timing. */
void lte_channel_estimate(struct lte_channel *channel, double reach_us);

/* Ports 0 and 1 have twice the reference signals of the others, so they do the measuring. */
static inline int lte_dense_ports(const struct lte_carrier *carrier)
{
	return carrier->ports < 2 ? 1 : 2;
}

/* Two soft bits for each of @count elements, sent on @ports ports. */
void lte_channel_demap(const struct lte_channel *channel, struct lte_grid *grid, int ports,
		       const struct lte_re *res, int count, float *soft);

#endif
