// SPDX-License-Identifier: GPL-2.0-or-later
/* Values that were worked out apart from this code, held against the engine and the Node B. */
#include <stdio.h>
#include <stdlib.h>

#include "cell/tdscdma/downlink.h"
#include "fec/rate_match.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "tdscdma/chips.h"
#include "tdscdma/tables.h"
#include "tests/lcr/rig.h"
#include "tests/support/expect.h"

#define FPACH_WORD	0xac4c5200
#define FPACH_SENT	"DB3258D9DA52C648282252"

static const struct rach_lcr_channel fpach_channel = { 0, 16, 15, 8, 8 };

static void to_digits(const float complex *chips, size_t count, uint8_t *digits)
{
	for (size_t n = 0; n < count; n++) {
		assert_true(power_of(chips[n]) == 1);
		digits[n] = lrint(cargf(chips[n]) / M_PI_2 + 4) % 4;
	}
}

static void assert_code(const uint8_t *code, int start, const char *text)
{
	uint8_t engine[16], nodeb[RACH_LCR_BASIC_CHIPS];
	float complex chips[RACH_LCR_BASIC_CHIPS];

	for (int n = 0; n < 16; n++)
		engine[n] = rach_lcr_chip(code, start + n);
	tdd_code_chips(code, start + 16, chips);
	to_digits(chips, start + 16, nodeb);
	assert_digits(engine, text);
	assert_digits(nodeb + start, text);
}

static void codes(void **state)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1), code_8_4 = { 1, 8, 4, 8, 4 };
	uint8_t engine[16], nodeb[16], scrambling[64];
	float complex chips[16];

	assert_code(rach_lcr_sync_dl[0], 0, "1030303010323230");
	assert_code(rach_lcr_scrambling[0], 0, "3212321210303212");
	assert_code(rach_lcr_midambles[0], rach_lcr_midamble_start(&beacon), "3032101212123030");
	tdd_scrambling_bits(scrambling, 64);
	assert_hex_bits(scrambling, "80168228DED689E9");

	rach_lcr_spreading_code(0, &code_8_4, engine);
	tdd_spreading_code(0, &code_8_4, chips);
	to_digits(chips, 16, nodeb);
	assert_memory_equal(engine, nodeb, 16);
	/* What is left without the scrambling code and the multiplier, -1, is + + - - - - + +. */
	for (int n = 0; n < 16; n++)
		engine[n] = (engine[n] + 6 - rach_lcr_chip(rach_lcr_scrambling[0], n)) % 4;
	assert_digits(engine, "0022220000222200");
}

static void assert_table(const char *name, const uint8_t *table, size_t rows, size_t bytes)
{
	FILE *file = fopen(testdata_path(name), "r");
	char line[128];

	assert_non_null(fgets(line, sizeof(line), file));
	for (; rows; rows--, table += bytes) {
		assert_non_null(fgets(line, sizeof(line), file));
		for (size_t n = 0; n < 8 * bytes; n++)
			assert_int_equal(table[n / 8] >> (7 - n % 8) & 1,
					 hex_bit(strrchr(line, ',') + 1, n));
	}
	fclose(file);
}

static void tables(void **state)
{
	assert_table("facts/lcr-sync-dl.csv", (const void *)rach_lcr_sync_dl, 32, 8);
	assert_table("facts/lcr-midamble.csv", (const void *)rach_lcr_midambles, 128, 16);
	assert_table("facts/lcr-scrambling.csv", (const void *)rach_lcr_scrambling, 128, 2);
}

static void fpach_coding(void **state)
{
	const struct rach_lcr_answer fields = { 5, 1, 1100, nodeb_level_mdbm(-100) };
	uint8_t block[40], coded[96], punctured[88], sent[88];

	assert_int_equal(nodeb_fpach_word(&fields), FPACH_WORD);
	for (int n = 0; n < 32; n++)
		block[n] = FPACH_WORD >> (31 - n) & 1;
	umts_crc_attach(block, 32, 8);
	assert_hex_bits(block, "AC4C520014");
	umts_conv_encode(block, 40, coded);
	assert_hex_bits(coded, "D2809EBC3127CE1C0349A370");
	nodeb_fpach_encode(FPACH_WORD, sent);
	assert_hex_bits(sent, FPACH_SENT);
	for (int n = 0; n < 88; n++)
		punctured[n] = sent[11 * (n % 8) + n / 8];
	assert_hex_bits(punctured, "D2813EF0893CE1805269B8");
}

