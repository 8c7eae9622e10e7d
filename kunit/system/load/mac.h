/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A client, in a process of its own. It makes one move for each cue, and nothing between. */
#ifndef LOAD_MAC_H
#define LOAD_MAC_H

#include <stdatomic.h>

#include "ways.h"

#define SEATS		32
/* More than can be outstanding at once. */
#define RECENT_IDS	4096

enum move {
	MOVE_READ,
	MOVE_ASK,
	MOVE_ASK_PLAINLY,	/* for one that the cell answers */
	MOVE_FLOOD,		/* asks until it is refused */
	MOVE_CANCEL,		/* the oldest request, or all */
	MOVE_CLOSE,
	MOVE_SETTLE,		/* cancels all, waits for every status, and closes */
	MOVE_DOZE,		/* leaves its events unread until the next cue */
};

struct cue {
	enum move move;
	uint32_t mode;
	uint32_t loads;		/* of the module, so far */
	uint64_t cookie;	/* the first of RACHPHY_MAX_OUTSTANDING + 1 */
	uint64_t seed;
};

static inline const struct way *way_of(unsigned int seat)
{
	return &ways[seat % WAYS];
}

/* Sends a byte on @fd at the start, and after each move. @owners has the seat of each id. */
_Noreturn void mac_run(unsigned int seat, int fd, atomic_uchar owners[RECENT_IDS]);
/* Notes that the handle of @seat has gone, as soon as that is sure. */
void mac_note_departure(unsigned int seat);

#endif
