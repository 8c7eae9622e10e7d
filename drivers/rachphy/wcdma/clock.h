/* SPDX-License-Identifier: GPL-2.0-or-later */
/* WCDMA's units of time, and its clock, whose period is the access slot. */
#ifndef RACH_WCDMA_CLOCK_H
#define RACH_WCDMA_CLOCK_H

#include "air/clock.h"
#include "proc/access_slot.h"

#define RACH_CHIP_RATE		3840000
#define RACH_SAMPLE_RATE	(2 * RACH_CHIP_RATE)
#define RACH_FRAME_CHIPS	38400
#define RACH_SLOT_CHIPS		5120
#define RACH_SLOT_SAMPLES	(2 * RACH_SLOT_CHIPS)
#define RACH_PREAMBLE_CHIPS	4096
/* The clock is good for this far either side of its reference: 17 s. */
#define RACH_CLOCK_REACH	0x8000000L

/* tau_p-a: how far the uplink access slot leads the downlink one. */
static inline s32 rach_aich_delay_chips(u32 aich_timing)
{
	return aich_timing ? 12800 : 7680;
}

static inline void rach_clock_set(struct rach_clock *clock, const struct rach_anchor *anchor)
{
	s64 chips_into_pair = anchor->sfn % 2 * RACH_FRAME_CHIPS;

	/* Starting a cycle in leaves room for the slots before the anchor. */
	rach_clock_init(clock, RACH_CHIP_RATE, RACH_SLOT_CHIPS, anchor,
			RACH_SLOTS_PER_CYCLE + anchor->sfn / 2 * RACH_SLOTS_PER_PAIR);
	clock->start = rach_instant_add(clock->start,
					-rach_chips_to_samples(chips_into_pair, clock->drift));
}

#endif
