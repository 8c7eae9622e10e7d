// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "iq/level.h"
#include "search/lte/band.h"
#include "util/memory.h"

#define RMS		1024
/* An idle cell's PSS is far above its mean, so only what is absurd is junk. */
#define JUNK_RMS	100
#define CLIP		(16.0f * RMS)
/* A stretch of the spectrum so wide is a spur if it is so far above the median. */
#define STRETCH_HZ	4000
#define SPUR_POWER	8

static int resample(const struct iq_block *block, double rate_hz, float complex *samples,
		    struct error *err)
{
	struct iq_source *source = iq_memory_open(block->samples, block->count, rate_hz);
	ssize_t count;

	source->name = "the search";
	source = lte_resample_open(source, BAND_RATE_HZ, lte_half_band_hz(LTE_MIN_PRB), err);
	if (!source)
		return -1;
	count = iq_read(source, samples, lround(LTE_SEARCH_MAX_SECONDS * BAND_RATE_HZ), err);
	iq_close(source);
	return (int)count;
}

/* Returns the gain that it applied. */
static double remove_dc_and_junk(float complex *samples, int count)
{
	struct iq_level level = iq_measure_level(samples, count);
	float gain = level.rms > 0 ? 1 / level.rms : 1;

	for (int i = 0; i < count; i++) {
		samples[i] = (samples[i] - level.dc) * gain;
		if (!(power_of(samples[i]) < JUNK_RMS * JUNK_RMS))
			samples[i] = 0;
	}
	return gain;
}

/* Copies the band into @clean, which is zeros, and cuts each spur down to the median. */
static void clean_spectrum(const float complex *bins, float complex *clean, int size)
{
	int width = (int)((double)STRETCH_HZ / BAND_RATE_HZ * size);
	int half = (int)((lte_half_band_hz(LTE_MIN_PRB) + LTE_MAX_OFFSET_HZ) / BAND_RATE_HZ * size /
			 width);
	float *powers = xcalloc(4 * half, sizeof(*powers)), median;

	for (int i = 0; i < 2 * half; i++)
		powers[i] = lte_energy(bins + lte_wrap((i - half) * width, size), width);
	median = lte_median(memcpy(powers + 2 * half, powers, 2 * half * sizeof(*powers)),
			    2 * half);
	for (int i = 0; i < 2 * half; i++) {
		float gain = powers[i] > SPUR_POWER * median ? sqrtf(median / powers[i]) : 1;
		int first = lte_wrap((i - half) * width, size);

		for (int bin = first; bin < first + width; bin++)
			clean[bin] = bins[bin] * (gain / size);
	}
	free(powers);
}

static int16_t quantise(float value)
{
	return (int16_t)lrintf(fmaxf(-CLIP, fminf(CLIP, value)));
}

/* Returns the gain that it applied. */
static double filter(struct band *band, const float complex *samples)
{
	struct fft forward, backward;
	int size = 2 << (31 - __builtin_clz(band->count + BAND_SYMBOL_SAMPLES));
	float energy, gain;

	fft_init(&forward, size, FFTW_FORWARD);
	fft_init(&backward, size, FFTW_BACKWARD);
	memcpy(forward.in, samples, band->count * sizeof(*samples));
	fft_transform(&forward);
	clean_spectrum(forward.out, backward.in, size);
	fft_transform(&backward);
	energy = lte_energy(backward.out, band->count);
	gain = energy > 0 ? RMS / sqrtf(energy / band->count) : 1;
	for (int i = 0; i < band->count; i++) {
		band->iq[2 * i] = quantise(gain * crealf(backward.out[i]));
		band->iq[2 * i + 1] = quantise(gain * cimagf(backward.out[i]));
	}
	fft_release(&forward);
	fft_release(&backward);
	return gain;
}

int band_init(struct band *band, const struct iq_block *block, double rate_hz, struct error *err)
{
	float complex *samples = xcalloc(lround(LTE_SEARCH_MAX_SECONDS * BAND_RATE_HZ),
					 sizeof(*samples));
	double gain;

	band->count = resample(block, rate_hz, samples, err);
	if (band->count >= 0) {
		band->iq = xcalloc(band->count + 2 * BAND_MARGIN, 2 * sizeof(*band->iq));
		band->iq += 2 * BAND_MARGIN;
		gain = remove_dc_and_junk(samples, band->count);
		gain *= filter(band, samples);
		band->gain_db = 20 * log10(gain / LTE_FULL_SCALE);
	}
	free(samples);
	return band->count < 0 ? -1 : 0;
}

void band_conjugate(struct band *band)
{
	for (int i = 0; i < band->count; i++)
		band->iq[2 * i + 1] = -band->iq[2 * i + 1];
}

void band_release(struct band *band)
{
	free(band->iq - 2 * BAND_MARGIN);
}
