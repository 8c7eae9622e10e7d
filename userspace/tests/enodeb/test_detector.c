// SPDX-License-Identifier: GPL-2.0-or-later
/* The eNodeB's receiver, on preambles that srsRAN made. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cell/lte/prach_codes.h"
#include "spec/lte/dsp.h"
#include "tests/support/expect.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

#define VECTORS		8
#define LIGHT_M_PER_US	299.792458

struct vector {
	struct enodeb_settings settings;
	int index;
	struct prach_code code;
	float complex *samples;
	size_t count;
};

static struct vector load_vector(int number)
{
	FILE *index = fopen(testdata_path("vectors/lte/index.csv"), "r");
	struct vector v = { 0 };
	char line[256], path[300], *rest = line;
	int column[16];

	assert_non_null(index);
	for (int i = 0; i <= number + 1; i++)
		assert_non_null(fgets(line, sizeof(line), index));
	fclose(index);
	snprintf(path, sizeof(path), "vectors/lte/%s.sigmf-data", strsep(&rest, ","));
	for (size_t i = 0; i < ARRAY_SIZE(column); i++)
		column[i] = (int)strtol(strsep(&rest, ","), NULL, 10);
	enodeb_default_settings(&v.settings);
	v.settings.carrier.prb = column[0];
	v.settings.config_index = column[3];
	v.settings.root_index = column[4];
	v.settings.zero_correlation_zone = column[5];
	v.settings.high_speed = column[6];
	v.index = column[7];
	v.settings.frequency_offsets[0] = column[8];
	v.code = (struct prach_code){ column[11], column[12] };
	v.samples = testdata_load(path, &v.count);
	v.count /= sizeof(*v.samples);
	return v;
}

/* Sends it at each of @occasions, at @snr_db in six blocks. Counts those heard aright. */
static int send_preambles(const struct vector *v, double snr_db, double freq_hz, int occasions,
			  struct enodeb_preamble *heard)
{
	const struct enodeb_settings *s = &v->settings;
	double power = pow(10, (snr_db + s->uplink_noise_dbm + s->path_loss_db) / 10);
	float complex *sent = xcalloc(v->count, sizeof(*sent));
	size_t ms = lte_rate_hz(s->carrier.prb) / 1000;
	struct error err;
	struct enodeb *enodeb = enodeb_create(s, &err);
	int right = 0;

	lte_turn(sent, v->samples, v->count,
		 sqrt(power * v->count / lte_energy(v->samples, v->count)),
		 freq_hz / 1000 / ms);
	for (int number = 0; occasions; number++) {
		int more = prach_formats[prach_format(s->config_index)].subframes;

		if (!prach_is_occasion(s->config_index, number / 10, number % 10)) {
			enodeb_push_uplink(enodeb, NULL, ms);
			continue;
		}
		enodeb_push_uplink(enodeb, sent, v->count);
		enodeb_push_uplink(enodeb, NULL, more * ms - v->count);
		right += enodeb_next_preamble(enodeb, heard) && heard->index == v->index &&
			 heard->number == number &&
			 fabs(heard->delay_us - 2e3 * s->distance_km / LIGHT_M_PER_US) < 1.04;
		number += more - 1;
		occasions--;
	}
	enodeb_destroy(enodeb);
	free(sent);
	return right;
}

static void test_index_delay_and_level(void **state)
{
	for (int number = 0; number < VECTORS; number++) {
		struct vector v = load_vector(number);
		struct prach_code codes[LTE_PREAMBLES];
		struct enodeb_preamble heard;

		prach_list_codes(&v.settings, codes);
		assert_memory_equal(&codes[v.index], &v.code, sizeof(v.code));
		for (int step = 0; step < 3; step++) {
			double delay_us = step * 0.4 * fmin(prach_zone(&v.settings) * 0.95, 100);

			v.settings.distance_km = delay_us * LIGHT_M_PER_US / 2e3;
			assert_int_equal(send_preambles(&v, 10, 0, 1, &heard), 1);
			assert_near(heard.delay_us, delay_us, 0.1);
			assert_near(heard.timing_advance, delay_us * 30.72 / 16, 0.7);
			assert_near(heard.level_dbm, v.settings.uplink_noise_dbm + 10, 0.3);
			assert_near(heard.snr_db, 10, 0.7);
		}
		free(v.samples);
	}
}

/* TS 36.104 8.4.2 asks 99 % at -14.2 dB of two antennas. This has one. */
static void test_sensitivity(void **state)
{
	struct vector v = load_vector(0);
	struct enodeb_preamble heard;

	assert_in_range(send_preambles(&v, -14.2, 0, 400, &heard), 396, 400);
	assert_in_range(send_preambles(&v, -24, 0, 100, &heard), 0, 5);
	free(v.samples);
}

static void test_frequency_error(void **state)
{
	struct vector plain = load_vector(1), restricted = load_vector(5);
	struct enodeb_preamble heard;

	assert_int_equal(send_preambles(&plain, 10, -270, 1, &heard), 1);
	assert_near(heard.freq_error_hz, -270, 30);
	assert_int_equal(send_preambles(&plain, 10, 1340, 1, &heard), 0);
	assert_int_equal(send_preambles(&restricted, 0, 1340, 5, &heard), 5);
	free(plain.samples);
	free(restricted.samples);
}

/* TS 36.104 8.4.1 allows 0.1 %. */
static void test_false_alarms(void **state)
{
	struct enodeb_settings settings;
	struct enodeb_preamble heard;
	struct enodeb *enodeb;
	struct error err;
	int alarms = 0;

	enodeb_default_settings(&settings);
	settings.carrier.prb = 6;
	settings.config_index = 14;
	enodeb = enodeb_create(&settings, &err);
	for (int i = 0; i < 10000; i++) {
		enodeb_push_uplink(enodeb, NULL, 1920);
		alarms += enodeb_next_preamble(enodeb, &heard);
	}
	assert_in_range(alarms, 1, 10);
	enodeb_destroy(enodeb);
}

static void test_roots_without_a_shift_are_skipped(void **state)
{
	static const struct prach_code expected[] = {
		{ 56, 0 }, { 56, 45 }, { 783, 630 }, { 727, 390 },
	};
	static const int indices[] = { 0, 1, 32, 63 };
	const struct enodeb_settings settings = { .high_speed = true };
	struct prach_code codes[LTE_PREAMBLES];

	prach_list_codes(&settings, codes);
	for (size_t i = 0; i < ARRAY_SIZE(indices); i++)
		assert_memory_equal(&codes[indices[i]], &expected[i], sizeof(expected[i]));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_index_delay_and_level),
		cmocka_unit_test(test_sensitivity),
		cmocka_unit_test(test_frequency_error),
		cmocka_unit_test(test_false_alarms),
		cmocka_unit_test(test_roots_without_a_shift_are_skipped),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
