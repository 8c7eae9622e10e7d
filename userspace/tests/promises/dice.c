// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>

#include "cell/random.h"
#include "tests/promises/dice.h"

static u64 last_seed, stream, thrown;

void dice_seed(u64 seed)
{
	last_seed = seed;
	stream = cell_random(seed, 0);
	thrown = 0;
}

int dice_tell_seed(void **state)
{
	if (last_seed)
		printf("# it failed with seed %llu\n", (unsigned long long)last_seed);
	return 0;
}

u64 dice_word(void)
{
	return cell_random(stream, thrown++);
}

s32 dice_between(s32 low, s32 high)
{
	return low + (s32)(dice_word() % ((s64)high - low + 1));
}

s32 dice_edgy(s32 low, s32 high)
{
	if (dice_one_in(4))
		return dice_one_in(2) ? low : high;
	return dice_between(low, high);
}

bool dice_one_in(u32 count)
{
	return count && dice_word() % count == 0;
}

u32 dice_member(u64 set)
{
	for (u32 skipped = dice_between(0, hweight64(set) - 1); skipped; skipped--)
		set &= set - 1;
	return __ffs64(set);
}

u64 dice_subset(u64 set)
{
	u64 one = 1ULL << dice_member(set);

	if (dice_one_in(2))
		return one | (set & dice_word());
	return dice_one_in(2) ? one : set;
}
