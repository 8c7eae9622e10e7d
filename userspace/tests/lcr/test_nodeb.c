// SPDX-License-Identifier: GPL-2.0-or-later
/* The Node B by itself, on signals that are made here from the pulse formula. */
#include "cell/random.h"
#include "cell/tdscdma/detector.h"
#include "cell/tdscdma/downlink.h"
#include "cell/tdscdma/prach.h"
#include "spec/umts/pulse.h"
#include "tests/lcr/rig.h"

static struct nodeb_detector detector;
static float complex samples[NODEB_MAX_SPAN_SAMPLES];
static struct nodeb_sighting sightings[RACH_LCR_SIGNATURES];
static struct cell_noise noise;

static int prepare(void **state)
{
	static const struct rach_sync_ul stand_in;

	nodeb_detector_init(&detector, &stand_in, 20, -6);
	cell_noise_init(&noise, 3, 1);
	return 0;
}

static void fill_with_noise(int64_t trial)
{
	cell_noise_fill(&noise, trial * NODEB_MAX_SPAN_SAMPLES, samples, NODEB_MAX_SPAN_SAMPLES);
}

static void add_chips(const float complex *chips, int count, double first_chip, double level_db)
{
	float complex gain = pow(10, level_db / 20) * cexp(I * first_chip);

	for (int at = -24; at <= 24; at++) {
		int sample = (int)(2 * first_chip) + at;
		float pulse = umts_raised_cosine(sample / 2.0 - first_chip);

		for (int n = 0; n < count; n++)
			if (sample + 2 * n >= 0 && sample + 2 * n < NODEB_MAX_SPAN_SAMPLES)
				samples[sample + 2 * n] += gain * pulse * chips[n];
	}
}

static void add_signature(int signature, double chip, double snr_db)
{
	add_chips(detector.codes[signature], RACH_LCR_SYNC_UL_CHIPS, chip - NODEB_UPPTS_FIRST,
		  snr_db);
}

static void times_a_signature_anywhere_in_the_field(void **state)
{
	for (int trial = 0; trial <= 100; trial++) {
		double chip = 960 + 2.23875 * trial;

		fill_with_noise(trial);
		add_signature(trial % 8, chip, 10);
		assert_int_equal(nodeb_detect(&detector, samples, sightings), 1);
		assert_int_equal(sightings->signature, trial % 8);
		assert_near(sightings->chip, chip, 1 / 16.0);
		assert_near(10 * log10f(sightings->power), 10, 0.7);
	}
}

static void finds_all_eight_at_once_near_and_far(void **state)
{
	for (int trial = 0; trial < 20; trial++) {
		double chips[8];

		fill_with_noise(trial);
		for (int n = 0; n < 8; n++) {
			chips[n] = 1056 + 30 * cell_uniform(trial, n);
			add_signature(n, chips[n], trial % 2 ? 8 : 3 + 4 * ((n + trial) % 8));
		}
		assert_int_equal(nodeb_detect(&detector, samples, sightings), 8);
		for (int n = 0; n < 8; n++)
			assert_near(sightings[n].chip, chips[n], 1 / 8.0);
	}
}

static void takes_the_first_path_and_not_the_strongest(void **state)
{
	for (int trial = 0; trial < 30; trial++) {
		fill_with_noise(trial);
		add_signature(2, 1070.3, 8);
		add_signature(2, 1072.3 + 0.41 * trial, 14);
		assert_int_equal(nodeb_detect(&detector, samples, sightings), 1);
		assert_near(sightings->chip, 1070.3, 1 / 8.0);
	}
}

static void hears_down_to_its_threshold(void **state)
{
	int heard = 0;

	for (int trial = 0; trial < 100; trial++) {
		fill_with_noise(trial);
		add_signature(4, 1060 + trial / 7.0, -3.5);
		heard += nodeb_detect(&detector, samples, sightings);
	}
	assert_in_range(heard, 98, 100);
}

static void finds_no_signature_in_noise_or_silence(void **state)
{
	for (int trial = 0; trial < trials(5000, 100000); trial++) {
		fill_with_noise(trial);
		assert_int_equal(nodeb_detect(&detector, samples, sightings), 0);
	}
	memset(samples, 0, sizeof(samples));
	assert_int_equal(nodeb_detect(&detector, samples, sightings), 0);
	add_signature(1, 1100.4, 0);
	assert_int_equal(nodeb_detect(&detector, samples, sightings), 1);
}

/* The tests of whole accesses lean on these two measurements. */
static void measures_a_message_truly(void **state)
{
	const struct rach_lcr_route route = { .prach = { { 1, 16, 3, 8, 2 } } };
	struct tdd_codes codes;

	tdd_codes_init(&codes, 77);
	for (int eighths = -16; eighths <= 16; eighths++) {
		float complex chips[RACH_LCR_BURST_CHIPS] = { 0 };
		struct nodeb_prach prach = { .route = &route };
		const uint8_t bits[88] = { 1 };

		tdd_add_data(77, route.prach, bits, 1, chips);
		tdd_add_midamble(77, route.prach, 1, chips);
		fill_with_noise(eighths + 16);
		add_chips(chips, RACH_LCR_BURST_CHIPS, 20 + eighths / 8.0, 25);
		nodeb_prach_take(&prach, &codes, samples + 40);
		assert_near(prach.delay_sum, eighths / 8.0, 0.03);
		assert_near(10 * log10(prach.power_sum), 25, 0.15);
	}
}

static void answers_nothing_older_than_the_wait(void **state)
{
	for (u32 wait = 1; wait <= 4; wait++) {
		struct nodeb_queue queue = { .rule = { 0xff, 1, 1, wait } };
		struct nodeb_grant grant;

		for (int signature = 0; signature < 8; signature++)
			nodeb_queue_add(&queue, &(struct nodeb_caller){ 10, signature, 0 });
		assert_false(nodeb_queue_grant(&queue, 10, &grant));
		for (u32 age = 1; age <= 8; age++)
			assert_int_equal(nodeb_queue_grant(&queue, 10 + age, &grant), age <= wait);
	}
}

static void holds_the_commanded_level_within_the_field(void **state)
{
	assert_int_equal(nodeb_level_mdbm(-INFINITY), -120500);
	assert_int_equal(nodeb_level_mdbm(-97.4), -97500);
	assert_int_equal(nodeb_level_mdbm(-20), -80000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(times_a_signature_anywhere_in_the_field),
		cmocka_unit_test(finds_all_eight_at_once_near_and_far),
		cmocka_unit_test(takes_the_first_path_and_not_the_strongest),
		cmocka_unit_test(hears_down_to_its_threshold),
		cmocka_unit_test(finds_no_signature_in_noise_or_silence),
		cmocka_unit_test(measures_a_message_truly),
		cmocka_unit_test(answers_nothing_older_than_the_wait),
		cmocka_unit_test(holds_the_commanded_level_within_the_field),
	};

	return cmocka_run_group_tests(tests, prepare, NULL);
}
