/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Access slots, their sets and their sub-channels (TS 25.214 6.1.1, 6.1.2).
 *
 * A slot is named by a count that never wraps, and is a multiple of
 * RACH_SLOTS_PER_CYCLE at slot 0 of SFN 0.
 */
#ifndef RACH_PROC_ACCESS_SLOT_H
#define RACH_PROC_ACCESS_SLOT_H

#include <rachphy/env.h>

#define RACH_SFNS		4096
#define RACH_SLOTS_PER_PAIR	15	/* of frames */
#define RACH_SLOTS_PER_CYCLE	(RACH_SFNS / 2 * RACH_SLOTS_PER_PAIR)
#define RACH_FRAME_SLOTS	15	/* of a message, which are not access slots */
#define RACH_SUBCHANNELS	12
#define RACH_NO_SLOT		U64_MAX

/* 0..14 */
u32 rach_slot_number(u64 slot);
/* As table 7 files it: even for slots 0..7, odd for 8..14. */
u32 rach_slot_sfn(u64 slot);
u32 rach_slot_subchannel(u64 slot);
/* The first slot from @slot on that starts an access slot set. */
u64 rach_next_set(u64 slot);
/* The first slot from @slot on in one of @subchannels, which is not empty. */
u64 rach_next_slot(u64 slot, u32 subchannels);
/* Bit n is set if slot @first + n is in the set that @first starts, and in @subchannels. */
u32 rach_slots_of_set(u64 first, u32 subchannels);

/* From a preamble to the next one at the least, and to its message exactly. */
static inline u32 rach_slot_spacing(u32 aich_timing)
{
	return 3 + aich_timing;
}

#endif
