/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Where a cell begins, in samples that may start with silence, noise or junk. */
#ifndef RAT_WCDMA_ONSET_H
#define RAT_WCDMA_ONSET_H

#include <stdint.h>

#include "iq/source.h"
#include "search/search.h"

/* How many samples of @block come before @cell's pilot. 0 unless it is surely absent there. */
size_t onset_find(const struct iq_block *block, const struct search_cell *cell);
/* The same test the other way round, along a stream: see struct rat_search. */
void *onset_watch(const struct search_cell *cell, uint64_t first);
bool onset_is_absent(void *memory, struct search_cell *cell, const struct iq_block *block,
		     uint64_t first, uint64_t *since);

#endif
