/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The paths between one antenna and another: their delays, and their gains over time. */
#ifndef CELL_PATHS_H
#define CELL_PATHS_H

#include <complex.h>

#include "cell/settings.h"

#define CELL_MAX_DELAY_CHIPS	128
#define CELL_FADING_RAYS	24

struct cell_tap {
	double excess_chips;	/* after the first path */
	float complex gain;	/* if it fades, of each ray */
	double ray_turns[CELL_FADING_RAYS];
	float ray_turns_per_sample[CELL_FADING_RAYS];
};

struct cell_paths {
	enum cell_fading kind;
	bool fading;
	uint64_t jump_stream;
	double first_delay_chips;
	int count;
	struct cell_tap taps[CELL_MAX_PATHS];
};

/* Each @stream draws its own phases and fading. The paths' mean powers add up to @gain_db. */
void cell_paths_init(struct cell_paths *paths, const struct cell_settings *settings,
		     uint64_t stream, double carrier_hz, double gain_db);
float complex cell_path_gain(const struct cell_paths *paths, int path, double sample);
/* The path's delay after first_delay_chips. */
double cell_path_excess(const struct cell_paths *paths, int path, double sample);

#endif
