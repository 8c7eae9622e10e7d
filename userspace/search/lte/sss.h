/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The second stage: the identity, the frame, the prefix and the duplex mode behind each PSS. */
#ifndef SEARCH_LTE_SSS_H
#define SEARCH_LTE_SSS_H

#include "search/lte/sighting.h"

/* Cells of a synchronised network can share one PSS peak. */
#define SSS_MAX_CELLS 3

/* Returns how many @sightings it made of @count @peaks. */
int sss_identify(const struct band *band, int id, const struct sighting *peaks, int count,
		 struct sighting *sightings);

#endif
