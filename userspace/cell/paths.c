// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell/dsp.h"
#include "cell/paths.h"
#include "cell/random.h"
#include "spec/umts/frame.h"

#define LIGHT_KM_H	1079252848.8
#define CHIPS_PER_NS	(UMTS_CHIP_RATE_HZ / 1e9)
#define CHIPS_PER_US	(UMTS_CHIP_RATE_HZ / 1e6)

/* TS 25.101 B.2.3 and B.2.4. */
#define SWING_LEAST_US		1
#define SWING_US		5
#define SWING_RADIANS_PER_S	0.04
#define JUMP_S			0.191
#define JUMP_PLACES		11	/* 1 us apart */

struct profile {
	double speed_km_h;
	int count;
	const struct cell_path *paths;
};

/* TS 25.101 table B.1. */
static const struct cell_path case_1[] = { { 0, 0 }, { 976 * CHIPS_PER_NS, -10 } };
static const struct cell_path case_3[] = {
	{ 0, 0 },
	{ 260 * CHIPS_PER_NS, -3 },
	{ 521 * CHIPS_PER_NS, -6 },
	{ 781 * CHIPS_PER_NS, -9 },
};

static const struct cell_path equal_pair[] = { { 0, 0 }, { 0, 0 } };

static struct profile choose_profile(const struct cell_settings *settings)
{
	switch (settings->fading) {
	case CELL_FADING_CASE_1:
		return (struct profile){ 3, 2, case_1 };
	case CELL_FADING_CASE_3:
		return (struct profile){ 120, 4, case_3 };
	case CELL_MOVING:
	case CELL_BIRTH_DEATH:
		return (struct profile){ 0, 2, equal_pair };
	default:
		return (struct profile){ 0, settings->path_count, settings->paths };
	}
}

/*
 * Clarke's model: equal rays from all around. Half a circle holds every Doppler
 * shift; one ray in each sector of it gives each draw the classical spectrum.
 */
static void draw_rays(struct cell_tap *tap, uint64_t stream, double doppler_hz)
{
	for (int ray = 0; ray < CELL_FADING_RAYS; ray++) {
		double bearing = M_PI * (ray + cell_uniform(stream, 2 * ray)) / CELL_FADING_RAYS;

		tap->ray_turns[ray] = cell_uniform(stream, 2 * ray + 1);
		tap->ray_turns_per_sample[ray] = doppler_hz * cos(bearing) / CELL_SAMPLE_RATE_HZ;
	}
	tap->gain /= sqrtf(CELL_FADING_RAYS);
}

void cell_paths_init(struct cell_paths *paths, const struct cell_settings *settings,
		     uint64_t stream, double carrier_hz, double gain_db)
{
	struct profile profile = choose_profile(settings);
	float total = 0;

	paths->kind = settings->fading;
	paths->jump_stream = cell_random(settings->seed, CELL_STREAM_PATH_JUMPS);
	paths->fading = profile.speed_km_h > 0;
	paths->count = profile.count;
	paths->first_delay_chips = INFINITY;
	for (int i = 0; i < profile.count; i++) {
		total += cell_from_db(profile.paths[i].level_db);
		paths->first_delay_chips = fmin(paths->first_delay_chips,
						profile.paths[i].delay_chips);
	}
	for (int i = 0; i < profile.count; i++) {
		float power = cell_from_db(gain_db + profile.paths[i].level_db) / total;
		struct cell_tap *tap = &paths->taps[i];

		tap->excess_chips = profile.paths[i].delay_chips - paths->first_delay_chips;
		tap->gain = sqrtf(power) * cell_phasor(cell_uniform(stream, 2 * i));
		if (paths->fading)
			draw_rays(tap, cell_random(stream, 2 * i + 1),
				  carrier_hz * profile.speed_km_h / LIGHT_KM_H);
	}
}

float complex cell_path_gain(const struct cell_paths *paths, int path, double sample)
{
	const struct cell_tap *tap = &paths->taps[path];
	float complex sum = 0;

	if (!paths->fading)
		return tap->gain;
	for (int ray = 0; ray < CELL_FADING_RAYS; ray++)
		sum += cell_phasor(tap->ray_turns[ray] + tap->ray_turns_per_sample[ray] * sample);
	return tap->gain * sum;
}

/* Even jumps land anywhere, and odd ones clear of the jumps before and after. */
static int jump_place(const struct cell_paths *paths, int64_t jump)
{
	uint64_t stream = cell_random(paths->jump_stream, jump);
	int before = cell_random(paths->jump_stream, jump - 1) % JUMP_PLACES;
	int after = cell_random(paths->jump_stream, jump + 1) % JUMP_PLACES;
	int place = stream % JUMP_PLACES;

	for (int draw = 0; jump % 2 && (place == before || place == after); draw++)
		place = cell_random(stream, draw) % JUMP_PLACES;
	return place;
}

double cell_path_excess(const struct cell_paths *paths, int path, double sample)
{
	double seconds = sample / CELL_SAMPLE_RATE_HZ;

	if (paths->kind == CELL_MOVING && path) {
		float swing = (1 + sin(SWING_RADIANS_PER_S * seconds)) / 2;

		return (SWING_LEAST_US + SWING_US * swing) * CHIPS_PER_US;
	}
	if (paths->kind == CELL_BIRTH_DEATH) {
		int64_t jump = seconds / JUMP_S;

		return jump_place(paths, jump - (jump + path) % 2) * CHIPS_PER_US;
	}
	return paths->taps[path].excess_chips;
}
