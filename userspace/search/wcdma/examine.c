// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "search/wcdma/bch.h"
#include "search/wcdma/examine.h"
#include "search/wcdma/refine.h"
#include "spec/umts/pulse.h"
#include "util/memory.h"

#define MIN_PATH_EC_IO_DB	(-34)
/* A stretch of a fading pilot may be this far under its mean. */
#define FADE_MARGIN_DB		4
/* A frame that seems to start this little before the block starts with it. */
#define START_TOLERANCE_SAMPLES	0.1

struct rake {
	const struct signal *signal;
	struct code code;
	struct track track;	/* of finger 0 */
	bool sttd;
	int frames;
	int count;
	double delays[SEARCH_MAX_PATHS];	/* in samples */
	double ec[SEARCH_MAX_PATHS];
	struct symbols fingers[SEARCH_MAX_PATHS];
};

static double ec_at(const struct rake *rake, double ec_io_db)
{
	return rake->signal->power * pow(10, ec_io_db / 10);
}

/* Keeps the last bits of the arithmetic out of a result. Adding 0 turns -0 into 0. */
static double rounded(double value, double steps_per_unit)
{
	return round(value * steps_per_unit) / steps_per_unit + 0.0;
}

static double ec_io_db(const struct rake *rake, int finger)
{
	return rounded(10 * log10(rake->ec[finger] / rake->signal->power), 100);
}

/* Takes the flank of an earlier finger's pulse out of a later one. */
static void remove_overlap(struct rake *rake, int from, int finger)
{
	float overlap = umts_raised_cosine((rake->delays[finger] - rake->delays[from]) / 2);
	const struct symbols *strong = &rake->fingers[from];
	struct symbols *weak = &rake->fingers[finger];

	for (int i = 0; i < rake->frames * FRAME_SYMBOLS; i++) {
		weak->pilot[i] -= overlap * strong->pilot[i];
		weak->broadcast[i] -= overlap * strong->broadcast[i];
	}
}

static void add_finger(struct rake *rake, double delay)
{
	struct slot_range all = { 0, rake->frames * UMTS_FRAME_SLOTS };
	struct symbols *symbols = &rake->fingers[rake->count];
	struct track track = rake->track;
	struct pilot_power power;

	track.origin += delay;
	rake->delays[rake->count] = delay;
	despread(rake->signal, &track, &rake->code, all, symbols);
	for (int from = 0; from < rake->count; from++)
		remove_overlap(rake, from, rake->count);
	power = pilot_measure(symbols, slots_within(rake->signal, &rake->track, INFINITY));
	if (!rake->count)
		rake->sttd = pilot_has_second_antenna(&power);
	rake->ec[rake->count] = pilot_ec(&power, rake->sttd);
	if (!rake->count || rake->ec[rake->count] >= ec_at(rake, MIN_PATH_EC_IO_DB))
		rake->count++;
}

/*
 * Puts the first finger on the track and the others on its echoes. Returns
 * whether another path seems stronger, and then gives its track in @stronger.
 */
static bool place_fingers(struct rake *rake, struct profiler *profiler, struct track *stronger)
{
	double delays[SEARCH_MAX_PATHS - 1], best_ec;
	struct sighting highest;
	bool found = false;
	int echoes;

	rake->frames = track_symbol(&rake->track, 2.0 * rake->signal->chips) / FRAME_SYMBOLS + 1;
	rake->count = 0;
	add_finger(rake, 0);
	best_ec = rake->ec[0];

	profiler_load(profiler, rake->signal, &rake->track, FRAME_SYMBOLS);
	if (profiler_run(profiler, &rake->code, &highest) &&
	    fabs(remainder(highest.track.origin - rake->track.origin, FRAME_SAMPLES)) >
	    ECHO_REACH_SAMPLES / 2.0) {
		*stronger = highest.track;
		found = true;
	}
	echoes = profiler_echoes(profiler, delays, ARRAY_SIZE(delays));
	for (int i = 0; i < echoes; i++)
		add_finger(rake, delays[i]);
	for (int i = 1; i < rake->count; i++) {
		if (rake->ec[i] > best_ec) {
			best_ec = rake->ec[i];
			*stronger = rake->track;
			stronger->origin += rake->delays[i];
			track_normalise(stronger);
			found = true;
		}
	}
	return found;
}

/* The SCH may have led to an echo, so a second try starts from what seems stronger. */
static bool lock(struct rake *rake, struct profiler *profiler)
{
	double least_ec = ec_at(rake, MIN_EC_IO_DB - FADE_MARGIN_DB);
	struct track first, stronger;
	double first_ec;

	if (!track_refine(&rake->track, rake->signal, &rake->code, least_ec))
		return false;
	if (!place_fingers(rake, profiler, &stronger) ||
	    !track_refine(&stronger, rake->signal, &rake->code, least_ec))
		return true;

	first = rake->track;
	first_ec = rake->ec[0];
	rake->track = stronger;
	place_fingers(rake, profiler, &stronger);
	if (rake->ec[0] < first_ec) {
		rake->track = first;
		place_fingers(rake, profiler, &stronger);
	}
	return true;
}

static void report_paths(const struct rake *rake, struct search_cell *cell)
{
	cell->path_count = rake->count;
	for (int finger = 0; finger < rake->count; finger++) {
		struct search_path path = { rake->delays[finger] / 2, ec_io_db(rake, finger) };
		int place = finger;

		for (; place > 1 && cell->paths[place - 1].ec_io_db < path.ec_io_db; place--)
			cell->paths[place] = cell->paths[place - 1];
		cell->paths[place] = path;
	}
}

/* A cell may have the second pilot and yet send its broadcast channel from one antenna. */
static int read_sfn(const struct rake *rake)
{
	int sfn = bch_read_sfn(rake->fingers, rake->count, rake->frames, rake->sttd);

	if (sfn == SEARCH_SFN_UNKNOWN && rake->sttd)
		sfn = bch_read_sfn(rake->fingers, rake->count, rake->frames, false);
	return sfn;
}

static void report(const struct rake *rake, struct search_cell *cell)
{
	int frame = rake->track.origin < -START_TOLERANCE_SAMPLES;
	double start = track_sample(&rake->track, frame * UMTS_FRAME_CHIPS);
	int sfn = read_sfn(rake);

	memset(cell, 0, sizeof(*cell));
	cell->code = rake->code.number;
	cell->frame_start = rounded(fmax(start, 0), 100);
	cell->sfn = sfn == SEARCH_SFN_UNKNOWN ? sfn : (sfn + frame) % UMTS_SFN_COUNT;
	cell->freq_offset_hz = rounded(rake->track.freq_hz, 10);
	cell->clock_offset_ppm = rounded(rake->track.clock_ppm, 100);
	cell->ec_io_db = ec_io_db(rake, 0);
	cell->sttd = rake->sttd;
	report_paths(rake, cell);
}

bool examine(const struct signal *signal, struct profiler *profiler, struct sighting *sighting,
	     struct search_cell *cell)
{
	struct rake *rake = xcalloc(1, sizeof(*rake));
	bool real;

	rake->signal = signal;
	rake->track = sighting->track;
	code_init(&rake->code, sighting->code);
	real = lock(rake, profiler) && rake->ec[0] >= ec_at(rake, MIN_EC_IO_DB);
	if (real) {
		report(rake, cell);
		sighting->track = rake->track;
	}
	free(rake);
	return real;
}
