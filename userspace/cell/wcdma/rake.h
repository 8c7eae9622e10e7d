/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's receiver for a PRACH message, from samples to soft bits. */
#ifndef CELL_WCDMA_RAKE_H
#define CELL_WCDMA_RAKE_H

#include "cell/wcdma/prach_codes.h"

/* Paths are looked for this far on either side of the preamble's strongest. */
#define CELL_RAKE_REACH_CHIPS	8
#define CELL_RAKE_FINGERS	4
#define CELL_MESSAGE_MAX_FRAMES	2
#define CELL_MESSAGE_MAX_SYMBOLS (CELL_MESSAGE_MAX_FRAMES * CELL_FRAME_SYMBOLS)

struct cell_finger {
	int offset_samples;
	float complex control[CELL_MESSAGE_MAX_SYMBOLS];
	/* What a control bit of +1 would be received as. */
	float complex channel[CELL_MESSAGE_MAX_SYMBOLS];
};

struct cell_rake {
	/* Set by the caller. */
	const struct cell_long_code *code;
	int signature;
	int frames;
	const float complex *samples;	/* two a chip, from the reach before the message */

	/* Set by cell_rake_lock(). */
	int finger_count;
	struct cell_finger fingers[CELL_RAKE_FINGERS];	/* strongest first */
	double freq_error_hz;
	double control_power;
};

/* How many samples the rake reads. */
size_t cell_rake_span(int frames);

/* Finds the paths and follows them by their pilots. Returns false if there are none. */
bool cell_rake_lock(struct cell_rake *rake);
int cell_rake_tfci(const struct cell_rake *rake);
/* The data part's bits, frame after frame; positive for a 0. */
void cell_rake_data(const struct cell_rake *rake, int spreading_factor, float *soft);

#endif
