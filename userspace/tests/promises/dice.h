/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Seeded draws that owe nothing to the engine's own. */
#ifndef PROMISES_DICE_H
#define PROMISES_DICE_H

#include <rachphy/env.h>

void dice_seed(u64 seed);
/* A cmocka teardown. It names the last seed, unless dice_seed(0) has said that all went well. */
int dice_tell_seed(void **state);

u64 dice_word(void);
/* Both ends are included. The second gives each of them once in eight times. */
s32 dice_between(s32 low, s32 high);
s32 dice_edgy(s32 low, s32 high);
/* Never, for 0. */
bool dice_one_in(u32 count);
/* @set is not empty, and nor is a subset. */
u32 dice_member(u64 set);
u64 dice_subset(u64 set);

#define DICE_PICK(...) ({ \
	const s32 choices[] = { __VA_ARGS__ }; \
	choices[dice_between(0, ARRAY_SIZE(choices) - 1)]; })

static inline u64 first_bits(u32 count)
{
	return U64_MAX >> (64 - count);
}

#endif
