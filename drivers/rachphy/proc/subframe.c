// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/subframe.h"

#define PAIR		(2 * RACH_LTE_FRAME)
#define EVEN(set)	(set)
#define ANY(set)	((set) * (1 + BIT(RACH_LTE_FRAME)))

/*
 * Table 5.7.1-2, which is the same for each format. Bit n is sub-frame n of a frame,
 * and then of a pair of frames.
 */
static const u32 starts[16] = {
	EVEN(0x002), EVEN(0x010), EVEN(0x080), ANY(0x002), ANY(0x010), ANY(0x080),
	ANY(0x042), ANY(0x084), ANY(0x108), ANY(0x092), ANY(0x124), ANY(0x248),
	ANY(0x155), ANY(0x2aa), ANY(0x3ff), EVEN(0x200),
};

u32 rach_prach_subframes(u32 config_index)
{
	return (rach_prach_format(config_index) + 3) / 2;
}

/* The table leaves out just those whose preambles would overlap. */
bool rach_prach_index_is_valid(u32 config_index)
{
	u32 set = starts[config_index % ARRAY_SIZE(starts)];

	for (u32 n = 1; n < rach_prach_subframes(config_index); n++)
		if (set & set << n)
			return false;
	return true;
}

u32 rach_prach_next(u32 config_index, u32 subframe)
{
	while (!(starts[config_index % ARRAY_SIZE(starts)] & BIT(subframe % PAIR)))
		subframe = rach_subframe_add(subframe, 1);
	return subframe;
}
