// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The product of a sample with the conjugate of one a few chips earlier depends neither on
 * the DwPCH's phase nor, but for a constant, on the frequency offset. So the products of many
 * sub-frames add up, and one correlation serves for every offset.
 */
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "search/tdscdma/dwpch.h"
#include "tdscdma/tables.h"

#include <fftw3.h>

#define SAMPLES		TDD_SUBFRAME_SAMPLES
#define CHIPS		RACH_LCR_SYNC_DL_CHIPS
#define MAX_LAGS	4
#define MAX_DRIFTS	3
#define DRIFT_STEP_PPM	20
#define PEAK_SAMPLES	3
/* Against the block's mean power: silence must not look like a weak, clean signal. */
#define POWER_FLOOR	0.00001
#define FREQ_STEP_HZ	5000
#define FREQ_STEPS	20

struct work {
	float complex buffer[SAMPLES];
	float complex code[SAMPLES];
	float complex spectra[MAX_DRIFTS][MAX_LAGS][SAMPLES];
	float weight[MAX_DRIFTS][SAMPLES];
	float score[MAX_DRIFTS][SAMPLES];
	float complex rotors[2 * FREQ_STEPS + 1][CHIPS];
	const struct tdd_block *block;
	struct tdd_effort effort;
	fftwf_plan forward, backward;
};

static double drift_ppm(const struct work *work, int drift)
{
	return (drift - work->effort.drifts) * DRIFT_STEP_PPM;
}

static const float complex *subframe_at(const struct work *work, int drift, int subframe)
{
	const struct tdd_track track = { .clock_ppm = drift_ppm(work, drift) };

	return work->block->samples + lrint(tdd_track_sample(&track, subframe, 0));
}

static void fold(struct work *work, int drift, int lag)
{
	memset(work->buffer, 0, sizeof(work->buffer));
	for (int subframe = 0; subframe < work->effort.subframes; subframe++) {
		const float complex *samples = subframe_at(work, drift, subframe);

		for (int n = 0; n < SAMPLES; n++)
			work->buffer[n] += samples[n + 2 * lag] * conjf(samples[n]);
	}
}

/* Scores are held against the square of the power under the code. */
static void prepare(struct work *work, int drift)
{
	double sum = 0;

	fold(work, drift, 0);
	for (int n = -2 * CHIPS; n < SAMPLES; n++) {
		if (n >= 0) {
			double power = sum + POWER_FLOOR * 2 * CHIPS * work->effort.subframes;

			work->weight[drift][n] = 1 / (power * power);
			sum -= crealf(work->buffer[n]);
		}
		sum += crealf(work->buffer[(n + 2 * CHIPS) % SAMPLES]);
	}
	for (int lag = 1; lag <= work->effort.lags; lag++) {
		fold(work, drift, lag);
		fftwf_execute(work->forward);
		memcpy(work->spectra[drift][lag - 1], work->buffer, sizeof(work->buffer));
	}
}

static void score_lag(struct work *work, const float complex *chips, int lag)
{
	memset(work->buffer, 0, sizeof(work->buffer));
	for (size_t n = 0; n + lag < CHIPS; n++)
		work->buffer[2 * n] = chips[n + lag] * conjf(chips[n]);
	fftwf_execute(work->forward);
	memcpy(work->code, work->buffer, sizeof(work->code));
	for (int drift = 0; drift <= 2 * work->effort.drifts; drift++) {
		for (int n = 0; n < SAMPLES; n++)
			work->buffer[n] = work->spectra[drift][lag - 1][n] * conjf(work->code[n]);
		fftwf_execute(work->backward);
		for (int n = 0; n < SAMPLES; n++)
			work->score[drift][n] += power_of(work->buffer[n]) *
						 work->weight[drift][n];
	}
}

/* Takes the highest peak out of the scores. */
static struct tdd_track take_timing(struct work *work)
{
	struct tdd_track track = { 0 };
	float best = 0;
	int peak = 0;

