// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell/dsp.h"
#include "spec/umts/pulse.h"
#include "util/memory.h"

/* So many taps stay in the vector registers. */
#define TAPS_A_PASS (2 * CELL_PULSE_REACH_CHIPS)

float cell_mean_power(const float complex *samples, size_t count)
{
	double sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += power_of(samples[i]);
	return sum / count;
}

float complex cell_phasor(double turns)
{
	double angle = 2 * M_PI * (turns - floor(turns));

	return CMPLXF(cos(angle), sin(angle));
}

void cell_pulse_init(struct cell_pulse *pulse)
{
	for (size_t i = 0; i < ARRAY_SIZE(pulse->table); i++)
		pulse->table[i] = umts_rrc((double)i / CELL_PULSE_CHIP_STEPS -
					   CELL_PULSE_REACH_CHIPS);
}

/* The taps are real, so I and Q go through as one array of floats. */
static void add_filtered(const float *restrict taps, const float *restrict in, float *restrict out,
			 size_t floats)
{
	for (size_t i = 0; i < floats; i++) {
		float sum = out[i];

#pragma GCC unroll 12
		for (int tap = 0; tap < TAPS_A_PASS; tap++)
			sum += taps[tap] * in[i + 2 * tap];
		out[i] = sum;
	}
}

void cell_pulse_filter(const struct cell_pulse *pulse, int per_chip, const float complex *in,
		       double fraction, float complex *out, size_t count)
{
	const int stride = CELL_PULSE_CHIP_STEPS / per_chip;
	const float *table = pulse->table + stride - lrint(fraction * stride);

	in -= CELL_PULSE_REACH_CHIPS * per_chip - 1;
	for (int first = 0; first < per_chip * TAPS_A_PASS; first += TAPS_A_PASS) {
		float taps[TAPS_A_PASS];

		for (int tap = 0; tap < TAPS_A_PASS; tap++)
			taps[tap] = table[(first + tap) * stride] / per_chip;
		add_filtered(taps, (const float *)(in + first), (float *)out, 2 * count);
	}
}

void cell_rotator_init(struct cell_rotator *rotator, double turns_per_sample)
{
	rotator->turns_per_sample = turns_per_sample;
	for (size_t i = 0; i < ARRAY_SIZE(rotator->ramp); i++)
		rotator->ramp[i] = cell_phasor(turns_per_sample * i);
}

float complex cell_rotator_phase(const struct cell_rotator *rotator, double sample)
{
	return cell_phasor(rotator->turns_per_sample * sample);
}

void cell_rotate(const struct cell_rotator *rotator, float complex *samples, size_t count)
{
	if (rotator->turns_per_sample == 0)
		return;
	for (size_t i = 0; i < count; i++)
		samples[i] *= rotator->ramp[i];
}
