// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "rachlab/console.h"
#include "rachlab/finder.h"
#include "rat/rat.h"

/* A longer shift of the frames says nothing about how many whole ones were lost. */
#define SHORT_SLIP_SECONDS 0.001

static size_t samples_in(const struct finder *finder, double seconds)
{
	return lround(seconds * finder->rate_hz);
}

static void show_progress(void *context, double done)
{
	const struct window *window = context;

	console_progress("searching at %.2f s: %3.0f %%",
			 window_seconds(window, window->position), 100 * done);
}

void finder_count_from_earlier(const struct finder *finder, struct rat_cells *cells,
			       uint64_t samples)
{
	double nominal = finder->rate_hz / RAT_FRAMES_PER_SECOND;

	for (unsigned int i = 0; i < cells->count; i++) {
		struct search_cell *cell = &cells->cell[i].base;
		double frame = nominal * (1 + cell->clock_offset_ppm / 1e6);
		uint64_t frames = fmax((cell->frame_start + samples) / frame, 0);

		cell->frame_start += samples - frames * frame;
		if (cell->sfn != SEARCH_SFN_UNKNOWN)
			cell->sfn = (cell->sfn - frames) % finder->search->sfn_count;
	}
}

struct finder_shift finder_shift(const struct rat_search *search, double rate_hz,
				 const struct search_cell *known, double frame_start)
{
	double frame = rate_hz / RAT_FRAMES_PER_SECOND * (1 + known->clock_offset_ppm / 1e6);
	double distance = frame_start - known->frame_start;
	long frames = lround(distance / frame);

	return (struct finder_shift){ (distance - frames * frame) / rate_hz,
				      (known->sfn + frames) & (search->sfn_count - 1) };
}

/* For a side of a slip that is too short to hold a block of the broadcast channel. */
static void borrow_sfn(struct finder *finder, const struct window *window, size_t ahead)
{
	struct search_cell *cell = &finder->result.cell[0].base;
	const struct search_cell *known = finder->known;
	struct finder_shift shift;

	if (!known || !finder->result.count || cell->code != known->code ||
	    cell->sfn != SEARCH_SFN_UNKNOWN ||
	    finder->block.count >= samples_in(finder, finder_brief_s(finder)))
		return;
	shift = finder_shift(finder->search, finder->rate_hz, known,
			     window->position + ahead + cell->frame_start);
	if (fabs(shift.seconds) > SHORT_SLIP_SECONDS)
		return;
	cell->sfn = shift.sfn;
	console_warn("%s: on one side of the lost samples there is too little of cell %u to read its SFN: it is counted from the other, as if no whole frame were lost",
		     window->source->name, cell->code);
}

/* Searches the @span samples that follow the first @ahead of the window, which it holds. */
static int search_block(struct finder *finder, struct window *window, size_t ahead, size_t span,
			struct error *err)
{
	const struct search_request request = { finder->goal, finder->code, show_progress, window };
	const struct rat_search *search = finder->search;
	struct iq_block *block = &finder->block;

	finder->result = (struct rat_cells){ 0 };
	if (window_look(window, ahead + span, block, err))
		return -1;
	if (finder->slip)
		block->count = fmin(block->count, finder->slip - window->position);
	block->samples += ahead;
	block->count -= ahead;
	if (block->count >= samples_in(finder, search->least_s)) {
		if (search->find(block, finder->rate_hz, &request, &finder->result, err))
			return -1;
		borrow_sfn(finder, window, ahead);
		return 0;
	}
	if (!window->position && !ahead)
		console_warn("%s: %.3g ms is too short to search: it takes %g ms, and %g to be sure of the SFN",
			     window->source->name, 1e3 * window_seconds(window, block->count),
			     1e3 * search->least_s, 1e3 * search->sfn_s);
	return 0;
}

static size_t strongest_onset(const struct finder *finder, size_t ahead)
{
	const struct iq_block *block = &finder->block;
	const struct iq_block whole = { block->samples - ahead, block->count + ahead };
	struct rat_cells result = finder->result;

	if (!finder->search->onset)
		return 0;
	finder_count_from_earlier(finder, &result, ahead);
	return finder->search->onset(&whole, &result.cell[0].base);
}

static int search_from_onset(struct finder *finder, struct window *window, size_t *ahead,
			     size_t span, struct error *err);

