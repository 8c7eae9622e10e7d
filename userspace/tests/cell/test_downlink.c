// SPDX-License-Identifier: GPL-2.0-or-later
/* What the cell sends, as a perfect receiver finds it in the samples. */
#include <stdlib.h>
#include <string.h>

#include "spec/umts/codes.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "tests/cell/bursts.h"
#include "tests/cell/terminal.h"
#include "util/memory.h"

#define IOR_DBM		(-60)
#define FRAME_SYMBOLS	150
#define BCH_SYMBOLS	135

struct dictation {
	int slot;
	int8_t indicators[CELL_SIGNATURES];
};

static struct cell_settings clean_settings(void)
{
	struct cell_settings settings = default_settings();

	settings.ior_ioc_db = INFINITY;
	settings.first_sfn = 4095;
	settings.frame_phase_chips = 38000.37;
	return settings;
}

static float complex *frame_chips(struct terminal *terminal, int sfn)
{
	double sample = cell_frame_sample(terminal->cell, sfn, 0);

	return terminal_chips(terminal, sample, UMTS_FRAME_CHIPS);
}

static double complex symbol(const struct terminal *terminal, const float complex *frame, int index,
			     int code)
{
	return despread(frame + 256 * index, terminal->settings.code, 256 * index, code);
}

/* What a symbol of 1 + j at the pilot's power would be received as, over 1 + j. */
static double complex antenna_gain(const struct terminal *terminal, const float complex *frame,
				   int antenna)
{
	static const int second[4] = { 1, -1, -1, 1 };
	double complex sum = 0;

	/* These symbols are clear of the SCH. */
	for (int m = 4; m < 8; m++)
		sum += (antenna ? second[m % 4] : 1) * symbol(terminal, frame, m, 0);
	return sum / 4 / (1 + I);
}

static void dictate(void *context, const struct cell_access_slot *slot, int8_t *indicators)
{
	const struct dictation *dictation = context;

	if (slot->slot == dictation->slot)
		memcpy(indicators, dictation->indicators, sizeof(dictation->indicators));
}

static void levels_are_those_of_table_c3(void **state)
{
	struct cell_settings settings = clean_settings();
	struct terminal *terminal = terminal_new(&settings);
	float complex *frame = frame_chips(terminal, 0);
	double total = 0;

	for (int i = 0; i < UMTS_FRAME_CHIPS; i++)
		total += power_of(frame[i]) / UMTS_FRAME_CHIPS;
	assert_near(db(total), IOR_DBM, 0.02);
	assert_near(terminal->truth.cpich_rscp_dbm, IOR_DBM - 10, 0);
	for (int m = 1; m < FRAME_SYMBOLS; m += 10) {
		assert_near(db(power_of(symbol(terminal, frame, m, 0))), IOR_DBM - 10, 0.05);
		assert_near(db(power_of(symbol(terminal, frame, m, 1))), IOR_DBM - 12, 0.05);
		assert_near(db(power_of(symbol(terminal, frame, m, 3))), IOR_DBM - 15, 0.05);
		assert_true(db(power_of(symbol(terminal, frame, m, 2))) < IOR_DBM - 55);
	}
	free(frame);
	terminal_free(terminal);
}

static void the_aich_has_any_code_to_itself(void **state)
{
	static const int codes[] = { 2, 3, 4, 5, 128, 251, 255 };

	for (size_t i = 0; i < ARRAY_SIZE(codes); i++) {
		struct dictation dictation = { 7, { 1, -1, 0, 0, 1, [15] = -1 } };
		struct cell_settings settings = clean_settings();
		struct terminal *terminal;

		settings.aich_code = codes[i];
		settings.aich_power_offset_db = -3.0 * i;
		settings.sch_ec_ior_db = -INFINITY;
		terminal = terminal_new(&settings);
		cell_dictate_indicators(terminal->cell, dictate, &dictation);
		for (int s = 0; s < CELL_SIGNATURES; s++)
			assert_near(terminal_indicator(terminal, 15 + 7, s),
				    dictation.indicators[s], 0.02);
		terminal_free(terminal);
	}
}

