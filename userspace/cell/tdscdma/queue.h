/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which signature an FPACH answers when (TS 25.224 5.6.3, the network's side). No signals. */
#ifndef CELL_TDSCDMA_QUEUE_H
#define CELL_TDSCDMA_QUEUE_H

#include <stdint.h>

#include "proc/lcr_tdd.h"

/* Every signature in each sub-frame of the longest wait, and in the one under way. */
#define NODEB_QUEUE_ROOM (RACH_LCR_SIGNATURES * 5)

struct nodeb_caller {
	int64_t subframe;	/* in which the signature came */
	int signature;
	int position;		/* UpPCH_POS */
};

struct nodeb_grant {
	struct nodeb_caller caller;
	int relative;		/* the FPACH's field */
	int prach;
	int64_t first;		/* the message's first sub-frame */
};

/* It starts zeroed but for the rule. */
struct nodeb_queue {
	struct rach_lcr_rule rule;
	int count;
	struct nodeb_caller callers[NODEB_QUEUE_ROOM];	/* oldest first */
};

/* Callers come in the order of their sub-frames. */
void nodeb_queue_add(struct nodeb_queue *queue, const struct nodeb_caller *caller);
/* Once for each sub-frame. False if the FPACH stays silent in it. */
bool nodeb_queue_grant(struct nodeb_queue *queue, int64_t subframe, struct nodeb_grant *grant);

#endif
