/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The transport chain of TS 25.222 4.2, and the BCH on it. A bit takes a byte. */
#ifndef SPEC_TDSCDMA_TRANSPORT_H
#define SPEC_TDSCDMA_TRANSPORT_H

#include <stdbool.h>
#include <stdint.h>

#include "spec/tdscdma/waveform.h"

#define TDD_MAX_SENT_BITS	(4 * RACH_LCR_FIELD_CHIPS)
/* On each of the P-CCPCH's codes, in a sub-frame. */
#define TDD_BEACON_BITS		(4 * RACH_LCR_FIELD_CHIPS / RACH_LCR_CODE_CHIPS)
#define TDD_NO_SFN		(-1)

/* From the first interleaver to the bursts: where each bit that is sent comes from. */
struct tdd_chain {
	int sent_bits;
	uint16_t source[TDD_MAX_SENT_BITS];
	uint8_t inverted[TDD_MAX_SENT_BITS];
};

void tdd_scrambling_bits(uint8_t *bits, int count);
/* The counts are those of the whole TTI, of one or two @frames. */
void tdd_chain_init(struct tdd_chain *chain, int coded_bits, int sent_bits, int frames);
/* Adds each soft bit to the coded bit that it carries. */
void tdd_chain_undo(const struct tdd_chain *chain, const float *sent, float *coded);

/* A block that holds nothing but the even @sfn of its first frame. */
void tdd_bch_encode(int sfn,
		    uint8_t bits[TDD_PERIOD_SUBFRAMES][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS]);
/* Returns that SFN, or TDD_NO_SFN. */
int tdd_bch_decode(float soft[TDD_PERIOD_SUBFRAMES][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS]);

#endif
