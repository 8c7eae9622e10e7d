// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "search/lte/follower.h"
#include "util/memory.h"

/*
 * Over a longer gap the clock may have run too far to trust, and then too far to find
 * without a search. A search itself leaves a gap, of seconds on a slow processor.
 */
#define TRUSTED_GAP_MS	200
#define LONGEST_GAP_MS	60000
/* Old samples are let go when so many have gathered. */
#define TIDY_MS		8

struct lte_follower {
	struct lte_carrier carrier;
	int ms_samples, margin;
	struct lte_receiver *receiver;	/* NULL while the cell is lost */

	/* Pair 0 is sample @base. A margin of older samples, or of zeros, lies before it. */
	int16_t *storage;
	size_t room;
	uint64_t base;
	size_t count;
	size_t settled;		/* what lies before this was heard, or searched in vain */
	bool finished;
	bool heard;		/* by this receiver */
};

static int16_t *pair(const struct lte_follower *follower, ssize_t index)
{
	return follower->storage + 2 * (follower->margin + index);
}

static void make_room(struct lte_follower *follower, size_t more)
{
	size_t needed = follower->count + more + 4 * follower->margin;

	if (needed <= follower->room)
		return;
	follower->room = 2 * needed;
	follower->storage = xreallocarray(follower->storage, follower->room, 2 * sizeof(int16_t));
}

/* Leaves the receiver at the first sub-frame that starts at @index, give or take a prefix. */
static void skip_to(struct lte_follower *follower, size_t index)
{
	while (lte_receiver_start(follower->receiver) < index - follower->margin / 8.0)
		lte_receiver_skip(follower->receiver);
}

/* @cell's frame counts from pair @index. */
static void lock(struct lte_follower *follower, const struct lte_cell *cell, size_t index)
{
	struct lte_timing timing = cell->frame;

	timing.start += index - LTE_FRAME_SUBFRAMES * follower->ms_samples *
				(1 + timing.clock_ppm / 1e6);
	follower->receiver = lte_receiver_new(&cell->carrier,
					      lte_wrap(cell->sfn - 1, LTE_SFN_COUNT) *
					      LTE_FRAME_SUBFRAMES, &timing);
	skip_to(follower, index);
}

static void unlock(struct lte_follower *follower)
{
	lte_receiver_free(follower->receiver);
	follower->receiver = NULL;
}

static void restart_at(struct lte_follower *follower, uint64_t first)
{
	follower->base = first;
	follower->count = 0;
	follower->settled = 0;
	memset(follower->storage, 0, 2 * follower->margin * sizeof(int16_t));
}

struct lte_follower *lte_follower_new(const struct lte_cell *cell, uint64_t origin)
{
	struct lte_follower *follower = xcalloc(1, sizeof(*follower));

	follower->carrier = cell->carrier;
	follower->ms_samples = lte_rate_hz(cell->carrier.prb) / 1000;
	follower->margin = follower->ms_samples * LTE_RECEIVER_MARGIN_TS / LTE_SUBFRAME_TS;
	make_room(follower, 0);
	restart_at(follower, origin);
	lock(follower, cell, 0);
	return follower;
}

void lte_follower_free(struct lte_follower *follower)
{
	if (!follower)
		return;
	unlock(follower);
	free(follower->storage);
	free(follower);
}

static void pass_gap(struct lte_follower *follower, uint64_t first)
{
	/* A count that went back is a very long gap. */
	uint64_t gap = first - (follower->base + follower->count);

	if (follower->receiver && gap <= (uint64_t)LONGEST_GAP_MS * follower->ms_samples) {
		lte_receiver_rebase(follower->receiver, first - follower->base);
		skip_to(follower, 0);
		if (gap > (uint64_t)TRUSTED_GAP_MS * follower->ms_samples)
			lte_receiver_doubt(follower->receiver);
	} else {
		unlock(follower);
	}
	restart_at(follower, first);
}

static void tidy(struct lte_follower *follower)
{
	size_t dropped = follower->settled;

	if (dropped < (size_t)TIDY_MS * follower->ms_samples)
		return;
	follower->count -= dropped;
	memmove(follower->storage, follower->storage + 2 * dropped,
		(follower->margin + follower->count) * 2 * sizeof(int16_t));
	follower->base += dropped;
	follower->settled = 0;
	if (follower->receiver)
		lte_receiver_rebase(follower->receiver, dropped);
}

void lte_follower_push(struct lte_follower *follower, uint64_t first, const int16_t *iq,
		       size_t count)
{
	if (first != follower->base + follower->count)
		pass_gap(follower, first);
	tidy(follower);
	make_room(follower, count);
	memcpy(pair(follower, follower->count), iq, count * 2 * sizeof(*iq));
	follower->count += count;
}

void lte_follower_finish(struct lte_follower *follower)
{
	memset(pair(follower, follower->count), 0, 2 * follower->margin * 2 * sizeof(int16_t));
	follower->finished = true;
}

/*
 * The rate is set, so the cell is of use only with the bandwidth that it had. Searches
 * overlap, since a cell may come back at the end of one, too late to be found.
 */
static void search(struct lte_follower *follower, size_t count)
{
	const struct lte_search_request request = { .id = follower->carrier.id };
	const int16_t *iq = pair(follower, follower->settled);
	float complex *samples = xcalloc(count, sizeof(*samples));
	const struct iq_block block = { samples, count };
	struct lte_search_result result;
	struct error unused;

	for (size_t n = 0; n < count; n++)
		samples[n] = CMPLXF(iq[2 * n], iq[2 * n + 1]) / LTE_FULL_SCALE;
	if (!lte_search(&block, 1e3 * follower->ms_samples, &request, &result, &unused) &&
	    result.count && !lte_cell_check(&result.cells[0], &unused) &&
	    result.cells[0].carrier.prb == follower->carrier.prb)
		lock(follower, &result.cells[0], follower->settled);
	else
		follower->settled += count - (follower->finished ? 0 : count / 4);
	free(samples);
}

static bool find_again(struct lte_follower *follower)
{
	size_t span = lround(1e3 * LTE_SEARCH_SECONDS) * follower->ms_samples;

	while (!follower->receiver) {
		size_t left = follower->count - follower->settled;

		if (!left || (left < span && !follower->finished))
			return false;
		search(follower, left < span ? left : span);
	}
	return true;
}

bool lte_follower_next(struct lte_follower *follower, struct lte_subframe *subframe,
		       uint64_t *origin)
{
	double end;

	if (!find_again(follower))
		return false;
	end = lte_receiver_start(follower->receiver) + lte_receiver_span(follower->receiver);
	if (end > follower->count + (follower->finished ? follower->margin / 8.0 : -2))
		return false;
	lte_receiver_run(follower->receiver, pair(follower, 0), subframe);
	*origin = follower->base;
	/* A cell that is found but never heard must not hold the stream up. */
	if (subframe->heard || (subframe->lost && !follower->heard))
		follower->settled = (size_t)fmin(end, follower->count);
	follower->heard = !subframe->lost && (follower->heard || subframe->heard);
	if (subframe->lost)
		unlock(follower);
	return true;
}
