// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The codes are not orthogonal, and a near terminal may be far above the others. So paths
 * are taken out one by one, strongest first, and each is judged against what is left.
 */
#include <math.h>

#include "cell/tdscdma/detector.h"
#include "receiver/tdscdma/interpolate.h"
#include "spec/umts/pulse.h"
#include "tdscdma/sync_ul.h"
#include "tdscdma/unconfirmed.h"

#define CHIPS		RACH_LCR_SYNC_UL_CHIPS
#define SAMPLES		(2 * NODEB_UPPTS_CHIPS)
#define PULSE_CHIPS	8
/* The chips at which a path may start. */
#define FIRST_START	(PULSE_CHIPS + 1)
#define STARTS		(NODEB_UPPTS_CHIPS - CHIPS - 2 * FIRST_START)
#define MAX_PATHS	32
/* Of the power that is left. One UpPTS of noise in ten has such a path. */
#define LEAST_SHARE	0.075
/* Against the strongest path of all: below this, its own errors look like paths. */
#define DYNAMIC_RANGE	0.00001
/* Against the strongest path of a signature, and against the threshold. */
#define WEAKEST_ECHO	0.08
#define ECHO_ALLOWANCE	0.5

struct path {
	int signature;
	double sample;
	float complex gain;
};

struct pursuit {
	const struct nodeb_detector *detector;
	float complex left[SAMPLES];
	int count;
	struct path paths[MAX_PATHS];
};

void nodeb_detector_init(struct nodeb_detector *detector, const struct rach_sync_ul *table,
			 int cell, double threshold_db)
{
	uint8_t code[RACH_SYNC_UL_BYTES];

	detector->threshold = pow(10, threshold_db / 10);
	for (int signature = 0; signature < RACH_LCR_SIGNATURES; signature++) {
		rach_sync_ul_code(table, rach_lcr_sync_ul_number(cell, signature), code);
		tdd_code_chips(code, CHIPS, detector->codes[signature]);
	}
}

static void add_signed(float *restrict sums, const float *restrict values, float sign)
{
	for (int n = 0; n < 2 * STARTS; n++)
		sums[n] += sign * values[n];
}

/* Turned back by j a chip, the samples meet a real code: a quarter of the work. */
static void search_plane(const struct pursuit *pursuit, int plane, struct path *best)
{
	const float complex *turns = (const float complex[]){ 1, -I, -1, I };
	float complex chips[STARTS + CHIPS];

	for (int n = 0; n < STARTS + CHIPS; n++)
		chips[n] = pursuit->left[2 * (FIRST_START + n) + plane] * turns[n % 4];
	for (int signature = 0; signature < RACH_LCR_SIGNATURES; signature++) {
		const float complex *code = pursuit->detector->codes[signature];
		float complex sums[STARTS] = { 0 };

		for (int n = 0; n < CHIPS; n++)
			add_signed((float *)sums, (const float *)(chips + n),
				   cimagf(code[n] * turns[n % 4]) / CHIPS);
		for (int n = 0; n < STARTS; n++)
			if (power_of(sums[n]) > power_of(best->gain))
				*best = (struct path){ signature, 2 * (FIRST_START + n) + plane,
						       sums[n] };
	}
}

static int whole_sample(const struct path *path)
{
	return fmin(fmax(rint(path->sample), 2 * FIRST_START), 2 * (FIRST_START + STARTS) - 1);
}

static void measure(const struct pursuit *pursuit, struct path *path)
{
	const float complex *code = pursuit->detector->codes[path->signature];
	int first = whole_sample(path) - TDD_REACH;
	float complex sums[2 * TDD_REACH + 1] = { 0 };

	for (size_t lag = 0; lag < ARRAY_SIZE(sums); lag++)
		for (size_t n = 0; n < CHIPS; n++)
			sums[lag] += pursuit->left[first + lag + 2 * n] * conjf(code[n]) / CHIPS;
	path->sample = first + tdd_peak(sums, TDD_REACH, &path->gain);
}

