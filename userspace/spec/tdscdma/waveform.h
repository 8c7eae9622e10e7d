/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The chips of 1.28 Mcps TDD in floats. Of the engine it takes tables, sizes and positions. */
#ifndef SPEC_TDSCDMA_WAVEFORM_H
#define SPEC_TDSCDMA_WAVEFORM_H

#include <complex.h>
#include <stdint.h>

#include "maths/power.h"
#include "tdscdma/frame.h"

#define TDD_SUBFRAME_SAMPLES	(2 * RACH_LCR_SUBFRAME_CHIPS)
/* The samples of a received chip, at two a chip, have this much of the power of its peak. */
#define TDD_PULSE_POWER		1.89
/* The DwPCH's phases repeat after so many sub-frames, which hold one BCH block. */
#define TDD_PERIOD_SUBFRAMES	4

enum tdd_pattern {
	TDD_BCH_FOLLOWS,	/* S1 */
	TDD_NO_BCH_FOLLOWS,	/* S2 */
};

/* A code in the form of tdscdma/tables.h. */
void tdd_code_chips(const uint8_t *code, int count, float complex *chips);
/* The multiplier, the channelisation code and the scrambling code together. */
void tdd_spreading_code(int parameter, const struct rach_lcr_channel *channel,
			float complex chips[RACH_LCR_CODE_CHIPS]);
/* The SYNC-DL against the P-CCPCH's midamble (TS 25.223 8.1.1). */
float complex tdd_dwpch_phase(enum tdd_pattern pattern, int64_t subframe);

/* These add to the RACH_LCR_BURST_CHIPS of @burst. A bit takes a byte. */
void tdd_add_data(int parameter, const struct rach_lcr_channel *channel, const uint8_t *bits,
		  float amplitude, float complex *burst);
void tdd_add_midamble(int parameter, const struct rach_lcr_channel *channel, float amplitude,
		      float complex *burst);
/* Two for each symbol, positive for a 0. */
void tdd_soft_bits(const float complex *symbols, int count, float *soft);

#endif
