// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "spec/lte/vrb.h"
#include "tests/lteair/scene.h"
#include "tests/support/expect.h"
#include "util/memory.h"

#define LEVEL_DBFS	(-15)
#define SI_RNTI		0xffff
#define P_RNTI		0xfffe

static double timing_error_ts(const struct scene *scene, const struct lte_subframe *subframe)
{
	double due = enodeb_subframe_sample(&scene->settings, scene_number(scene, subframe));

	return (subframe->timing.start - due) * LTE_TS_HZ / scene->rate_hz;
}

/* Returns the share of the responses that were heard. TS 36.133 and 36.101 set the limits. */
static double share_heard(const struct enodeb_settings *settings, int ms)
{
	struct scene scene = scene_open(settings);
	const struct lte_subframe *last;
	struct hearing *hearing;
	double share;

	scene_play_responses(&scene, ms);
	hearing = scene_listen(&scene, LEVEL_DBFS);
	share = hearing_check_responses(hearing, &scene);
	last = &hearing->subframes[hearing->count - 1];
	assert_int_equal(hearing->lost, 0);
	assert_near(timing_error_ts(&scene, last), 0, 12);
	assert_near(last->timing.freq_hz, enodeb_truth(settings).downlink_offset_hz, 200);
	free(hearing);
	scene_close(&scene);
	return share;
}

static void test_every_bandwidth_port_count_and_prefix(void **state)
{
	for (int i = 0; i < 36; i++) {
		struct enodeb_settings settings = scene_settings(lte_bandwidths_prb[i / 6],
								 1 << i % 3, i % 2);

		settings.carrier.id = 29 * i % LTE_CELL_IDS;
		settings.carrier.phich_ng = i % 4;
		settings.carrier.phich_extended = i % 5 == 0;
		settings.dci_format = (i / 2 + i / 6) % 2;
		settings.distributed = i / 3 % 2;
		settings.oscillator_ppm = 34 - 2 * i;
		settings.snr_db = 6;
		assert_near(share_heard(&settings, 20), 1, 0);
	}
}

