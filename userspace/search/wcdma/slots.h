/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The first step: slot timing, and a rough carrier and clock, from the primary SCH. */
#ifndef SEARCH_WCDMA_SLOTS_H
#define SEARCH_WCDMA_SLOTS_H

#include "search/wcdma/signal.h"

/* The frames of the signal to look at. They count from sample 0, not from a cell's frame. */
struct span {
	int first_frame;
	int frames;
};

/*
 * Writes up to @most tracks, likeliest first, whose origin is the start of some
 * slot, and returns how many. Most of them are noise or sidelobes.
 */
int slots_find(const struct signal *signal, struct span span, struct track *tracks, int most);

#endif
