/* SPDX-License-Identifier: GPL-2.0-or-later */
/* From the resource grids to the samples at the terminal. */
#ifndef CELL_LTE_DOWNLINK_H
#define CELL_LTE_DOWNLINK_H

#include "cell/lte/frame.h"
#include "cell/lte/paths.h"
#include "cell/random.h"
#include "spec/lte/dsp.h"

/* A power of two that holds three sub-frames. */
#define ENODEB_RING_SAMPLES (1 << 17)

struct enodeb_downlink {
	const struct enodeb_settings *settings;
	struct enodeb_schedule *schedule;
	struct enodeb_frame frame;
	struct enodeb_paths paths;
	struct cell_noise noise;
	struct fft fft;
	int64_t position;
	/* What has been made of the samples from @position on. The rest is zeros. */
	float complex ring[ENODEB_RING_SAMPLES];
};

void enodeb_downlink_init(struct enodeb_downlink *downlink, const struct enodeb_settings *settings,
			  struct enodeb_schedule *schedule);
void enodeb_downlink_release(struct enodeb_downlink *downlink);
void enodeb_downlink_pull(struct enodeb_downlink *downlink, float complex *samples, size_t count);

#endif
