// SPDX-License-Identifier: GPL-2.0-or-later
/* The decoders in noise, and the parsers on everything that they can be given. */
#include <string.h>

#include "cell/random.h"
#include "spec/lte/bits.h"
#include "spec/lte/conv.h"
#include "spec/lte/dsp.h"
#include "spec/lte/pdsch.h"
#include "spec/lte/rar.h"
#include "spec/lte/turbo.h"
#include "spec/lte/vrb.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

static uint64_t drawn;

static double uniform(void)
{
	return cell_uniform(8, drawn++);
}

static void add_noise(const uint8_t *bits, size_t count, double rate, double eb_n0_db, float *soft)
{
	double deviation = sqrt(0.5 / rate / pow(10, eb_n0_db / 10));

	for (size_t i = 0; i < count; i++) {
		double size = sqrt(-2 * log(1 - uniform()));

		soft[i] = 0.0001 * (1 - 2 * bits[i] + deviation * size * cos(2 * M_PI * uniform()));
	}
}

/* The best decoder of this code loses about 1 block of 40 bits in 200 at 2.5 dB. */
static void test_tail_biting_code_in_noise(void **state)
{
	uint8_t bits[40], decoded[40], coded[120];
	int wrong = 0;
	float soft[120];

	for (int trial = 0; trial < 3000; trial++) {
		for (int i = 0; i < 40; i++)
			bits[i] = uniform() < 0.5;
		lte_conv_encode(bits, 40, coded);
		add_noise(coded, 120, 1.0 / 3, 2.5, soft);
		assert_true(lte_conv_decode(soft, 40, decoded));
		wrong += !!memcmp(bits, decoded, 40);
	}
	assert_in_range(wrong, 1, 45);
}

static bool block_comes_through(const struct lte_dci *dci, int re_count, double eb_n0_db)
{
	static uint8_t sent[2 * LTE_PDSCH_MAX_RES];
	static float soft[2 * LTE_PDSCH_MAX_RES];
	uint8_t block[LTE_MAX_BLOCK_BYTES], decoded[LTE_MAX_BLOCK_BYTES];
	int bits = lte_dci_block_bits(dci);

	for (int i = 0; i < bits / 8; i++)
		block[i] = 256 * uniform();
	lte_pdsch_encode(dci, block, re_count, sent);
	add_noise(sent, 2 * re_count, (bits + LTE_CRC24_BITS) / (2.0 * re_count), eb_n0_db, soft);
	if (!lte_pdsch_decode(dci, soft, re_count, decoded))
		return false;
	assert_memory_equal(block, decoded, bits / 8);
	return true;
}

static void test_every_block_size_and_redundancy_version(void **state)
{
	for (int i = 0; i < 3 * 32; i++) {
		struct lte_dci dci = {
			.format = i < 64 ? LTE_DCI_1A : LTE_DCI_1C,
			.third_column = i / 32 == 1,
			.size_index = i % 32,
			.redundancy_version = i % 4,
		};
		int bits = lte_dci_block_bits(&dci);

		assert_int_equal(!bits, i < 64 && i % 32 > 26);
		if (bits)
			assert_true(block_comes_through(&dci, bits + 100 * (i % 7 + 1), 6));
	}
}

/* Without iterating, a code of this memory needs over 4 dB for so long a block. */
static void test_turbo_code_is_near_its_limit(void **state)
{
	const struct lte_dci longest = { .size_index = 26, .third_column = true };
	int through = 0;

	for (int trial = 0; trial < 20; trial++) {
		through += block_comes_through(&longest, 3366, 1.1);
		assert_false(block_comes_through(&longest, 3366, -1));
	}
	assert_in_range(through, 19, 20);
}

/* All zeros pass both CRCs. */
static void test_silence_is_no_block(void **state)
{
	const struct lte_dci dci = { .size_index = 2 };
	uint8_t bits[LTE_MAX_BLOCK_BYTES];
	float soft[600] = { 0 };

	assert_false(lte_conv_decode(soft, 40, bits));
	assert_false(lte_pdsch_decode(&dci, soft, 300, bits));
	soft[0] = 1;
	assert_false(lte_pdsch_decode(&dci, soft, 300, bits));
}

static void expect_distinct_places(int prb, const struct lte_dci *dci)
{
	for (int slot = 0; slot < 2 && dci->distributed; slot++) {
		bool used[LTE_MAX_PRB] = { 0 };

		for (int vrb = dci->start; vrb < dci->start + dci->length; vrb++) {
			int place = lte_vrb_place(prb, dci->second_gap, vrb, slot);

			assert_in_range(place, 0, prb - 1);
			assert_false(used[place]);
			used[place] = true;
		}
	}
}

static void test_any_assignment_is_refused_or_fits(void **state)
{
	int accepted = 0;

	for (int trial = 0; trial < 60000; trial++) {
		int prb = lte_bandwidths_prb[trial % LTE_BANDWIDTHS], format = trial / 6 % 2;
		uint8_t bits[LTE_CONV_MAX_BITS];
		struct lte_dci dci, again;

		for (int i = 0; i < LTE_CONV_MAX_BITS; i++)
			bits[i] = uniform() < 0.5;
		if (!lte_dci_unpack(prb, format, bits, &dci))
			continue;
		accepted++;
		assert_in_range(dci.start, 0, prb - 1);
		assert_in_range(dci.length, 1, prb - dci.start);
		expect_distinct_places(prb, &dci);
		lte_dci_pack(prb, &dci, bits);
		assert_true(lte_dci_unpack(prb, format, bits, &again));
		assert_true(again.start == dci.start && again.length == dci.length &&
			    again.second_gap == dci.second_gap &&
			    again.redundancy_version == dci.redundancy_version &&
			    lte_dci_block_bits(&again) == lte_dci_block_bits(&dci));
	}
	assert_in_range(accepted, 20000, 40000);
}

static void test_malformed_pdus(void **state)
{
	uint8_t endless[LTE_MAX_BLOCK_BYTES];
	struct lte_rar rar;

	memset(endless, 0xff, sizeof(endless));
	assert_false(lte_rar_unpack(endless, sizeof(endless), &rar));
	assert_false(lte_rar_unpack(endless, 0, &rar));
	/* A body that is cut short, and a back-off indicator that is not first. */
	assert_false(lte_rar_unpack((const uint8_t[6]) { 0x41 }, 6, &rar));
	assert_false(lte_rar_unpack((const uint8_t[9]) { 0xc1, 0x02 }, 9, &rar));
	assert_true(lte_rar_unpack((const uint8_t[4]) { 0x0f }, 4, &rar));
	assert_int_equal(rar.count, 0);
	assert_int_equal(lte_backoff_ms(rar.backoff_index), 960);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(test_tail_biting_code_in_noise),
		cmocka_unit_test(test_every_block_size_and_redundancy_version),
		cmocka_unit_test(test_turbo_code_is_near_its_limit),
		cmocka_unit_test(test_silence_is_no_block),
		cmocka_unit_test(test_any_assignment_is_refused_or_fits),
		cmocka_unit_test(test_malformed_pdus),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
