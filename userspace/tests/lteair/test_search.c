// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/random.h"
#include "tests/lteair/scene.h"
#include "tests/support/expect.h"
#include "util/memory.h"

static struct scene played(const struct enodeb_settings *settings, int ms)
{
	struct scene scene = scene_open(settings);

	scene_play(&scene, ms);
	return scene;
}

static void expect_alone(const struct scene *scene, double tolerance_us)
{
	struct lte_search_result result = scene_search(scene, LTE_ANY_CELL);

	assert_int_equal(result.count, 1);
	expect_cell(&result.cells[0], &scene->settings, tolerance_us);
}

static void test_every_kind_of_cell(void **state)
{
	for (int i = 0; i < (soaking() ? 36 : 6); i++) {
		struct enodeb_settings settings = scene_settings(lte_bandwidths_prb[i % 6],
								 1 << (i + i / 6) % 3,
								 (i / 3 + i / 18) % 2);
		struct scene scene;

		settings.carrier.id = 503 - 97 * i % 504;
		settings.carrier.phich_ng = i % 4;
		settings.carrier.phich_extended = i % 2;
		settings.load = i % 3 / 2.0;
		scene = played(&settings, 20);
		expect_alone(&scene, 0.1);
		scene_close(&scene);
	}
}

/* The clock and the carrier need not agree, as when the recording was tuned off. */
static void test_corners_of_frequency_and_clock(void **state)
{
	for (int corner = 0; corner < 4; corner++) {
		struct enodeb_settings settings = scene_settings(6, 2, false);
		struct lte_search_result result;
		struct scene scene;

		settings.downlink_hz = 1;
		settings.freq_offset_hz = corner % 2 ? 75e3 : -75e3;
		settings.oscillator_ppm = corner / 2 ? 65 : -65;
		settings.snr_db = -3;
		scene = played(&settings, 80);
		result = scene_search(&scene, LTE_ANY_CELL);
		assert_int_equal(result.count, 1);
		expect_cell(&result.cells[0], &settings, 0.2);
		assert_near(result.cells[0].frame.clock_ppm, settings.oscillator_ppm, 2);
		assert_near(result.cells[0].rsrp_dbfs, enodeb_truth(&settings).rsrp_dbm,
			    0.7);
		scene_close(&scene);
	}
}

static void test_weak_cells(void **state)
{
	for (int trial = 0; trial < (soaking() ? 120 : 6); trial++) {
		struct enodeb_settings settings = scene_settings(6, 1 << trial % 3, trial % 2);
		struct scene scene;

		settings.seed = trial;
		settings.carrier.id = 41 * trial % LTE_CELL_IDS;
		settings.fading = trial % 4 < 2 ? ENODEB_STATIC : ENODEB_ETU300;
		settings.snr_db = settings.fading ? -5 : -7;
		settings.oscillator_ppm = 34 * (2 * cell_uniform(1, trial) - 1);
		scene = played(&settings, 80);
		expect_alone(&scene, 1);
		scene_close(&scene);
	}
}

/* Two in step with the first, one of them on its PSS, and one at another time and frequency. */
static void test_several_cells(void **state)
{
	static const int ids[] = { 100, 101, 220, 333 };
	struct enodeb_settings settings[ARRAY_SIZE(ids)];
	struct lte_search_result result;
	struct scene sum;

	for (size_t i = 0; i < ARRAY_SIZE(ids); i++) {
		struct scene one;

		settings[i] = scene_settings(6, 2, false);
		settings[i].seed = i;
		settings[i].carrier.id = ids[i];
		settings[i].path_loss_db += 1.5 * i;
		settings[i].load = 0.2;
		settings[i].frame_phase_ms += i == 3 ? 2.7 : 0.0002 * i;
		settings[i].freq_offset_hz = i == 3 ? 20400 : 20000;
		one = played(&settings[i], 80);
		if (!i) {
			sum = one;
			continue;
		}
		for (size_t n = 0; n < sum.count; n++)
			sum.samples[n] += one.samples[n];
		scene_close(&one);
	}
	result = scene_search(&sum, LTE_ANY_CELL);
	assert_int_equal(result.count, ARRAY_SIZE(ids));
	for (size_t i = 0; i < ARRAY_SIZE(ids); i++)
		expect_cell(&result.cells[i], &settings[i], 0.5);
	result = scene_search(&sum, ids[2]);
	assert_int_equal(result.count, 1);
	expect_cell(&result.cells[0], &settings[2], 0.5);
	scene_close(&sum);
}

static void test_dc_spur_and_junk(void **state)
{
	struct enodeb_settings settings = scene_settings(6, 2, false);
	float tone = 10 * pow(10, enodeb_truth(&settings).sample_power_dbm / 20);
	struct scene scene;

	settings.dc_offset = 10;
	settings.oscillator_ppm = 20;
	scene = played(&settings, 40);
	for (size_t n = 0; n < scene.count; n++)
		scene.samples[n] += tone * lte_phasor(0.0731 * n);
	for (size_t n = 0; n < 50; n++)
		scene.samples[n] = 1e4f * tone;
	expect_alone(&scene, 0.2);
	scene_close(&scene);
}

static void test_tdd_is_named(void **state)
{
	for (int extended = 0; extended < 2; extended++) {
		struct enodeb_settings settings = scene_settings(15, 2, extended);
		struct lte_search_result result;
		struct scene scene;
		struct error err;

		settings.tdd = true;
		settings.oscillator_ppm = -11;
		scene = played(&settings, 40);
		result = scene_search(&scene, LTE_ANY_CELL);
		assert_int_equal(result.count, 1);
		expect_cell(&result.cells[0], &settings, 0.2);
		assert_int_equal(lte_cell_check(&result.cells[0], &err), -1);
		assert_string_equal(err.text, "cell 301 is a TDD cell, and only FDD is supported");
		scene_close(&scene);
	}
}

static void test_no_cell(void **state)
{
	const struct lte_search_request request = { LTE_ANY_CELL, .try_swapped = true };
	struct enodeb_settings settings = scene_settings(6, 2, false);
	struct scene scene = played(&settings, 20);
	struct iq_block block = { scene.samples, scene.count };
	struct lte_search_result result;
	struct cell_noise noise;
	struct error err;

	assert_int_equal(scene_search(&scene, 304).count, 0);
	for (size_t n = 0; n < scene.count; n++)
		scene.samples[n] = conjf(scene.samples[n]);
	assert_int_equal(lte_search(&block, scene.rate_hz, &request, &result, &err), 0);
	assert_true(!result.count && result.iq_swapped);
	/* The first is silence. */
	for (int trial = 0; trial < (soaking() ? 200 : 4); trial++) {
		cell_noise_init(&noise, trial, trial);
		cell_noise_fill(&noise, 0, scene.samples, scene.count);
		assert_int_equal(lte_search(&block, scene.rate_hz, &request, &result, &err), 0);
		assert_true(!result.count && !result.iq_swapped);
	}
	assert_int_equal(lte_search(&block, 1e6, &request, &result, &err), -1);
	block.count = 11000;
	assert_int_equal(lte_search(&block, scene.rate_hz, &request, &result, &err), -1);
	scene_close(&scene);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_kind_of_cell),
		cmocka_unit_test(test_corners_of_frequency_and_clock),
		cmocka_unit_test(test_weak_cells),
		cmocka_unit_test(test_several_cells),
		cmocka_unit_test(test_dc_spur_and_junk),
		cmocka_unit_test(test_tdd_is_named),
		cmocka_unit_test(test_no_cell),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
