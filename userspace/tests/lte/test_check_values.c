// SPDX-License-Identifier: GPL-2.0-or-later
/* Values that were worked out apart from this code, from TS 36.211 and 36.212. */
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/control.h"
#include "spec/lte/conv.h"
#include "spec/lte/dsp.h"
#include "spec/lte/pbch.h"
#include "spec/lte/pdsch.h"
#include "spec/lte/rar.h"
#include "spec/lte/signals.h"
#include "spec/lte/turbo.h"
#include "spec/lte/vrb.h"
#include "tests/support/expect.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

#define SUBFRAME	5
#define CFI		2
#define RA_RNTI		2

static const struct lte_carrier cell = { .id = 301, .prb = 25, .ports = 2, .phich_ng = LTE_NG_ONE };
static const struct lte_dci assignment = { .start = 10, .length = 3, .size_index = 2 };
static const uint8_t pdu[] = { 0x82, 0x60, 0x01, 0x40, 0x34, 0x0c, 0x00, 0x46, 0x00 };

static void expect_bits(const uint8_t *bits, size_t count, size_t stride, const char *hex)
{
	assert_int_equal(strlen(hex), (count + 3) / 4);
	for (size_t i = 0; i < count; i++)
		if (bits[i * stride] != hex_bit(hex, i))
			fail_msg("bit %zu differs from %s", i, hex);
}

static void test_gold(void **state)
{
	uint8_t bits[32];

	lte_gold(0, bits, 32);
	expect_bits(bits, 32, 1, "021A127A");
	lte_gold(1, bits, 32);
	expect_bits(bits, 32, 1, "02830374");
	lte_gold(0x1234567, bits, 32);
	expect_bits(bits, 32, 1, "06538694");
}

static void test_crc(void **state)
{
	uint8_t bits[72 + 24];

	lte_unpack((const uint8_t *)"123456789", 9, bits);
	lte_crc_attach(bits, 72, 16, 0);
	expect_bits(bits + 72, 16, 1, "31C3");
	lte_crc_attach(bits, 72, 24, 0);
	expect_bits(bits + 72, 24, 1, "CDE703");
}

static void test_sss(void **state)
{
	static const char *const expected[] = { "FCF65437CE8EBFF0", "92C450B1F2E55B98" };
	uint8_t bits[LTE_SYNC_LENGTH];
	int8_t sss[LTE_SYNC_LENGTH];

	for (int half = 0; half < 2; half++) {
		lte_sss(cell.id, half, sss);
		for (int n = 0; n < LTE_SYNC_LENGTH; n++)
			bits[n] = sss[n] < 0;
		expect_bits(bits, LTE_SYNC_LENGTH, 1, expected[half]);
	}
}

static void test_crs(void **state)
{
	float complex values[LTE_MAX_CRS];
	uint8_t bits[32];

	lte_crs(&cell, 0, 0, values);
	for (int m = 0; m < 16; m++) {
		bits[2 * m] = crealf(values[m]) < 0;
		bits[2 * m + 1] = cimagf(values[m]) < 0;
	}
	expect_bits(bits, 32, 1, "E795DB4B");
}

