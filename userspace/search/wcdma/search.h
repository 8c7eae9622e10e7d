/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The FDD cell search, on a block of matched-filtered samples at two a chip. */
#ifndef SEARCH_WCDMA_SEARCH_H
#define SEARCH_WCDMA_SEARCH_H

#include <complex.h>
#include <stddef.h>

#include "search/search.h"
#include "util/error.h"

/* Returns 0, also when it finds no cell, or -1 if the block is too short or the code is bad. */
int search_cells(const float complex *samples, size_t count, const struct search_request *request,
		 struct search_result *result, struct error *err);

#endif
