/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tracks one FDD cell from sub-frame to sub-frame, and reads its responses. */
#ifndef RECEIVER_LTE_RECEIVER_H
#define RECEIVER_LTE_RECEIVER_H

#include "receiver/lte/responses.h"

/* A run reads so far before and after its sub-frame, at most. */
#define LTE_RECEIVER_MARGIN_TS 512

/* What one sub-frame gave. */
struct lte_subframe {
	int tick;
	struct lte_timing timing;	/* of the first path */
	bool heard;		/* the reference signals were where they should be */
	bool lost;		/* they have not been for long: search again */
	/* Both are averages, for one element of port 0. */
	double rsrp_dbfs;
	double snr_db;
	double rsrq_db;		/* TS 36.214 5.1.3, over the whole carrier */
	int response_count;
	struct lte_response responses[LTE_MAX_RESPONSES];
};

struct lte_receiver;

/* Sub-frame @tick is the first that it will take. Samples are at the carrier's usual rate. */
struct lte_receiver *lte_receiver_new(const struct lte_carrier *carrier, int tick,
				      const struct lte_timing *timing);
/* Accepts NULL. */
void lte_receiver_free(struct lte_receiver *receiver);

/* The sample at which the next sub-frame starts, and its length. */
double lte_receiver_start(const struct lte_receiver *receiver);
double lte_receiver_span(const struct lte_receiver *receiver);
/* From now on, counts samples from one that is so much later. */
void lte_receiver_rebase(struct lte_receiver *receiver, double samples);

/* Takes the next sub-frame out of @iq, whose first pair of I and Q is sample 0. */
void lte_receiver_run(struct lte_receiver *receiver, const int16_t *iq,
		      struct lte_subframe *result);
/* Passes it by. */
void lte_receiver_skip(struct lte_receiver *receiver);
/* The timing may be up to 100 us off: it is to be found again before any sub-frame counts. */
void lte_receiver_doubt(struct lte_receiver *receiver);

#endif
