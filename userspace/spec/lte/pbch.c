// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/conv.h"
#include "spec/lte/pbch.h"
#include "spec/lte/rate_match.h"
#include "spec/lte/signals.h"

#define PAYLOAD_BITS	(LTE_MIB_BITS - LTE_CRC16_BITS)
#define SPARE_BITS	10
#define MAX_BLOCK_BITS	(2 * LTE_PBCH_MAX_RES * LTE_PBCH_FRAMES)

static uint32_t ports_mask(int ports)
{
	return ports == 1 ? 0 : ports == 2 ? 0xffff : 0x5555;
}

void lte_mib_pack(const struct lte_carrier *carrier, int sfn, uint8_t bits[LTE_MIB_BITS])
{
	uint8_t *cursor = bits;

	lte_put_field(&cursor, lte_bandwidth_index(carrier->prb), 3);
	lte_put_field(&cursor, carrier->phich_extended, 1);
	lte_put_field(&cursor, carrier->phich_ng, 2);
	lte_put_field(&cursor, sfn / LTE_PBCH_FRAMES, 8);
	lte_put_field(&cursor, 0, SPARE_BITS);
	lte_crc_attach(bits, PAYLOAD_BITS, LTE_CRC16_BITS, ports_mask(carrier->ports));
}

int lte_mib_unpack(const uint8_t bits[LTE_MIB_BITS], struct lte_carrier *carrier)
{
	const uint8_t *cursor = bits;
	uint32_t bandwidth = lte_take_field(&cursor, 3);

	if (lte_crc_mask(bits, PAYLOAD_BITS, LTE_CRC16_BITS) != ports_mask(carrier->ports) ||
	    bandwidth >= LTE_BANDWIDTHS)
		return -1;
	carrier->prb = lte_bandwidths_prb[bandwidth];
	carrier->phich_extended = lte_take_field(&cursor, 1);
	carrier->phich_ng = lte_take_field(&cursor, 2);
	return LTE_PBCH_FRAMES * lte_take_field(&cursor, 8);
}

int lte_pbch_map(const struct lte_carrier *carrier, struct lte_re *res)
{
	int width = LTE_MIN_PRB * LTE_RB_SUBCARRIERS, low = (lte_subcarriers(carrier) - width) / 2;
	int first = lte_slot_symbols(carrier), count = 0;

	for (int l = first; l < first + LTE_PBCH_SYMBOLS; l++) {
		unsigned int reserved = lte_crs_mask(carrier, LTE_MAX_PORTS, l);

		for (int k = low; k < low + width; k++)
			if (!(reserved >> k % LTE_CRS_SPACING & 1))
				res[count++] = (struct lte_re){ k, l };
	}
	return count;
}

void lte_pbch_encode(const struct lte_carrier *carrier, int sfn, int re_count, uint8_t *bits)
{
	uint8_t mib[LTE_MIB_BITS], block[MAX_BLOCK_BITS];
	int frame_bits = 2 * re_count;

	lte_mib_pack(carrier, sfn, mib);
	lte_conv_send(mib, LTE_MIB_BITS, block, LTE_PBCH_FRAMES * frame_bits);
	lte_scramble(carrier->id, block, LTE_PBCH_FRAMES * frame_bits);
	memcpy(bits, block + sfn % LTE_PBCH_FRAMES * frame_bits, frame_bits);
}

void lte_pbch_combine(const struct lte_carrier *carrier, int quarter, const float *soft,
		      int re_count, float coded[3 * LTE_MIB_BITS])
{
	int frame_bits = 2 * re_count, end = (quarter + 1) * frame_bits;
	float block[MAX_BLOCK_BITS] = { 0 };
	uint16_t order[3 * LTE_MIB_BITS];

	memcpy(block + end - frame_bits, soft, frame_bits * sizeof(*soft));
	lte_descramble(carrier->id, block, end);
	lte_conv_order(LTE_MIB_BITS, order);
	lte_rate_unmatch(order, coded, 3 * LTE_MIB_BITS, block, end);
}
