/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef SEARCH_LTE_SIGHTING_H
#define SEARCH_LTE_SIGHTING_H

#include "search/lte/band.h"

/* What the PSS tells of a cell, and then the SSS. */
struct sighting {
	int id;			/* at first only the sector */
	/* The start is that of a PSS near the middle, after its prefix; then that of its frame. */
	struct lte_timing timing;
	double merit;		/* the correlations so far, against those of noise */
	bool extended_cp, tdd;
};

/* The best first. */
void sightings_sort(struct sighting *sightings, int count);

#endif
