// SPDX-License-Identifier: GPL-2.0-or-later
/* The terminal's tracker and FPACH receiver, and what a request makes of trouble. */
#include <stdlib.h>

#include "cell/random.h"
#include "cell/tdscdma/downlink.h"
#include "tests/lcr/rig.h"

#define NOISE_SUBFRAMES 100000

static struct rig *plain_rig(void)
{
	struct rach_config config = rig_config(4, 16);

	config.subchannel_count = 1;
	return rig_new(1, &config);
}

static struct rach_engine *engine_of(struct rig *rig)
{
	return &rig->terminals[0].local->engine;
}

static struct rach_cell_info cell_of(struct rig *rig)
{
	struct rach_cell_info info;

	rach_engine_describe(engine_of(rig), &info);
	return info;
}

static void play_until_heard(struct rig *rig, enum nodeb_event_type type)
{
	for (int n = 0; !rig_heard(rig, type, 0); n++, rig_step(rig))
		assert_true(n < 1000);
}

/* For any signature: one's own is 32 times rarer still. Each sub-frame has fresh noise. */
static void noise_gives_no_answer(void **state)
{
	static struct rach_iq ring[RACH_RX_HISTORY];
	const struct rach_lcr_route route = { .rule.signatures = 0xff,
					      .fpach = { 0, 16, 15, 8, 8 } };
	struct rach_host host = { .dsp = rach_dsp_select(NULL),
				  .rx = { ring, RACH_RX_HISTORY - 1 } };
	struct rach_lcr_tracker *tracker = xcalloc(1, sizeof(*tracker));
	float complex samples[2 * RACH_LCR_SLOT_CHIPS];
	struct iq_adc adc = { .gain = 0.1 };
	static struct rach_viterbi viterbi;
	struct rach_lcr_hearing hearing;
	struct cell_noise noise;
	int decoded = 0;

	tracker->host = &host;
	rach_lcr_tracker_anchor(tracker, &(struct rach_anchor){ .sample = 10 });
	cell_noise_init(&noise, 1, 1);
	for (int64_t n = 0; n < NOISE_SUBFRAMES; n++) {
		cell_noise_fill(&noise, n * TDD_SUBFRAME_SAMPLES, samples, ARRAY_SIZE(samples));
		iq_adc_convert(&adc, samples, ARRAY_SIZE(samples), (int16_t *)ring);
		rach_lcr_fpach_hear(&viterbi, tracker, &route, tracker->clock.period, &hearing);
		assert_false(hearing.lost || hearing.valid);
		decoded += rach_lcr_response_is_present(&tracker->response);
	}
	/* Enough got as far as the decoder for the CRC alone to have let some through. */
	assert_true(decoded > 4 * 256);
	free(tracker);
}

static void a_tone_gives_no_answer(void **state)
{
	struct rach_iq32 symbols[RACH_LCR_SYMBOLS];
	static struct rach_viterbi viterbi;
	struct rach_lcr_answer answer;

	for (int n = 0; n < RACH_LCR_SYMBOLS; n++)
		symbols[n] = (struct rach_iq32){ 0, 1000 };
	assert_false(rach_lcr_fpach_decode(&viterbi, symbols, &answer));
}

static struct rach_lcr_answer answer_in(int64_t subframe)
{
	uint64_t word = cell_random(9, subframe % 8192);

	return (struct rach_lcr_answer){ word & 7, word >> 3 & 3, 256 + (word >> 8) % 1792,
					 -120500 + 500 * (int)((word >> 32) % 82) };
}

static void dictate(void *context, int64_t subframe, float complex *chips)
{
	struct rach_lcr_answer answer = answer_in(subframe);
	struct nodeb_burst burst = { .channel = { 0, 16, 15, 8, 8 } };
	const struct rig *rig = context;

	/* The reserved bits are to be ignored. */
	nodeb_fpach_encode(nodeb_fpach_word(&answer) | subframe % 512, burst.bits);
	nodeb_add_bursts(rach_lcr_parameter(rig->settings.cell, true, subframe), &burst, 1,
			 M_SQRT1_2, chips);
}

static void hears_all_four_fields_under_the_noise(void **state)
{
	struct rig *rig = plain_rig();
	const struct rachphy_event *event;
	int heard = 0;

	rig->terminals[0].config.report_answers = 1;
	rig->links[0].channel.downlink_only = true;
	rig->links[0].channel.ior_ioc_db = -2;
	rig->links[0].channel.oscillator_ppm = 25;
	rig_start(rig);
	nodeb_air_dictate(rig->air, dictate, rig);
	rig_play(rig, 200);
	for (; (event = rig_event(rig, 0, RACHPHY_EVENT_TYPE_ANSWER, heard)); heard++) {
		struct rach_lcr_answer sent = answer_in(rig_event_subframe(event));

		assert_int_equal(event->signature, sent.signature);
		assert_int_equal(event->relative_subframe, sent.relative);
		assert_int_equal(event->uppch_pos, sent.position);
		assert_int_equal(event->prach_level_mdbm, sent.level_mdbm);
	}
	assert_in_range(heard, 196, 200);
	rig_free(rig);
}

