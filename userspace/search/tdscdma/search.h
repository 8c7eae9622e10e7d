/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The TDD cell search, on a block of matched-filtered samples at two a chip. */
#ifndef SEARCH_TDSCDMA_SEARCH_H
#define SEARCH_TDSCDMA_SEARCH_H

#include <complex.h>
#include <stddef.h>

#include "search/search.h"
#include "util/error.h"

/*
 * As search_cells(), with the same limits on the block's length. A cell's code is its
 * cell parameter in even frames, and its Ec/Io is that of the P-CCPCH in its slot.
 */
int tdd_search_cells(const float complex *samples, size_t count,
		     const struct search_request *request, struct search_result *result,
		     struct error *err);
/* How many of the samples come before @cell is on the air. 0 unless it is surely absent there. */
size_t tdd_search_onset(const float complex *samples, size_t count, const struct search_cell *cell);

#endif