/* With the pilot alone left on, the chips are the scrambling code. */
static void the_pilot_has_the_peers_scrambling_codes(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/downlink_scrambling.json");
	int checked = 0;
	json_t *entry;
	size_t index;

	json_array_foreach(json_object_get(file, "codes"), index, entry) {
		const char *i = json_text_field(entry, "i"), *q = json_text_field(entry, "q");
		struct cell_settings settings = clean_settings();
		struct terminal *terminal;
		double complex gain;
		float complex *frame;

		if (json_int_field(entry, "n") % 16)
			continue;
		settings.code = json_int_field(entry, "n") / 16;
		settings.cpich_ec_ior_db = 0;
		settings.pccpch_ec_ior_db = -INFINITY;
		settings.sch_ec_ior_db = -INFINITY;
		settings.pich_ec_ior_db = -INFINITY;
		terminal = terminal_new(&settings);
		frame = frame_chips(terminal, 0);
		gain = antenna_gain(terminal, frame, 0) * (1 + I) / M_SQRT2;
		for (int n = 0; n < UMTS_FRAME_CHIPS; n++)
			assert_near(cabs(frame[n] / gain - CMPLX(1 - 2 * hex_bit(i, n),
								 1 - 2 * hex_bit(q, n))), 0, 0.05);
		checked++;
		free(frame);
		terminal_free(terminal);
	}
	assert_true(checked > 1);
	json_decref(file);
}

/* The amplitude of a synchronisation code against the pilot's. */
static double sync_level(const float complex *chips, const char *code, double complex gain)
{
	double complex sum = 0;

	for (int i = 0; i < 256; i++)
		sum += chips[i] * (1 - 2 * hex_bit(code, i));
	return creal(sum / 256 / (gain * (1 + I)));
}

static void check_sch(const json_t *file, int code, bool sttd)
{
	const json_t *row = json_array_get(json_object_get(file, "ssc_allocation"), code / 8);
	struct cell_settings settings = clean_settings();
	/* The SCH has one antenna at a time, and the pilot half its power on each. */
	double wanted = sttd ? M_SQRT2 : -1;
	struct terminal *terminal;
	float complex *frame, *without;

	settings.code = code;
	settings.sttd = sttd;
	/* Each of its two codes as strong as the pilot. */
	settings.sch_ec_ior_db = -7;
	terminal = terminal_new(&settings);
	frame = frame_chips(terminal, 0);
	terminal_free(terminal);
	settings.sch_ec_ior_db = -INFINITY;
	terminal = terminal_new(&settings);
	without = frame_chips(terminal, 0);

	for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++) {
		int number = json_integer_value(json_array_get(row, slot));
		const json_t *ssc = json_array_get(json_object_get(file, "ssc"), number - 1);
		double complex gain = antenna_gain(terminal, frame, sttd && slot % 2);
		float complex *chips = frame + slot * UMTS_SLOT_CHIPS;

		for (int i = 0; i < 256; i++)
			chips[i] -= without[slot * UMTS_SLOT_CHIPS + i];
		assert_near(sync_level(chips, json_text_field(file, "psc"), gain), wanted, 0.03);
		assert_near(sync_level(chips, json_string_value(ssc), gain), wanted, 0.03);
	}
	free(without);
	free(frame);
	terminal_free(terminal);
}

static void the_sch_has_the_peers_codes(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/sync.json");

	check_sch(file, 0, false);
	check_sch(file, 511, false);
	check_sch(file, 366, true);
	json_decref(file);
}

/* The chips that the indicators add to an access slot, over the pilot's gain. To be freed. */
static float complex *aich_chips(const struct cell_settings *settings, struct dictation *dictation)
{
	struct terminal *with = terminal_new(settings), *without = terminal_new(settings);
	double sample = aich_sample(with, 15 + dictation->slot);
	float complex *frame = frame_chips(without, 0), *others, *chips;
	double complex gain = antenna_gain(without, frame, 0) / M_SQRT2;

	cell_dictate_indicators(with->cell, dictate, dictation);
	chips = terminal_chips(with, sample, 5120);
	others = terminal_chips(without, sample, 5120);
	for (int i = 0; i < 5120; i++)
		chips[i] = (chips[i] - others[i]) / gain;
	free(others);
	free(frame);
	terminal_free(without);
	terminal_free(with);
	return chips;
}

static bool is_muted(const json_t *burst, int chip)
{
	json_t *position;
	size_t index;

	json_array_foreach(json_object_get(burst, "muted"), index, position)
		if (json_integer_value(position) / 2 == chip / 256)
			return true;
	return false;
}

