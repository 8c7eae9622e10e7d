/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The noise by which upsample() rounds. It is the same for every burst. */
#ifndef RACH_AIR_DITHER_H
#define RACH_AIR_DITHER_H

#include "proc/random.h"

static inline void rach_dither_init(u16 *dither, u32 count)
{
	struct rach_random random = { };

	for (u32 n = 0; n < count; n++)
		dither[n] = rach_random_word(&random);
}

#endif
