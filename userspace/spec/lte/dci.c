// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/dci.h"
#include "spec/lte/vrb.h"

#define SIZE_INDEX_BITS	5
#define HARQ_BITS	3

/* TS 36.213 tables 7.1.7.2.1-1, for two and three resource blocks, and 7.1.7.2.3-1. */
static const uint16_t block_bits[3][1 << SIZE_INDEX_BITS] = {
	{
		32, 56, 72, 104, 120, 144, 176, 224, 256, 296, 328, 376, 440, 488,
		552, 600, 632, 696, 776, 840, 904, 1000, 1064, 1128, 1192, 1256, 1480,
	},
	{
		56, 88, 144, 176, 208, 224, 256, 328, 392, 456, 504, 584, 680, 744,
		840, 904, 968, 1064, 1160, 1288, 1384, 1480, 1608, 1736, 1800, 1864, 2216,
	},
	{
		40, 56, 72, 120, 136, 144, 176, 208, 224, 256, 280, 296, 328, 336,
		392, 488, 552, 600, 632, 696, 776, 840, 904, 1000, 1064, 1128, 1224, 1288,
		1384, 1480, 1608, 1736,
	},
};

int lte_dci_bits(int prb, enum lte_dci_format format)
{
	static const int sizes[LTE_DCI_FORMATS][LTE_BANDWIDTHS] = {
		[LTE_DCI_1A] = { 21, 22, 25, 27, 27, 28 },
		[LTE_DCI_1C] = { 8, 10, 12, 13, 14, 15 },
	};

	return sizes[format][lte_bandwidth_index(prb)];
}

int lte_dci_1c_step(int prb)
{
	return prb < 50 ? 2 : 4;
}

int lte_dci_block_bits(const struct lte_dci *dci)
{
	return block_bits[dci->format == LTE_DCI_1C ? 2 : dci->third_column][dci->size_index];
}

static int step_of(int prb, const struct lte_dci *dci)
{
	return dci->format == LTE_DCI_1C ? lte_dci_1c_step(prb) : 1;
}

/* How many steps the resource indication value ranges over. */
static int riv_units(int prb, enum lte_dci_format format, bool second_gap)
{
	return format == LTE_DCI_1A ? prb : lte_vrb_count(prb, second_gap) / lte_dci_1c_step(prb);
}

static int riv_bits(int prb, enum lte_dci_format format)
{
	int units = riv_units(prb, format, false);

	return 32 - __builtin_clz(units * (units + 1) / 2 - 1);
}

static void put_riv(uint8_t **cursor, int prb, const struct lte_dci *dci)
{
	int units = riv_units(prb, dci->format, dci->second_gap);
	int start = dci->start / step_of(prb, dci), length = dci->length / step_of(prb, dci);

	lte_put_field(cursor, length - 1 <= units / 2 ? units * (length - 1) + start :
		      units * (units - length + 1) + units - 1 - start, riv_bits(prb, dci->format));
}

static bool apply_riv(int prb, int riv, struct lte_dci *dci)
{
	int units = riv_units(prb, dci->format, dci->second_gap);
	int a = riv / units, b = riv % units;

	dci->start = step_of(prb, dci) * (a + b < units ? b : units - 1 - b);
	dci->length = step_of(prb, dci) * (a + b < units ? a + 1 : units - a + 1);
	return riv < units * (units + 1) / 2 &&
	       (!dci->distributed ||
		dci->start + dci->length <= lte_vrb_count(prb, dci->second_gap));
}

void lte_dci_pack(int prb, const struct lte_dci *dci, uint8_t *bits)
{
	memset(bits, 0, lte_dci_bits(prb, dci->format));
	if (dci->format == LTE_DCI_1C) {
		lte_put_field(&bits, dci->second_gap, lte_has_second_gap(prb));
		put_riv(&bits, prb, dci);
		lte_put_field(&bits, dci->size_index, SIZE_INDEX_BITS);
		return;
	}
	lte_put_field(&bits, 1, 1);
	lte_put_field(&bits, dci->distributed, 1);
	put_riv(&bits, prb, dci);
	lte_put_field(&bits, dci->size_index, SIZE_INDEX_BITS);
	lte_put_field(&bits, 0, HARQ_BITS);
	lte_put_field(&bits, dci->second_gap, 1);
	lte_put_field(&bits, dci->redundancy_version, 2);
	lte_put_field(&bits, dci->third_column, 2);
}

bool lte_dci_unpack(int prb, enum lte_dci_format format, const uint8_t *bits, struct lte_dci *dci)
{
	int riv;

	*dci = (struct lte_dci){ .format = format, .distributed = true };
	if (format == LTE_DCI_1C)
		dci->second_gap = lte_take_field(&bits, lte_has_second_gap(prb));
	else if (lte_take_field(&bits, 1))
		dci->distributed = lte_take_field(&bits, 1);
	else
		return false;	/* format 0, an uplink grant of the same size */
	riv = lte_take_field(&bits, riv_bits(prb, format));
	dci->size_index = lte_take_field(&bits, SIZE_INDEX_BITS);
	if (format == LTE_DCI_1A) {
		bits += HARQ_BITS;
		dci->second_gap = lte_take_field(&bits, 1) && dci->distributed &&
				  lte_has_second_gap(prb);
		dci->redundancy_version = lte_take_field(&bits, 2);
		dci->third_column = lte_take_field(&bits, 2) & 1;
	}
	return apply_riv(prb, riv, dci) && lte_dci_block_bits(dci);
}
