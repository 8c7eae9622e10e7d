/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the Node B has heard, until it is taken. */
#ifndef CELL_WCDMA_EVENTS_H
#define CELL_WCDMA_EVENTS_H

#include <sys/queue.h>

#include "cell/wcdma/preamble.h"

struct cell_events {
	STAILQ_HEAD(, queued_event) queue;
	struct queued_event *taken;	/* the last, for the sake of its packet */
};

void cell_events_init(struct cell_events *events);
void cell_events_release(struct cell_events *events);
/* Copies @event and its packet. */
void cell_events_add(struct cell_events *events, const struct cell_event *event);
bool cell_events_take(struct cell_events *events, struct cell_event *event);

/* An event with its place, and with what a preamble's @peak says. */
struct cell_event cell_event_of(enum cell_event_type type, int64_t access_slot, int signature,
				const struct cell_preamble_peak *peak);

#endif
