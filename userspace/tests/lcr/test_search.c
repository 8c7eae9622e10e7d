// SPDX-License-Identifier: GPL-2.0-or-later
/* The cell search against the simulated cell. */
#include <stdlib.h>

#include "cell/random.h"
#include "search/tdscdma/search.h"
#include "tests/lcr/rig.h"

#define SAMPLES (RACH_LCR_SAMPLE_RATE / 1000 * 42)

static struct search_result result;

static struct rig *any_cell(int trial, double ior_ioc_db)
{
	struct rach_config config = rig_config(4, 16);
	struct rig *rig = rig_new(1, &config);
	struct cell_settings *channel = &rig->links[0].channel;

	rig->settings.cell = trial * 37 % RACH_LCR_CELLS;
	rig->settings.cycling = trial % 3;
	channel->seed = trial;
	channel->downlink_only = true;
	channel->first_sfn = trial % 4 == 1 ? 4095 : cell_random(trial, 0) % 4096;
	channel->frame_phase_chips = trial ? 12800 * cell_uniform(trial, 1) : 0;
	channel->oscillator_ppm = trial % 2 ? 50 * cell_uniform(trial, 2) - 25 :
					      25 - trial % 4 * 25;
	channel->dc_offset = 0.3;
	channel->ior_ioc_db = ior_ioc_db;
	return rig;
}

static void search(const float complex *samples, size_t count, enum search_goal goal, int code)
{
	struct error err;

	assert_int_equal(tdd_search_cells(samples, count,
					  &(struct search_request){ .goal = goal, .code = code },
					  &result, &err), 0);
}

static void search_rig(struct rig *rig, size_t count, enum search_goal goal, int code)
{
	float complex *samples;

	rig_start(rig);
	samples = rig_record(rig, count);
	search(samples, count, goal, code);
	free(samples);
}

static void assert_found(const struct rig *rig, double samples, double hz, double ppm)
{
	struct cell_truth truth = nodeb_air_truth(rig->air, 0);
	int64_t subframe = nodeb_air_first_subframe(rig->air) & ~1;
	const struct search_cell *cell = result.cells;

	if (nodeb_air_sample(rig->air, 0, subframe) < 0)
		subframe += 2;
	assert_int_equal(result.cell_count, 1);
	assert_int_equal(cell->code, rig->settings.cell);
	assert_int_equal(cell->sfn, rach_lcr_sfn(subframe));
	assert_near(cell->frame_start, nodeb_air_sample(rig->air, 0, subframe), samples);
	assert_near(cell->freq_offset_hz, truth.downlink_offset_hz, hz);
	assert_near(cell->clock_offset_ppm, 1e6 * (truth.samples_per_chip / 2 - 1), ppm);
}

static void finds_each_cell_and_no_other(void **state)
{
	for (int trial = 0; trial < trials(12, 256); trial++) {
		struct rig *rig = any_cell(trial, trial % 2 ? 10 : INFINITY);

		rig->settings.traffic_codes = trial / 2 % 2 * 4;
		search_rig(rig, SAMPLES, trial % 3 ? SEARCH_ALL : SEARCH_STRONGEST, 0);
		assert_found(rig, 0.1, 30, 1.5);
		rig_free(rig);
	}
}

static void finds_a_cell_under_the_noise(void **state)
{
	for (int trial = 1; trial <= trials(6, 100); trial++) {
		struct rig *rig = any_cell(trial, -5);

		search_rig(rig, SEARCH_SECONDS * RACH_LCR_SAMPLE_RATE, SEARCH_STRONGEST, 0);
		assert_found(rig, 0.3, 100, 2);
		assert_near(result.cells->ec_io_db, -6.2, 1);
		rig_free(rig);
	}
}

static void lists_the_echoes(void **state)
{
	struct rig *rig = any_cell(5, 15);

	rig->links[0].channel.path_count = 2;
	rig->links[0].channel.paths[1] = (struct cell_path){ 4, -4 };
	search_rig(rig, SAMPLES, SEARCH_ALL, 0);
	assert_found(rig, 0.2, 30, 1.5);
	assert_int_equal(result.cells->path_count, 2);
	assert_near(result.cells->paths[1].delay_chips, 4, 0.25);
	assert_near(result.cells->paths[1].ec_io_db - result.cells->ec_io_db, -4, 1);
	rig_free(rig);
}

/* A network's cells are synchronous. */
static void tells_neighbours_apart(void **state)
{
	for (int goal = SEARCH_ALL; goal <= SEARCH_CODE; goal += SEARCH_CODE - SEARCH_ALL) {
		struct rig *rig = any_cell(2, 20);
		struct cell_settings *channel = &rig->links[0].channel;

		channel->neighbour_count = 1;
		channel->neighbours[0] = (struct cell_neighbour){ 101, -3, channel->first_sfn,
								  channel->frame_phase_chips - 3 };
		search_rig(rig, SAMPLES, goal, 101);
		assert_int_equal(result.cell_count, goal == SEARCH_ALL ? 2 : 1);
		assert_int_equal(result.cells[0].code,
				 goal == SEARCH_ALL ? rig->settings.cell : 101);
		assert_int_equal(result.cells[result.cell_count - 1].code, 101);
		rig_free(rig);
	}
}

static void garble_bch(void *context, int64_t subframe, float complex *chips)
{
	for (int n = 0; n < RACH_LCR_FIELD_CHIPS; n++) {
		chips[n] *= cell_random(subframe, n / 16) % 2 ? I : -I;
		chips[RACH_LCR_SECOND_FIELD + n] *= cell_random(subframe, 99 + n / 16) % 2 ? I : -I;
	}
}

static void reads_the_frame_from_the_dwpch_alone(void **state)
{
	struct rig *rig = any_cell(7, 10);
	float complex *samples;

	rig_start(rig);
	nodeb_air_dictate(rig->air, garble_bch, NULL);
	samples = rig_record(rig, SAMPLES);
	search(samples, SAMPLES, SEARCH_ALL, 0);
	assert_int_equal(result.cells->sfn, SEARCH_SFN_UNKNOWN);
	result.cells->sfn = rig_anchor(rig, 0).sfn;
	assert_found(rig, 0.1, 30, 1.5);

	for (int n = 0; n < SAMPLES; n++)
		samples[n] = conjf(samples[n]);
	search(samples, SAMPLES, SEARCH_ALL, 0);
	assert_int_equal(result.cell_count, 0);
	assert_true(result.iq_swapped);
	free(samples);
	rig_free(rig);
}

static void finds_nothing_in_noise_or_silence(void **state)
{
	float complex *samples = xcalloc(SAMPLES, sizeof(*samples));
	struct cell_noise noise;
	struct error err;

	search(samples, SAMPLES, SEARCH_ALL, 0);
	assert_int_equal(result.cell_count, 0);
	cell_noise_init(&noise, 1, 1);
	cell_noise_fill(&noise, 0, samples, SAMPLES);
	search(samples, SAMPLES, SEARCH_ALL, 0);
	assert_false(result.cell_count || result.iq_swapped);
	assert_int_equal(tdd_search_cells(samples, 1000, &(struct search_request){ 0 }, &result,
					  &err), -1);
	free(samples);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(finds_each_cell_and_no_other),
		cmocka_unit_test(finds_a_cell_under_the_noise),
		cmocka_unit_test(lists_the_echoes),
		cmocka_unit_test(tells_neighbours_apart),
		cmocka_unit_test(reads_the_frame_from_the_dwpch_alone),
		cmocka_unit_test(finds_nothing_in_noise_or_silence),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
