/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The random access responses of one sub-frame. Nothing else on the carrier is
 * read: an assignment for any RNTI but 1 to 10 is dropped unparsed.
 */
#ifndef RECEIVER_LTE_RESPONSES_H
#define RECEIVER_LTE_RESPONSES_H

#include "receiver/lte/channel.h"
#include "spec/lte/rar.h"

/* The common search space holds no more assignments. */
#define LTE_MAX_RESPONSES 4

struct lte_response {
	int ra_rnti;
	int cfi;
	struct lte_dci dci;
	size_t bytes;
	uint8_t pdu[LTE_MAX_BLOCK_BYTES];	/* the whole transport block; well formed */
};

struct lte_response_reader;

/* Release it with free(). */
struct lte_response_reader *lte_response_reader_new(const struct lte_carrier *carrier);
/* Returns how many there are, by rising RA-RNTI. */
int lte_read_responses(struct lte_response_reader *reader, const struct lte_channel *channel,
		       struct lte_grid *grid, int subframe,
		       struct lte_response responses[LTE_MAX_RESPONSES]);

#endif
