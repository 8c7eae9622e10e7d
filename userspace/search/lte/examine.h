/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The last stage: the reference signals confirm a cell and measure it, and its MIB is read. */
#ifndef SEARCH_LTE_EXAMINE_H
#define SEARCH_LTE_EXAMINE_H

#include "search/lte/sighting.h"

/* Returns whether there is such a cell. Its frame may be any. */
bool examine_sighting(const struct band *band, const struct sighting *sighting,
		      struct lte_cell *cell);

#endif
