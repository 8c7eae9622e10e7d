// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "search/wcdma/refine.h"
#include "spec/umts/pulse.h"
#include "util/memory.h"

#define SLOT_RATE_HZ		((double)UMTS_CHIP_RATE_HZ / UMTS_SLOT_CHIPS)
/* Both antennas' pilots repeat after this many symbols. */
#define PATTERN_SYMBOLS		4
#define PATTERN_HZ		(SLOT_RATE_HZ * SLOT_SYMBOLS / PATTERN_SYMBOLS)
/* The second pilot must be over the noise, and over what fading leaks from the first. */
#define SECOND_OVER_NOISE	2
#define SECOND_OVER_FIRST	0.02
#define GATE_SAMPLES		0.5
#define MAX_STEP_SAMPLES	0.75
#define SETTLED_SAMPLES		0.1
#define MAX_ROUNDS		5
#define MIN_COHERENCE		0.7
#define MAX_CLOCK_PPM		60
#define FIRST_REACH_SAMPLES	(0.6 * FRAME_SAMPLES)
#define REACH_GROWTH		3

struct refiner {
	const struct signal *signal;
	const struct code *code;
	struct track *track;
	struct slot_range slots;
	int antennas;
	double ec;
	struct symbols early, prompt, late;
};

static float complex slot_pilot(const struct symbols *symbols, int antenna, int slot)
{
	return pilot_mean(symbols, antenna, slot * SLOT_SYMBOLS, SLOT_SYMBOLS);
}

struct pilot_power pilot_measure(const struct symbols *symbols, struct slot_range slots)
{
	const int pairs = SLOT_SYMBOLS - PATTERN_SYMBOLS;
	int count = slots.end - slots.first;
	struct pilot_power power = { 0 };

	for (int slot = slots.first; slot < slots.end; slot++) {
		const float complex *pilot = symbols->pilot + slot * SLOT_SYMBOLS;

		for (int antenna = 0; antenna < 2; antenna++)
			power.antenna[antenna] += power_of(slot_pilot(symbols, antenna, slot));
		for (int i = 0; i < pairs; i++)
			power.noise += power_of(pilot[i] - pilot[i + PATTERN_SYMBOLS]);
	}
	power.noise /= 2.0 * pairs * SLOT_SYMBOLS * count;
	for (int antenna = 0; antenna < 2; antenna++)
		power.antenna[antenna] = fmax(power.antenna[antenna] / count - power.noise, 0);
	return power;
}

bool pilot_has_second_antenna(const struct pilot_power *power)
{
	return power->antenna[1] > SECOND_OVER_NOISE * power->noise &&
	       power->antenna[1] > SECOND_OVER_FIRST * power->antenna[0];
}

double pilot_ec(const struct pilot_power *power, bool sttd)
{
	return power->antenna[0] + (sttd ? power->antenna[1] : 0);
}

static void read_prompt(struct refiner *refiner)
{
	struct pilot_power power;

	despread(refiner->signal, refiner->track, refiner->code, refiner->slots, &refiner->prompt);
	power = pilot_measure(&refiner->prompt, refiner->slots);
	refiner->antennas = 1 + pilot_has_second_antenna(&power);
	refiner->ec = pilot_ec(&power, refiner->antennas == 2);
}

/* The second antenna's pattern is two lines beside the carrier: we may be on one of them. */
static void choose_line(struct refiner *refiner)
{
	double found_hz = refiner->track->freq_hz, best_hz = found_hz;
	double best_ec = refiner->ec;

	for (int side = -1; side <= 1; side += 2) {
		refiner->track->freq_hz = found_hz + side * PATTERN_HZ;
		read_prompt(refiner);
		if (refiner->ec > best_ec) {
			best_ec = refiner->ec;
			best_hz = refiner->track->freq_hz;
		}
	}
	refiner->track->freq_hz = best_hz;
	read_prompt(refiner);
}

/* The mean of each slot's pilot against that of @lag slots before, as a share of its power. */
static double complex pilot_turn(const struct refiner *refiner, int lag)
{
	int first = refiner->slots.first + lag;
	double complex sum = 0;

	for (int slot = first; slot < refiner->slots.end; slot++)
		for (int antenna = 0; antenna < refiner->antennas; antenna++)
			sum += slot_pilot(&refiner->prompt, antenna, slot) *
			       conjf(slot_pilot(&refiner->prompt, antenna, slot - lag));
	return first < refiner->slots.end ? sum / ((refiner->slots.end - first) * refiner->ec) : 0;
}

