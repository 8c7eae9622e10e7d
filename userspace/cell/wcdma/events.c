// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "cell/dsp.h"
#include "cell/wcdma/events.h"
#include "util/memory.h"

struct queued_event {
	STAILQ_ENTRY(queued_event) link;
	struct cell_event event;
	uint8_t packet[];
};

void cell_events_init(struct cell_events *events)
{
	STAILQ_INIT(&events->queue);
	events->taken = NULL;
}

void cell_events_release(struct cell_events *events)
{
	struct cell_event unread;

	while (cell_events_take(events, &unread))
		continue;
	free(events->taken);
}

void cell_events_add(struct cell_events *events, const struct cell_event *event)
{
	struct queued_event *queued = xcalloc(1, sizeof(*queued) + event->bytes);

	queued->event = *event;
	if (event->packet)
		queued->event.packet = memcpy(queued->packet, event->packet, event->bytes);
	STAILQ_INSERT_TAIL(&events->queue, queued, link);
}

bool cell_events_take(struct cell_events *events, struct cell_event *event)
{
	struct queued_event *oldest = STAILQ_FIRST(&events->queue);

	if (!oldest)
		return false;
	*event = oldest->event;
	STAILQ_REMOVE_HEAD(&events->queue, link);
	free(events->taken);
	events->taken = oldest;
	return true;
}

struct cell_event cell_event_of(enum cell_event_type type, int64_t access_slot, int signature,
				const struct cell_preamble_peak *peak)
{
	return (struct cell_event){
		.type = type,
		.sfn = cell_slot_sfn(access_slot),
		.slot = cell_slot_number(access_slot),
		.signature = signature,
		.delay_chips = peak->delay_samples / CELL_SAMPLES_PER_CHIP - CELL_EARLY_CHIPS,
		.level_dbm = cell_to_db(peak->power),
		.ec_io_db = cell_to_db(peak->ec_io),
	};
}