static void add_path(struct pursuit *pursuit, const struct path *path, float sign)
{
	const float complex *code = pursuit->detector->codes[path->signature];
	int centre = whole_sample(path);

	for (int at = centre - 2 * PULSE_CHIPS; at <= centre + 2 * PULSE_CHIPS; at++) {
		float pulse = sign * umts_raised_cosine((at - path->sample) / 2);
		float complex tap = pulse * path->gain;

		for (size_t n = 0; n < CHIPS; n++)
			pursuit->left[at + 2 * n] += tap * code[n];
	}
}

static float power_left(const struct pursuit *pursuit, const struct path *path)
{
	const float complex *samples = pursuit->left + whole_sample(path);
	float sum = 0;

	for (int n = 0; n < 2 * CHIPS; n++)
		sum += power_of(samples[n]);
	return sum / (2 * CHIPS);
}

/* Each path is measured again with the others out of the way. */
static void polish(struct pursuit *pursuit)
{
	for (struct path *path = pursuit->paths; path < pursuit->paths + pursuit->count; path++) {
		add_path(pursuit, path, 1);
		measure(pursuit, path);
		add_path(pursuit, path, -1);
	}
}

static bool take_path(struct pursuit *pursuit)
{
	struct path path = { 0 };

	for (int plane = 0; plane < 2; plane++)
		search_plane(pursuit, plane, &path);
	if (power_of(path.gain) <= LEAST_SHARE * power_left(pursuit, &path) ||
	    power_of(path.gain) < DYNAMIC_RANGE * power_of(pursuit->paths[0].gain))
		return false;
	measure(pursuit, &path);
	add_path(pursuit, &path, -1);
	pursuit->paths[pursuit->count++] = path;
	if (pursuit->count > 1)
		polish(pursuit);
	return pursuit->count < MAX_PATHS;
}

static double first_path_chip(const struct pursuit *pursuit, const struct path *strongest)
{
	double least_snr = ECHO_ALLOWANCE * pursuit->detector->threshold;
	double sample = strongest->sample;

	for (int n = 0; n < pursuit->count; n++) {
		const struct path *path = &pursuit->paths[n];
		float power = power_of(path->gain);

		if (path->signature == strongest->signature &&
		    power > WEAKEST_ECHO * power_of(strongest->gain) &&
		    power > least_snr * power_left(pursuit, path))
			sample = fmin(sample, path->sample);
	}
	return NODEB_UPPTS_FIRST + sample / 2;
}

/* Paths that lie close can have large gains that cancel, so they are judged by their sum. */
static bool sight(const struct pursuit *pursuit, int signature, struct nodeb_sighting *sighting)
{
	float floor = DYNAMIC_RANGE * power_of(pursuit->paths[0].gain) / LEAST_SHARE;
	struct pursuit alone = { .detector = pursuit->detector };
	struct path strongest = { 0 }, whole;

	for (int n = 0; n < pursuit->count; n++) {
		const struct path *path = &pursuit->paths[n];

		if (path->signature != signature)
			continue;
		add_path(&alone, path, 1);
		if (power_of(path->gain) > power_of(strongest.gain))
			strongest = *path;
	}
	if (!power_of(strongest.gain))
		return false;
	whole = strongest;
	measure(&alone, &whole);
	*sighting = (struct nodeb_sighting){
		.signature = signature,
		.chip = first_path_chip(pursuit, &strongest),
		.snr = power_of(whole.gain) / fmaxf(power_left(pursuit, &strongest), floor),
	};
	for (int n = 0; n < SAMPLES; n++)
		sighting->power += power_of(alone.left[n]) / (CHIPS * TDD_PULSE_POWER);
	return sighting->snr > pursuit->detector->threshold;
}

int nodeb_detect(const struct nodeb_detector *detector, const float complex *samples,
		 struct nodeb_sighting sightings[RACH_LCR_SIGNATURES])
{
	struct pursuit pursuit = { .detector = detector };
	int count = 0;

	memcpy(pursuit.left, samples, sizeof(pursuit.left));
	while (take_path(&pursuit))
		;
	for (int signature = 0; signature < RACH_LCR_SIGNATURES; signature++)
		count += sight(&pursuit, signature, &sightings[count]);
	return count;
}
