// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "search/lte/examine.h"
#include "search/lte/pss.h"
#include "search/lte/sss.h"
#include "util/memory.h"

/* A frame that seems to start so little before a block is taken to start with it. */
#define EDGE_S		0.000001
/* Each one costs some milliseconds, and by then they are noise. */
#define MAX_EXAMINED	48

/* One whose MIB was read comes before any that is only suspected. */
static int by_level(const void *a, const void *b)
{
	const struct lte_cell *first = a, *second = b;

	return (first->sfn == LTE_SFN_UNKNOWN) - (second->sfn == LTE_SFN_UNKNOWN) ?:
	       (first->rsrp_dbfs < second->rsrp_dbfs) - (first->rsrp_dbfs > second->rsrp_dbfs);
}

/* Where the cell @id is listed, or would be. */
static int place_for(const struct lte_search_result *result, int id)
{
	int place = 0;

	while (place < result->count && result->cells[place].carrier.id != id)
		place++;
	return place;
}

static void find_cells(const struct band *band, int id, struct lte_search_result *result)
{
	struct sighting *peaks = xcalloc(PSS_MAX_PEAKS, sizeof(*peaks));
	struct sighting *sightings = xcalloc(PSS_MAX_PEAKS, SSS_MAX_CELLS * sizeof(*sightings));
	int count = sss_identify(band, id, peaks, pss_find(band, id, peaks), sightings);
	int examined = 0;

	sightings_sort(sightings, count);
	for (int i = 0; i < count && examined < MAX_EXAMINED; i++) {
		int place = place_for(result, sightings[i].id);
		bool known = place < result->count;
		struct lte_cell cell;

		if (place == LTE_MAX_CELLS ||
		    (known && result->cells[place].sfn != LTE_SFN_UNKNOWN))
			continue;
		examined++;
		if (!examine_sighting(band, &sightings[i], &cell) ||
		    (known && cell.sfn == LTE_SFN_UNKNOWN))
			continue;
		result->cells[place] = cell;
		result->count += !known;
	}
	qsort(result->cells, result->count, sizeof(*result->cells), by_level);
	free(sightings);
	free(peaks);
}

/* Makes @cell's frame the first of the block, in the block's own samples. */
static void choose_first_frame(struct lte_cell *cell, double rate_hz)
{
	double frame_s = 0.01 * (1 + cell->frame.clock_ppm / 1e6);
	double start_s = cell->frame.start / BAND_RATE_HZ;
	int64_t frames = (int64_t)floor((start_s + EDGE_S) / frame_s);

	cell->frame.start = (start_s - frames * frame_s) * rate_hz;
	if (cell->sfn != LTE_SFN_UNKNOWN)
		cell->sfn = lte_wrap(cell->sfn - frames, LTE_SFN_COUNT);
}

int lte_search(const struct iq_block *block, double rate_hz,
	       const struct lte_search_request *request, struct lte_search_result *result,
	       struct error *err)
{
	struct band band;

	*result = (struct lte_search_result){ 0 };
	if (block->count < LTE_SEARCH_MIN_SECONDS * rate_hz)
		return error_set(err, "%.3g ms is too short to search: it takes %g ms",
				 1e3 * block->count / rate_hz, 1e3 * LTE_SEARCH_MIN_SECONDS);
	if (band_init(&band, block, rate_hz, err))
		return -1;
	find_cells(&band, request->id, result);
	if (!result->count && request->try_swapped) {
		band_conjugate(&band);
		find_cells(&band, request->id, result);
		*result = (struct lte_search_result){ .iq_swapped = result->count };
	}
	for (int i = 0; i < result->count; i++)
		choose_first_frame(&result->cells[i], rate_hz);
	band_release(&band);
	return 0;
}

int lte_cell_check(const struct lte_cell *cell, struct error *err)
{
	if (cell->tdd)
		return error_set(err, "cell %d is a TDD cell, and only FDD is supported",
				 cell->carrier.id);
	if (cell->sfn == LTE_SFN_UNKNOWN)
		return error_set(err,
				 "cell %d is there, but its MIB can't be read: its bandwidth and SFN are unknown",
				 cell->carrier.id);
	return 0;
}
