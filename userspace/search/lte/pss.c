// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "search/lte/pss.h"
#include "spec/lte/signals.h"
#include "util/memory.h"

#define PERIOD		BAND_HALF_FRAME_SAMPLES
#define FFT_SIZE	1024
#define HOP		(FFT_SIZE - BAND_SYMBOL_SAMPLES)
/* Half a step costs 0.4 dB. */
#define FREQ_STEP_HZ	5000
#define FREQ_STEPS	(LTE_MAX_OFFSET_HZ / FREQ_STEP_HZ)
/* More than the clock can drift in half the longest block. */
#define DRIFT_MARGIN	16
#define PEAK_SAMPLES	3
#define PEAKS_A_TRIAL	8
#define MAX_TRIALS	(LTE_SECTORS * (2 * FREQ_STEPS + 1))

struct correlator {
	const struct band *band;
	int blocks, periods;
	struct fft forward, backward;
	float complex *spectra;	/* of each block, for overlap-save */
	float *weights;		/* the inverse of the energy under the correlator */
	float *powers;		/* of one trial, with a mean of 1 */
	/* The powers folded over half frames, along the drift that suits each place best. */
	float folded[PERIOD], drifts[PERIOD], sum[PERIOD];
	int count;
	struct sighting peaks[MAX_TRIALS * PEAKS_A_TRIAL];
};

/* So that a burst, such as a TDD terminal's, counts for no more than the rest. */
static void make_weights(struct correlator *c)
{
	const struct band *band = c->band;
	double energy = 0, least = 1;

	for (int n = 0; n < band->count; n++)
		least += 0.2 * BAND_SYMBOL_SAMPLES / band->count * power_of(band_sample(band, n));
	for (int n = -BAND_SYMBOL_SAMPLES; n < band->count; n++) {
		if (n >= 0)
			c->weights[n] = 1 / (energy + least);
		energy += (double)power_of(band_sample(band, n + BAND_SYMBOL_SAMPLES)) -
			  power_of(band_sample(band, n));
	}
}

static struct correlator *correlator_new(const struct band *band)
{
	struct correlator *c = xcalloc(1, sizeof(*c));

	c->band = band;
	c->blocks = (band->count + HOP - 1) / HOP;
	c->periods = (band->count + PERIOD - 1) / PERIOD;
	fft_init(&c->forward, FFT_SIZE, FFTW_FORWARD);
	fft_init(&c->backward, FFT_SIZE, FFTW_BACKWARD);
	c->spectra = xcalloc(c->blocks, FFT_SIZE * sizeof(*c->spectra));
	c->weights = xcalloc(c->blocks, HOP * sizeof(*c->weights));
	c->powers = xcalloc(c->periods * PERIOD + HOP + 2 * DRIFT_MARGIN, sizeof(*c->powers));
	for (int block = 0; block < c->blocks; block++) {
		for (int n = 0; n < FFT_SIZE; n++)
			c->forward.in[n] = band_sample(band, block * HOP + n);
		fft_transform(&c->forward);
		memcpy(c->spectra + block * FFT_SIZE, c->forward.out,
		       FFT_SIZE * sizeof(*c->spectra));
	}
	make_weights(c);
	return c;
}

static void correlator_free(struct correlator *c)
{
	fft_release(&c->forward);
	fft_release(&c->backward);
	free(c->spectra);
	free(c->weights);
	free(c->powers);
	free(c);
}

static void make_waveform(int sector, float complex waveform[BAND_SYMBOL_SAMPLES])
{
	float complex pss[LTE_SYNC_LENGTH];
	struct fft fft;

	lte_pss(sector, pss);
	fft_init(&fft, BAND_SYMBOL_SAMPLES, FFTW_BACKWARD);
	for (int n = 0; n < LTE_SYNC_LENGTH / 2; n++) {
		fft.in[BAND_SYMBOL_SAMPLES - LTE_SYNC_LENGTH / 2 + n] = pss[n];
		fft.in[1 + n] = pss[LTE_SYNC_LENGTH / 2 + n];
	}
	fft_transform(&fft);
	memcpy(waveform, fft.out, BAND_SYMBOL_SAMPLES * sizeof(*waveform));
	fft_release(&fft);
}

LTE_VECTORISED
static void correlate_block(struct correlator *c, int block, float *restrict powers)
{
	const float *restrict a = (const float *)(c->spectra + block * FFT_SIZE);
	const float *restrict b = (const float *)c->forward.out;
	const float *restrict weights = c->weights + block * HOP;
	float *restrict product = (float *)c->backward.in;

#pragma GCC ivdep
	for (int i = 0; i < 2 * FFT_SIZE; i += 2) {
		product[i] = a[i] * b[i] + a[i + 1] * b[i + 1];
		product[i + 1] = a[i + 1] * b[i] - a[i] * b[i + 1];
	}
	fft_transform(&c->backward);
	a = (const float *)c->backward.out;
	for (int n = 0; n < HOP; n++)
		powers[n] = (a[2 * n] * a[2 * n] + a[2 * n + 1] * a[2 * n + 1]) * weights[n];
}