/* The peer's chips are -2 times the standard's, and it drops a few symbols. */
static void acks_are_the_peers_chip_for_chip(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/preambles/aich.json");
	json_t *burst;
	size_t index;

	json_array_foreach(json_object_get(file, "bursts"), index, burst) {
		float complex *peer = load_chips("preambles", json_text_field(burst, "file"), 4096);
		struct dictation dictation = { .slot = json_int_field(burst, "slot") };
		struct cell_settings settings = clean_settings();
		float complex *ours;

		settings.code = json_int_field(burst, "psc");
		settings.aich_code = json_int_field(burst, "aich_code");
		settings.aich_power_offset_db = 0;
		dictation.indicators[json_int_field(burst, "signature")] = 1;
		ours = aich_chips(&settings, &dictation);
		for (int i = 0; i < 5120; i++)
			if (!is_muted(burst, i))
				assert_true(cabsf(ours[i] + (i < 4096 ? peer[i] / 2 : 0)) < 0.07);
		free(ours);
		free(peer);
	}
	assert_int_equal(index, 6);
	json_decref(file);
}

/* Undoes STTD on a pair of symbols; with no second antenna it only undoes the gain. */
static void combine(double complex *pair, double complex first, double complex second)
{
	double complex r0 = pair[0], r1 = pair[1];
	double power = power_of(first) + power_of(second);

	pair[0] = (conj(first) * r0 + second * conj(r1)) / power;
	pair[1] = (conj(first) * r1 - second * conj(r0)) / power;
}

static void read_pccpch(struct terminal *terminal, int sfn, float soft[2 * BCH_SYMBOLS])
{
	float complex *frame = frame_chips(terminal, sfn);
	double complex first = antenna_gain(terminal, frame, 0);
	double complex second = antenna_gain(terminal, frame, 1);
	double complex symbols[BCH_SYMBOLS];

	for (int i = 0; i < BCH_SYMBOLS; i++)
		symbols[i] = symbol(terminal, frame, i / 9 * 10 + i % 9 + 1, 1);
	for (int i = 0; i < BCH_SYMBOLS - 1; i += 2)
		combine(symbols + i, first, second);
	symbols[BCH_SYMBOLS - 1] /= first + second;
	for (int i = 0; i < 2 * BCH_SYMBOLS; i++) {
		soft[i] = i % 2 ? cimag(symbols[i / 2]) : creal(symbols[i / 2]);
		assert_near(2 * db(fabsf(soft[i])), -2, 0.2);
	}
	free(frame);
}

static int read_sfn(struct terminal *terminal, int sfn)
{
	float soft[2 * BCH_SYMBOLS], coded[4 * BCH_SYMBOLS];
	unsigned int source[2 * BCH_SYMBOLS];
	uint8_t block[246 + 16];
	int sfn_prime = 0;

	umts_second_interleaver(ARRAY_SIZE(source), source);
	for (int frame = 0; frame < 2; frame++) {
		read_pccpch(terminal, sfn + frame, soft);
		for (size_t i = 0; i < ARRAY_SIZE(source); i++)
			coded[2 * source[i] + frame] = soft[i];
	}
	umts_conv_decode(coded, sizeof(block), block);
	assert_true(umts_crc_check(block, 246, 16));
	for (int i = 0; i < 11; i++)
		sfn_prime = 2 * sfn_prime + block[i];
	return 2 * sfn_prime;
}

static void the_bch_counts_through_the_wrap(void **state)
{
	for (int sttd = 0; sttd < 2; sttd++) {
		struct cell_settings settings = clean_settings();
		struct terminal *terminal;

		settings.first_sfn = 4093;
		settings.sttd = sttd;
		terminal = terminal_new(&settings);
		assert_int_equal(read_sfn(terminal, 4094), 4094);
		assert_int_equal(read_sfn(terminal, 0), 0);
		assert_int_equal(read_sfn(terminal, 2), 2);
		terminal_free(terminal);
	}
}

