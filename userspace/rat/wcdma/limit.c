// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "cell/paths.h"
#include "rat/wcdma/limit.h"
#include "util/memory.h"

#define INDICATOR_CHIPS		4096
#define BISECTIONS		40
#define LEVEL_REACH_DB		120
/* The grid for the distribution of a fading channel's power, whose mean is 1. */
#define POWER_STEP		0.0005
#define POWER_STEPS		20000

static double from_db(double db)
{
	return pow(10, db / 10);
}

static double gaussian_tail(double sigmas)
{
	return erfc(sigmas / M_SQRT2) / 2;
}

static double sigmas_for_tail(double tail)
{
	double low = 0, high = 10;

	for (int i = 0; i < BISECTIONS; i++) {
		double middle = (low + high) / 2;

		if (gaussian_tail(middle) > tail)
			low = middle;
		else
			high = middle;
	}
	return low;
}

/* Adds an exponentially distributed power to the distribution in @chances. */
static void add_rayleigh_branch(double *chances, double mean)
{
	double keep = mean / (mean + POWER_STEP), sum = 0;

	for (int i = 0; i < POWER_STEPS; i++) {
		sum = keep * sum + (1 - keep) * chances[i];
		chances[i] = sum;
	}
}

static double faded_miss_rate(const struct cell_settings *settings, double threshold, double snr)
{
	double *chances = xcalloc(POWER_STEPS, sizeof(*chances)), miss = 0;
	int antennas = settings->sttd ? 2 : 1;
	struct cell_paths paths;

	cell_paths_init(&paths, settings, 0, 1, 0);
	chances[0] = 1;
	for (int i = 0; i < paths.count * antennas; i++) {
		double ray = cabsf(paths.taps[i / antennas].gain);

		add_rayleigh_branch(chances, CELL_FADING_RAYS * ray * ray / antennas);
	}
	for (int i = 0; i < POWER_STEPS; i++)
		miss += chances[i] * gaussian_tail(sqrt(snr * i * POWER_STEP) - threshold);
	free(chances);
	return miss;
}

static double noise_against_cell(const struct cell_settings *settings)
{
	double noise = from_db(-settings->ior_ioc_db);

	for (int i = 0; i < settings->neighbour_count; i++)
		noise += from_db(settings->neighbours[i].level_db);
	return noise;
}

double limit_miss_rate(const struct cell_settings *settings, double false_alarm, double ec_ior_db)
{
	double threshold = sigmas_for_tail(false_alarm / 2), noise = noise_against_cell(settings);
	double snr;

	if (!noise)
		return 0;
	snr = 2 * INDICATOR_CHIPS * from_db(ec_ior_db) / noise;
	if (settings->fading != CELL_STATIC)
		return faded_miss_rate(settings, threshold, snr);
	return gaussian_tail(sqrt(snr) - threshold);
}

double limit_level_db(const struct cell_settings *settings, double false_alarm, double miss_rate)
{
	double low = -LEVEL_REACH_DB, high = LEVEL_REACH_DB;

	if (!noise_against_cell(settings))
		return NAN;
	for (int i = 0; i < BISECTIONS; i++) {
		double middle = (low + high) / 2;

		if (limit_miss_rate(settings, false_alarm, middle) > miss_rate)
			low = middle;
		else
			high = middle;
	}
	return low;
}
