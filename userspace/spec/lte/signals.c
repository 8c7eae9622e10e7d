// SPDX-License-Identifier: GPL-2.0-or-later
#include "spec/lte/bits.h"
#include "spec/lte/dsp.h"
#include "spec/lte/signals.h"

#define M_LENGTH	31
/* The reference sequence is centred on a carrier of this many resource blocks. */
#define CRS_WIDEST_PRB	110

void lte_pss(int sector, float complex pss[LTE_SYNC_LENGTH])
{
	static const int roots[LTE_SECTORS] = { 25, 29, 34 };

	for (int n = 0; n < LTE_SYNC_LENGTH; n++) {
		int i = n < LTE_SYNC_LENGTH / 2 ? n : n + 1;

		pss[n] = lte_phasor(-roots[sector] * i * (i + 1) / 126.0);
	}
}

/* Bit i is x(i), where x(i + 5) is the sum of the x(i + t) whose bit t is in @taps. */
static uint32_t m_sequence(uint32_t taps)
{
	uint32_t x = 1 << 4;

	for (int i = 0; i + 5 < M_LENGTH; i++)
		x |= (uint32_t)__builtin_parity(x >> i & taps) << (i + 5);
	return x;
}

static int element(uint32_t sequence, int index)
{
	return sequence >> index % M_LENGTH & 1 ? -1 : 1;
}

void lte_sss(int id, bool second_half, int8_t sss[LTE_SYNC_LENGTH])
{
	uint32_t s = m_sequence(0x05), c = m_sequence(0x09), z = m_sequence(0x17);
	int group = id / LTE_SECTORS, sector = id % LTE_SECTORS;
	int q1 = group / 30, q = (group + q1 * (q1 + 1) / 2) / 30;
	int m = group + q * (q + 1) / 2;
	int m0 = m % M_LENGTH, m1 = (m0 + m / M_LENGTH + 1) % M_LENGTH;
	int even = second_half ? m1 : m0, odd = second_half ? m0 : m1;

	for (int n = 0; n < M_LENGTH; n++) {
		sss[2 * n] = element(s, n + even) * element(c, n + sector);
		sss[2 * n + 1] = element(s, n + odd) * element(c, n + sector + 3) *
				 element(z, n + even % 8);
	}
}

int lte_crs_offset(const struct lte_carrier *carrier, int port, int l)
{
	int symbols = lte_slot_symbols(carrier), in_slot = l % symbols;
	bool shifted;

	if (port < 2 && (in_slot == 0 || in_slot == symbols - 3))
		shifted = (port == 1) != (in_slot != 0);
	else if (port >= 2 && in_slot == 1)
		shifted = (port == 3) != (l >= symbols);
	else
		return -1;
	return (3 * shifted + carrier->id) % LTE_CRS_SPACING;
}

void lte_crs(const struct lte_carrier *carrier, int subframe, int l, float complex *values)
{
	int symbols = lte_slot_symbols(carrier), slot = 2 * subframe + l / symbols;
	uint32_t c_init = 1024 * (7 * (slot + 1) + l % symbols + 1) * (2 * carrier->id + 1) +
			  2 * carrier->id + !carrier->extended_cp;
	uint8_t bits[4 * CRS_WIDEST_PRB];

	lte_gold(c_init, bits, sizeof(bits));
	for (int m = 0; m < 2 * carrier->prb; m++)
		values[m] = lte_qpsk(bits + 2 * (m + CRS_WIDEST_PRB - carrier->prb));
}

unsigned int lte_crs_mask(const struct lte_carrier *carrier, int ports, int l)
{
	unsigned int mask = 0;

	for (int port = 0; port < ports; port++) {
		int offset = lte_crs_offset(carrier, port, l);

		if (offset >= 0)
			mask |= 1U << offset;
	}
	return mask;
}
