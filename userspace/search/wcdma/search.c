// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The order of the search. The SCH finds cells with nothing known; a short look
 * comes before a long one. One cell then gives the receiver's own carrier and
 * clock offsets, and with those the pilots of the others are sought directly.
 */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "search/wcdma/examine.h"
#include "search/wcdma/pilots.h"
#include "search/wcdma/search.h"
#include "util/memory.h"

#define SHORT_LOOK_FRAMES	3
#define SHORT_LOOK_TIMINGS	24
#define LONG_LOOK_TIMINGS	160
/* Any cell stronger than this one would have shown in the short look too. */
#define SURELY_STRONGEST_DB	(-16)
/* A sighting may understate a cell by this much: it misses the peak, and the second antenna. */
#define SIGHTING_MARGIN_DB	5
/* 4 ms, so that a cell 100 Hz from the reference loses only 2.4 dB. */
#define SWEEP_SYMBOLS		60

struct search {
	struct search_request request;
	struct signal signal;
	struct pilot_tester *tester;
	struct profiler *profiler;
	struct code code;
	double progress;

	/* By code. A sighting with no Ec/Io is none. */
	struct sighting sightings[UMTS_PRIMARY_CODES];
	bool confirmed[UMTS_PRIMARY_CODES];

	unsigned int cell_count;
	struct search_cell cells[UMTS_PRIMARY_CODES];	/* strongest first */
	struct track reference;				/* of the first */
};

static void advance(struct search *search, double progress)
{
	if (progress <= search->progress)
		return;
	search->progress = progress;
	if (search->request.progress)
		search->request.progress(search->request.context, progress);
}

static void note(struct search *search, const struct sighting *sighting)
{
	struct sighting *known = &search->sightings[sighting->code];

	if (!search->confirmed[sighting->code] && sighting->ec_io > known->ec_io)
		*known = *sighting;
}

static void confirm(struct search *search, unsigned int code)
{
	struct sighting *sighting = &search->sightings[code];
	unsigned int place = search->cell_count;
	struct search_cell cell;

	if (!sighting->ec_io)
		return;
	sighting->ec_io = 0;
	if (!examine(&search->signal, search->profiler, sighting, &cell))
		return;
	for (; place && search->cells[place - 1].ec_io_db < cell.ec_io_db; place--)
		search->cells[place] = search->cells[place - 1];
	search->cells[place] = cell;
	search->cell_count++;
	search->confirmed[code] = true;
	if (!place)
		search->reference = sighting->track;
}

/* Whether a cell that was sighted at @ec_io could change the answer. */
static bool matters(const struct search *search, double ec_io)
{
	if (search->request.goal == SEARCH_CODE)
		return !search->cell_count;
	return search->request.goal == SEARCH_ALL || !search->cell_count ||
	       10 * log10(ec_io) + SIGHTING_MARGIN_DB > search->cells[0].ec_io_db;
}

static void confirm_sightings(struct search *search)
{
	if (search->request.goal == SEARCH_CODE)
		confirm(search, search->request.code);
	for (;;) {
		const struct sighting *best = search->sightings;

		for (int code = 1; code < UMTS_PRIMARY_CODES; code++)
			if (search->sightings[code].ec_io > best->ec_io)
				best = &search->sightings[code];
		if (!best->ec_io || !matters(search, best->ec_io))
			return;
		confirm(search, best->code);
	}
}

/* The pilot may be in a fade at the middle of a long span, so both ends get a try too. */
static void try_group(struct search *search, struct span span, struct group_guess *guess)
{
	static const double places[] = { 0, -0.35, 0.35 };
	int tries = span.frames > SHORT_LOOK_FRAMES ? ARRAY_SIZE(places) : 1;
	struct sighting sightings[UMTS_CODES_PER_GROUP];
	double middle = guess->track.known_at;
	int count = 0;

	for (int i = 0; i < tries && !count; i++) {
		guess->track.known_at = middle + places[i] * span.frames * FRAME_SAMPLES;
		count = pilots_find(search->tester, &search->signal, guess, sightings);
	}
	for (int i = 0; i < count; i++)
		note(search, &sightings[i]);
}

/* Looks at the middle of the block, which is furthest from a recorder's junk and settling. */
static void look_at_sch(struct search *search, int most_frames, int timings)
{
	int whole = search->signal.chips / UMTS_FRAME_CHIPS;
	int frames = whole < most_frames ? whole : most_frames;
	struct span span = { (whole - frames) / 2, frames };
	struct track slots[LONG_LOOK_TIMINGS];

	timings = slots_find(&search->signal, span, slots, timings);
	for (int i = 0; i < timings; i++) {
		struct group_guess guesses[MAX_GROUP_GUESSES];
		int count = groups_find(&search->signal, span, &slots[i], guesses);

		for (int guess = 0; guess < count; guess++)
			try_group(search, span, &guesses[guess]);
	}
	confirm_sightings(search);
}

