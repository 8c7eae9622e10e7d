/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's preamble detector. */
#ifndef CELL_WCDMA_PREAMBLE_H
#define CELL_WCDMA_PREAMBLE_H

#include "cell/wcdma/prach_codes.h"

/* The search window opens before the access slot, for a terminal that is a little early. */
#define CELL_EARLY_CHIPS 8

/* A signature's strongest path. */
struct cell_preamble_peak {
	float power;		/* in mW; 0 for a signature that wasn't found */
	float ec_io;
	double delay_samples;
};

/* How many delays, at two a chip, the search window holds. */
size_t cell_search_delays(const struct cell_settings *settings);
/* How many samples, at two a chip, a search over @delays of them reads. */
size_t cell_preamble_span(size_t delays);

/* Looks for every signature at each of the first @delays samples. */
void cell_find_preambles(const struct cell_long_code *code, const float complex *samples,
			 size_t delays, float least_ec_io,
			 struct cell_preamble_peak peaks[CELL_SIGNATURES]);

#endif
