// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "iq/level.h"
#include "util/memory.h"

#define STRETCH_SAMPLES		2048
/* The level is that of a loud stretch, but a fifth of them may be junk. */
#define LEVEL_QUANTILE		0.75
#define JUNK_POWER_RATIO	4
/* Fewer values than this at a stretch's extreme are just its peak. */
#define MIN_RAIL_HITS		4
/* Of full scale. Floats that are read as integers lie near +-0.5. */
#define HOLLOW_LEAST_RMS	0.4
/* The share within half the rms: 0.38 of noise, 0.23 of a tone. */
#define HOLLOW_MIDDLE_SHARE	0.1

struct stretch {
	double complex mean;
	double variance;
};

static double power_of(double complex z)
{
	return creal(z) * creal(z) + cimag(z) * cimag(z);
}

/* Measured from the first sample, so that a constant has no variance at all. */
static struct stretch measure_stretch(const float complex *samples, size_t count)
{
	double complex sum = 0;
	double energy = 0;

	for (size_t i = 0; i < count; i++) {
		double complex offset = samples[i] - samples[0];

		sum += offset;
		energy += power_of(offset);
	}
	sum /= count;
	return (struct stretch){ samples[0] + sum, energy / count - power_of(sum) };
}

static int compare_doubles(const void *a, const void *b)
{
	double left = *(const double *)a, right = *(const double *)b;

	return (left > right) - (left < right);
}

static double quantile(double *values, size_t count, double share)
{
	qsort(values, count, sizeof(*values), compare_doubles);
	return values[(size_t)(share * (count - 1))];
}

static double power_about(const struct stretch *stretch, double complex dc)
{
	return stretch->variance + power_of(stretch->mean - dc);
}

static struct iq_level usual_level(const struct stretch *stretches, size_t count)
{
	double *values = xcalloc(2 * count, sizeof(*values));
	double complex median, sum = 0;
	size_t usual = 0;
	double power;

	for (size_t i = 0; i < count; i++) {
		values[i] = creal(stretches[i].mean);
		values[count + i] = cimag(stretches[i].mean);
	}
	median = CMPLX(quantile(values, count, 0.5), quantile(values + count, count, 0.5));
	for (size_t i = 0; i < count; i++)
		values[i] = power_about(&stretches[i], median);
	power = quantile(values, count, LEVEL_QUANTILE);
	free(values);

	for (size_t i = 0; i < count; i++) {
		if (power_about(&stretches[i], median) <= JUNK_POWER_RATIO * power) {
			sum += stretches[i].mean;
			usual++;
		}
	}
	return (struct iq_level){ .dc = sum / (double)usual, .rms = sqrt(power) };
}

struct iq_level iq_measure_level(const float complex *samples, size_t count)
{
	struct stretch *stretches = xcalloc(count / STRETCH_SAMPLES + 1, sizeof(*stretches));
	struct iq_level level = { .dc = count ? samples[count / 2] : 0 };
	size_t live = 0;

	for (size_t i = 0; i < count; i += STRETCH_SAMPLES) {
		stretches[live] = measure_stretch(samples + i, MIN(count - i, STRETCH_SAMPLES));
		live += stretches[live].variance > 0;
	}
	if (live)
		level = usual_level(stretches, live);
	free(stretches);
	return level;
}

/*
 * A rail is an extreme that values pile up on. That sets it apart from the top
 * step of a weak, coarsely quantised signal, where the next step down is the
 * commoner one. Returns NAN if there is none.
 */
static float find_rail(const float *values, size_t count, float sign)
{
	float top = -INFINITY, next = -INFINITY;
	size_t on_top = 0, on_next = 0;

	for (size_t i = 0; i < count; i++) {
		float value = sign * values[i];

		if (value > top) {
			next = top;
			on_next = on_top;
			top = value;
			on_top = 1;
		} else if (value == top) {
			on_top++;
		} else if (value > next) {
			next = value;
			on_next = 1;
		} else if (value == next) {
			on_next++;
		}
	}
	return on_next && on_top >= MIN_RAIL_HITS && on_top > on_next ? sign * top : NAN;
}

static size_t count_clipped(const float *values, size_t samples)
{
	float high = find_rail(values, 2 * samples, 1);
	float low = find_rail(values, 2 * samples, -1);
	size_t clipped = 0;

	for (size_t i = 0; i < 2 * samples; i += 2)
		clipped += values[i] == high || values[i] == low ||
			   values[i + 1] == high || values[i + 1] == low;
	return clipped;
}

double iq_clipped_share(const float complex *samples, size_t count)
{
	size_t clipped = 0;

	for (size_t i = 0; i < count; i += STRETCH_SAMPLES)
		clipped += count_clipped((const float *)(samples + i),
					 MIN(count - i, STRETCH_SAMPLES));
	return count ? (double)clipped / count : 0;
}

bool iq_is_hollow(const float complex *samples, size_t count)
{
	double sum = 0, energy = 0, low = INFINITY, high = -INFINITY, mean, rms;
	size_t inside = 0, middle = 0;

	for (size_t i = 0; i < count; i++) {
		double value = crealf(samples[i]);

		sum += value;
		energy += value * value;
		low = value < low ? value : low;
		high = value > high ? value : high;
	}
	mean = sum / count;
	rms = sqrt(energy / count - mean * mean);
	if (!(rms > HOLLOW_LEAST_RMS))
		return false;
	for (size_t i = 0; i < count; i++) {
		inside += crealf(samples[i]) > low && crealf(samples[i]) < high;
		middle += fabs(crealf(samples[i]) - mean) < rms / 2;
	}
	return inside > count / 8 && middle < HOLLOW_MIDDLE_SHARE * inside;
}
