// SPDX-License-Identifier: GPL-2.0-or-later
#include <complex.h>
#include <fftw3.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "search/wcdma/profile.h"
#include "spec/umts/pulse.h"
#include "util/memory.h"

#define CHIPS			UMTS_FRAME_CHIPS
/* Over the noise. It gets there at one of the 76800 timings for one code in 6000. */
#define MIN_PEAK_POWER		20
#define MIN_ECHO_POWER		12
/* Under the main path. Weaker echoes are lost among the flaws of real filters. */
#define MIN_ECHO_SHARE		0.01
#define ECHO_LAGS		(2 * ECHO_REACH_SAMPLES + 1)
#define MIN_SPACING_SAMPLES	1.9
#define DELAY_STEPS_PER_SAMPLE	8

/* Arrays of two are for the even and the odd samples. */
struct profiler {
	float complex work[CHIPS];
	float complex signal_spectrum[2][CHIPS];
	float complex code_spectrum[CHIPS];
	float complex correlation[2][CHIPS];
	fftwf_plan forward;
	fftwf_plan backward;
	struct track track;
	int chips_loaded;
	double noise;		/* the mean power of the correlation */
};

struct profiler *profiler_new(void)
{
	struct profiler *profiler = xcalloc(1, sizeof(*profiler));

	profiler->forward = fftwf_plan_dft_1d(CHIPS, profiler->work, profiler->code_spectrum,
					      FFTW_FORWARD, FFTW_ESTIMATE);
	profiler->backward = fftwf_plan_dft_1d(CHIPS, profiler->work, profiler->correlation[0],
					       FFTW_BACKWARD, FFTW_ESTIMATE);
	return profiler;
}

void profiler_free(struct profiler *profiler)
{
	fftwf_destroy_plan(profiler->forward);
	fftwf_destroy_plan(profiler->backward);
	free(profiler);
}

static void place_symbol(struct profiler *profiler, int symbol, const struct chips *chips)
{
	float complex *place = profiler->work + symbol % FRAME_SYMBOLS * SYMBOL_CHIPS;

	for (int i = 0; i < SYMBOL_CHIPS; i++)
		place[i] = CMPLXF(chips->re[i], chips->im[i]);
}

void profiler_load(struct profiler *profiler, const struct signal *signal,
		   const struct track *track, int symbols)
{
	int first = track_symbol(track, track->known_at) - symbols / 2 + FRAME_SYMBOLS;
	struct track sampled = *track;

	profiler->track = *track;
	profiler->chips_loaded = symbols * SYMBOL_CHIPS;
	for (int parity = 0; parity < 2; parity++) {
		struct chip_reader reader;
		struct chips chips;

		sampled.origin = track->origin + parity;
		chip_reader_init(&reader, signal, &sampled);
		memset(profiler->work, 0, sizeof(profiler->work));
		for (int symbol = first; symbol < first + symbols; symbol++) {
			chip_reader_get(&reader, symbol - FRAME_SYMBOLS, &chips);
			place_symbol(profiler, symbol, &chips);
		}
		fftwf_execute_dft(profiler->forward, profiler->work,
				  profiler->signal_spectrum[parity]);
	}
}

static void correlate(struct profiler *profiler, const struct code *code)
{
	for (int symbol = 0; symbol < FRAME_SYMBOLS; symbol++)
		place_symbol(profiler, symbol, &code->symbols[symbol]);
	fftwf_execute(profiler->forward);
	for (int parity = 0; parity < 2; parity++) {
		for (int i = 0; i < CHIPS; i++)
			profiler->work[i] = profiler->signal_spectrum[parity][i] *
					    conjf(profiler->code_spectrum[i]);
		fftwf_execute_dft(profiler->backward, profiler->work,
				  profiler->correlation[parity]);
	}
}

