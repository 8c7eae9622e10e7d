// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/control.h"
#include "spec/lte/pbch.h"
#include "spec/lte/pdsch.h"
#include "spec/lte/rate_match.h"
#include "spec/lte/signals.h"
#include "spec/lte/turbo.h"
#include "spec/lte/vrb.h"

#define MAX_CODED_BITS LTE_TURBO_CODED_BITS(LTE_TURBO_MAX_BITS)

/* Whether the middle six resource blocks hold the SSS, the PSS or the PBCH. */
static bool middle_is_taken(const struct lte_carrier *carrier, int subframe, int l)
{
	int from_second_slot = l - lte_slot_symbols(carrier);

	return subframe % 5 == 0 && from_second_slot >= -2 &&
	       from_second_slot < (subframe ? 0 : LTE_PBCH_SYMBOLS);
}

/* In rising order. */
static void list_blocks(int prb, const struct lte_dci *dci, int slot, int *blocks)
{
	bool used[LTE_MAX_PRB] = { 0 };

	for (int vrb = dci->start; vrb < dci->start + dci->length; vrb++) {
		int block = dci->distributed ? lte_vrb_place(prb, dci->second_gap, vrb, slot) : vrb;

		used[block] = true;
	}
	for (int block = 0; block < prb; block++)
		if (used[block])
			*blocks++ = block;
}

int lte_pdsch_map(const struct lte_carrier *carrier, int subframe, int cfi,
		  const struct lte_dci *dci, struct lte_re *res)
{
	int symbols = lte_slot_symbols(carrier), blocks[2][LTE_MAX_PRB] = { 0 }, count = 0;

	list_blocks(carrier->prb, dci, 0, blocks[0]);
	list_blocks(carrier->prb, dci, 1, blocks[1]);
	for (int l = lte_control_symbols(carrier, cfi); l < 2 * symbols; l++) {
		unsigned int reserved = lte_crs_mask(carrier, carrier->ports, l);
		int hole = middle_is_taken(carrier, subframe, l) ? LTE_MIN_PRB : 0;

		/* By half blocks, since the hole cuts two in half if their number is odd. */
		for (int i = 0; i < 2 * dci->length; i++) {
			int half = 2 * blocks[l / symbols][i / 2] + i % 2;

			if (half >= carrier->prb - hole && half < carrier->prb + hole)
				continue;
			for (int n = 0; n < LTE_CRS_SPACING; n++)
				if (!(reserved >> n & 1))
					res[count++] = (struct lte_re){ 6 * half + n, l };
		}
	}
	return count;
}

void lte_pdsch_encode(const struct lte_dci *dci, const uint8_t *block, int re_count, uint8_t *sent)
{
	int block_bits = lte_dci_block_bits(dci), count = block_bits + LTE_CRC24_BITS;
	uint8_t bits[LTE_TURBO_MAX_BITS], coded[MAX_CODED_BITS];
	uint16_t order[MAX_CODED_BITS];

	lte_unpack(block, block_bits / 8, bits);
	lte_crc_attach(bits, block_bits, LTE_CRC24_BITS, 0);
	lte_turbo_encode(bits, count, coded);
	lte_turbo_order(LTE_TURBO_STREAM_BITS(count), dci->redundancy_version, order);
	lte_rate_match(order, coded, LTE_TURBO_CODED_BITS(count), sent, 2 * re_count);
}

bool lte_pdsch_decode(const struct lte_dci *dci, const float *soft, int re_count, uint8_t *block)
{
	int block_bits = lte_dci_block_bits(dci), count = block_bits + LTE_CRC24_BITS;
	uint8_t bits[LTE_TURBO_MAX_BITS];
	uint16_t order[MAX_CODED_BITS];
	float coded[MAX_CODED_BITS];

	if (2 * re_count < count)
		return false;
	memset(coded, 0, LTE_TURBO_CODED_BITS(count) * sizeof(*coded));
	lte_turbo_order(LTE_TURBO_STREAM_BITS(count), dci->redundancy_version, order);
	lte_rate_unmatch(order, coded, LTE_TURBO_CODED_BITS(count), soft, 2 * re_count);
	if (!lte_turbo_decode(coded, count, bits))
		return false;
	lte_pack(bits, block_bits / 8, block);
	return true;
}
