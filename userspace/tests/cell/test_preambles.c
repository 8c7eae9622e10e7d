// SPDX-License-Identifier: GPL-2.0-or-later
/* What the cell hears of preambles, and what it answers. */
#include <stdlib.h>

#include "spec/umts/frame.h"
#include "tests/cell/bursts.h"
#include "tests/cell/terminal.h"

/* With the default channel it arrives 10 dB under the noise, and 4 dB over the threshold. */
#define CLEAR_DBM (-9)

static void assert_heard(const struct terminal *terminal, int index, int access_slot, int signature)
{
	const struct cell_event *event = &terminal->events[index];

	assert_true(index < terminal->event_count);
	assert_int_equal(event->type, CELL_HEARD_PREAMBLE);
	assert_int_equal(event->sfn, slot_sfn(terminal, access_slot));
	assert_int_equal(event->slot, access_slot % 15);
	assert_int_equal(event->signature, signature);
}

static void hears_the_peers_preambles(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/preambles/preambles.json");
	json_t *entry;
	size_t index;

	json_array_foreach(json_object_get(file, "preambles"), index, entry) {
		struct cell_settings settings = default_settings();
		const char *name = json_text_field(entry, "file");
		double delay_chips = 8.3 * index - 2;
		struct terminal *terminal;

		settings.preamble_code = json_int_field(entry, "scrambling_code");
		terminal = terminal_new(&settings);
		terminal_send(terminal, load_chips("preambles", name, PREAMBLE_CHIPS),
			      PREAMBLE_CHIPS, burst_sample(terminal, 3) + 2 * delay_chips,
			      CLEAR_DBM);
		terminal_settle(terminal);
		assert_int_equal(terminal->event_count, 1);
		assert_heard(terminal, 0, 3, json_int_field(entry, "signature"));
		assert_near(terminal->events[0].delay_chips, delay_chips, 0.15);
		assert_near(terminal->events[0].level_dbm, CLEAR_DBM - 101, 1);
		terminal_free(terminal);
	}
	assert_int_equal(index, 8);
	json_decref(file);
}

static void answers_in_the_same_access_slot(void **state)
{
	for (int i = 0; i < 6; i++) {
		struct cell_settings settings = default_settings();
		const int access_slot = 12 + i;
		struct terminal *terminal;

		settings.first_sfn = 4094;
		settings.aich_timing = i % 2;
		settings.answer = i % 3 - 1;
		terminal = terminal_new(&settings);
		terminal_send_preamble(terminal, access_slot, 9, CLEAR_DBM);
		assert_near(aich_sample(terminal, access_slot),
			    burst_sample(terminal, access_slot) + (i % 2 ? 25600 : 15360), 0.001);
		for (int slot = access_slot - 1; slot <= access_slot + 1; slot++)
			for (int s = 8; s <= 9; s++)
				assert_near(terminal_indicator(terminal, slot, s),
					    slot == access_slot && s == 9 ? settings.answer : 0,
					    0.15);
		assert_heard(terminal, 0, access_slot, 9);
		assert_int_equal(terminal->events[0].answer, settings.answer);
		assert_int_equal(cell_is_receiving(terminal->cell), settings.answer == CELL_ACK);
		terminal_free(terminal);
	}
}

/* The worst case for the answer's deadline: the longest window, and the greatest lead. */
static void answers_with_the_downlink_far_ahead(void **state)
{
	struct cell_settings settings = default_settings();
	float complex ahead[CELL_MAX_BLOCK_SAMPLES];
	struct terminal *terminal;
	struct error err;
	const int lead = CELL_MAX_LEAD_SAMPLES - 1;

	settings.search_window_chips = 512;
	settings.rx_tx_delay_chips = -64;
	terminal = terminal_new(&settings);
	terminal->block_samples = 1;
	assert_false(cell_pull_downlink(terminal->cell, ahead, 2560, &err));
	assert_false(cell_pull_downlink(terminal->cell, ahead, lead - 2560, &err));
	terminal_send(terminal, make_preamble(settings.preamble_code, 4), PREAMBLE_CHIPS,
		      burst_sample(terminal, 3) + 2 * 570, CLEAR_DBM);
	terminal_wait(terminal, aich_sample(terminal, 5));
	/* The terminal filed the downlink too early by the lead. */
	for (size_t n = terminal->now - 1; n >= lead; n--)
		terminal->downlink[n] = terminal->downlink[n - lead];
	assert_near(terminal_indicator(terminal, 3, 4), 1, 0.15);
	assert_near(terminal->events[0].delay_chips, 506, 0.15);
	terminal_free(terminal);
}

