/* SPDX-License-Identifier: GPL-2.0-or-later */
/* From a sighting to a cell: confirms it, and measures all that is reported about it. */
#ifndef SEARCH_WCDMA_EXAMINE_H
#define SEARCH_WCDMA_EXAMINE_H

#include "search/search.h"
#include "search/wcdma/profile.h"

/*
 * Other cells' pilots repeat each frame, so their correlation with a wrong code
 * does not average out. At the worst code and timing it is near -33 dB of Io.
 */
#define MIN_EC_IO_DB (-28)

/* Returns whether the cell is real, and then leaves its strongest path in @sighting. */
bool examine(const struct signal *signal, struct profiler *profiler, struct sighting *sighting,
	     struct search_cell *cell);

#endif