static void test_noise_and_fading(void **state)
{
	static const struct {
		enum enodeb_fading fading;
		int prb, ports;
		double snr_db, least_share;
	} rows[] = {
		{ ENODEB_STATIC, 6, 1, -2, 0.97 }, { ENODEB_STATIC, 25, 2, -2, 0.99 },
		{ ENODEB_EPA5, 15, 2, 10, 0.97 }, { ENODEB_EVA70, 15, 2, 6, 0.97 },
		{ ENODEB_ETU300, 6, 1, 10, 0.97 }, { ENODEB_ETU300, 15, 4, 6, 0.97 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		struct enodeb_settings settings = scene_settings(rows[i].prb, rows[i].ports, false);

		settings.fading = rows[i].fading;
		settings.snr_db = rows[i].snr_db;
		settings.oscillator_ppm = 25;
		assert_true(share_heard(&settings, soaking() ? 1900 : 200) >= rows[i].least_share);
	}
}

/* The echo is the stronger, so the search locks to it, and the timing must not. */
static void test_late_echo(void **state)
{
	for (int extended = 0; extended < 2; extended++) {
		struct enodeb_settings settings = scene_settings(25, 2, extended);

		settings.echo_us = extended ? 8.5 : 4.5;
		settings.echo_db = 2;
		assert_near(share_heard(&settings, 40), 1, 0);
	}
}

static void test_widest_carrier_on_the_worst_clock(void **state)
{
	struct enodeb_settings settings = scene_settings(100, 2, false);

	settings.oscillator_ppm = -65;
	settings.downlink_hz = 800e6;
	settings.distributed = true;
	settings.dc_offset = 0.5;
	assert_near(share_heard(&settings, 30), 1, 0);
}

static struct enodeb_message message_for(int rnti, int place, struct lte_dci dci)
{
	struct enodeb_message message = { rnti, dci, 4 * place, 4, { 0 } };
	struct lte_rar rar = scene_rar(rnti);

	lte_rar_pack(&rar, message.block);
	return message;
}

/* The others are just what a response would be, but for their RNTI or their content. */
static void test_only_responses_are_read(void **state)
{
	static const int rntis[] = { SI_RNTI, P_RNTI, 11, 0, 10, 7, 3, 1 };
	struct enodeb_settings settings = scene_settings(50, 2, false);
	struct scene scene = scene_open(&settings);
	struct enodeb_message sent[ARRAY_SIZE(rntis)];
	struct hearing *hearing;

	for (size_t i = 0; i < ARRAY_SIZE(rntis); i++) {
		sent[i] = message_for(rntis[i], i % 4, (struct lte_dci){
			.format = i % 2, .distributed = true, .second_gap = true,
			.start = 8 * (i % 4), .length = 8, .size_index = 2 * i,
			.redundancy_version = i % 2 ? 0 : i / 2,
		});
		if (rntis[i] == 7)
			memset(sent[i].block, 0xff, sizeof(sent[i].block));
		assert_true(enodeb_send(scene.enodeb, 14 + i / 4, &sent[i]));
	}
	scene_play(&scene, 20);
	hearing = scene_listen(&scene, LEVEL_DBFS);
	assert_int_equal(hearing->responses, 3);
	for (int i = 0; i < 3; i++) {
		const struct lte_response *heard = &hearing->subframes[11].responses[i];
		const struct enodeb_message *message = &sent[i < 2 ? 7 - i : 4];

		assert_int_equal(heard->ra_rnti, message->rnti);
		assert_int_equal(8 * heard->bytes, lte_dci_block_bits(&message->dci));
		assert_memory_equal(heard->pdu, message->block, heard->bytes);
	}
	free(hearing);
	scene_close(&scene);
}

/* Field fault 7. hearing_check_responses() fails on a false one. */
static void test_levels_and_overdrive(void **state)
{
	static const double levels_dbfs[] = { -40, -12, 10, 40 };
	struct enodeb_settings settings = scene_settings(25, 2, false);
	struct scene scene = scene_open(&settings);

	scene_play_responses(&scene, 40);
	for (size_t i = 0; i < ARRAY_SIZE(levels_dbfs); i++) {
		struct hearing *hearing = scene_listen(&scene, levels_dbfs[i]);
		double share = hearing_check_responses(hearing, &scene);
		double gain_db = levels_dbfs[i] -
				 10 * log10f(lte_energy(scene.samples, scene.count) / scene.count);

		if (levels_dbfs[i] < 0) {
			assert_near(share, 1, 0);
			assert_near(hearing->subframes[hearing->count - 1].rsrp_dbfs,
				    enodeb_truth(&settings).rsrp_dbm + gain_db, 0.3);
		}
		free(hearing);
	}
	scene_close(&scene);
}

/* TS 36.211 6.10.1: an MBSFN sub-frame may be empty after its control region. */
static void test_mbsfn_subframes(void **state)
{
	struct enodeb_settings settings = scene_settings(15, 2, false);
	const struct lte_subframe *last;
	struct hearing *hearing;
	struct scene scene;
	double gain_db;

	settings.oscillator_ppm = 10;
	scene = scene_open(&settings);
	scene_play(&scene, 100);
	for (int number = 10; number < 100; number++) {
		size_t first = enodeb_subframe_sample(&settings, number + 2 / 14.0);
		size_t end = enodeb_subframe_sample(&settings, number + 1);

		if (number % 5 >= 1 && number % 5 <= 3)
			memset(scene.samples + first, 0, (end - first) * sizeof(*scene.samples));
	}
	gain_db = LEVEL_DBFS - 10 * log10f(lte_energy(scene.samples, scene.count) / scene.count);
	hearing = scene_listen(&scene, LEVEL_DBFS);
	last = &hearing->subframes[hearing->count - 1];
	assert_int_equal(hearing->lost, 0);
	assert_near(last->rsrp_dbfs, enodeb_truth(&settings).rsrp_dbm + gain_db, 0.3);
	assert_near(timing_error_ts(&scene, last), 0, 12);
	assert_near(last->timing.freq_hz, enodeb_truth(&settings).downlink_offset_hz, 200);
	free(hearing);
	scene_close(&scene);
}

/* One port has 2 of a resource block's 12 subcarriers to itself, and fills the rest or none. */
static void test_rsrq(void **state)
{
	for (int load = 0; load < 2; load++) {
		struct enodeb_settings settings = scene_settings(15, 1, false);
		struct hearing *hearing;
		struct scene scene;

		settings.load = load;
		settings.snr_db = 30;
		scene = scene_open(&settings);
		scene_play(&scene, 40);
		hearing = scene_listen(&scene, LEVEL_DBFS);
		assert_near(hearing->subframes[hearing->count - 1].rsrq_db,
			    -10 * log10(load ? 12 : 2), 0.5);
		free(hearing);
		scene_close(&scene);
	}
}

/* After 45 ms @lost samples are missing, and the count skips @counted. */
static struct hearing *listen_over_gap(const struct scene *scene, size_t lost, size_t counted)
{
	struct lte_search_result found = scene_search(scene, scene->settings.carrier.id);
	struct lte_follower *follower = lte_follower_new(&found.cells[0], 0);
	struct hearing *hearing = xcalloc(1, sizeof(*hearing));
	int16_t *iq = scene_convert(scene, LEVEL_DBFS);
	size_t before = scene->rate_hz / 1000 * 45;

	lte_follower_push(follower, 0, iq, before);
	hearing_take(hearing, follower);
	lte_follower_push(follower, before + counted, iq + 2 * (before + lost),
			  scene->count - before - lost);
	lte_follower_finish(follower);
	hearing_take(hearing, follower);
	for (int i = 0; i < hearing->count; i++)
		if (hearing->subframes[i].timing.start > before)
			hearing->subframes[i].timing.start += (double)lost - counted;
	lte_follower_free(follower);
	free(iq);
	return hearing;
}

static int count_mistimed(const struct scene *scene, const struct hearing *hearing)
{
	int mistimed = 0;

	for (int n = 0; n < hearing->count; n++)
		mistimed += hearing->subframes[n].heard &&
			    fabs(timing_error_ts(scene, &hearing->subframes[n])) > 12;
	return mistimed;
}

/* Field fault 11 */
static void test_lost_samples(void **state)
{
	static const struct {
		size_t lost, counted;
		int most_mistimed, searches, most_missed;
	} rows[] = {
		{ 100, 100, 0, 0, 0 }, { 7680, 7680, 0, 0, 1 }, { 76800, 76800, 0, 0, 10 },
		{ 100, 0, 0, 0, 4 }, { 7680, 0, 0, 1, 1 },
		/* A whole frame shows at the next MIB. */
		{ 76800, 0, 1, 0, 10 },
		/* The reference signals fit these, 22 and 44 us, until the next PSS. */
		{ 171, 0, 4, 0, 4 }, { 341, 0, 4, 0, 4 }, { 76800 - 171, 0, 14, 0, 14 },
		/* The SFN has come round, and the clock has drifted by 22 us and by -80. */
		{ 171, 10240 * 7680, 0, 0, 4 }, { 0, 10240 * 7680 - 614, 0, 0, 4 },
	};
	struct enodeb_settings settings = scene_settings(25, 2, false);
	struct scene scene;

	settings.oscillator_ppm = 0.5;
	scene = scene_open(&settings);
	scene_play_responses(&scene, 110);
	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		struct hearing *hearing = listen_over_gap(&scene, rows[i].lost, rows[i].counted);

		assert_in_range(count_mistimed(&scene, hearing), 0, rows[i].most_mistimed);
		assert_int_equal(hearing->lost, rows[i].searches);
		assert_in_range(hearing->responses, 102 - rows[i].most_missed, 103);
		free(hearing);
	}
	scene_close(&scene);
}

