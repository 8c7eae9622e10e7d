/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The way from the chips of the cells on the carrier to one terminal's samples. */
#ifndef CELL_TDSCDMA_DOWNLINK_CHANNEL_H
#define CELL_TDSCDMA_DOWNLINK_CHANNEL_H

#include "cell/mixer.h"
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

struct nodeb_downlink {
	struct cell_mixer mixer;
	struct nodeb_arrival arrivals[1 + CELL_MAX_NEIGHBOURS];	/* the serving cell first */
	struct nodeb_neighbour neighbours[CELL_MAX_NEIGHBOURS];
};

/* @down is zeroed. @settings are in the time of cell/, and must outlive it. */
void nodeb_downlink_init(struct nodeb_downlink *down, const struct cell_settings *settings,
			 struct nodeb_source *serving);
void nodeb_downlink_read(struct nodeb_downlink *down, float complex *samples, size_t count);
/* In mW, while the serving cell's slot has @slot_power times its P-CCPCH's. */
double nodeb_downlink_power(const struct nodeb_downlink *down, double slot_power);

#endif
