/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The arguments of upsample() in struct rach_dsp, for a burst's power and timing. */
#ifndef RACH_DSP_UPSAMPLE_H
#define RACH_DSP_UPSAMPLE_H

#include <linux/rachphy_virtual.h>

#include "dsp/dsp.h"

/* How far under the reference power 16 bits still give a burst its power. */
#define RACH_DIGITAL_RANGE_MDB	84000
/* With more, the dither and a chip at the reference level would not fit in 16 bits. */
#define RACH_MAX_SHIFT		13

/*
 * A burst is made within 6 dB of full scale and only then shifted down, with
 * dither: plain rounding of chips that are all alike would miss a low power by 1 dB.
 * Returns the magnitude of a chip before the shift, in Q16.
 */
static inline u32 rach_gain_split(s32 gain_mdb, u32 *shift)
{
	const u32 full_q16 = RACHPHY_REFERENCE_LEVEL * RACH_Q16;
	u32 level_q16 = rach_amplify(full_q16, gain_mdb);

	for (*shift = 0; *shift < RACH_MAX_SHIFT && level_q16 <= full_q16 / 2; level_q16 *= 2)
		++*shift;
	return level_q16;
}

/* The nearest filter for a delay of @fraction of a sample, in Q32. */
static inline const s16 *rach_delay_filter(u32 fraction)
{
	return rach_delay_taps[((fraction >> (31 - RACH_DELAY_BITS)) + 1) / 2];
}

#endif
