/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The way from the chips of the cells on the carrier to one terminal's samples. */
#ifndef CELL_TDSCDMA_WAY_DOWN_H
#define CELL_TDSCDMA_WAY_DOWN_H

#include "cell/dsp.h"
#include "cell/paths.h"
#include "cell/random.h"
#include "cell/timing.h"
#include "spec/tdscdma/waveform.h"

#define NODEB_HELD_CHIPS (2 * RACH_LCR_SUBFRAME_CHIPS)

/* The latest two sub-frames of a cell. */
struct nodeb_source {
	void (*make)(struct nodeb_source *source, int64_t subframe, float complex *chips);
	int64_t end;		/* the sub-frame to be made next */
	float complex chips[NODEB_HELD_CHIPS];
};

struct nodeb_arrival {
	struct nodeb_source *source;
	struct cell_clock clock;
	struct cell_paths paths;
};

struct nodeb_neighbour {
	struct nodeb_source source;
	int cell;
};

struct nodeb_way_down {
	const struct cell_settings *settings;
	struct cell_pulse pulse;
	struct cell_rotator rotator;
	struct cell_noise noise;
	float complex dc;
	int64_t position;
	float complex segment[CELL_SEGMENT_SAMPLES];
	struct nodeb_arrival arrivals[1 + CELL_MAX_NEIGHBOURS];	/* the serving cell first */
	struct nodeb_neighbour neighbours[CELL_MAX_NEIGHBOURS];
};

/* @way is zeroed. @settings are in the time of cell/, and must outlive it. */
void nodeb_way_down_init(struct nodeb_way_down *way, const struct cell_settings *settings,
			 struct nodeb_source *serving);
void nodeb_way_down_read(struct nodeb_way_down *way, float complex *samples, size_t count);
/* In mW, while the serving cell's slot has @slot_power times its P-CCPCH's. */
double nodeb_way_down_power(const struct nodeb_way_down *way, double slot_power);

#endif
