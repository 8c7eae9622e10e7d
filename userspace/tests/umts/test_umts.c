// SPDX-License-Identifier: GPL-2.0-or-later
/* The codes and the channel coding, against the output of another implementation. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "spec/umts/codes.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "spec/umts/pulse.h"
#include "spec/umts/sync.h"
#include "tests/support/expect.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

#define RACH_VECTORS	9
#define MAX_BITS	1024

static void assert_chips(const int8_t *chips, size_t count, const char *hex)
{
	for (size_t i = 0; i < count; i++)
		assert_int_equal(chips[i], 1 - 2 * hex_bit(hex, i));
}

static void scrambling_codes_match(void **state)
{
	json_t *json = testdata_json("vectors/wcdma/codes/downlink_scrambling.json");
	json_t *codes = json_object_get(json, "codes");
	static struct umts_scrambling code;

	assert_true(json_array_size(codes));
	for (size_t i = 0; i < json_array_size(codes); i++) {
		json_t *entry = json_array_get(codes, i);

		umts_downlink_scrambling(json_int_field(entry, "n"), &code);
		assert_chips(code.i, UMTS_FRAME_CHIPS, json_text_field(entry, "i"));
		assert_chips(code.q, UMTS_FRAME_CHIPS, json_text_field(entry, "q"));
	}
	json_decref(json);
}

static void channelisation_codes_match(void **state)
{
	json_t *json = testdata_json("vectors/wcdma/codes/tables.json");
	json_t *codes = json_object_get(json, "ovsf");
	int8_t chips[512];

	assert_true(json_array_size(codes));
	for (size_t i = 0; i < json_array_size(codes); i++) {
		json_t *entry = json_array_get(codes, i);
		int sf = json_int_field(entry, "sf");

		umts_ovsf(sf, json_int_field(entry, "k"), chips);
		assert_chips(chips, sf, json_text_field(entry, "chips"));
	}
	json_decref(json);
}

static void synchronisation_codes_match(void **state)
{
	json_t *json = testdata_json("vectors/wcdma/codes/sync.json");
	json_t *ssc = json_object_get(json, "ssc");
	int8_t chips[UMTS_SYNC_CHIPS];

	umts_psc(chips);
	assert_chips(chips, UMTS_SYNC_CHIPS, json_text_field(json, "psc"));
	for (int i = 0; i < UMTS_SSC_COUNT; i++) {
		umts_ssc(i + 1, chips);
		assert_chips(chips, UMTS_SYNC_CHIPS, json_string_value(json_array_get(ssc, i)));
	}
	for (int group = 0; group < UMTS_CODE_GROUPS; group++) {
		json_t *row = json_array_get(json_object_get(json, "ssc_allocation"), group);

		for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++)
			assert_int_equal(umts_ssc_allocation[group][slot],
					 json_integer_value(json_array_get(row, slot)));
	}
	json_decref(json);
}

static void every_crc_has_its_check_value(void **state)
{
	static const uint32_t expected[][2] = {
		{ 0, 0 }, { 8, 0xea }, { 12, 0xf5b }, { 16, 0x31c3 }, { 24, 0x23ef52 },
	};
	uint8_t bits[72 + 24];

	for (size_t n = 0; n < ARRAY_SIZE(expected); n++) {
		unsigned int length = expected[n][0];

		for (int i = 0; i < 72; i++)
			bits[i] = hex_bit("313233343536373839", i);
		umts_crc_attach(bits, 72, length);
		for (unsigned int i = 0; i < length; i++)
			assert_int_equal(bits[72 + i], (expected[n][1] >> i) & 1);
		assert_true(umts_crc_check(bits, 72, length));
		bits[40] ^= 1;
		assert_int_equal(umts_crc_check(bits, 72, length), !length);
	}
}

static void check_block(const json_t *json)
{
	const char *sent = json_text_field(json, "conv_coded");
	size_t block_bits = json_int_field(json, "tb_bits");
	uint8_t bits[MAX_BITS], coded[MAX_BITS], decoded[MAX_BITS];
	float soft[MAX_BITS];

	for (size_t i = 0; i < block_bits; i++)
		bits[i] = hex_bit(json_text_field(json, "tb_hex"), i);
	umts_crc_attach(bits, block_bits, 16);
	assert_digits(bits + block_bits, json_text_field(json, "crc"));
	umts_conv_encode(bits, block_bits + 16, coded);
	assert_digits(coded, sent);

	/* One bit in 7 is erased and one in 19 is wrong. */
	for (size_t i = 0; sent[i]; i++)
		soft[i] = (sent[i] == '0' ? 3 : -3) * (i % 19 ? 1 : -1) * (i % 7 != 3);
	umts_conv_decode(soft, block_bits + 16, decoded);
	assert_memory_equal(decoded, bits, block_bits + 16);
}

static void blocks_are_coded_and_decoded(void **state)
{
	for (int i = 0; i < RACH_VECTORS; i++) {
		char name[64];
		json_t *json;

		snprintf(name, sizeof(name), "vectors/wcdma/rach/rach%d.json", i);
		json = testdata_json(name);
		check_block(json);
		json_decref(json);
	}
}

static void interleaver_reads_columns_and_skips_padding(void **state)
{
	static const unsigned int full[] = { 0, 30, 60, 90, 120, 20, 50, 80 };
	static const unsigned int padded[] = { 0, 30, 20, 10, 5, 35, 15, 25 };
	unsigned int source[150];

	umts_second_interleaver(150, source);
	assert_memory_equal(source, full, sizeof(full));
	umts_second_interleaver(36, source);
	assert_memory_equal(source, padded, sizeof(padded));
}

static void pulses_follow_the_standard(void **state)
{
	const double a = 0.22;

	for (int step = 0; step < 80; step++) {
		double t = 0.1 * step + 0.01, twice = 0;
		double h = (sin(M_PI * t * (1 - a)) + 4 * a * t * cos(M_PI * t * (1 + a))) /
			   (M_PI * t * (1 - pow(4 * a * t, 2)));

		assert_true(fabs(umts_rrc(t) - h) + fabs(umts_rrc(-t) - h) < 1 / 1e9);
		for (int k = -64; k <= 64; k++)
			twice += umts_rrc(k / 4.0) * umts_rrc(t - k / 4.0) / 4;
		assert_true(fabs(umts_raised_cosine(t) - twice) < 0.001);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(scrambling_codes_match),
		cmocka_unit_test(channelisation_codes_match),
		cmocka_unit_test(synchronisation_codes_match),
		cmocka_unit_test(every_crc_has_its_check_value),
		cmocka_unit_test(blocks_are_coded_and_decoded),
		cmocka_unit_test(interleaver_reads_columns_and_skips_padding),
		cmocka_unit_test(pulses_follow_the_standard),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
