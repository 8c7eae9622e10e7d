// SPDX-License-Identifier: GPL-2.0-or-later
#include <sys/param.h>

#include "cell/wcdma/csich.h"
#include "cell/wcdma/slots.h"

#define CYCLE_BITS	(CELL_CSICH_SLOT_BITS * CELL_PAIR_ACCESS_SLOTS)
#define RATE_BITS	3

static int indicator_count(const struct cell_cpch_settings *cpch)
{
	int count = cpch->pcpch_count;

	if (cpch->channel_assignment)
		return count <= 2 ? 5 : count <= 12 ? 15 : count <= 27 ? 30 : 60;
	return count <= 3 ? 3 : count <= 5 ? 5 : count <= 15 ? 15 : count <= 30 ? 30 : 60;
}

/* The minimum available spreading factor: 0 for none, 1 for 256, and so on to 7 for 4. */
static int rate_on_offer(const struct cell_cpch_settings *cpch, uint64_t free)
{
	int rate = 0;

	for (int i = 0; i < cpch->pcpch_count; i++)
		if (free >> i & 1)
			rate = MAX(rate, 9 - __builtin_ctz(cpch->pcpchs[i].min_spreading_factor));
	return rate;
}

static bool indicator_with_rate(struct cell_csich *csich, const struct cell_cpch_settings *cpch,
				uint64_t free, int index)
{
	int groups = (indicator_count(cpch) - cpch->pcpch_count) / RATE_BITS;
	int share = cpch->pcpch_count / groups, longer = cpch->pcpch_count - groups * share;

	for (int group = 0, first = 0; group < groups; group++) {
		int members = share + (group < longer);

		if (!index)
			csich->rate = rate_on_offer(cpch, free);
		if (index < RATE_BITS)
			return csich->rate >> (RATE_BITS - 1 - index) & 1;
		if (index < RATE_BITS + members)
			return free >> (first + index - RATE_BITS) & 1;
		index -= RATE_BITS + members;
		first += members;
	}
	return false;
}

void cell_csich_slot(struct cell_csich *csich, const struct cell_cpch_settings *cpch, uint64_t free,
		     int slot_number, bool bits[CELL_CSICH_SLOT_BITS])
{
	int repeats = CYCLE_BITS / indicator_count(cpch);

	for (int i = 0; i < CELL_CSICH_SLOT_BITS; i++) {
		int bit = slot_number * CELL_CSICH_SLOT_BITS + i;

		if (bit % repeats == 0)
			csich->indicator = cpch->channel_assignment ?
					   indicator_with_rate(csich, cpch, free, bit / repeats) :
					   free >> (bit / repeats % cpch->pcpch_count) & 1;
		bits[i] = csich->indicator;
	}
}
