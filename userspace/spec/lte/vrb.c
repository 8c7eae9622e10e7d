// SPDX-License-Identifier: GPL-2.0-or-later
#include "spec/lte/carrier.h"
#include "spec/lte/vrb.h"

static int gap_of(int prb, bool second_gap)
{
	static const int gaps[2][LTE_BANDWIDTHS] = {
		{ 3, 8, 12, 27, 32, 48 },
		{ 3, 8, 12, 9, 16, 16 },
	};

	return gaps[second_gap][lte_bandwidth_index(prb)];
}

int lte_vrb_count(int prb, bool second_gap)
{
	int gap = gap_of(prb, second_gap);

	if (second_gap)
		return prb / (2 * gap) * 2 * gap;
	return 2 * (gap < prb - gap ? gap : prb - gap);
}

int lte_vrb_place(int prb, bool second_gap, int vrb, int slot)
{
	static const int group_sizes[LTE_BANDWIDTHS] = { 1, 2, 2, 3, 4, 4 };
	int group = group_sizes[lte_bandwidth_index(prb)], gap = gap_of(prb, second_gap);
	int unit = second_gap ? 2 * gap : lte_vrb_count(prb, false);
	int rows = (unit + 4 * group - 1) / (4 * group) * group, nulls = 4 * rows - unit;
	int n = vrb % unit, place;

	if (n >= unit - nulls)
		place = 2 * rows * (n % 2) + n / 2 - rows + (n % 2 ? 0 : nulls / 2);
	else
		place = rows * (n % 4) + n / 4 - (n % 4 >= 2 ? nulls / 2 : 0);
	place = (place + slot * unit / 2) % unit + vrb - n;
	return place < unit / 2 ? place : place + gap - unit / 2;
}
