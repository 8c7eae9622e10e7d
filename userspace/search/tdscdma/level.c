// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "search/tdscdma/level.h"
#include "spec/tdscdma/waveform.h"
#include "util/memory.h"

#define STRETCH_SAMPLES	256
/* Slot 0 alone fills 13 % of the time. */
#define LOUD_SHARE	0.08

struct stretch {
	double complex mean;
	double power;
};

static struct stretch measure(const float complex *samples)
{
	struct stretch stretch = { 0 };

	for (int n = 0; n < STRETCH_SAMPLES; n++)
		stretch.mean += samples[n] / (double)STRETCH_SAMPLES;
	for (int n = 0; n < STRETCH_SAMPLES; n++)
		stretch.power += power_of(samples[n] - stretch.mean) / STRETCH_SAMPLES;
	return stretch;
}

static int loudest_first(const void *a, const void *b)
{
	const struct stretch *left = a, *right = b;

	return (left->power < right->power) - (left->power > right->power);
}

struct tdd_level tdd_measure_level(const float complex *samples, size_t count)
{
	size_t total = count / STRETCH_SAMPLES;
	struct stretch *stretches = xcalloc(total + 1, sizeof(*stretches));
	struct tdd_level level = { 0 };
	double median, weights = 0;
	double complex sum = 0;

	for (size_t n = 0; n < total; n++)
		stretches[n] = measure(samples + n * STRETCH_SAMPLES);
	qsort(stretches, total, sizeof(*stretches), loudest_first);
	median = stretches[total / 2].power;
	/* The mean of a near terminal's burst can be more than all of the cell. */
	for (size_t n = 0; n < total; n++) {
		double weight = stretches[n].power > median ? median / stretches[n].power : 1;

		sum += weight * stretches[n].mean;
		weights += weight;
	}
	if (weights)
		level.dc = sum / weights;
	level.loud_power = stretches[(size_t)(LOUD_SHARE * total)].power;
	free(stretches);
	return level;
}
