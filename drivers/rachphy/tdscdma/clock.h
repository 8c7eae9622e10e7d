/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The clock of 1.28 Mcps TDD, whose period is the sub-frame. */
#ifndef RACH_TDSCDMA_CLOCK_H
#define RACH_TDSCDMA_CLOCK_H

#include "air/clock.h"
#include "tdscdma/frame.h"

/* The clock is good for this far either side of its reference: 13 s. */
#define RACH_LCR_CLOCK_REACH	0x2000000

static inline void rach_lcr_clock_set(struct rach_clock *clock, const struct rach_anchor *anchor)
{
	/* Starting a cycle in leaves room for the sub-frames before the anchor. */
	rach_clock_init(clock, RACH_LCR_CHIP_RATE, RACH_LCR_SUBFRAME_CHIPS, anchor,
			2 * (RACH_LCR_SFNS + (u64)anchor->sfn));
}

#endif
