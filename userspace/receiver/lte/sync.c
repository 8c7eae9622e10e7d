// SPDX-License-Identifier: GPL-2.0-or-later
#include <float.h>

#include "receiver/lte/sync.h"

#define BINS		128
#define BIN_US		(1e6 / LTE_SUBCARRIER_HZ / BINS)
#define NEAR_BINS	((int)(LTE_SYNC_NEAR_US / BIN_US))
/* The further windows on each side. */
#define SIDE_WINDOWS	4
/* Noise has a mean of 1 in each signal, and gets both so high in one bin of nine million. */
#define THERE		8
/* A far path must be so much stronger than any near one, which may only have faded. */
#define FAR_FACTOR	4

struct path {
	float strength;
	double late_us;
};

void lte_sync_init(struct lte_sync *sync, int id)
{
	int8_t sss[LTE_SYNC_LENGTH];

	lte_pss(id % LTE_SECTORS, sync->pss);
	for (int half = 0; half < 2; half++) {
		lte_sss(id, half, sss);
		for (int n = 0; n < LTE_SYNC_LENGTH; n++)
			sync->sss[half][n] = sss[n];
	}
	fft_init(&sync->fft, BINS, FFTW_BACKWARD);
}

void lte_sync_release(struct lte_sync *sync)
{
	fft_release(&sync->fft);
}

/* @powers[NEAR_BINS] is the path that comes @late_us after the grid's symbol @l. */
static void correlate(struct lte_sync *sync, struct lte_grid *grid, int l, double late_us,
		      const float complex *sent, float *powers)
{
	const int half = LTE_SYNC_LENGTH / 2;
	float complex symbol[LTE_MAX_SUBCARRIERS];
	const float complex *middle = symbol + lte_subcarriers(&grid->carrier) / 2 - half;
	float energy;

	lte_grid_demodulate(grid, lte_body_ts(&grid->carrier, l) + late_us * LTE_TS_HZ / 1e6,
			    symbol);
	energy = lte_energy(middle, LTE_SYNC_LENGTH) + FLT_MIN;
	for (int n = 0; n < LTE_SYNC_LENGTH; n++)
		sync->fft.in[n + (n >= half)] = middle[n] * conjf(sent[n]);
	fft_transform(&sync->fft);
	for (int bin = -NEAR_BINS; bin <= NEAR_BINS; bin++)
		powers[NEAR_BINS + bin] = power_of(sync->fft.out[lte_wrap(bin, BINS)]) / energy;
}

/* The weaker signal counts, since a third of all cells have the same PSS. */
static struct path look(struct lte_sync *sync, struct lte_grid *grid, int subframe, int window)
{
	int last = lte_slot_symbols(&grid->carrier) - 1;
	float pss[2 * NEAR_BINS + 1], sss[2 * NEAR_BINS + 1];
	double late_us = 2 * LTE_SYNC_NEAR_US * window;
	struct path best = { 0 };

	correlate(sync, grid, last, late_us, sync->pss, pss);
	correlate(sync, grid, last - 1, late_us, sync->sss[subframe != 0], sss);
	for (int i = 0; i <= 2 * NEAR_BINS; i++) {
		float strength = fminf(pss[i], sss[i]);

		if (strength > best.strength)
			best = (struct path){ strength, late_us + (i - NEAR_BINS) * BIN_US };
	}
	return best;
}

bool lte_sync_find(struct lte_sync *sync, struct lte_grid *grid, int subframe, double *late_us)
{
	struct path best = look(sync, grid, subframe, 0);
	bool found = best.strength >= THERE;

	if (!found) {
		best.strength = fmaxf(THERE, FAR_FACTOR * best.strength);
		for (int window = -SIDE_WINDOWS; window <= SIDE_WINDOWS; window++) {
			struct path far = window ? look(sync, grid, subframe, window) : best;

			if (far.strength > best.strength) {
				best = far;
				found = true;
			}
		}
	}
	*late_us = best.late_us;
	return found;
}
