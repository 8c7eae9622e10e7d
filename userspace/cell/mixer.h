/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Adds up the downlink at a terminal's antenna: the cells' paths, the carrier's offset,
 * the noise and the DC. It is made a segment at a time, whatever the block sizes.
 */
#ifndef CELL_MIXER_H
#define CELL_MIXER_H

#include "cell/dsp.h"
#include "cell/paths.h"
#include "cell/random.h"
#include "cell/timing.h"

#define CELL_SEGMENT_CHIPS	(CELL_SEGMENT_SAMPLES / CELL_SAMPLES_PER_CHIP)

/* Adds each path of cell @index to the segment: 0 is the serving cell, the rest its neighbours. */
typedef void (*cell_mix_fn)(void *context, int index);

struct cell_mixer {
	const struct cell_settings *settings;
	struct cell_pulse pulse;
	struct cell_rotator rotator;
	struct cell_noise noise;
	float complex dc;
	int64_t position;
	float complex segment[CELL_SEGMENT_SAMPLES];
};

/* The noise and the DC are set against @level_dbm. @settings must outlive the mixer. */
void cell_mixer_init(struct cell_mixer *mixer, const struct cell_settings *settings,
		     double level_dbm);
/* The noise's mean |sample|^2, in mW. */
double cell_mixer_noise_power(const struct cell_settings *settings, double level_dbm);
void cell_mixer_read(struct cell_mixer *mixer, cell_mix_fn mix, void *context,
		     float complex *samples, size_t count);

/* These are for @mix. The chip of @clock that is at the segment's first sample. */
double cell_mixer_chip(const struct cell_mixer *mixer, const struct cell_clock *clock);
/* By how many chips @path lags behind that. */
double cell_mixer_excess(const struct cell_mixer *mixer, const struct cell_paths *paths, int path);
/* The segment's first sample lies at @at in @chips. */
void cell_mixer_add(struct cell_mixer *mixer, const struct cell_paths *paths, int path,
		    const float complex *chips, double at);

#endif
