// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "iq/adc.h"
#include "tests/lteair/scene.h"
#include "tests/support/expect.h"
#include "util/memory.h"

#define FIRST_RESPONSE	10
#define BLOCK_SAMPLES	1000

struct enodeb_settings scene_settings(int prb, int ports, bool extended_cp)
{
	struct enodeb_settings settings;

	enodeb_default_settings(&settings);
	settings.carrier.prb = prb;
	settings.carrier.ports = ports;
	settings.carrier.extended_cp = extended_cp;
	settings.downlink_only = true;
	settings.first_sfn = 1021;
	settings.frame_phase_ms = 3.4567;
	return settings;
}

struct scene scene_open(const struct enodeb_settings *settings)
{
	struct scene scene = { .settings = *settings,
			       .rate_hz = lte_rate_hz(settings->carrier.prb) };
	struct error err;

	scene.enodeb = enodeb_create(settings, &err);
	if (!scene.enodeb)
		fail_msg("%s", err.text);
	return scene;
}

void scene_play(struct scene *scene, int ms)
{
	size_t more = (size_t)scene->rate_hz / 1000 * ms;

	scene->samples = xreallocarray(scene->samples, scene->count + more, sizeof(float complex));
	enodeb_pull_downlink(scene->enodeb, scene->samples + scene->count, more);
	scene->count += more;
}

struct lte_rar scene_rar(int64_t number)
{
	return (struct lte_rar){
		.backoff_index = LTE_NO_BACKOFF,
		.count = 1,
		.entries = { { number % 64, number % 1283, 0x12345, 1 + number } },
	};
}

void scene_play_responses(struct scene *scene, int ms)
{
	for (int number = FIRST_RESPONSE; number < FIRST_RESPONSE + ms; number++) {
		struct lte_rar rar = scene_rar(number);

		assert_true(enodeb_respond(scene->enodeb, number, 1 + number % 10, &rar));
		scene_play(scene, 1);
	}
}

void scene_close(struct scene *scene)
{
	enodeb_destroy(scene->enodeb);
	free(scene->samples);
}

struct lte_search_result scene_search(const struct scene *scene, int id)
{
	const struct lte_search_request request = { .id = id };
	struct lte_search_result result;
	struct error err;

	if (lte_search(&(struct iq_block){ scene->samples, scene->count }, scene->rate_hz, &request,
		       &result, &err))
		fail_msg("%s", err.text);
	return result;
}

void expect_cell(const struct lte_cell *cell, const struct enodeb_settings *settings,
		 double tolerance_us)
{
	const struct lte_carrier *carrier = &settings->carrier;

	assert_int_equal(cell->carrier.id, carrier->id);
	assert_int_equal(cell->tdd, settings->tdd);
	assert_int_equal(cell->sfn, (settings->first_sfn + 1) % LTE_SFN_COUNT);
	assert_int_equal(cell->carrier.prb, carrier->prb);
	assert_int_equal(cell->carrier.ports, carrier->ports);
	assert_int_equal(cell->carrier.extended_cp, carrier->extended_cp);
	assert_int_equal(cell->carrier.phich_extended, carrier->phich_extended);
	assert_int_equal(cell->carrier.phich_ng, carrier->phich_ng);
	assert_near(cell->frame.start, enodeb_subframe_sample(settings, 10),
		    tolerance_us * lte_rate_hz(carrier->prb) / 1e6);
	assert_near(cell->frame.freq_hz, enodeb_truth(settings).downlink_offset_hz, 200);
}

int16_t *scene_convert(const struct scene *scene, double level_dbfs)
{
	double rms = sqrtf(lte_energy(scene->samples, scene->count) / scene->count);
	struct iq_adc adc = { .gain = pow(10, level_dbfs / 20) / rms };
	int16_t *iq = xcalloc(scene->count, 2 * sizeof(*iq));

	iq_adc_convert(&adc, scene->samples, scene->count, iq);
	return iq;
}

void hearing_take(struct hearing *hearing, struct lte_follower *follower)
{
	struct lte_subframe subframe;
	uint64_t origin;

	while (lte_follower_next(follower, &subframe, &origin)) {
		assert_true(hearing->count < SCENE_MAX_SUBFRAMES);
		subframe.timing.start += origin;
		hearing->subframes[hearing->count++] = subframe;
		hearing->heard += subframe.heard;
		hearing->lost += subframe.lost;
		hearing->responses += subframe.response_count;
	}
}

struct hearing *scene_listen(const struct scene *scene, double level_dbfs)
{
	struct lte_search_result found = scene_search(scene, scene->settings.carrier.id);
	struct hearing *hearing = xcalloc(1, sizeof(*hearing));
	int16_t *iq = scene_convert(scene, level_dbfs);
	struct lte_follower *follower;
	struct error err;

	assert_int_equal(found.count, 1);
	assert_int_equal(lte_cell_check(&found.cells[0], &err), 0);
	follower = lte_follower_new(&found.cells[0], 0);
	for (size_t first = 0; first < scene->count; first += BLOCK_SAMPLES) {
		lte_follower_push(follower, first, iq + 2 * first,
				  fmin(BLOCK_SAMPLES, scene->count - first));
		hearing_take(hearing, follower);
	}
	lte_follower_finish(follower);
	hearing_take(hearing, follower);
	lte_follower_free(follower);
	free(iq);
	return hearing;
}

int64_t scene_number(const struct scene *scene, const struct lte_subframe *subframe)
{
	return lte_wrap(subframe->tick - LTE_FRAME_SUBFRAMES * scene->settings.first_sfn,
			LTE_TICKS);
}

double hearing_check_responses(const struct hearing *hearing, const struct scene *scene)
{
	double end = scene->settings.frame_phase_ms +
		     1e3 * scene->count / scene->rate_hz /
		     (1 + scene->settings.oscillator_ppm / 1e6);

	for (int i = 0; i < hearing->count; i++) {
		const struct lte_subframe *subframe = &hearing->subframes[i];
		int64_t number = scene_number(scene, subframe);
		struct lte_rar sent = scene_rar(number);
		uint8_t pdu[LTE_MAX_BLOCK_BYTES];

		if (!subframe->response_count)
			continue;
		assert_int_equal(subframe->response_count, 1);
		assert_int_equal(subframe->responses[0].ra_rnti, 1 + number % 10);
		assert_memory_equal(subframe->responses[0].pdu, pdu, lte_rar_pack(&sent, pdu));
	}
	return hearing->responses / (floor(end) - FIRST_RESPONSE);
}
