/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The paths between the eNodeB's ports and the terminal: their delays, and gains over time. */
#ifndef CELL_LTE_PATHS_H
#define CELL_LTE_PATHS_H

#include "cell/lte/enodeb.h"

#define ENODEB_MAX_PATHS	9
#define ENODEB_RAYS		16

struct enodeb_paths {
	int count;
	double doppler_hz;
	uint64_t stream;
	double delays_ts[ENODEB_MAX_PATHS];	/* after the first */
	double amplitudes[ENODEB_MAX_PATHS];
};

/* Each @stream draws its own phases. The mean powers add up to the path loss. */
void enodeb_paths_init(struct enodeb_paths *paths, const struct enodeb_settings *settings,
		       int stream);
float complex enodeb_path_gain(const struct enodeb_paths *paths, int path, int port, double time_s);

#endif