/* Where there are no samples, the powers are those of noise. */
static void correlate(struct correlator *c, const float complex *waveform, double freq_hz)
{
	float *powers = c->powers + DRIFT_MARGIN, scale;
	int count = c->band->count;
	double total = 0;

	memset(c->forward.in, 0, FFT_SIZE * sizeof(*c->forward.in));
	lte_turn(c->forward.in, waveform, BAND_SYMBOL_SAMPLES, 1, freq_hz / BAND_RATE_HZ);
	fft_transform(&c->forward);
	for (int block = 0; block < c->blocks; block++)
		correlate_block(c, block, powers + block * HOP);
	/* A stride that shares no factor with the frame gives the mean well enough. */
	for (int n = 0; n < count; n += 7)
		total += 7 * powers[n];
	scale = total > 0 ? count / total : 0;
	for (int n = 0; n < count; n++)
		powers[n] *= scale;
	for (int n = 0; n < DRIFT_MARGIN; n++)
		c->powers[n] = 1;
	for (int n = count; n < c->periods * PERIOD + DRIFT_MARGIN; n++)
		powers[n] = 1;
}

/* @drift is in samples a period. */
LTE_VECTORISED
static void fold(struct correlator *c, float drift)
{
	float *restrict sum = c->sum;

	memset(c->sum, 0, sizeof(c->sum));
	for (int period = 0; period < c->periods; period++) {
		int from_middle = period - c->periods / 2;
		const float *powers = c->powers + DRIFT_MARGIN + period * PERIOD +
				      lroundf(drift * from_middle);

		for (int n = 0; n < PERIOD; n++)
			sum[n] += powers[n];
	}
	for (int n = 0; n < PERIOD; n++) {
		float best = c->folded[n], its_drift = c->drifts[n];

		c->drifts[n] = sum[n] > best ? drift : its_drift;
		c->folded[n] = sum[n] > best ? sum[n] : best;
	}
}

/* A step moves the ends of the block by a sample. The slowest go first, and win a tie. */
static void fold_all(struct correlator *c)
{
	double step = 2.0 / c->periods;
	int steps = (int)lround(LTE_MAX_CLOCK_PPM / 1e6 * PERIOD / step);

	memset(c->folded, 0, sizeof(c->folded));
	for (int i = 0; i <= 2 * steps; i++)
		fold(c, step * (i % 2 ? -(i + 1) / 2 : i / 2));
}

/* Noise passes the threshold about once in a trial. */
static void take_peaks(struct correlator *c, int sector, double freq_hz)
{
	float least = c->periods + 4.2f * sqrtf(c->periods) + 5;

	for (int taken = 0; taken < PEAKS_A_TRIAL; taken++) {
		float height = least;
		int best = -1, middle = c->periods / 2;

		for (int n = 0; n < PERIOD; n++) {
			if (c->folded[n] > height) {
				height = c->folded[n];
				best = n;
			}
		}
		if (best < 0)
			return;
		c->peaks[c->count++] = (struct sighting){
			.id = sector,
			.timing = { best + middle * PERIOD, 1e6 * c->drifts[best] / PERIOD,
				    freq_hz },
			.merit = height / c->periods,
		};
		for (int n = best - PEAK_SAMPLES; n <= best + PEAK_SAMPLES; n++)
			c->folded[lte_wrap(n, PERIOD)] = 0;
	}
}

static bool is_same_peak(const struct sighting *a, const struct sighting *b)
{
	return a->id == b->id && fabs(a->timing.freq_hz - b->timing.freq_hz) <= FREQ_STEP_HZ &&
	       fabs(remainder(a->timing.start - b->timing.start, PERIOD)) < PEAK_SAMPLES;
}

int pss_find(const struct band *band, int id, struct sighting peaks[PSS_MAX_PEAKS])
{
	struct correlator *c = correlator_new(band);
	float complex waveform[BAND_SYMBOL_SAMPLES];
	int count = 0;

	for (int sector = 0; sector < LTE_SECTORS; sector++) {
		if (id != LTE_ANY_CELL && id % LTE_SECTORS != sector)
			continue;
		make_waveform(sector, waveform);
		for (int step = -FREQ_STEPS; step <= FREQ_STEPS; step++) {
			correlate(c, waveform, step * FREQ_STEP_HZ);
			fold_all(c);
			take_peaks(c, sector, step * FREQ_STEP_HZ);
		}
	}
	sightings_sort(c->peaks, c->count);
	for (int i = 0; i < c->count && count < PSS_MAX_PEAKS; i++) {
		int better = 0;

		while (better < i && !is_same_peak(&c->peaks[better], &c->peaks[i]))
			better++;
		if (better == i)
			peaks[count++] = c->peaks[i];
	}
	correlator_free(c);
	return count;
}
