/* SPDX-License-Identifier: GPL-2.0-or-later */
/* From the terminal's samples to the preambles that the eNodeB hears. */
#ifndef CELL_LTE_UPLINK_H
#define CELL_LTE_UPLINK_H

#include "cell/lte/detector.h"
#include "cell/lte/downlink.h"

/* If nobody takes them, the oldest are dropped. */
#define ENODEB_HEARD_ROOM 256

struct enodeb_uplink {
	const struct enodeb_settings *settings;
	struct enodeb_schedule *schedule;
	struct enodeb_paths paths;
	struct cell_noise noise;
	struct fft fft;
	struct prach_detector detector;
	int64_t occasion;	/* the sub-frame of the next */
	int64_t position;
	float complex ring[ENODEB_RING_SAMPLES];	/* the samples before @position */
	uint64_t heard_count, taken_count;
	struct enodeb_preamble heard[ENODEB_HEARD_ROOM];
};

void enodeb_uplink_init(struct enodeb_uplink *uplink, const struct enodeb_settings *settings,
			struct enodeb_schedule *schedule);
void enodeb_uplink_release(struct enodeb_uplink *uplink);
void enodeb_uplink_push(struct enodeb_uplink *uplink, const float complex *samples, size_t count);
bool enodeb_uplink_take(struct enodeb_uplink *uplink, struct enodeb_preamble *preamble);

#endif