static void fpach_burst(void **state)
{
	float complex chips[RACH_LCR_BURST_CHIPS] = { 0 };
	uint8_t engine[RACH_LCR_BURST_CHIPS], nodeb[RACH_LCR_BURST_CHIPS];
	struct nodeb_burst burst = { .channel = fpach_channel };

	nodeb_fpach_encode(FPACH_WORD, burst.bits);
	nodeb_add_bursts(0, &burst, 1, 1, chips);
	to_digits(chips, RACH_LCR_BURST_CHIPS, nodeb);
	assert_digits(nodeb, "30321210121012100103232123212321");
	assert_digits(nodeb + 352, "1030303210321212");
	assert_int_equal(crc32_of_digits(nodeb, sizeof(nodeb)), 0xe6dcbd5d);
	rach_lcr_burst_chips(0, &fpach_channel, burst.bits, engine);
	assert_memory_equal(engine, nodeb, sizeof(nodeb));
	assert_int_equal(rach_lcr_default_midamble(8, 16, 15), 8);
}

static void fpach_decoding(void **state)
{
	static const struct rach_iq32 points[] = { { 0, 99 }, { 99, 0 }, { -99, 0 }, { 0, -99 } };
	struct rach_iq32 symbols[RACH_LCR_SYMBOLS];
	static struct rach_viterbi viterbi;
	struct rach_lcr_answer answer;

	for (size_t n = 0; n < RACH_LCR_SYMBOLS; n++)
		symbols[n] = points[2 * hex_bit(FPACH_SENT, 2 * n) +
				    hex_bit(FPACH_SENT, 2 * n + 1)];
	assert_true(rach_lcr_fpach_decode(&viterbi, symbols, &answer));
	assert_int_equal(answer.signature, 5);
	assert_int_equal(answer.relative, 1);
	assert_int_equal(answer.position, 1100);
	assert_int_equal(answer.level_mdbm, -100000);
}

static void assert_prach(int length, const char *const *openings, uint32_t crc)
{
	struct rach_config config = rig_config(length, 4 * length);
	static struct rach_lcr_message message;
	uint8_t bytes[RIG_DATA_BYTES];
	struct tdd_chain chain;

	for (int n = 0; n < RIG_DATA_BYTES; n++)
		bytes[n] = n + 1;
	rach_lcr_message_encode(&message, &config.format[0], bytes);
	assert_hex_bits(message.scratch + 170, "C5E0");
	rach_lcr_message_fit(&message, 352);
	for (int burst = 0; burst < length; burst++)
		assert_hex_bits(message.bits + burst * 352 / length, openings[burst]);
	assert_int_equal(crc32_of_digits(message.bits, 352), crc);

	tdd_chain_init(&chain, 388, 352, (length + 1) / 2);
	for (int n = 0; n < 352; n++)
		assert_int_equal(message.coded[chain.source[n]] ^ chain.inverted[n],
				 message.bits[n]);
}

static void prach(void **state)
{
	assert_prach(1, (const char *[]){ "E5B37846" }, 0x9a069750);
	assert_prach(2, (const char *[]){ "E5B37846", "B8825FE3" }, 0x9a069750);
	assert_prach(4, (const char *[]){ "BA8457B8", "50CACD07", "ADC795A6", "6F5C5D6F" },
		     0x9061171c);
	assert_int_equal(rach_rate_match_start(194, 176, 1), 145);
}

static void bch(void **state)
{
	static const char *const openings[][2] = {
		{ "D3F315D8", "4A4B0699" }, { "7F36DCD5", "9B06D62A" },
		{ "D1EB1558", "CE5B079D" }, { "7F36DC55", "1906972E" },
	};
	uint8_t bits[4][2][TDD_BEACON_BITS];

	tdd_bch_encode(100, bits);
	for (int subframe = 0; subframe < 4; subframe++)
		for (int code = 0; code < 2; code++)
			assert_hex_bits(bits[subframe][code], openings[subframe][code]);
	assert_int_equal(rach_rate_match_start(405, 352, 1), 319);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(codes),
		cmocka_unit_test(tables),
		cmocka_unit_test(fpach_coding),
		cmocka_unit_test(fpach_burst),
		cmocka_unit_test(fpach_decoding),
		cmocka_unit_test(prach),
		cmocka_unit_test(bch),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