/* Each longer lag is finer, and serves unless the channel fades within it. */
static double freq_error_hz(const struct refiner *refiner)
{
	static const int lags[] = { 1, 4, UMTS_FRAME_SLOTS };
	double radians_per_slot = 0;

	for (size_t i = 0; i < ARRAY_SIZE(lags); i++) {
		double complex turn = pilot_turn(refiner, lags[i]);

		if (i && cabs(turn) < MIN_COHERENCE)
			break;
		radians_per_slot += carg(turn * cexp(-I * radians_per_slot * lags[i])) / lags[i];
	}
	return radians_per_slot / (2 * M_PI) * SLOT_RATE_HZ;
}

static void read_gate(struct refiner *refiner, double offset, struct symbols *symbols)
{
	struct track gate = *refiner->track;

	gate.origin += offset;
	despread(refiner->signal, &gate, refiner->code, refiner->slots, symbols);
}

/* Weighted sums for the straight line through the timing errors of the slots. */
struct line_fit {
	double weight, time, time_squared, error, time_error;
};

static struct line_fit gather_errors(const struct refiner *refiner)
{
	/* Late minus early, for each sample of error on a path of unit amplitude. */
	double slope = (umts_raised_cosine((GATE_SAMPLES - 0.1) / 2) -
			umts_raised_cosine((GATE_SAMPLES + 0.1) / 2)) / 0.1;
	const struct track *track = refiner->track;
	struct line_fit fit = { 0 };

	for (int slot = refiner->slots.first; slot < refiner->slots.end; slot++) {
		double time = track_sample(track, (slot + 0.5) * UMTS_SLOT_CHIPS) - track->known_at;

		for (int antenna = 0; antenna < refiner->antennas; antenna++) {
			float complex prompt = slot_pilot(&refiner->prompt, antenna, slot);
			float complex gap = slot_pilot(&refiner->late, antenna, slot) -
					    slot_pilot(&refiner->early, antenna, slot);
			double weighted_error = crealf(gap * conjf(prompt)) / slope;
			double weight = power_of(prompt);

			fit.weight += weight;
			fit.time += weight * time;
			fit.time_squared += weight * time * time;
			fit.error += weighted_error;
			fit.time_error += weighted_error * time;
		}
	}
	return fit;
}

static double limited(double value, double limit)
{
	return fmax(-limit, fmin(value, limit));
}

/* Returns the most that any part of the track in the slots has moved, in samples. */
static double correct_timing(struct refiner *refiner)
{
	double half_span = (refiner->slots.end - refiner->slots.first) * SLOT_SAMPLES / 2.0;
	struct track *track = refiner->track;
	double mean_time, spread, shift, drift, ppm;
	struct line_fit fit;

	read_gate(refiner, -GATE_SAMPLES, &refiner->early);
	read_gate(refiner, GATE_SAMPLES, &refiner->late);
	fit = gather_errors(refiner);
	mean_time = fit.time / fit.weight;
	spread = fit.time_squared - mean_time * fit.time;
	shift = limited(fit.error / fit.weight, MAX_STEP_SAMPLES);
	drift = spread > 0 ? (fit.time_error - mean_time * fit.error) / spread : 0;
	ppm = limited(track->clock_ppm + 1e6 * limited(drift, MAX_STEP_SAMPLES / half_span),
		      MAX_CLOCK_PPM);
	drift = (ppm - track->clock_ppm) / 1e6;

	track->origin += shift - drift * (track->known_at + mean_time - track->origin);
	track->clock_ppm = ppm;
	track_normalise(track);
	return fabs(shift) + fabs(drift) * half_span;
}

/* Corrects the track until it stands still. Returns false if its pilot is too weak. */
static bool settle(struct refiner *refiner, double reach, double least_ec)
{
	for (int round = 0; round < MAX_ROUNDS; round++) {
		double error_hz, moved;

		refiner->slots = slots_within(refiner->signal, refiner->track, reach);
		read_prompt(refiner);
		if (refiner->ec <= least_ec)
			return false;
		if (!round && reach == FIRST_REACH_SAMPLES)
			choose_line(refiner);
		error_hz = freq_error_hz(refiner);
		moved = correct_timing(refiner);
		refiner->track->freq_hz += error_hz;
		if (moved < SETTLED_SAMPLES)
			break;
	}
	return true;
}

/* The clock is not known at first, so the fit grows outwards from where the track is sure. */
bool track_refine(struct track *track, const struct signal *signal, const struct code *code,
		  double least_ec)
{
	double whole = fmax(track->known_at, 2.0 * signal->chips - track->known_at);
	struct refiner *refiner = xcalloc(1, sizeof(*refiner));
	double reach = FIRST_REACH_SAMPLES;
	bool held = true;

	refiner->signal = signal;
	refiner->code = code;
	refiner->track = track;
	while (held && reach < whole) {
		held = settle(refiner, reach, least_ec);
		reach *= REACH_GROWTH;
	}
	held = held && settle(refiner, whole, least_ec);
	free(refiner);
	return held;
}
