/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The third step: which codes of a group have a pilot, and on what carrier. */
#ifndef SEARCH_WCDMA_PILOTS_H
#define SEARCH_WCDMA_PILOTS_H

#include "search/wcdma/groups.h"
#include "search/wcdma/sighting.h"
#include "spec/umts/codes.h"

struct pilot_tester;

struct pilot_tester *pilot_tester_new(void);
void pilot_tester_free(struct pilot_tester *tester);

/* Looks at 8.5 ms around the track's best-known sample. Returns how many codes it saw. */
int pilots_find(struct pilot_tester *tester, const struct signal *signal,
		const struct group_guess *guess, struct sighting sightings[UMTS_CODES_PER_GROUP]);

#endif
