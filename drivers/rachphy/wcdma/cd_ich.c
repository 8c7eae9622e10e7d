// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * With channel assignment the odd patterns echo the CD signatures and the even ones
 * assign, two indices to a pattern: the second is its negative.
 */
#include "wcdma/cd_ich.h"

#define ODD_PATTERNS	0xaaaa

/* A cell sends one of a kind, so any other is noise. */
static s32 strongest(const struct rach_indicators *indicators, u32 heard)
{
	s32 best = RACH_NO_INDEX, most = 0;

	for (; heard; heard &= heard - 1) {
		s32 pattern = __ffs64(heard), amplitude = abs(indicators->amplitude[pattern]);

		if (amplitude > most) {
			most = amplitude;
			best = pattern;
		}
	}
	return best;
}

struct rach_resolution rach_cd_ich_read(const struct rach_indicators *indicators, bool assigns)
{
	static const u8 assignments[RACH_SIGNATURES / 2] = { 0, 8, 4, 10, 2, 12, 6, 14 };
	u32 heard = indicators->acks | indicators->nacks;
	s32 echo, assignment;

	if (!assigns)
		return (struct rach_resolution){ strongest(indicators, indicators->acks),
						 RACH_NO_INDEX };

	echo = strongest(indicators, heard & ODD_PATTERNS);
	if (echo != RACH_NO_INDEX)
		echo -= indicators->amplitude[echo] > 0;
	assignment = strongest(indicators, heard & ~ODD_PATTERNS);
	if (assignment != RACH_NO_INDEX)
		assignment = assignments[assignment / 2] + (indicators->amplitude[assignment] < 0);
	return (struct rach_resolution){ echo, assignment };
}

s32 rach_cd_ich_level_permille(const struct rach_indicators *indicators, bool assigns,
			       u32 signature)
{
	if (!assigns)
		return rach_level_permille(indicators, signature);
	return (signature % 2 ? -1 : 1) * rach_level_permille(indicators, signature | 1);
}
