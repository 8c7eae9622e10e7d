/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The level of a TDD carrier, which is silent at times and has other terminals' bursts. */
#ifndef SEARCH_TDSCDMA_LEVEL_H
#define SEARCH_TDSCDMA_LEVEL_H

#include <complex.h>
#include <stddef.h>

struct tdd_level {
	float complex dc;
	double loud_power;	/* of the loudest slot in a sub-frame */
};

/* Of samples at two a chip. */
struct tdd_level tdd_measure_level(const float complex *samples, size_t count);

#endif