/*
 * What looks like the cell's onset may be a slip, with the same cell before it at
 * another timing. Returns 1 with @finder and @window on that, 0 if it is not so, or -1.
 */
/* NOLINTNEXTLINE(misc-no-recursion): each level has less of a block, and needs least_s. */
static int search_before(struct finder *finder, struct window *window, size_t searched_from,
			 size_t onset, struct error *err)
{
	size_t span = fmin(onset, samples_in(finder, finder->search->most_s)), ahead = onset - span;
	struct search_cell after = finder->result.cell[0].base;
	struct finder before = *finder;

	if (!finder->earliest || onset < samples_in(finder, finder->search->least_s))
		return 0;
	before.goal = SEARCH_CODE;
	before.code = after.code;
	after.frame_start += window->position + searched_from;
	if (after.sfn != SEARCH_SFN_UNKNOWN)
		before.known = &after;
	before.slip = window->position + onset;
	if (search_from_onset(&before, window, &ahead, span, err))
		return -1;
	if (!before.result.count)
		return 0;
	if (before.result.cell[0].base.sfn == SEARCH_SFN_UNKNOWN) {
		console_warn("%s: samples seem lost at %.4f s; cell %u is there before that, but without its SFN, so its answers are left out",
			     window->source->name, window_seconds(window, before.slip),
			     before.code);
		return 0;
	}
	finder->slip = before.slip;
	finder->block = before.block;
	finder->result = before.result;
	return 1;
}

/*
 * Moves the window to where a cell that is found begins, and updates @ahead. What
 * comes before a cell spoils its measurements and the gain, so if the block had
 * any of that, it is searched again without.
 */
/* NOLINTNEXTLINE(misc-no-recursion) */
static int search_from_onset(struct finder *finder, struct window *window, size_t *ahead,
			     size_t span, struct error *err)
{
	uint64_t origin = window->position;
	size_t onset;
	int slipped;

	if (search_block(finder, window, *ahead, span, err))
		return -1;
	if (!finder->result.count)
		return 0;
	onset = strongest_onset(finder, *ahead);
	slipped = search_before(finder, window, *ahead, onset, err);
	if (slipped)
		return slipped < 0 ? -1 : 0;
	window_advance(window, origin + onset - window->position);
	if (onset > *ahead) {
		*ahead = 0;
		return search_block(finder, window, 0, span, err);
	}
	*ahead -= onset;
	finder_count_from_earlier(finder, &finder->result, *ahead);
	return 0;
}

static bool is_last_look(const struct finder *finder, const struct window *window, size_t span)
{
	return finder->block.count < span || console_interrupted() ||
	       (finder->give_up_s &&
		window_seconds(window, window->position + span) >= finder->give_up_s);
}

static int search_along(struct finder *finder, struct window *window, struct error *err)
{
	const struct rat_cells *result = &finder->result;
	size_t span = samples_in(finder, finder->first_look_s);
	struct error unusable = { "" };
	size_t ahead = 0;

	for (;;) {
		finder->slip = 0;
		if (search_from_onset(finder, window, &ahead, span, err))
			return -1;
		if (*result->refused.text)
			unusable = result->refused;
		if (result->count &&
		    (finder->goal == SEARCH_ALL ||
		     !rat_adopt(finder->search, result->cell, &finder->phy, &unusable))) {
			if (*result->refused.text)
				console_warn("%s: %s", window->source->name, result->refused.text);
			return 1;
		}
		if (result->iq_swapped || is_last_look(finder, window, span))
			break;
		/* The last block stays in view: a cell may begin in it, too late to be found. */
		window_advance(window, ahead);
		ahead = span - samples_in(finder, finder_brief_s(finder));
		span = fmin(2 * span, samples_in(finder, finder->search->most_s));
	}
	if (result->iq_swapped)
		console_warn("%s: I and Q seem swapped: try with or without --swap-iq, or the key swap_iq",
			     window->source->name);
	else if (*unusable.text)
		console_warn("%s: %s", window->source->name, unusable.text);
	return 0;
}

int finder_run(struct finder *finder, struct window *window, struct error *err)
{
	int found;

	finder->rate_hz = window->source->rate_hz;
	found = search_along(finder, window, err);
	console_end_progress();
	return found;
}
