/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The model of the radio's transmit filter: timed pieces of unshaped samples in,
 * an unbroken root-raised-cosine stream out, with no delay. Times are the
 * engine's sample counts, at two a chip, whatever the rate of the output.
 */
#ifndef IQ_SHAPER_H
#define IQ_SHAPER_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "spec/umts/pulse.h"

/*
 * How far a sample reaches into the output on either side. Add a piece before
 * the output comes this near to it: what was already read can't be changed.
 */
#define IQ_SHAPER_REACH (2 * UMTS_PULSE_REACH_CHIPS)

struct iq_shaper;

/* @oversampling outputs for each sample count: 1 for two a chip, 4 for eight. */
struct iq_shaper *iq_shaper_new(unsigned int oversampling);
/* With no pulse, for a finished baseband: an rms of 23170 comes out as 0.5, and that is all. */
struct iq_shaper *iq_shaper_new_plain(void);
void iq_shaper_free(struct iq_shaper *shaper);

/*
 * Queues a copy of @count pairs of I and Q, the first at @first_sample. Chips of
 * magnitude 23170 on every other sample come out with an rms of 0.5 (16384).
 */
void iq_shaper_add(struct iq_shaper *shaper, uint64_t first_sample, const int16_t *iq,
		   size_t count);
/* Drops all that is queued for @first_sample and later. */
void iq_shaper_cancel(struct iq_shaper *shaper, uint64_t first_sample);

/*
 * Moves on by @count sample counts and writes @count * oversampling outputs.
 * Returns false if they are all silence.
 */
bool iq_shaper_read(struct iq_shaper *shaper, float complex *samples, size_t count);
/* The sample count of the next output, from 0. */
uint64_t iq_shaper_position(const struct iq_shaper *shaper);
/* The sample count at which all that was added has died away; 0 if nothing was. */
uint64_t iq_shaper_end(const struct iq_shaper *shaper);

#endif