/* A live cell's block without system information began its two frames with these bits. */
static void the_bch_is_that_of_a_live_cell(void **state)
{
	static const char *const heard[] = { "8000200008080601", "8000403008000000" };
	struct cell_settings settings = clean_settings();
	struct terminal *terminal;
	float soft[2 * BCH_SYMBOLS];

	settings.first_sfn = 2685;
	terminal = terminal_new(&settings);
	for (int frame = 0; frame < 2; frame++) {
		read_pccpch(terminal, 2686 + frame, soft);
		for (int i = 0; i < 64; i++)
			assert_int_equal(soft[i] < 0, hex_bit(heard[frame], i));
	}
	terminal_free(terminal);
}

static void sttd_splits_pilot_and_aich_over_two_antennas(void **state)
{
	struct dictation dictation = { 0, { [5] = -1 } };
	struct cell_settings settings = clean_settings();
	double complex first, second;
	struct terminal *terminal;
	float complex *frame;

	settings.sttd = true;
	settings.sch_ec_ior_db = -INFINITY;
	terminal = terminal_new(&settings);
	cell_dictate_indicators(terminal->cell, dictate, &dictation);
	frame = frame_chips(terminal, 0);
	first = antenna_gain(terminal, frame, 0);
	second = antenna_gain(terminal, frame, 1);
	assert_near(db(power_of(first * (1 + I))), IOR_DBM - 13.01, 0.05);
	assert_near(db(power_of(second * (1 + I))), IOR_DBM - 13.01, 0.05);
	assert_true(cabs(first / second - 1) > 0.05);
	for (int m = 0; m < 16; m += 2) {
		double complex pair[] = {
			symbol(terminal, frame, m, 2), symbol(terminal, frame, m + 1, 2),
		};

		combine(pair, first, second);
		for (int i = 0; i < 2; i++)
			assert_near(cabs(pair[i] * pow(10, 5 / 20.0) +
					 (1 + I) * signature_chip(5, m + i)), 0, 0.03);
	}
	free(frame);
	terminal_free(terminal);
}

static void adds_other_terminals_indicators(void **state)
{
	struct cell_settings settings = clean_settings();
	int acks = 0, used = 0;
	struct terminal *terminal;

	settings.other_indicators = 5;
	settings.other_signatures = 0xff00;
	terminal = terminal_new(&settings);
	for (int slot = 15; slot < 27; slot++) {
		int count = 0;

		for (int s = 0; s < CELL_SIGNATURES; s++) {
			int value = lrint(terminal_indicator(terminal, slot, s));

			count += value != 0;
			acks += value > 0;
			used |= (value != 0) << s;
		}
		assert_int_equal(count, 5);
	}
	assert_in_range(acks, 18, 42);
	assert_int_equal(used, 0xff00);
	terminal_free(terminal);
}

static void count_slots(void *context, const struct cell_access_slot *slot, int8_t *indicators)
{
	int *next = context;

	assert_int_equal(slot->slot, *next % 15);
	assert_int_equal(slot->sfn, (4094 + *next / 15 * 2 + (*next % 15 >= 8)) % 4096);
	assert_near(slot->sample, 2 * (*next * 5120 - 38400 - 38000.37), 0.001);
	++*next;
}

static void runs_alone_and_asks_for_every_slot(void **state)
{
	struct cell_settings settings = clean_settings();
	float complex block[CELL_MAX_BLOCK_SAMPLES];
	struct error err;
	struct cell *cell;
	int next = 14;

	settings.downlink_only = true;
	cell = cell_create(&settings, &err);
	cell_dictate_indicators(cell, count_slots, &next);
	for (int i = 0; i < 4 * 20; i++)
		assert_false(cell_pull_downlink(cell, block, ARRAY_SIZE(block), &err));
	assert_int_equal(next, 15 + 20);
	cell_destroy(cell);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(levels_are_those_of_table_c3),
		cmocka_unit_test(the_aich_has_any_code_to_itself),
		cmocka_unit_test(the_pilot_has_the_peers_scrambling_codes),
		cmocka_unit_test(the_sch_has_the_peers_codes),
		cmocka_unit_test(acks_are_the_peers_chip_for_chip),
		cmocka_unit_test(the_bch_counts_through_the_wrap),
		cmocka_unit_test(the_bch_is_that_of_a_live_cell),
		cmocka_unit_test(sttd_splits_pilot_and_aich_over_two_antennas),
		cmocka_unit_test(adds_other_terminals_indicators),
		cmocka_unit_test(runs_alone_and_asks_for_every_slot),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
