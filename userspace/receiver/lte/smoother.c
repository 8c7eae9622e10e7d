// SPDX-License-Identifier: GPL-2.0-or-later
#include <pthread.h>

#include "receiver/lte/smoother.h"
#include "util/memory.h"

#include <liquid/liquid.h>

#define TAPS		LTE_SMOOTHER_TAPS
#define MIDDLE		(TAPS / 2)
/* Noise against signal. QPSK is safe long before the filter's own error shows. */
#define DESIGN_NOISE	0.1

static const double reaches_us[] = { 0.7, 1.2, 2, 3, 4.2, 5.6, 7.5, 9.5 };
static struct lte_smoother smoothers[ARRAY_SIZE(reaches_us)];

/* With R the covariance for paths spread evenly, the filter is I - noise (R + noise I)^-1. */
static void design(struct lte_smoother *smoother, double reach_us)
{
	double matrix[TAPS][TAPS];

	for (int row = 0; row < TAPS; row++) {
		for (int column = 0; column < TAPS; column++) {
			double x = 2 * M_PI * reach_us / 1e6 * LTE_COMB_HZ * (row - column);

			matrix[row][column] = row == column ? 1 + DESIGN_NOISE : sin(x) / x;
		}
	}
	matrix_inv(&matrix[0][0], TAPS, TAPS);
	for (int row = 0; row < TAPS; row++)
		for (int column = 0; column < TAPS; column++)
			smoother->taps[row][column] = (row == column) -
						      DESIGN_NOISE * matrix[row][column];
	for (int i = 0; i < TAPS; i++)
		smoother->passed += smoother->taps[MIDDLE][i] * smoother->taps[MIDDLE][i];
	smoother->removed = 1 - 2 * smoother->taps[MIDDLE][MIDDLE] + smoother->passed;
}

static void design_all(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(smoothers); i++)
		design(&smoothers[i], reaches_us[i]);
}

const struct lte_smoother *lte_smoother_for(double reach_us)
{
	static pthread_once_t once = PTHREAD_ONCE_INIT;
	size_t i = 0;

	pthread_once(&once, design_all);
	while (i + 1 < ARRAY_SIZE(smoothers) && reaches_us[i] < reach_us)
		i++;
	return &smoothers[i];
}

/* The rows from @row on. The taps are symmetric, so a column can stand in and be read along. */
static inline void smooth_edge(const struct lte_smoother *smoother, int row,
			       const float complex *in, float complex *out)
{
	float re[MIDDLE] = { 0 }, im[MIDDLE] = { 0 };

	for (int tap = 0; tap < TAPS; tap++) {
#pragma GCC unroll 1
		for (int i = 0; i < MIDDLE; i++) {
			re[i] += smoother->taps[tap][row + i] * crealf(in[tap]);
			im[i] += smoother->taps[tap][row + i] * cimagf(in[tap]);
		}
	}
	for (int i = 0; i < MIDDLE; i++)
		out[i] = CMPLXF(re[i], im[i]);
}

LTE_VECTORISED
void lte_smooth(const struct lte_smoother *smoother, const float complex *in, float complex *out,
		int count)
{
	const float *restrict taps = smoother->taps[MIDDLE], *restrict from = (const float *)in;
	float *restrict to = (float *)(out + MIDDLE);

#pragma GCC ivdep
	for (long n = 0; n < 2 * (count - 2 * MIDDLE); n++) {
		float sum = taps[MIDDLE] * from[n + 2 * MIDDLE];

#pragma GCC unroll 8
		for (long i = 0; i < MIDDLE; i++)
			sum += taps[i] * (from[n + 2 * i] + from[n + 2 * (TAPS - 1 - i)]);
		to[n] = sum;
	}
	smooth_edge(smoother, 0, in, out);
	smooth_edge(smoother, MIDDLE + 1, in + count - TAPS, out + count - MIDDLE);
}
