/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A pilot's correlation at every timing of the frame, once carrier and clock are known. */
#ifndef SEARCH_WCDMA_PROFILE_H
#define SEARCH_WCDMA_PROFILE_H

#include <stdbool.h>

#include "search/wcdma/despread.h"
#include "search/wcdma/sighting.h"

/* How far from a path its echoes are sought: 33 us. */
#define ECHO_REACH_SAMPLES 256

struct profiler;

struct profiler *profiler_new(void);
void profiler_free(struct profiler *profiler);

/* Takes in @symbols, at most a frame of them, around the best-known sample of @track. */
void profiler_load(struct profiler *profiler, const struct signal *signal,
		   const struct track *track, int symbols);
/* Correlates. Returns whether the highest peak, which is put in @sighting, stands out. */
bool profiler_run(struct profiler *profiler, const struct code *code, struct sighting *sighting);
/*
 * After a run, the delays of up to @most other paths near the loaded track, in
 * samples after it. Returns how many.
 */
int profiler_echoes(const struct profiler *profiler, double *delays, int most);

#endif
