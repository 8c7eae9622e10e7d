/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Descrambling, and the symbols of the pilot and of the broadcast channel. */
#ifndef SEARCH_WCDMA_DESPREAD_H
#define SEARCH_WCDMA_DESPREAD_H

#include "search/search.h"
#include "search/wcdma/signal.h"

#define SYMBOL_PARTS	8
/* The longest block, and the frames that hang over each of its ends. */
#define MAX_FRAMES	(SEARCH_MAX_FRAMES + 3)
#define MAX_SYMBOLS	(MAX_FRAMES * FRAME_SYMBOLS)

/* A primary scrambling code. */
struct code {
	unsigned int number;
	struct chips symbols[FRAME_SYMBOLS];
};

/* Slots of a track, from @first up to but not including @end. */
struct slot_range {
	int first;
	int end;
};

/* Indexed by the track's symbols, and scaled so that a channel's power is its Ec. */
struct symbols {
	float complex pilot[MAX_SYMBOLS];	/* C_256,0 */
	float complex broadcast[MAX_SYMBOLS];	/* C_256,1 */
};

void code_init(struct code *code, unsigned int number);

/* The sums of a symbol's descrambled chips, 32 at a time. */
void despread_parts(const struct chips *chips, const struct code *code, int symbol,
		    float complex parts[SYMBOL_PARTS]);
void despread(const struct signal *signal, const struct track *track, const struct code *code,
	      struct slot_range slots, struct symbols *symbols);

/* The slots that lie wholly in the signal, and within @reach samples of the best-known one. */
struct slot_range slots_within(const struct signal *signal, const struct track *track,
			       double reach);

/* The sign of the second antenna's pilot in a symbol (TS 25.211 5.3.3.1). */
static inline int second_pilot_sign(int symbol)
{
	return (symbol % FRAME_SYMBOLS + 1) & 2 ? -1 : 1;
}

/* The mean pilot of @antenna, 0 or 1, over an even number of symbols from an even one. */
float complex pilot_mean(const struct symbols *symbols, int antenna, int first, int count);

#endif