static void look_for_pilot(struct search *search, unsigned int code)
{
	struct sighting sighting;

	if (search->confirmed[code])
		return;
	code_init(&search->code, code);
	if (profiler_run(search->profiler, &search->code, &sighting))
		note(search, &sighting);
}

static void find_all(struct search *search)
{
	look_at_sch(search, MAX_FRAMES, LONG_LOOK_TIMINGS);
	if (!search->cell_count)
		look_at_sch(search, SHORT_LOOK_FRAMES, SHORT_LOOK_TIMINGS);
	advance(search, 0.4);
	if (!search->cell_count)
		return;
	profiler_load(search->profiler, &search->signal, &search->reference, SWEEP_SYMBOLS);
	for (int code = 0; code < UMTS_PRIMARY_CODES; code++) {
		look_for_pilot(search, code);
		if (code % 16 == 15)
			advance(search, 0.4 + 0.5 * code / UMTS_PRIMARY_CODES);
	}
	confirm_sightings(search);
}

static void find_strongest(struct search *search)
{
	look_at_sch(search, SHORT_LOOK_FRAMES, SHORT_LOOK_TIMINGS);
	advance(search, 0.2);
	if (!search->cell_count || search->cells[0].ec_io_db < SURELY_STRONGEST_DB)
		look_at_sch(search, MAX_FRAMES, LONG_LOOK_TIMINGS);
}

/* One code costs little, so it is sought every 10 ms, in case it fades. */
static bool find_beside_reference(struct search *search)
{
	unsigned int code = search->request.code;
	struct track track = search->reference;

	for (int chip = UMTS_FRAME_CHIPS / 2; chip < search->signal.chips;
	     chip += UMTS_FRAME_CHIPS) {
		if (!search->cell_count || search->confirmed[code])
			break;
		track.known_at = 2.0 * chip;
		profiler_load(search->profiler, &search->signal, &track, SWEEP_SYMBOLS);
		look_for_pilot(search, code);
		confirm(search, code);
	}
	return search->confirmed[code];
}

static void find_code(struct search *search)
{
	look_at_sch(search, SHORT_LOOK_FRAMES, SHORT_LOOK_TIMINGS);
	advance(search, 0.2);
	if (find_beside_reference(search))
		return;
	look_at_sch(search, MAX_FRAMES, LONG_LOOK_TIMINGS);
	find_beside_reference(search);
}

static void gather(const struct search *search, struct search_result *result)
{
	enum search_goal goal = search->request.goal;
	unsigned int most = goal == SEARCH_ALL ? SEARCH_MAX_CELLS : 1;

	for (unsigned int i = 0; i < search->cell_count && result->cell_count < most; i++)
		if (goal != SEARCH_CODE || search->cells[i].code == search->request.code)
			result->cells[result->cell_count++] = search->cells[i];
}

static void run(struct search *search, struct search_result *result)
{
	if (search->request.goal == SEARCH_ALL)
		find_all(search);
	else if (search->request.goal == SEARCH_STRONGEST)
		find_strongest(search);
	else
		find_code(search);
	gather(search, result);
	if (search->cell_count)
		return;

	/* Exchanging I and Q is conjugation, and a quarter turn that doesn't matter. */
	advance(search, 0.5);
	signal_conjugate(&search->signal);
	search->request.goal = SEARCH_STRONGEST;
	find_strongest(search);
	result->iq_swapped = search->cell_count;
}

int search_cells(const float complex *samples, size_t count, const struct search_request *request,
		 struct search_result *result, struct error *err)
{
	size_t most = SEARCH_MAX_FRAMES * FRAME_SAMPLES;
	struct search *search;

	memset(result, 0, sizeof(*result));
	if (request->goal == SEARCH_CODE && request->code >= UMTS_PRIMARY_CODES)
		return error_set(err, "primary scrambling code %u is not in 0..%d", request->code,
				 UMTS_PRIMARY_CODES - 1);
	if (count < lround(SEARCH_MIN_SECONDS * SAMPLE_RATE_HZ))
		return error_set(err,
				 "%.3g ms is too short for a cell search: it needs %g ms, and 40 ms to be sure of the SFN",
				 1e3 * count / SAMPLE_RATE_HZ, 1e3 * SEARCH_MIN_SECONDS);

	search = xcalloc(1, sizeof(*search));
	search->request = *request;
	search->progress = -1;
	advance(search, 0);
	signal_init(&search->signal, samples, count < most ? count : most);
	search->tester = pilot_tester_new();
	search->profiler = profiler_new();
	if (search->signal.power > 0)
		run(search, result);
	advance(search, 1);
	profiler_free(search->profiler);
	pilot_tester_free(search->tester);
	signal_release(&search->signal);
	free(search);
	return 0;
}
