// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "search/tdscdma/beacon.h"
#include "search/tdscdma/level.h"
#include "search/tdscdma/search.h"

/* Of the power in the DwPTS. Noise gives about a third of this. */
#define LEAST_SHARE	0.1
/* A cell's codes leak into others', so one whose BCH can't be read must be plainer. */
#define LEAST_UNREAD_DB	(-7.0)
/* No other cell can be stronger than one that has most of the power. */
#define DOMINANT_DB	(-3.0)
/* Against the rms: no burst's duty is so low as to give such a sample. */
#define JUNK_RATIO	100

static const struct tdd_effort glance = { .subframes = 4, .lags = 1, .timings = 1 };
static const struct tdd_effort scrutiny = { .subframes = 8, .lags = 4, .drifts = 1, .timings = 12 };

/* Returns false for silence. */
static bool clean(const float complex *samples, struct tdd_block *block)
{
	float complex dc = tdd_measure_level(samples, block->count).dc;
	double energy = 0;
	float scale;

	for (int n = 0; n < block->count; n++)
		energy += power_of(samples[n] - dc);
	if (!(energy > 0) || isinf(energy))
		return false;
	scale = sqrt(block->count / energy);
	for (int n = 0; n < block->count; n++) {
		float complex sample = (samples[n] - dc) * scale;

		block->samples[n] = power_of(sample) < JUNK_RATIO * JUNK_RATIO ? sample : 0;
	}
	return true;
}

static int compare_cells(const void *a, const void *b)
{
	const struct search_cell *left = a, *right = b;

	return (left->ec_io_db < right->ec_io_db) - (left->ec_io_db > right->ec_io_db);
}

static void look(const struct tdd_block *block, const struct tdd_effort *effort,
		 const struct search_request *request, struct search_result *result)
{
	bool one = request->goal == SEARCH_CODE;
	struct tdd_sighting sightings[RACH_LCR_GROUPS];

	tdd_find_dwpchs(block, effort, one ? BIT(request->code / RACH_LCR_GROUP_CELLS) : U32_MAX,
			sightings);
	result->cell_count = 0;
	for (int group = 0; group < RACH_LCR_GROUPS; group++) {
		struct search_cell *cell = &result->cells[result->cell_count];

		if (sightings[group].share > LEAST_SHARE &&
		    tdd_examine(block, group, &sightings[group].track, cell) &&
		    (cell->sfn != SEARCH_SFN_UNKNOWN || cell->ec_io_db > LEAST_UNREAD_DB))
			result->cell_count += !one || cell->code == request->code;
	}
	qsort(result->cells, result->cell_count, sizeof(*result->cells), compare_cells);
}

static bool is_settled(const struct search_request *request, const struct search_result *result)
{
	return request->goal != SEARCH_ALL && result->cell_count &&
	       result->cells[0].sfn != SEARCH_SFN_UNKNOWN &&
	       result->cells[0].ec_io_db > DOMINANT_DB;
}

static void search_block(struct tdd_block *block, const struct search_request *request,
			 struct search_result *result)
{
	struct search_result mirrored;

	if (request->goal != SEARCH_ALL)
		look(block, &glance, request, result);
	if (!is_settled(request, result))
		look(block, &scrutiny, request, result);
	if (request->goal == SEARCH_STRONGEST)
		result->cell_count = MIN(result->cell_count, 1);
	if (result->cell_count)
		return;
	for (int n = 0; n < block->count; n++)
		block->samples[n] = conjf(block->samples[n]);
	look(block, &glance, request, &mirrored);
	result->iq_swapped = mirrored.cell_count;
}

static struct tdd_block open_block(const float complex *samples, size_t count)
{
	float complex *room = xcalloc(count + 2UL * TDD_MARGIN_SAMPLES, sizeof(*room));
	struct tdd_block block = { room + TDD_MARGIN_SAMPLES, count };

	if (!clean(samples, &block))
		block.count = 0;
	return block;
}

static void close_block(struct tdd_block *block)
{
	free(block->samples - TDD_MARGIN_SAMPLES);
}

/* Makes each cell's frame the first after an origin that is @samples earlier. */
static void count_from_earlier(struct search_result *result, size_t samples)
{
	for (unsigned int i = 0; samples && i < result->cell_count; i++) {
		struct search_cell *cell = &result->cells[i];
		double frame = 2 * TDD_SUBFRAME_SAMPLES * (1 + cell->clock_offset_ppm / 1e6);
		int frames = (cell->frame_start + samples) / frame;

		cell->frame_start += samples - frames * frame;
		if (cell->sfn != SEARCH_SFN_UNKNOWN)
			cell->sfn = (cell->sfn + RACH_LCR_SFNS - frames) % RACH_LCR_SFNS;
	}
}

int tdd_search_cells(const float complex *samples, size_t count,
		     const struct search_request *request, struct search_result *result,
		     struct error *err)
{
	const size_t least = SEARCH_MIN_SECONDS * RACH_LCR_SAMPLE_RATE;

	*result = (struct search_result){ 0 };
	if (count < least)
		return error_set(err, "the search needs %g ms of samples, and there are %.1f",
				 1e3 * SEARCH_MIN_SECONDS, 1e3 * count / RACH_LCR_SAMPLE_RATE);
	if (request->goal == SEARCH_CODE && request->code >= RACH_LCR_CELLS)
		return error_set(err, "code %u is not a cell parameter: those are 0 to 127",
				 request->code);
	count = MIN(count, SEARCH_MAX_SECONDS * RACH_LCR_SAMPLE_RATE);
	/* A look sights only the cells that are on the air at its start. */
	for (size_t skipped = 0;
	     skipped + least <= count && !result->cell_count && !result->iq_swapped;
	     skipped += (size_t)scrutiny.subframes * TDD_SUBFRAME_SAMPLES) {
		struct tdd_block block = open_block(samples + skipped, count - skipped);

		if (request->progress)
			request->progress(request->context, (double)skipped / count);
		if (block.count)
			search_block(&block, request, result);
		count_from_earlier(result, skipped);
		close_block(&block);
	}
	return 0;
}

size_t tdd_search_onset(const float complex *samples, size_t count, const struct search_cell *cell)
{
	struct tdd_block block = open_block(samples, count);
	size_t onset = tdd_onset(&block, cell);

	close_block(&block);
	return onset;
}
