/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The first stage: where, and on what frequency, something like a PSS recurs. */
#ifndef SEARCH_LTE_PSS_H
#define SEARCH_LTE_PSS_H

#include "search/lte/sighting.h"

#define PSS_MAX_PEAKS 256

/*
 * Returns how many there are, the best first. A PSS that is whole subcarriers off
 * correlates too, at another time, so one cell makes many; the SSS tells them apart.
 */
int pss_find(const struct band *band, int id, struct sighting peaks[PSS_MAX_PEAKS]);

#endif