static void pulls_in_a_poor_anchor(void **state)
{
	for (int sign = -1; sign <= 1; sign += 2) {
		struct rig *rig = plain_rig();
		struct rach_anchor truth, poor;
		struct rach_refusal why;

		rig->links[0].channel.oscillator_ppm = 25 * sign;
		rig_start(rig);
		truth = rig_anchor(rig, 0);
		poor = truth;
		poor.sample += 6L * sign;
		poor.freq_offset_millihz += 300000 * sign;
		poor.clock_offset_ppb -= 10000 * sign;
		assert_int_equal(rach_engine_anchor(engine_of(rig), &poor, &why), 0);
		rig_play(rig, 200);
		assert_near(cell_of(rig).freq_offset_millihz, truth.freq_offset_millihz, 20000);
		assert_near(cell_of(rig).clock_offset_ppb, truth.clock_offset_ppb, 1000);
		assert_near(cell_of(rig).rscp_mdbm, 31000 - 70000, 500);
		assert_near(rig_access(rig, 1)->delay_chips, 0, 0.25);
		rig_free(rig);
	}
}

static void a_gap_over_the_answer_is_no_answer(void **state)
{
	struct rig *rig = plain_rig();
	const struct rachphy_event *first;

	rig->links[0].channel.oscillator_ppm = -25;
	rig_start(rig);
	rig_request(rig, 0, 0, 1);
	play_until_heard(rig, NODEB_HEARD_SIGNATURE);
	rig->terminals[0].deaf = true;
	rig_play(rig, 30);
	rig->terminals[0].deaf = false;
	rig_finish(rig);
	first = rig_event(rig, 0, RACHPHY_EVENT_TYPE_PREAMBLE, 0);
	assert_int_equal(first->answer, RACHPHY_ANSWER_NONE);
	assert_true(first->flags & RACHPHY_FLAG_UNHEARD);
	assert_int_equal(engine_of(rig)->host.counters[RACHPHY_A_COUNTER_LOST_WINDOWS], 4);
	assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_TRANSMITTED);
	assert_true(rig_heard(rig, NODEB_HEARD_MESSAGE, 0)->crc_ok);
	assert_near(rig_heard(rig, NODEB_HEARD_MESSAGE, 0)->delay_chips, 0, 0.25);
	rig_free(rig);
}

static void a_gap_inside_the_message_makes_it_late(void **state)
{
	struct rig *rig = plain_rig();

	rig_start(rig);
	rig_request(rig, 0, 0, 1);
	play_until_heard(rig, NODEB_ANSWERED);
	rig_play(rig, 1);
	rig->terminals[0].deaf = true;
	rig_play(rig, 5);
	rig->terminals[0].deaf = false;
	rig_finish(rig);
	assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_LATE);
	assert_true(rig_event(rig, 0, RACHPHY_EVENT_TYPE_MESSAGE, 0)->flags & RACHPHY_FLAG_CUT);
	assert_int_equal(engine_of(rig)->host.counters[RACHPHY_A_COUNTER_LATE_BURSTS], 1);
	rig_free(rig);
}

static void a_cancelled_message_never_leaves(void **state)
{
	struct rig *rig = plain_rig();

	rig_start(rig);
	rig_request(rig, 0, 0, 1);
	play_until_heard(rig, NODEB_ANSWERED);
	rig_play(rig, 1);
	assert_int_equal(rig_event(rig, 0, RACHPHY_EVENT_TYPE_PREAMBLE, 0)->answer,
			 RACHPHY_ANSWER_ACK);
	rach_engine_stop(engine_of(rig), RACHPHY_STATUS_CANCELLED);
	rig_finish(rig);
	assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_CANCELLED);
	assert_null(rig_event(rig, 0, RACHPHY_EVENT_TYPE_MESSAGE, 0));
	assert_null(rig_heard(rig, NODEB_HEARD_MESSAGE, 0));
	rig_free(rig);
}

static void stops_sending_when_the_cell_goes(void **state)
{
	struct rig *rig = plain_rig();

	rig->terminals[0].config.retrans_max = 64;
	rig->settings.silent = true;
	rig->links[0].channel.outage_count = 1;
	rig->links[0].channel.outages[0] = (struct cell_outage){ 0.1, INFINITY };
	rig_start(rig);
	rig_request(rig, 0, 0, 1);
	rig_finish(rig);
	assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_CELL_LOST);
	assert_int_equal(cell_of(rig).state, RACHPHY_STATE_LOST);
	assert_true(rig_event(rig, 0, RACHPHY_EVENT_TYPE_PREAMBLE, -1)->sample <
		    0.19 * RACH_LCR_SAMPLE_RATE);
	assert_true(rig->position < 0.35 * RACH_LCR_SAMPLE_RATE);
	rig_free(rig);
}

static void never_locks_to_another_cell(void **state)
{
	/* The cell is 20. It has the codes of 21 in odd frames, and a midamble like that of 117. */
	for (u32 code = 21; code < RACH_LCR_CELLS; code += trials(16, 1)) {
		struct rig *rig = plain_rig();
		struct rach_anchor anchor;
		struct rach_refusal why;

		rig->links[0].channel.ior_ioc_db = 30;
		rig->links[0].channel.downlink_only = true;
		rig_start(rig);
		anchor = rig_anchor(rig, 0);
		anchor.code = code;
		assert_int_equal(rach_engine_anchor(engine_of(rig), &anchor, &why), 0);
		rig_request(rig, 0, 0, 1);
		rig_finish(rig);
		assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_CELL_LOST);
		assert_int_equal(rig->terminals[0].sent_hash, 0);
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(noise_gives_no_answer),
		cmocka_unit_test(a_tone_gives_no_answer),
		cmocka_unit_test(hears_all_four_fields_under_the_noise),
		cmocka_unit_test(pulls_in_a_poor_anchor),
		cmocka_unit_test(a_gap_over_the_answer_is_no_answer),
		cmocka_unit_test(a_gap_inside_the_message_makes_it_late),
		cmocka_unit_test(a_cancelled_message_never_leaves),
		cmocka_unit_test(stops_sending_when_the_cell_goes),
		cmocka_unit_test(never_locks_to_another_cell),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
