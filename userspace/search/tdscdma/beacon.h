/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The search's second step: all that slot 0 and the DwPCH's phases say of a sighted cell. */
#ifndef SEARCH_TDSCDMA_BEACON_H
#define SEARCH_TDSCDMA_BEACON_H

#include "search/search.h"
#include "search/tdscdma/dwpch.h"

/* False if none of @group's midambles is there. */
bool tdd_examine(const struct tdd_block *block, int group, const struct tdd_track *track,
		 struct search_cell *cell);
/* Where @cell's midamble begins to be there; 0 if that is in the first sub-frames, or nowhere. */
size_t tdd_onset(const struct tdd_block *block, const struct search_cell *cell);

#endif
