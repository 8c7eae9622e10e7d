// SPDX-License-Identifier: GPL-2.0-or-later
#include <assert.h>

#include "spec/lte/carrier.h"

const int lte_bandwidths_prb[LTE_BANDWIDTHS] = { 6, 15, 25, 50, 75, 100 };

int lte_bandwidth_index(int prb)
{
	for (int i = 0; i < LTE_BANDWIDTHS; i++)
		if (lte_bandwidths_prb[i] == prb)
			return i;
	return -1;
}

int lte_fft_size(int prb)
{
	static const int sizes[LTE_BANDWIDTHS] = { 128, 256, 512, 1024, 1536, 2048 };
	int index = lte_bandwidth_index(prb);

	assert(index >= 0);
	return sizes[index];
}

int lte_prefix_ts(const struct lte_carrier *carrier, int l)
{
	if (carrier->extended_cp)
		return 512;
	return l % 7 ? 144 : 160;
}

int lte_body_ts(const struct lte_carrier *carrier, int l)
{
	int symbols = lte_slot_symbols(carrier);

	return l / symbols * (LTE_SUBFRAME_TS / 2) + lte_prefix_ts(carrier, 0) +
	       l % symbols * (LTE_SYMBOL_TS + lte_prefix_ts(carrier, 1));
}
