/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The master information block and its channel (TS 36.331 6.2.2, 36.212 5.3.1, 36.211 6.6). */
#ifndef SPEC_LTE_PBCH_H
#define SPEC_LTE_PBCH_H

#include "spec/lte/carrier.h"

/* With the CRC. */
#define LTE_MIB_BITS		40
/* One block takes so many frames, each of which can be decoded alone. */
#define LTE_PBCH_FRAMES		4
#define LTE_PBCH_SYMBOLS	4
#define LTE_PBCH_MAX_RES	240

void lte_mib_pack(const struct lte_carrier *carrier, int sfn, uint8_t bits[LTE_MIB_BITS]);
/*
 * If the CRC holds for @carrier's ports, it fills in the bandwidth and the PHICH,
 * and returns the SFN of the block's first frame. Otherwise -1.
 */
int lte_mib_unpack(const uint8_t bits[LTE_MIB_BITS], struct lte_carrier *carrier);

/* Lists the elements in sub-frame 0, and returns their number. */
int lte_pbch_map(const struct lte_carrier *carrier, struct lte_re *res);
/* The scrambled bits of frame @sfn, two for each of @re_count elements. */
void lte_pbch_encode(const struct lte_carrier *carrier, int sfn, int re_count, uint8_t *bits);
/* Adds a frame's soft bits to those of the code word, taking it for frame @quarter of a block. */
void lte_pbch_combine(const struct lte_carrier *carrier, int quarter, const float *soft,
		      int re_count, float coded[3 * LTE_MIB_BITS]);

#endif
