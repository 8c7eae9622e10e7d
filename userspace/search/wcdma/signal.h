/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The block under search, cleaned, and read out as the chips of one path of one cell. */
#ifndef SEARCH_WCDMA_SIGNAL_H
#define SEARCH_WCDMA_SIGNAL_H

#include <complex.h>
#include <stddef.h>

#include "maths/power.h"
#include "spec/umts/frame.h"

#define SAMPLE_RATE_HZ		(2.0 * UMTS_CHIP_RATE_HZ)
#define SLOT_SAMPLES		(2 * UMTS_SLOT_CHIPS)
#define FRAME_SAMPLES		(2 * UMTS_FRAME_CHIPS)
/* The SCH, the pilot and the broadcast channel all have symbols of this length. */
#define SYMBOL_CHIPS		256
#define SLOT_SYMBOLS		10
#define FRAME_SYMBOLS		150

#define INTERPOLATOR_TAPS	6
#define INTERPOLATOR_PHASES	64
/* The zeros before and after each array of the signal. */
#define SIGNAL_MARGIN_CHIPS	(2 * SYMBOL_CHIPS)

/* Even and odd samples, and I and Q, lie apart, so that loops over chips vectorise. */
struct signal {
	float *re[2];
	float *im[2];
	int chips;		/* the length of each array */
	double power;		/* the mean, which is Io; 0 for silence */
	float taps[INTERPOLATOR_PHASES][INTERPOLATOR_TAPS];
	float *storage;
};

/* Where a path's chips lie in the signal, and how its carrier turns. */
struct track {
	double origin;		/* the sample of chip 0, which starts a frame; at most about 0 */
	double clock_ppm;
	double freq_hz;
	double known_at;	/* the sample near which the above are surest */
};

struct chips {
	float re[SYMBOL_CHIPS];
	float im[SYMBOL_CHIPS];
};

struct chip_reader {
	const struct signal *signal;
	struct track track;
	struct chips turn;	/* undoes the carrier's turning inside a symbol */
};

/* Takes off DC, blanks junk and scales to a power near 1. */
void signal_init(struct signal *signal, const float complex *samples, size_t count);
void signal_conjugate(struct signal *signal);
void signal_release(struct signal *signal);

double track_sample(const struct track *track, double chip);
/* The symbol that @sample falls in. */
int track_symbol(const struct track *track, double sample);
/* Moves the origin by whole frames, to the last frame start not after sample 0. */
void track_normalise(struct track *track);

void chip_reader_init(struct chip_reader *reader, const struct signal *signal,
		      const struct track *track);
/* The chips of a symbol, interpolated and with the carrier stopped; zeros outside the signal. */
void chip_reader_get(const struct chip_reader *reader, int symbol, struct chips *restrict chips);

#endif
