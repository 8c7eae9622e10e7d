/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's side of the RACH: it hears preambles, answers them, and takes messages. */
#ifndef CELL_WCDMA_RACH_H
#define CELL_WCDMA_RACH_H

#include "cell/uplink_channel.h"
#include "cell/wcdma/events.h"

struct cell_rach;

/* All three must outlive it. */
struct cell_rach *cell_rach_new(const struct cell_settings *settings,
				const struct cell_uplink_channel *channel,
				struct cell_events *events);
/* Accepts NULL. */
void cell_rach_free(struct cell_rach *rach);
/* Deals with all that the channel has been given. */
void cell_rach_advance(struct cell_rach *rach);
bool cell_rach_is_receiving(const struct cell_rach *rach);

/* The AICH in one of the last few access slots. Returns the mask of the signatures heard. */
unsigned int cell_rach_answers(const struct cell_rach *rach, int64_t access_slot,
			       int8_t indicators[CELL_SIGNATURES]);

#endif
