// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "search/lte/sighting.h"

static int by_merit(const void *a, const void *b)
{
	double first = ((const struct sighting *)a)->merit;
	double second = ((const struct sighting *)b)->merit;

	return (first < second) - (first > second);
}

void sightings_sort(struct sighting *sightings, int count)
{
	qsort(sightings, count, sizeof(*sightings), by_merit);
}
