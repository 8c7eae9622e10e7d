/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The second step: the code group and the frame timing, from the secondary SCH. */
#ifndef SEARCH_WCDMA_GROUPS_H
#define SEARCH_WCDMA_GROUPS_H

#include "search/wcdma/slots.h"

/* Cells may share a slot timing, so it can have several. */
#define MAX_GROUP_GUESSES 3

struct group_guess {
	unsigned int group;
	struct track track;
};

/* @slots comes from slots_find(). Returns how many guesses stand out, likeliest first. */
int groups_find(const struct signal *signal, struct span span, const struct track *slots,
		struct group_guess guesses[MAX_GROUP_GUESSES]);

#endif
