/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The middle six resource blocks of the block under search, cleaned. */
#ifndef SEARCH_LTE_BAND_H
#define SEARCH_LTE_BAND_H

#include "receiver/lte/resample.h"
#include "search/lte/search.h"

#define BAND_RATE_HZ		1920000
#define BAND_SYMBOL_SAMPLES	128
#define BAND_SUBFRAME_SAMPLES	1920
#define BAND_HALF_FRAME_SAMPLES	9600
#define BAND_TS_PER_SAMPLE	16
/* The zeros before and after the samples. */
#define BAND_MARGIN		2048

struct band {
	int16_t *iq;
	int count;
	double gain_db;		/* from the block's full scale to LTE_FULL_SCALE here */
};

int band_init(struct band *band, const struct iq_block *block, double rate_hz, struct error *err);
void band_conjugate(struct band *band);
void band_release(struct band *band);

static inline float complex band_sample(const struct band *band, long n)
{
	return CMPLXF(band->iq[2 * n], band->iq[2 * n + 1]);
}

#endif
