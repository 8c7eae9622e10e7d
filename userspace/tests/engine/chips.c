// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include <linux/rachphy_virtual.h>

#include "tests/engine/chips.h"

static struct rach_uplink_code uplink_code;
static struct chips made;

const struct chips *chips_of_code(const u8 *code, size_t count)
{
	made.count = count;
	for (size_t n = 0; n < count; n++) {
		made.iq[n][0] = code[n] & RACH_CHIP_MINUS_I ? -1 : 1;
		made.iq[n][1] = code[n] & RACH_CHIP_MINUS_Q ? -1 : 1;
	}
	return &made;
}

const struct chips *chips_of_burst(u32 code, const struct rach_message *message, u32 signature)
{
	static u64 words[MOST_CHIPS / RACH_WORD_CHIPS];
	const u8 *indices = (u8 *)words;
	struct rach_iq points[RACH_POINTS];
	struct rach_spreader spreader;

	rach_uplink_code_make(&uplink_code, code);
	rach_spreader_init(&spreader, &uplink_code, message, signature);
	rach_spreader_points(&spreader, points);
	rach_spread(&spreader, 0, spreader.chips / RACH_WORD_CHIPS, words);
	made.count = spreader.chips;
	for (size_t n = 0; n < made.count; n++) {
		made.iq[n][0] = (int8_t)points[indices[n]].i;
		made.iq[n][1] = (int8_t)points[indices[n]].q;
	}
	return &made;
}

void assert_signs(const struct chips *chips, const char *i, const char *q)
{
	size_t count = 4 * strlen(i);

	assert_in_range(count, 1, chips->count);
	for (size_t n = 0; n < count; n++) {
		assert_int_equal(chips->iq[n][0] < 0, hex_bit(i, n));
		assert_int_equal(chips->iq[n][1] < 0, hex_bit(q, n));
	}
}

void assert_crc32(const struct chips *chips, u32 crc)
{
	assert_int_equal(crc32_of(chips->iq, 2 * chips->count), crc);
}

/* At the reference level, chip n is on sample 2 n, and there is nothing between chips. */
static void assert_piece(const struct rach_piece *piece, s64 start, const struct chips *chips)
{
	double scale = RACHPHY_REFERENCE_LEVEL / hypot(chips->iq[0][0], chips->iq[0][1]);
	double tolerance = RACHPHY_REFERENCE_LEVEL / 1000.0;

	for (u32 n = 0; n < piece->count; n++) {
		s64 at = (s64)piece->first + n - start, chip = at / 2;
		bool on_chip = at >= 0 && at % 2 == 0 && chip < (s64)chips->count;
		double i = on_chip ? scale * chips->iq[chip][0] : 0;
		double q = on_chip ? scale * chips->iq[chip][1] : 0;

		if (fabs(piece->samples[n].i - i) + fabs(piece->samples[n].q - q) > tolerance)
			fail_msg("sample %lld is %d%+dj, not %.0f%+.0fj", (long long)at,
				 piece->samples[n].i, piece->samples[n].q, i, q);
	}
}

static void assert_samples(const struct rach_dsp *dsp, const struct rach_burst_plan *plan,
			   const struct chips *chips)
{
	static struct rach_burst burst;
	struct rach_piece piece = { };
	s64 next;

	rach_burst_init(&burst, dsp);
	rach_burst_begin(&burst, plan);
	next = rach_burst_next_sample(&burst);
	assert_true(next <= plan->start.sample);
	for (u32 length = RACH_RUN_CHIPS; !piece.ends; length = RACH_PIECE_CHIPS) {
		piece = rach_burst_make(&burst, length);
		assert_int_equal(piece.first, next);
		assert_piece(&piece, plan->start.sample, chips);
		next += piece.count;
	}
	assert_true(next >= plan->start.sample + 2 * (s64)chips->count);
}

void assert_burst(const char *name, u32 code, const struct rach_message *message, u32 signature)
{
	const struct chips *chips = chips_of_burst(code, message, signature);
	const struct rach_burst_plan plan = {
		.code = &uplink_code,
		.message = message,
		.signature = signature,
		.start.sample = (1LL << 32) - 1000,
	};
	size_t bytes;
	void *wanted = testdata_load(name, &bytes);

	assert_int_equal(bytes, 2 * chips->count);
	assert_memory_equal(chips->iq, wanted, bytes);
	free(wanted);
	for (const struct rach_dsp *const *dsp = rach_dsps; *dsp; dsp++)
		if (rach_dsp_select((*dsp)->name))
			assert_samples(*dsp, &plan, chips);
}
