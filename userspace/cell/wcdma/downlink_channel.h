/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The way from the chips of every cell on the carrier to the terminal's samples. */
#ifndef CELL_WCDMA_DOWNLINK_CHANNEL_H
#define CELL_WCDMA_DOWNLINK_CHANNEL_H

#include "cell/wcdma/downlink.h"

/* Fills in the serving cell's indicators. It is asked for each access slot once, in order. */
typedef void (*cell_aich_fn)(void *context, int64_t access_slot,
			     int8_t indicators[CELL_SIGNATURES]);

struct cell_downlink_channel;

/* @settings must outlive it. Release it with free(). */
struct cell_downlink_channel *cell_downlink_channel_new(const struct cell_settings *settings,
							cell_aich_fn aich, void *context);
/* Gives the serving cell further channels. */
void cell_downlink_channel_add(struct cell_downlink_channel *channel, cell_channels_fn more,
			       void *context);
/* The next samples. It works less than 400 chips ahead of them. */
void cell_downlink_channel_read(struct cell_downlink_channel *channel, float complex *samples,
				size_t count);

/* The mean |sample|^2, in mW, without indicators. */
double cell_downlink_sample_power(const struct cell_settings *settings);

#endif
