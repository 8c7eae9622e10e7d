// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The primary code is 16 signed repeats of one 16-chip word. The word is short
 * enough to be correlated once for all carrier offsets; only the sum over its
 * repeats is made for each. Powers are added up slot on slot within a frame, and
 * then frame on frame along each drift that the clock may have.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "search/wcdma/slots.h"
#include "spec/umts/sync.h"
#include "util/memory.h"

#define WORD		16
/* Half a step off, the 256 chips lose 0.9 dB. The outermost reach to 63 kHz. */
#define FREQ_STEP_HZ	7.5e3
#define FREQS		17
#define MAX_CLOCK_PPM	32
/* A slot's correlations need the words of this many chips. */
#define SLOT_REACH	(UMTS_SLOT_CHIPS + UMTS_SYNC_CHIPS)
#define PEAK_HALF_WIDTH	2

struct row {
	float re[SLOT_REACH];
	float im[SLOT_REACH];
};

struct finder {
	float word[WORD];
	float repeats[WORD];
	struct row turns[FREQS];
	struct row words;
	struct row turned;
	float frame_power[FREQS][2][UMTS_SLOT_CHIPS];

	/* For each timing, the best of all carriers and drifts. */
	float best[SLOT_SAMPLES];
	int best_freq[SLOT_SAMPLES];
	int best_drift[SLOT_SAMPLES];

	float power[][FREQS][SLOT_SAMPLES];	/* by frame */
};

static double freq_hz(int index)
{
	return (index - (FREQS - 1) / 2.0) * FREQ_STEP_HZ;
}

static void prepare(struct finder *finder)
{
	int8_t psc[UMTS_SYNC_CHIPS];

	umts_psc(psc);
	for (int i = 0; i < WORD; i++) {
		finder->word[i] = psc[i];
		finder->repeats[i] = psc[WORD * i];
	}
	for (int f = 0; f < FREQS; f++) {
		double complex step = cexp(-2 * M_PI * I * freq_hz(f) / UMTS_CHIP_RATE_HZ);
		double complex turn = 1;

		for (int i = 0; i < SLOT_REACH; i++, turn *= step) {
			finder->turns[f].re[i] = creal(turn);
			finder->turns[f].im[i] = cimag(turn);
		}
	}
}

static inline float signed_sum(const float *values, int stride, const float *signs)
{
	float sum = signs[0] * values[0];

#pragma GCC unroll 16
	for (int k = 1; k < WORD; k++)
		sum += signs[k] * values[k * stride];
	return sum;
}

static void correlate_words(const float *chips, const float *word, float *restrict out)
{
	for (int i = 0; i < SLOT_REACH; i++)
		out[i] = signed_sum(chips + i, 1, word);
}

static void add_power(const float *words, const float *repeats, float *restrict power)
{
	for (int i = 0; i < UMTS_SLOT_CHIPS; i++) {
		float sum = signed_sum(words + i, WORD, repeats);

		power[i] += sum * sum;
	}
}

static void turn_row(const struct row *in, const struct row *turn, struct row *restrict out)
{
	for (int i = 0; i < SLOT_REACH; i++) {
		out->re[i] = in->re[i] * turn->re[i] - in->im[i] * turn->im[i];
		out->im[i] = in->re[i] * turn->im[i] + in->im[i] * turn->re[i];
	}
}

static void add_slot(struct finder *finder, const struct signal *signal, int chip, int parity)
{
	correlate_words(signal->re[parity] + chip, finder->word, finder->words.re);
	correlate_words(signal->im[parity] + chip, finder->word, finder->words.im);
	for (int f = 0; f < FREQS; f++) {
		turn_row(&finder->words, &finder->turns[f], &finder->turned);
		add_power(finder->turned.re, finder->repeats, finder->frame_power[f][parity]);
		add_power(finder->turned.im, finder->repeats, finder->frame_power[f][parity]);
	}
}

static void measure_frame(struct finder *finder, const struct signal *signal, int frame,
			  float power[FREQS][SLOT_SAMPLES])
{
	memset(finder->frame_power, 0, sizeof(finder->frame_power));
	for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++)
		for (int parity = 0; parity < 2; parity++)
			add_slot(finder, signal, frame * UMTS_FRAME_CHIPS + slot * UMTS_SLOT_CHIPS,
				 parity);
	for (int f = 0; f < FREQS; f++)
		for (int i = 0; i < SLOT_SAMPLES; i++)
			power[f][i] = finder->frame_power[f][i & 1][i >> 1];
}

static void add_shifted(float *restrict sum, const float *power, int shift)
{
	int split = (shift + SLOT_SAMPLES) % SLOT_SAMPLES;

	for (int i = split; i < SLOT_SAMPLES; i++)
		sum[i - split] += power[i];
	for (int i = 0; i < split; i++)
		sum[SLOT_SAMPLES - split + i] += power[i];
}

/* @drift is in samples over all the frames; timings are those at their middle. */
static void try_drift(struct finder *finder, int frames, int freq, int drift)
{
	float sum[SLOT_SAMPLES] = { 0 };

	for (int frame = 0; frame < frames; frame++)
		add_shifted(sum, finder->power[frame][freq],
			    (int)lround(drift * ((frame + 0.5) / frames - 0.5)));
	for (int i = 0; i < SLOT_SAMPLES; i++) {
		if (sum[i] > finder->best[i]) {
			finder->best[i] = sum[i];
			finder->best_freq[i] = freq;
			finder->best_drift[i] = drift;
		}
	}
}

/* Returns the highest timing that is left, or -1, and wipes it and its flanks. */
static int take_peak(struct finder *finder)
{
	int peak = 0;

	for (int i = 1; i < SLOT_SAMPLES; i++)
		if (finder->best[i] > finder->best[peak])
			peak = i;
	if (!finder->best[peak])
		return -1;
	for (int i = -PEAK_HALF_WIDTH; i <= PEAK_HALF_WIDTH; i++)
		finder->best[(peak + i + SLOT_SAMPLES) % SLOT_SAMPLES] = 0;
	return peak;
}

static struct track track_of(const struct finder *finder, struct span span, int peak)
{
	double middle = (span.first_frame + span.frames / 2.0) * FRAME_SAMPLES;
	double drift = (double)finder->best_drift[peak] / (span.frames * FRAME_SAMPLES);
	struct track track = {
		.origin = peak - drift * (middle - peak),
		.clock_ppm = 1e6 * drift,
		.freq_hz = freq_hz(finder->best_freq[peak]),
		.known_at = middle,
	};

	track_normalise(&track);
	return track;
}

int slots_find(const struct signal *signal, struct span span, struct track *tracks, int most)
{
	struct finder *finder = xcalloc(1, sizeof(*finder) + span.frames * sizeof(*finder->power));
	int max_drift = (int)ceil(MAX_CLOCK_PPM / 1e6 * span.frames * FRAME_SAMPLES);
	int count;

	prepare(finder);
	for (int frame = 0; frame < span.frames; frame++)
		measure_frame(finder, signal, span.first_frame + frame, finder->power[frame]);
	/* From the least drift outwards, so that a tie goes to the smaller. */
	for (int f = 0; f < FREQS; f++)
		for (int n = 0; n <= 2 * max_drift; n++)
			try_drift(finder, span.frames, f, n & 1 ? (n + 1) / 2 : -n / 2);

	for (count = 0; count < most; count++) {
		int peak = take_peak(finder);

		if (peak < 0)
			break;
		tracks[count] = track_of(finder, span, peak);
	}
	free(finder);
	return count;
}