/* The clock's estimate carries the timing over a gap of 200 ms, where 1.9 ppm make 12 Ts. */
static void test_a_slip_leaves_the_clock_alone(void **state)
{
	struct enodeb_settings settings = scene_settings(25, 2, false);
	struct scene scene;

	settings.oscillator_ppm = 10;
	scene = scene_open(&settings);
	scene_play_responses(&scene, 110);
	for (size_t lost = 168; lost < 174; lost += 2) {
		struct hearing *hearing = listen_over_gap(&scene, lost, 0);

		for (int i = 0; i < hearing->count; i++)
			assert_near(hearing->subframes[i].timing.clock_ppm, 10, 1.9);
		free(hearing);
	}
	scene_close(&scene);
}

static void test_cell_goes_and_comes_back(void **state)
{
	struct enodeb_settings settings = scene_settings(6, 1, false);
	struct hearing *hearing;
	struct scene scene;

	settings.outage_count = 1;
	settings.outages[0] = (struct cell_outage){ 0.05, 0.2 };
	scene = scene_open(&settings);
	scene_play_responses(&scene, 260);
	hearing = scene_listen(&scene, LEVEL_DBFS);
	assert_true(hearing->lost >= 1);
	for (int i = 0; i < hearing->count; i++) {
		double time_s = hearing->subframes[i].timing.start / scene.rate_hz;

		if (time_s > 0.052 && time_s < 0.199)
			assert_false(hearing->subframes[i].heard);
	}
	hearing_check_responses(hearing, &scene);
	assert_in_range(hearing->responses, 90, 102);
	free(hearing);
	scene_close(&scene);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_every_bandwidth_port_count_and_prefix),
		cmocka_unit_test(test_noise_and_fading),
		cmocka_unit_test(test_late_echo),
		cmocka_unit_test(test_widest_carrier_on_the_worst_clock),
		cmocka_unit_test(test_only_responses_are_read),
		cmocka_unit_test(test_levels_and_overdrive),
		cmocka_unit_test(test_mbsfn_subframes),
		cmocka_unit_test(test_rsrq),
		cmocka_unit_test(test_lost_samples),
		cmocka_unit_test(test_a_slip_leaves_the_clock_alone),
		cmocka_unit_test(test_cell_goes_and_comes_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