static void ignores_the_first_that_it_hears(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.ignore_first = 2;
	terminal = terminal_new(&settings);
	terminal_send_preamble(terminal, 3, 0, -40);
	for (int i = 0; i < 3; i++) {
		terminal_send_preamble(terminal, 6 + 3 * i, i, CLEAR_DBM);
		assert_near(terminal_indicator(terminal, 6 + 3 * i, i), i == 2, 0.15);
		assert_heard(terminal, i, 6 + 3 * i, i);
		assert_int_equal(terminal->events[i].answer, i == 2 ? CELL_ACK : CELL_SILENT);
	}
	terminal_free(terminal);
}

static void keeps_to_its_signatures(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.signatures = 1 << 2 | 1 << 15;
	terminal = terminal_new(&settings);
	for (int s = 0; s < CELL_SIGNATURES; s++)
		terminal_send_preamble(terminal, 2 + s, s, CLEAR_DBM);
	terminal_settle(terminal);
	assert_int_equal(terminal->event_count, 2);
	assert_heard(terminal, 0, 4, 2);
	assert_heard(terminal, 1, 17, 15);
	terminal_free(terminal);
}

static void keeps_to_the_subchannel_table(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/tables.json");
	json_t *row = json_array_get(json_object_get(file, "rach_subchannels"), 5);
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.subchannels = 1 << 5;
	settings.first_sfn = 4092;
	settings.answer = CELL_NACK;
	terminal = terminal_new(&settings);
	for (int slot = 2; slot < 62; slot++)
		terminal_send_preamble(terminal, slot, 0, CLEAR_DBM);
	terminal_settle(terminal);
	assert_int_equal(terminal->event_count, 5);
	for (int i = 0; i < terminal->event_count; i++) {
		const json_t *slot = json_array_get(row, terminal->events[i].sfn % 8);

		assert_int_equal(terminal->events[i].slot, json_integer_value(slot));
	}
	terminal_free(terminal);
	json_decref(file);
}

static void hears_off_frequency_and_between_samples(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.answer = CELL_NACK;
	settings.frame_phase_chips = 0.25;
	terminal = terminal_new(&settings);
	for (int i = 0; i < 13; i++) {
		terminal->truth.uplink_offset_hz = 100 * i - 600;
		terminal_send_preamble(terminal, 2 + i, i, CLEAR_DBM);
	}
	terminal->truth.uplink_offset_hz = 4750;
	terminal_send_preamble(terminal, 15, 0, CLEAR_DBM);
	terminal_settle(terminal);
	assert_int_equal(terminal->event_count, 13);
	for (int i = 0; i < 13; i++) {
		assert_heard(terminal, i, 2 + i, i);
		assert_near(terminal->events[i].level_dbm, CLEAR_DBM - 101 - 0.5, 1.3);
	}
	terminal_free(terminal);
}

static void reports_the_round_trip_and_the_radios_delay(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.rx_tx_delay_chips = 40;
	settings.path_count = 2;
	settings.paths[0] = (struct cell_path){ 9.5, 0 };
	settings.paths[1] = (struct cell_path){ 3.2, -6 };
	terminal = terminal_new(&settings);
	terminal_send_preamble(terminal, 3, 1, 0);
	terminal_settle(terminal);
	assert_heard(terminal, 0, 3, 1);
	assert_near(terminal->events[0].delay_chips, 40 + 3.2 + 9.5, 0.1);
	terminal_free(terminal);
}

static struct terminal *most_sensitive_cell(int seed)
{
	struct cell_settings settings = default_settings();

	settings.seed = seed;
	settings.preamble_code = seed * 1237 % 8192;
	settings.preamble_threshold_db = -22;
	settings.answer = CELL_NACK;
	return terminal_new(&settings);
}