static void test_distributed_blocks(void **state)
{
	static const struct {
		int prb, second_gap, vrb, places[2];
	} rows[] = {
		{ 25, 0, 1, { 6, 18 } }, { 25, 0, 18, { 16, 4 } }, { 25, 0, 23, { 23, 11 } },
		{ 50, 0, 45, { 38, 11 } }, { 50, 1, 18, { 18, 27 } }, { 50, 1, 35, { 32, 23 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		for (int slot = 0; slot < 2; slot++)
			assert_int_equal(lte_vrb_place(rows[i].prb, rows[i].second_gap, rows[i].vrb,
						       slot), rows[i].places[slot]);
}

static void test_mib(void **state)
{
	uint8_t bits[2 * LTE_PBCH_MAX_RES];
	struct lte_re res[LTE_PBCH_MAX_RES];

	lte_mib_pack(&cell, 100, bits);
	expect_bits(bits, LTE_MIB_BITS, 1, "4864008C1D");
	lte_pbch_encode(&cell, 100, lte_pbch_map(&cell, res), bits);
	expect_bits(bits, 64, 1, "95160DFDB2038A49");
}

static void test_pcfich(void **state)
{
	static const int places[] = { 6, 78, 156, 228 };
	struct lte_re res[LTE_PCFICH_RES];
	uint8_t bits[LTE_PCFICH_BITS];

	lte_pcfich_encode(&cell, SUBFRAME, CFI, bits);
	expect_bits(bits, LTE_PCFICH_BITS, 1, "5310F857");
	lte_pcfich_map(&cell, res);
	for (int i = 0; i < 4; i++)
		assert_int_equal(res[LTE_REG_RES * i].k, places[i]);
}

static void test_phich_and_pdcch(void **state)
{
	static const int phich[] = { 168, 264, 60, 174, 270, 66, 180, 276, 72, 186, 282, 84 };
	static const struct lte_re first_cce[] = {
		{ 148, 1 }, { 260, 1 }, { 114, 0 }, { 36, 1 }, { 192, 1 }, { 244, 1 }, { 96, 1 },
		{ 20, 1 }, { 168, 1 },
	};
	static struct lte_pdcch_map map;

	for (size_t i = 0; i < ARRAY_SIZE(phich); i++)
		assert_int_equal(lte_phich_reg(&cell, i / 3, i % 3).k, phich[i]);
	lte_pdcch_map(&cell, CFI, &map);
	assert_int_equal(map.regs, 109);
	for (size_t i = 0; i < ARRAY_SIZE(first_cce); i++)
		assert_memory_equal(&map.res[LTE_REG_RES * i], &first_cce[i], sizeof(first_cce[i]));
}

static void test_dci(void **state)
{
	static const char expected[] = "1000011110000010000000000";
	int count = lte_dci_bits(cell.prb, LTE_DCI_1A);
	uint8_t bits[LTE_CONV_MAX_BITS], sent[64];

	assert_int_equal(count, strlen(expected));
	assert_int_equal(lte_dci_block_bits(&assignment), 72);
	lte_dci_pack(cell.prb, &assignment, bits);
	for (int i = 0; i < count; i++)
		assert_int_equal(bits[i], expected[i] - '0');
	lte_crc_attach(bits, count, 16, RA_RNTI);
	expect_bits(bits + count, 16, 1, "9643");
	lte_conv_send(bits, count + 16, sent, 64);
	expect_bits(sent, 64, 1, "8A0B5345D42456C7");
}

static void test_pdu(void **state)
{
	uint8_t packed[LTE_MAX_BLOCK_BYTES];
	struct lte_rar rar;

	assert_true(lte_rar_unpack(pdu, sizeof(pdu), &rar));
	assert_int_equal(rar.backoff_index, 2);
	assert_int_equal(lte_backoff_ms(rar.backoff_index), 20);
	assert_int_equal(rar.count, 1);
	assert_memory_equal(rar.entries, (&(struct lte_rar_entry){ 32, 20, 0x0340c, 0x46 }),
			    sizeof(rar.entries[0]));
	assert_int_equal(lte_rar_pack(&rar, packed), 8);
	assert_memory_equal(packed, pdu, 8);
}

static void test_turbo(void **state)
{
	uint8_t bits[96], coded[LTE_TURBO_CODED_BITS(96)];

	lte_unpack(pdu, sizeof(pdu), bits);
	lte_crc_attach(bits, 72, 24, 0);
	expect_bits(bits + 72, 24, 1, "14A194");
	lte_turbo_encode(bits, 96, coded);
	expect_bits(coded, 100, 3, "82600140340C00460014A194B");
	expect_bits(coded + 1, 100, 3, "F16B96B2C0B1CBEA001904C5B");
	expect_bits(coded + 2, 100, 3, "9A1605CA6F0A6CF901E5C85B1");
}

static void test_pdsch(void **state)
{
	static struct lte_re res[LTE_PDSCH_MAX_RES];
	uint8_t sent[648];

	assert_int_equal(2 * lte_pdsch_map(&cell, SUBFRAME, CFI, &assignment, res), sizeof(sent));
	lte_pdsch_encode(&assignment, pdu, sizeof(sent) / 2, sent);
	expect_bits(sent, 64, 1, "4013300501541B98");
	lte_scramble(lte_pdsch_c_init(&cell, SUBFRAME, RA_RNTI), sent, sizeof(sent));
	expect_bits(sent, 64, 1, "9FD1445ADB551F62");
	assert_int_equal(crc32_of_digits(sent, sizeof(sent)), 0x70ceae8b);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_gold),
		cmocka_unit_test(test_crc),
		cmocka_unit_test(test_sss),
		cmocka_unit_test(test_crs),
		cmocka_unit_test(test_distributed_blocks),
		cmocka_unit_test(test_mib),
		cmocka_unit_test(test_pcfich),
		cmocka_unit_test(test_phich_and_pdcch),
		cmocka_unit_test(test_dci),
		cmocka_unit_test(test_pdu),
		cmocka_unit_test(test_turbo),
		cmocka_unit_test(test_pdsch),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
