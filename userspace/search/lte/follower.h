/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Follows one cell along a stream of samples: it runs the receiver, passes over
 * gaps, and finds the cell again when that loses it.
 */
#ifndef SEARCH_LTE_FOLLOWER_H
#define SEARCH_LTE_FOLLOWER_H

#include "receiver/lte/receiver.h"
#include "search/lte/search.h"

struct lte_follower;

/*
 * @cell has passed lte_cell_check(). Its frame is in samples of the carrier's
 * usual rate, counted from sample @origin.
 */
struct lte_follower *lte_follower_new(const struct lte_cell *cell, uint64_t origin);
/* Accepts NULL. */
void lte_follower_free(struct lte_follower *follower);

/* Takes @count pairs of I and Q. If sample @first is not the next, there was a gap. */
void lte_follower_push(struct lte_follower *follower, uint64_t first, const int16_t *iq,
		       size_t count);
/* Says that no more will come, so that a sub-frame at the very end is taken too. */
void lte_follower_finish(struct lte_follower *follower);

/*
 * Gives the next sub-frame, if its samples are there. Its timing counts from sample
 * @origin. Once a lost cell is found again, those that were unheard may come anew.
 */
bool lte_follower_next(struct lte_follower *follower, struct lte_subframe *subframe,
		       uint64_t *origin);

#endif
