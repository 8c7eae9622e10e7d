/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the Node B's transmitter and receiver share. */
#ifndef CELL_TDSCDMA_STATE_H
#define CELL_TDSCDMA_STATE_H

#include "cell/tdscdma/detector.h"
#include "cell/tdscdma/prach.h"

/* A PRACH is granted at most once in a message's length, up to 3 sub-frames ahead. */
#define NODEB_MAX_GRANTS	(RACH_FPACHS * (RACH_LCR_MAX_LENGTH + 4))
#define NODEB_MAX_EVENTS	256

struct nodeb {
	struct nodeb_settings settings;
	struct rach_config broadcast;
	struct rach_lcr_plan plan;
	struct nodeb_detector detector;
	struct tdd_codes codes[2];	/* of the even parameter and of the odd one */
	struct nodeb_queue queues[RACH_FPACHS];
	int ignored;

	/* What is heard next: a slot that has PRACHs, or with 0 the UpPTS. */
	int64_t subframe;
	int slot;
	/* Of each slot, while no message is due in it. */
	double interference[RACH_LCR_SLOTS];
	int measurements[RACH_LCR_SLOTS];
	struct nodeb_prach prachs[NODEB_MAX_GRANTS];	/* free where the route is NULL */

	uint64_t events_made, events_taken;
	struct nodeb_event events[NODEB_MAX_EVENTS];
};

/* The next event, zeroed but for these. If nobody takes them, the oldest give way. */
struct nodeb_event *nodeb_add_event(struct nodeb *nodeb, enum nodeb_event_type type,
				    int64_t subframe, int signature);
/* The same, with what @prach's grant says. */
struct nodeb_event *nodeb_add_grant_event(struct nodeb *nodeb, enum nodeb_event_type type,
					  int64_t subframe, const struct nodeb_prach *prach);

static inline int nodeb_parameter(const struct nodeb *nodeb, int64_t subframe)
{
	return rach_lcr_parameter(nodeb->settings.cell, nodeb->settings.cycling, subframe);
}

#endif
