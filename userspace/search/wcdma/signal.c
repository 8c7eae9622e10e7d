// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "iq/level.h"
#include "maths/lanczos.h"
#include "search/wcdma/signal.h"
#include "util/memory.h"

/* Noise exceeds six times its rms once in 10^15 samples: what does is junk. */
#define JUNK_POWER	36
#define TAPS_BEFORE	2

_Static_assert(INTERPOLATOR_TAPS == 6, "interpolate() is written out");

static void make_interpolator(struct signal *signal)
{
	for (int phase = 0; phase < INTERPOLATOR_PHASES; phase++) {
		double peak = TAPS_BEFORE + (double)phase / INTERPOLATOR_PHASES;

		for (int i = 0; i < INTERPOLATOR_TAPS; i++)
			signal->taps[phase][i] = lanczos(i - peak, INTERPOLATOR_TAPS / 2.0);
	}
}

void signal_init(struct signal *signal, const float complex *samples, size_t count)
{
	struct iq_level level = iq_measure_level(samples, count);
	float scale = level.rms > 0 ? 1 / level.rms : 0;
	size_t stride = count / 2 + 2 * SIGNAL_MARGIN_CHIPS;
	double energy = 0;

	signal->chips = count / 2;
	signal->storage = xcalloc(4 * stride, sizeof(float));
	for (int parity = 0; parity < 2; parity++) {
		signal->re[parity] = signal->storage + 2 * parity * stride + SIGNAL_MARGIN_CHIPS;
		signal->im[parity] = signal->re[parity] + stride;
	}
	for (int i = 0; i < 2 * signal->chips; i++) {
		float complex sample = (samples[i] - level.dc) * scale;
		float power = power_of(sample);

		if (power < JUNK_POWER) {
			signal->re[i & 1][i >> 1] = crealf(sample);
			signal->im[i & 1][i >> 1] = cimagf(sample);
			energy += power;
		}
	}
	signal->power = energy / count;
	make_interpolator(signal);
}

void signal_conjugate(struct signal *signal)
{
	for (int parity = 0; parity < 2; parity++)
		for (int i = 0; i < signal->chips; i++)
			signal->im[parity][i] = -signal->im[parity][i];
}

void signal_release(struct signal *signal)
{
	free(signal->storage);
}

static double samples_per_chip(const struct track *track)
{
	return 2 * (1 + track->clock_ppm / 1e6);
}

double track_sample(const struct track *track, double chip)
{
	return track->origin + chip * samples_per_chip(track);
}

int track_symbol(const struct track *track, double sample)
{
	return (int)floor((sample - track->origin) / (SYMBOL_CHIPS * samples_per_chip(track)));
}

void track_normalise(struct track *track)
{
	double frame = UMTS_FRAME_CHIPS * samples_per_chip(track);

	track->origin -= frame * ceil(track->origin / frame);
}

static float complex carrier_undone(const struct track *track, double samples)
{
	double turns = track->freq_hz * samples / SAMPLE_RATE_HZ;

	return cexp(-2 * M_PI * I * (turns - floor(turns)));
}

void chip_reader_init(struct chip_reader *reader, const struct signal *signal,
		      const struct track *track)
{
	reader->signal = signal;
	reader->track = *track;
	for (int i = 0; i < SYMBOL_CHIPS; i++) {
		float complex turn = carrier_undone(track, 2 * i);

		reader->turn.re[i] = crealf(turn);
		reader->turn.im[i] = cimagf(turn);
	}
}

/* @first is the sample under the first tap. */
static void interpolate(float *const planes[2], int first, const float *taps, float *restrict out)
{
	const float *a = planes[first & 1] + (first >> 1);
	const float *b = planes[~first & 1] + ((first + 1) >> 1);

	for (int i = 0; i < SYMBOL_CHIPS; i++)
		out[i] = taps[0] * a[i] + taps[1] * b[i] + taps[2] * a[i + 1] +
			 taps[3] * b[i + 1] + taps[4] * a[i + 2] + taps[5] * b[i + 2];
}

void chip_reader_get(const struct chip_reader *reader, int symbol, struct chips *restrict chips)
{
	const struct signal *signal = reader->signal;
	/* The clock drifts too little to matter inside a symbol: be exact at its middle. */
	double start = track_sample(&reader->track, (symbol + 0.5) * SYMBOL_CHIPS) - SYMBOL_CHIPS;
	double rounded = start + 0.5 / INTERPOLATOR_PHASES;
	int whole = (int)floor(rounded);
	const float *taps;
	float complex phase;

	if (whole <= -2 * SYMBOL_CHIPS || whole >= 2 * signal->chips) {
		memset(chips, 0, sizeof(*chips));
		return;
	}
	taps = signal->taps[(int)((rounded - whole) * INTERPOLATOR_PHASES) % INTERPOLATOR_PHASES];
	interpolate(signal->re, whole - TAPS_BEFORE, taps, chips->re);
	interpolate(signal->im, whole - TAPS_BEFORE, taps, chips->im);

	phase = carrier_undone(&reader->track, start);
	for (int i = 0; i < SYMBOL_CHIPS; i++) {
		float re = chips->re[i] * reader->turn.re[i] - chips->im[i] * reader->turn.im[i];
		float im = chips->re[i] * reader->turn.im[i] + chips->im[i] * reader->turn.re[i];

		chips->re[i] = re * crealf(phase) - im * cimagf(phase);
		chips->im[i] = re * cimagf(phase) + im * crealf(phase);
	}
}
