/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Signals for the search's tests, and what a poor receiver does to them. */
#ifndef TESTS_SEARCH_AIR_H
#define TESTS_SEARCH_AIR_H

#include <complex.h>

#include "search/wcdma/search.h"
#include "tests/support/expect.h"
#include "tests/support/soak.h"
#include "tests/support/testdata.h"

#define AIR_RATE_HZ		7.68e6
#define AIR_FRAME_SAMPLES	76800

/* Each function that takes one by value uses it up. */
struct air {
	float complex *samples;
	size_t count;
	double rate_hz;
};

/* A cell with a pilot, an SCH, a BCH and traffic, on one path from each antenna. */
struct test_cell {
	unsigned int code;
	int sfn;			/* of the first frame */
	double frame_start;		/* in samples */
	double pilot_db;		/* against a power of 1; all channels are 7 dB more */
	double freq_hz;
	double doppler_hz;		/* of Rayleigh fading; 0 for none */
	float complex second_antenna;	/* against the first; 0 for no diversity */
	bool empty_blocks;		/* nothing but the SFN */
	bool no_bch;
};

/* Seeded, from 0 to 1. */
double air_uniform(void);

struct air air_load(const char *name);
/* Noise at two samples a chip, whose power is @power_db after the matched filter. */
struct air air_noise(double seconds, double power_db);
void air_add_cell(struct air *air, const struct test_cell *cell);

/* As a receiver at @rate_hz would record it, if the signal's clock were @clock_ppm slow. */
struct air air_resample(struct air air, double rate_hz, double clock_ppm);
void air_shift(struct air *air, double freq_hz);

/* Through the receive filter and the search. */
struct search_result air_search(const struct air *air, enum search_goal goal, unsigned int code);

#endif
