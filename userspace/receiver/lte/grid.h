/* SPDX-License-Identifier: GPL-2.0-or-later */
/* From samples to the resource grid of one sub-frame. */
#ifndef RECEIVER_LTE_GRID_H
#define RECEIVER_LTE_GRID_H

#include "spec/lte/carrier.h"
#include "spec/lte/dsp.h"

/* The magnitude of a sample that counts as a power of 1. */
#define LTE_FULL_SCALE 2048

/* Where a sub-frame lies in some samples. */
struct lte_timing {
	double start;		/* in samples */
	double clock_ppm;	/* positive when a sub-frame takes more samples than nominal */
	double freq_hz;		/* positive when the cell lies above the centre */
};

/* Subcarriers from @low to before @high. */
struct lte_span {
	int low, high;
};

/* A symbol is transformed when it is first asked for. Its powers add up to the samples'. */
struct lte_grid {
	struct lte_carrier carrier;
	float complex dc;	/* taken off the samples */
	double early_ts;	/* how far into the prefix a transform reaches */

	const int16_t *iq;
	struct lte_timing timing;
	struct lte_span done[LTE_MAX_SYMBOLS];
	double tuned_hz;
	struct fft fft;

	_Alignas(64) float complex untune[LTE_MAX_FFT];
	_Alignas(64) float complex re[LTE_MAX_SYMBOLS][LTE_MAX_SUBCARRIERS];
};

/* The transforms start in the middle of the prefix. */
struct lte_grid *lte_grid_new(const struct lte_carrier *carrier);
void lte_grid_free(struct lte_grid *grid);

/* Samples in one Ts of the cell's. */
double lte_grid_samples_per_ts(const struct lte_grid *grid, const struct lte_timing *timing);
/* @iq holds pairs of I and Q, with the whole sub-frame, until the next call. */
void lte_grid_begin(struct lte_grid *grid, const int16_t *iq, const struct lte_timing *timing);
/* Any symbol, whose prefix ends @body_ts after the start. Phases count from sample 0. */
void lte_grid_demodulate(struct lte_grid *grid, double body_ts, float complex *re);
/* Makes sure of that much of @grid->re[@l]. */
void lte_grid_need(struct lte_grid *grid, int l, struct lte_span span);

static inline const float complex *lte_grid_symbol(struct lte_grid *grid, int l)
{
	lte_grid_need(grid, l, (struct lte_span){ 0, lte_subcarriers(&grid->carrier) });
	return grid->re[l];
}

#endif
