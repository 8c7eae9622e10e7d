/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's side of the random access: it hears preambles, answers, and takes messages. */
#ifndef CELL_WCDMA_UPLINK_H
#define CELL_WCDMA_UPLINK_H

#include "cell/wcdma/cell.h"

struct cell_uplink;

/* @settings must outlive it. */
struct cell_uplink *cell_uplink_new(const struct cell_settings *settings);
void cell_uplink_free(struct cell_uplink *uplink);
/* NULL unless the settings have a CPCH set. */
struct cell_cpch *cell_uplink_cpch(const struct cell_uplink *uplink);

/* Takes the terminal's next block, NULL for silence, and deals with all that it completes. */
void cell_uplink_push(struct cell_uplink *uplink, const float complex *samples, size_t count);

/* The mask of the signatures that were heard in one of the last few access slots. */
unsigned int cell_uplink_answers(const struct cell_uplink *uplink, int64_t access_slot,
				 int8_t indicators[CELL_SIGNATURES]);
bool cell_uplink_next_event(struct cell_uplink *uplink, struct cell_event *event);
bool cell_uplink_is_receiving(const struct cell_uplink *uplink);

#endif