	for (int drift = 0; drift <= 2 * work->effort.drifts; drift++) {
		for (int n = 0; n < SAMPLES; n++) {
			if (work->score[drift][n] <= best)
				continue;
			best = work->score[drift][n];
			peak = n;
			track.clock_ppm = drift_ppm(work, drift);
		}
	}
	for (int drift = 0; drift <= 2 * work->effort.drifts; drift++)
		for (int n = peak - PEAK_SAMPLES; n <= peak + PEAK_SAMPLES; n++)
			work->score[drift][(n + SAMPLES) % SAMPLES] = 0;
	track.origin = peak - 2 * RACH_LCR_SYNC_DL_START;
	return track;
}

/* With the timing known, a coherent correlation at each frequency is cheap. */
static void tune(const struct work *work, const float complex *chips, struct tdd_sighting *sighting)
{
	double fits[2 * FREQ_STEPS + 1] = { 0 }, energy = 0, bend;
	int best = 1;

	for (int subframe = 0; subframe < work->effort.subframes; subframe++) {
		const float complex *samples = work->block->samples +
			lrint(tdd_track_sample(&sighting->track, subframe, RACH_LCR_SYNC_DL_START));

		for (size_t n = 0; n < CHIPS; n++)
			energy += power_of(samples[2 * n]) + POWER_FLOOR;
		for (size_t step = 0; step < ARRAY_SIZE(fits); step++) {
			float complex sum = 0;

			for (size_t n = 0; n < CHIPS; n++)
				sum += samples[2 * n] * conjf(chips[n] * work->rotors[step][n]);
			fits[step] += power_of(sum);
		}
	}
	for (int step = 1; step < 2 * FREQ_STEPS; step++)
		if (fits[step] > fits[best])
			best = step;
	bend = 2 * fits[best] - fits[best - 1] - fits[best + 1];
	sighting->share = fits[best] / (CHIPS * energy);
	sighting->track.freq_hz = FREQ_STEP_HZ * (best - FREQ_STEPS);
	if (bend > 0)
		sighting->track.freq_hz += FREQ_STEP_HZ * (fits[best + 1] - fits[best - 1]) /
					   bend / 2;
}

/* A stronger cell's products give peaks too, and those do not average away. */
static struct tdd_sighting sight_group(struct work *work, int group)
{
	struct tdd_sighting best = { 0 };
	float complex chips[CHIPS];

	tdd_code_chips(rach_lcr_sync_dl[group], CHIPS, chips);
	memset(work->score, 0, sizeof(work->score));
	for (int lag = 1; lag <= work->effort.lags; lag++)
		score_lag(work, chips, lag);
	for (int n = 0; n < work->effort.timings; n++) {
		struct tdd_sighting sighting = { .track = take_timing(work) };

		tune(work, chips, &sighting);
		if (sighting.share > best.share)
			best = sighting;
	}
	return best;
}

void tdd_find_dwpchs(const struct tdd_block *block, const struct tdd_effort *effort,
		     uint32_t groups, struct tdd_sighting sightings[RACH_LCR_GROUPS])
{
	struct work *work = xcalloc(1, sizeof(*work));

	work->block = block;
	work->effort = *effort;
	work->effort.subframes = MIN(effort->subframes, block->count / SAMPLES);
	work->forward = fftwf_plan_dft_1d(SAMPLES, work->buffer, work->buffer, FFTW_FORWARD,
					  FFTW_ESTIMATE);
	work->backward = fftwf_plan_dft_1d(SAMPLES, work->buffer, work->buffer, FFTW_BACKWARD,
					   FFTW_ESTIMATE);
	for (int step = 0; step <= 2 * FREQ_STEPS; step++)
		for (int n = 0; n < CHIPS; n++)
			work->rotors[step][n] = cexp(2 * M_PI * I * n * (step - FREQ_STEPS) *
						     FREQ_STEP_HZ / RACH_LCR_CHIP_RATE);
	for (int drift = 0; drift <= 2 * effort->drifts; drift++)
		prepare(work, drift);

	for (int group = 0; group < RACH_LCR_GROUPS; group++)
		sightings[group] = groups >> group & 1 ? sight_group(work, group) :
							 (struct tdd_sighting){ 0 };
	fftwf_destroy_plan(work->forward);
	fftwf_destroy_plan(work->backward);
	free(work);
}