bool profiler_run(struct profiler *profiler, const struct code *code, struct sighting *sighting)
{
	float total = 0, peak = 0;
	int lag = 0;

	correlate(profiler, code);
	for (int i = 0; i < CHIPS; i++) {
		float even = power_of(profiler->correlation[0][i]);
		float odd = power_of(profiler->correlation[1][i]);

		total += even + odd;
		if (even > peak || odd > peak) {
			peak = even > odd ? even : odd;
			lag = 2 * i + (odd > even);
		}
	}
	profiler->noise = total / FRAME_SAMPLES;
	if (peak <= MIN_PEAK_POWER * profiler->noise)
		return false;

	sighting->code = code->number;
	sighting->ec_io = peak / profiler->noise / profiler->chips_loaded;
	sighting->track = profiler->track;
	sighting->track.origin = track_sample(&profiler->track, lag / 2.0);
	track_normalise(&sighting->track);
	return true;
}

/* Fits one pulse at @delay to what is left of the correlation, and returns its power. */
static double fit_pulse(const float complex *rest, double delay, double complex *amplitude)
{
	int centre = (int)lround(delay);
	double complex sum = 0;
	double energy = 0;

	for (int lag = centre - 2; lag <= centre + 2; lag++) {
		double pulse = umts_raised_cosine((lag - delay) / 2);

		sum += pulse * rest[ECHO_REACH_SAMPLES + lag];
		energy += pulse * pulse;
	}
	*amplitude = sum / energy;
	return power_of(*amplitude) * energy;
}

static void remove_pulse(float complex *rest, double delay, double complex amplitude)
{
	for (int i = 0; i < ECHO_LAGS; i++)
		rest[i] -= amplitude * umts_raised_cosine((i - ECHO_REACH_SAMPLES - delay) / 2);
}

static bool is_clear(double delay, const double *taken, int count)
{
	for (int i = 0; i < count; i++)
		if (fabs(delay - taken[i]) < MIN_SPACING_SAMPLES)
			return false;
	return fabs(delay) >= MIN_SPACING_SAMPLES;
}

static double next_echo(const float complex *rest, const double *taken, int count,
			double complex *amplitude)
{
	double best_fit = 0, best_delay = 0;
	float peak = 0;
	int peak_lag = 0;

	for (int lag = 3 - ECHO_REACH_SAMPLES; lag <= ECHO_REACH_SAMPLES - 3; lag++) {
		float power = power_of(rest[ECHO_REACH_SAMPLES + lag]);

		if (power > peak && is_clear(lag, taken, count)) {
			peak = power;
			peak_lag = lag;
		}
	}
	*amplitude = 0;
	for (int step = -DELAY_STEPS_PER_SAMPLE; step <= DELAY_STEPS_PER_SAMPLE; step++) {
		double delay = peak_lag + (double)step / DELAY_STEPS_PER_SAMPLE;
		double complex fitted;
		double fit = fit_pulse(rest, delay, &fitted);

		if (fit > best_fit && is_clear(delay, taken, count)) {
			best_fit = fit;
			best_delay = delay;
			*amplitude = fitted;
		}
	}
	return best_delay;
}

/* Each path is taken out before the next is sought, or its sidelobes would pass for echoes. */
int profiler_echoes(const struct profiler *profiler, double *delays, int most)
{
	float complex rest[ECHO_LAGS];
	double complex amplitude = profiler->correlation[0][0];
	double least = fmax(MIN_ECHO_POWER * profiler->noise, MIN_ECHO_SHARE * power_of(amplitude));
	int count;

	for (int i = 0; i < ECHO_LAGS; i++) {
		int lag = (i - ECHO_REACH_SAMPLES + FRAME_SAMPLES) % FRAME_SAMPLES;

		rest[i] = profiler->correlation[lag & 1][lag >> 1];
	}
	remove_pulse(rest, 0, amplitude);
	for (count = 0; count < most; count++) {
		delays[count] = next_echo(rest, delays, count, &amplitude);
		if (power_of(amplitude) <= least)
			break;
		remove_pulse(rest, delays[count], amplitude);
	}
	return count;
}
