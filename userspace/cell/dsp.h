/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The arithmetic that the cell's parts share.
 *
 * Samples have to be the same on every processor. The last bit of a libm result
 * depends on whether it has FMA, so libm is used in double precision only, and
 * rounded to float before it meets a sample.
 */
#ifndef CELL_DSP_H
#define CELL_DSP_H

#include <complex.h>
#include <math.h>
#include <stddef.h>

#include "maths/power.h"

#define CELL_SAMPLES_PER_CHIP	2

/* The channel is held still for so long: 0.003 chips at 25 ppm, 3 degrees at 120 km/h. */
#define CELL_SEGMENT_SAMPLES	256

/* Cutting the pulse off here costs an EVM of 0.6 %. */
#define CELL_PULSE_REACH_CHIPS	6
#define CELL_PULSE_REACH_SAMPLES (CELL_SAMPLES_PER_CHIP * CELL_PULSE_REACH_CHIPS)
#define CELL_PULSE_CHIP_STEPS	512

/* A segment and what the matched filter needs around it. */
#define CELL_PADDED_SAMPLES	(CELL_SEGMENT_SAMPLES + 2 * CELL_PULSE_REACH_SAMPLES)

struct cell_pulse {
	float table[2 * CELL_PULSE_REACH_CHIPS * CELL_PULSE_CHIP_STEPS + 1];
};

/* A frequency offset. */
struct cell_rotator {
	double turns_per_sample;
	float complex ramp[CELL_PADDED_SAMPLES];
};

static inline float cell_from_db(double db)
{
	return pow(10, db / 10);
}

static inline double cell_to_db(double ratio)
{
	return (float)(10 * log10(ratio));
}

float cell_mean_power(const float complex *samples, size_t count);
float complex cell_phasor(double turns);

void cell_pulse_init(struct cell_pulse *pulse);
/*
 * Adds to @out[k] the root-raised-cosine filtered input at k + @fraction, for
 * input at @per_chip values a chip. It reads the pulse's reach around @in.
 */
void cell_pulse_filter(const struct cell_pulse *pulse, int per_chip, const float complex *in,
		       double fraction, float complex *out, size_t count);

void cell_rotator_init(struct cell_rotator *rotator, double turns_per_sample);
/* The phase at @sample, which the caller folds into a gain that it applies anyway. */
float complex cell_rotator_phase(const struct cell_rotator *rotator, double sample);
/* Turns up to CELL_PADDED_SAMPLES samples, from a phase of 0. */
void cell_rotate(const struct cell_rotator *rotator, float complex *samples, size_t count);

#endif
