/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The way from the terminal's samples to the output of the Node B's matched
 * filter. It keeps the last 34 ms, and works out only the spans that are read.
 * Chips are the Node B's own, as it counts them at its antenna.
 */
#ifndef CELL_UPLINK_CHANNEL_H
#define CELL_UPLINK_CHANNEL_H

#include <complex.h>
#include <stddef.h>

#include "cell/settings.h"

struct cell_uplink_channel;

/* @settings must outlive it. Release it with free(). */
struct cell_uplink_channel *cell_uplink_channel_new(const struct cell_settings *settings);
/* NULL is silence. */
void cell_uplink_channel_write(struct cell_uplink_channel *channel, const float complex *samples,
			       size_t count);

/* Whether all that is needed to read up to @chip has been written. */
bool cell_uplink_channel_reaches(const struct cell_uplink_channel *channel, double chip);
/* Whether the span holds nothing but noise. */
bool cell_uplink_channel_is_idle(const struct cell_uplink_channel *channel, double first_chip,
				 double last_chip);
/* Two samples a chip, in sqrt(mW). */
void cell_uplink_channel_read(const struct cell_uplink_channel *channel, double first_chip,
			      float complex *samples, size_t count);

#endif
