// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "receiver/lte/grid.h"
#include "util/memory.h"

/* Within a symbol, an error of so much leaks less than -50 dB. */
#define RETUNE_HZ 20

static void tune(struct lte_grid *grid, double freq_hz)
{
	grid->tuned_hz = freq_hz;
	for (int i = 0; i < grid->fft.size; i++)
		grid->untune[i] = 1;
	lte_turn(grid->untune, grid->untune, grid->fft.size, 1,
		 -freq_hz / lte_rate_hz(grid->carrier.prb));
}

struct lte_grid *lte_grid_new(const struct lte_carrier *carrier)
{
	struct lte_grid *grid = xcalloc(1, sizeof(*grid));

	grid->carrier = *carrier;
	grid->early_ts = lte_prefix_ts(carrier, 1) / 2.0;
	fft_init(&grid->fft, lte_fft_size(carrier->prb), FFTW_FORWARD);
	tune(grid, 0);
	return grid;
}

void lte_grid_free(struct lte_grid *grid)
{
	fft_release(&grid->fft);
	free(grid);
}

double lte_grid_samples_per_ts(const struct lte_grid *grid, const struct lte_timing *timing)
{
	return grid->fft.size * (1 + timing->clock_ppm / 1e6) / LTE_SYMBOL_TS;
}

void lte_grid_begin(struct lte_grid *grid, const int16_t *iq, const struct lte_timing *timing)
{
	if (fabs(timing->freq_hz - grid->tuned_hz) > RETUNE_HZ)
		tune(grid, timing->freq_hz);
	grid->iq = iq;
	grid->timing = *timing;
	memset(grid->done, 0, sizeof(grid->done));
}

LTE_VECTORISED
static void load(float *restrict out, const int16_t *restrict iq, const float *restrict by,
		 size_t count, float complex dc)
{
	for (size_t i = 0; i < 2 * count; i += 2) {
		float re = iq[i] - crealf(dc), im = iq[i + 1] - cimagf(dc);

		out[i] = re * by[i] - im * by[i + 1];
		out[i + 1] = im * by[i] + re * by[i + 1];
	}
}

static void demodulate(struct lte_grid *grid, double body_ts, struct lte_span span,
		       float complex *re)
{
	const struct lte_timing *timing = &grid->timing;
	int size = grid->fft.size, half = lte_subcarriers(&grid->carrier) / 2;
	double per_ts = lte_grid_samples_per_ts(grid, timing);
	/* The clock's error stretches a symbol, so it is timed at its middle. */
	double body = timing->start + (body_ts + LTE_SYMBOL_TS / 2.0) * per_ts - size / 2.0;
	long first = lround(body - grid->early_ts * per_ts);
	double slope = (body - first) / size;
	double phase = -timing->freq_hz * first / lte_rate_hz(grid->carrier.prb);
	float scale = 1.0f / LTE_FULL_SCALE / size;

	load((float *)grid->fft.in, grid->iq + 2 * first, (const float *)grid->untune, size,
	     grid->dc);
	fft_transform(&grid->fft);
	/* The centre's own bin is left out. */
	for (int k = span.low; k < span.high;) {
		int end = k < half && half < span.high ? half : span.high;
		int bin = k - half + (k >= half);

		lte_turn(re + k, grid->fft.out + (bin < 0 ? size + bin : bin), end - k,
			 scale * lte_phasor(phase + bin * slope), slope);
		k = end;
	}
}

void lte_grid_demodulate(struct lte_grid *grid, double body_ts, float complex *re)
{
	demodulate(grid, body_ts, (struct lte_span){ 0, lte_subcarriers(&grid->carrier) }, re);
}

void lte_grid_need(struct lte_grid *grid, int l, struct lte_span span)
{
	if (span.low >= grid->done[l].low && span.high <= grid->done[l].high)
		return;
	demodulate(grid, lte_body_ts(&grid->carrier, l), span, grid->re[l]);
	grid->done[l] = span;
}
