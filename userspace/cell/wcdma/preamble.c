// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/dsp.h"
#include "cell/wcdma/preamble.h"
#include "maths/hadamard.h"
#include "util/memory.h"

/* The preamble is correlated in parts, which are then added at each trial frequency. */
#define PARTS		4
#define PART_CHIPS	(CELL_PREAMBLE_CHIPS / PARTS)
/* Half a turn over the preamble, 469 Hz: the three trials cover 700 Hz either way. */
#define TRIAL_TURNS	(0.5 / PARTS)

/* What lies this far under the slot's strongest preamble may be a side lobe of it. */
#define SIDE_LOBE_RATIO	0.03f

size_t cell_search_delays(const struct cell_settings *settings)
{
	return CELL_SAMPLES_PER_CHIP * (CELL_EARLY_CHIPS + settings->search_window_chips) + 1;
}

size_t cell_preamble_span(size_t delays)
{
	return CELL_SAMPLES_PER_CHIP * CELL_PREAMBLE_CHIPS + delays;
}

static void accumulate(float complex *restrict sums, const float complex *restrict samples,
		       size_t count, bool negate)
{
	if (negate)
		for (size_t i = 0; i < count; i++)
			sums[i] -= samples[i];
	else
		for (size_t i = 0; i < count; i++)
			sums[i] += samples[i];
}

/*
 * Signatures and the rotation by j both repeat every 16 chips (TS 25.213 4.3.3),
 * so chips are summed by their place in that period, and both are undone after.
 * @sums has a row for each place, which becomes a row for each signature.
 */
static void correlate_part(const int8_t *code, const float complex *samples, size_t delays,
			   float complex *sums)
{
	static const float complex unrotate[4] = { 1, -I, -1, I };

	for (int chip = 0; chip < PART_CHIPS; chip++)
		accumulate(sums + chip % CELL_SIGNATURES * delays,
			   samples + CELL_SAMPLES_PER_CHIP * chip, delays, code[chip] < 0);
	for (int place = 0; place < CELL_SIGNATURES; place++)
		for (size_t i = 0; i < delays; i++)
			sums[place * delays + i] *= unrotate[place % 4];
	hadamard(sums, CELL_SIGNATURES, delays);
}

/* The power at the best trial frequency. The parts lie @stride apart. */
static float join_parts(const float complex *parts, size_t stride, float complex step)
{
	float complex below = 0, centre = 0, above = 0;

	for (int part = 0; part < PARTS; part++) {
		below = below * conjf(step) + parts[part * stride];
		centre += parts[part * stride];
		above = above * step + parts[part * stride];
	}
	return fmaxf(power_of(centre), fmaxf(power_of(below), power_of(above))) /
	       (CELL_PREAMBLE_CHIPS * CELL_PREAMBLE_CHIPS);
}

/* The top of the parabola through the amplitudes around the highest power. */
static struct cell_preamble_peak find_peak(const float *powers, size_t delays)
{
	float before, top, after, shift;
	size_t best = 0;

	for (size_t i = 1; i < delays; i++)
		if (powers[i] > powers[best])
			best = i;
	if (best == 0 || best == delays - 1)
		return (struct cell_preamble_peak){ .power = powers[best], .delay_samples = best };

	before = sqrtf(powers[best - 1]);
	top = sqrtf(powers[best]);
	after = sqrtf(powers[best + 1]);
	shift = (after - before) / (2 * (2 * top - before - after));
	top += shift * (after - before) / 4;
	return (struct cell_preamble_peak){ .power = top * top, .delay_samples = best + shift };
}

/* @io counts the preambles too, so what a strong burst leaks stays under the threshold. */
static void apply_threshold(struct cell_preamble_peak *peaks, float io, float least_ec_io)
{
	for (int s = 0; s < CELL_SIGNATURES; s++) {
		peaks[s].ec_io = peaks[s].power / io;
		least_ec_io = fmaxf(least_ec_io, SIDE_LOBE_RATIO * peaks[s].ec_io);
	}
	for (int s = 0; s < CELL_SIGNATURES; s++)
		if (!isfinite(peaks[s].ec_io) || peaks[s].ec_io < least_ec_io)
			peaks[s].power = 0;
}

void cell_find_preambles(const struct cell_long_code *code, const float complex *samples,
			 size_t delays, float least_ec_io,
			 struct cell_preamble_peak peaks[CELL_SIGNATURES])
{
	const size_t stride = CELL_SIGNATURES * delays;
	const float complex step = cell_phasor(TRIAL_TURNS);
	float complex *parts = xcalloc(PARTS * stride, sizeof(*parts));
	float *powers = xcalloc(delays, sizeof(*powers));

	for (int part = 0; part < PARTS; part++)
		correlate_part(code->i + part * PART_CHIPS,
			       samples + part * PART_CHIPS * CELL_SAMPLES_PER_CHIP, delays,
			       parts + part * stride);
	for (int s = 0; s < CELL_SIGNATURES; s++) {
		for (size_t i = 0; i < delays; i++)
			powers[i] = join_parts(parts + s * delays + i, stride, step);
		peaks[s] = find_peak(powers, delays);
	}
	apply_threshold(peaks, cell_mean_power(samples, cell_preamble_span(delays)), least_ec_io);
	free(powers);
	free(parts);
}