static void a_strong_preamble_has_no_ghosts(void **state)
{
	for (int seed = 0; seed < trials(2, 100); seed++) {
		struct terminal *terminal = most_sensitive_cell(seed);

		for (int s = 0; s < CELL_SIGNATURES; s++) {
			terminal->truth.uplink_offset_hz = 50 * s;
			terminal_send_preamble(terminal, 2 + s, s, 60);
		}
		terminal_settle(terminal);
		assert_int_equal(terminal->event_count, CELL_SIGNATURES);
		for (int s = 0; s < CELL_SIGNATURES; s++)
			assert_heard(terminal, s, 2 + s, s);
		terminal_free(terminal);
	}
}

/* The faint one is there only to make the cell search its noise. */
static void neither_a_message_nor_noise_is_a_preamble(void **state)
{
	static const uint8_t data[45] = { 1, 2, 3 };

	for (int seed = 0; seed < trials(6, 400); seed++) {
		struct terminal *terminal = most_sensitive_cell(seed);
		const struct cell_settings *settings = &terminal->settings;
		const struct cell_format *format = &settings->formats[1];
		float complex *chips = make_message(settings->preamble_code, seed % 16, format,
						    data);

		terminal_send(terminal, chips, message_chips(format), burst_sample(terminal, 2),
			      seed % 2 ? 60 : -100);
		terminal_settle(terminal);
		assert_int_equal(terminal->event_count, 0);
		terminal_free(terminal);
	}
}

/* TS 25.104 8.7 asks for 99 % at an Ec/N0 of -17.6 dB with one antenna. */
static void is_as_sensitive_as_a_real_node_b(void **state)
{
	for (int seed = 0; seed < trials(1, 30); seed++) {
		struct terminal *terminal = most_sensitive_cell(seed);

		for (int i = 0; i < 32; i++)
			terminal_send_preamble(terminal, 2 + i, i % 16, -17.6 - 100 + 101);
		terminal_settle(terminal);
		assert_int_equal(terminal->event_count, 32);
		terminal_free(terminal);
	}
}

static void hears_nothing_while_off_the_air(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.outage_count = 1;
	settings.outages[0] = (struct cell_outage){ 0.005, 0.010 };
	terminal = terminal_new(&settings);
	for (int slot = 3; slot <= 11; slot += 4)
		terminal_send_preamble(terminal, slot, slot, CLEAR_DBM);
	terminal_settle(terminal);
	assert_int_equal(terminal->event_count, 2);
	assert_heard(terminal, 0, 3, 3);
	assert_heard(terminal, 1, 11, 11);
	terminal_free(terminal);
}

static void other_indicators_spare_a_heard_signature(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.other_indicators = 16;
	settings.answer = CELL_SILENT;
	terminal = terminal_new(&settings);
	terminal_send_preamble(terminal, 3, 6, CLEAR_DBM);
	for (int s = 0; s < CELL_SIGNATURES; s++)
		assert_near(fabs(terminal_indicator(terminal, 3, s)), s != 6, 0.15);
	terminal_free(terminal);
}

static void an_uplink_of_nans_is_not_heard(void **state)
{
	struct terminal *terminal = most_sensitive_cell(0);

	terminal_send_preamble(terminal, 3, 0, NAN);
	terminal_send_preamble(terminal, 6, 1, CLEAR_DBM);
	terminal_settle(terminal);
	assert_int_equal(terminal->event_count, 1);
	assert_heard(terminal, 0, 6, 1);
	terminal_free(terminal);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(hears_the_peers_preambles),
		cmocka_unit_test(answers_in_the_same_access_slot),
		cmocka_unit_test(answers_with_the_downlink_far_ahead),
		cmocka_unit_test(ignores_the_first_that_it_hears),
		cmocka_unit_test(keeps_to_its_signatures),
		cmocka_unit_test(keeps_to_the_subchannel_table),
		cmocka_unit_test(hears_off_frequency_and_between_samples),
		cmocka_unit_test(reports_the_round_trip_and_the_radios_delay),
		cmocka_unit_test(a_strong_preamble_has_no_ghosts),
		cmocka_unit_test(neither_a_message_nor_noise_is_a_preamble),
		cmocka_unit_test(is_as_sensitive_as_a_real_node_b),
		cmocka_unit_test(hears_nothing_while_off_the_air),
		cmocka_unit_test(other_indicators_spare_a_heard_signature),
		cmocka_unit_test(an_uplink_of_nans_is_not_heard),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
