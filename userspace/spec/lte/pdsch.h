/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The shared channel, as far as a random access response needs it (TS 36.211 6.3, 6.4). */
#ifndef SPEC_LTE_PDSCH_H
#define SPEC_LTE_PDSCH_H

#include "spec/lte/dci.h"

#define LTE_PDSCH_MAX_RES ((LTE_MAX_SYMBOLS - 1) * LTE_MAX_SUBCARRIERS)

static inline uint32_t lte_pdsch_c_init(const struct lte_carrier *carrier, int subframe, int rnti)
{
	return 16384 * rnti + 512 * subframe + carrier->id;
}

/* Lists the elements that @dci assigns, in the order of their bits, and returns their number. */
int lte_pdsch_map(const struct lte_carrier *carrier, int subframe, int cfi,
		  const struct lte_dci *dci, struct lte_re *res);

/* Between a transport block of @dci's size and the unscrambled bits of @re_count elements. */
void lte_pdsch_encode(const struct lte_dci *dci, const uint8_t *block, int re_count, uint8_t *sent);
/* Returns whether the CRC holds. */
bool lte_pdsch_decode(const struct lte_dci *dci, const float *soft, int re_count, uint8_t *block);

#endif
