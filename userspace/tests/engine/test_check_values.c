// SPDX-License-Identifier: GPL-2.0-or-later
/* Values worked out apart from the engine, from TS 25.212 and 25.213. They need no test data. */
#include "fec/convolutional.h"
#include "fec/crc.h"
#include "fec/interleave.h"
#include "fec/rate_match.h"
#include "tests/engine/chips.h"

struct sequence {
	u32 code, signature;
	const char *i, *q;
	u32 crc32;
};

static u8 code[RACH_PREAMBLE_CHIPS + RACH_FRAME_CHIPS];
static struct rach_message message;

static void assert_sequence(const struct chips *chips, const struct sequence *wanted)
{
	assert_signs(chips, wanted->i, wanted->q);
	assert_crc32(chips, wanted->crc32);
}

static void downlink_scrambling_codes(void **state)
{
	static const struct sequence wanted[] = {
		{ 0, 0, "7fffe03dc7b6c858", "05575e1fd1e6bd08", 0x5f0878fc },
		{ 1, 0, "dffbc8b9dd149aba", "105dfa09fa264fe6", 0x900bf866 },
		{ 511, 0, "c7689cf781cc968d", "179a831707be4381", 0x5aa43a58 },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wanted); n++) {
		struct rach_gold gold = rach_downlink_code(16 * wanted[n].code);

		rach_downlink_chips(&gold, code, RACH_FRAME_CHIPS);
		assert_sequence(chips_of_code(code, RACH_FRAME_CHIPS), &wanted[n]);
	}
}

static void message_scrambling_codes(void **state)
{
	static const struct sequence wanted[] = {
		{ 0, 0, "d9426ba3", "8c17c2fa", 0x802dff66 },
		{ 1, 0, "c6f95052", "5f533a08", 0xe8380828 },
		{ 8191, 0, "fb9789b9", "6101ecec", 0x1b052660 },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wanted); n++) {
		rach_uplink_chips(wanted[n].code, code, sizeof(code));
		assert_sequence(chips_of_code(code + 4096, RACH_FRAME_CHIPS), &wanted[n]);
	}
}

static void preambles(void **state)
{
	static const struct sequence wanted[] = {
		{ 0, 0, "99999966", "cccccc33", 0x7e55dcea },
		{ 16, 5, "cbc3c318", "9e96964d", 0xed9b6e80 },
		{ 8191, 15, "0ff7f0f0", "5aa2a5a5", 0xfb2875b2 },
	};

	for (size_t n = 0; n < ARRAY_SIZE(wanted); n++)
		assert_sequence(chips_of_burst(wanted[n].code, NULL, wanted[n].signature),
				&wanted[n]);
}

/* It is sent lowest bit first. */
static u32 remainder_of(u8 *block, u32 count, u32 crc_bits)
{
	u32 remainder = 0;

	rach_crc_attach(block, count, crc_bits);
	for (u32 n = 0; n < crc_bits; n++)
		remainder |= block[count + n] << n;
	return remainder;
}

static void crcs_of_123456789(void **state)
{
	u8 block[72 + 24];

	for (size_t n = 0; n < 72; n++)
		block[n] = hex_bit("313233343536373839", n);
	assert_int_equal(remainder_of(block, 72, 8), 0xea);
	assert_int_equal(remainder_of(block, 72, 12), 0xf5b);
	assert_int_equal(remainder_of(block, 72, 24), 0x23ef52);
	assert_int_equal(remainder_of(block, 72, 16), 0x31c3);
	assert_digits(block + 72, "1100001110001100");
}

static void impulse_response_of_the_convolutional_code(void **state)
{
	u8 one = 1, coded[18];

	rach_convolve(&one, 1, coded);
	assert_digits(coded, "110111111001000111");
}

/* The BCH is coded by the same steps. This block was received from a live network. */
static void a_broadcast_block(void **state)
{
	static const char *const frames[] = { "8000200008080601", "8000403008000000" };
	u8 block[262] = { }, coded[540], part[270], bits[270];

	for (size_t n = 0; n < 16; n++)
		block[n] = hex_bit("a7e0", n);
	assert_int_equal(remainder_of(block, 246, 16), 0x3a9a);
	rach_convolve(block, sizeof(block), coded);
	for (u32 frame = 0; frame < 2; frame++) {
		rach_interleave_first(coded, 2, frame, sizeof(part), part);
		rach_interleave_second(part, sizeof(part), bits);
		assert_hex_bits(bits, frames[frame]);
	}
}

/* Bits take a byte each and are only moved about, so numbers show where each goes. */
static const u8 *numbers(void)
{
	for (size_t n = 0; n < sizeof(code); n++)
		code[n] = n;
	return code;
}

static void repetition_and_puncturing(void **state)
{
	static const u8 repeated[] = { 0, 0, 1, 1, 2, 3, 3, 4, 5, 5, 6, 7, 7, 8, 8, 9 };
	static const u8 kept[2][18] = {
		{ 1, 2, 3, 5, 6, 7, 8, 10, 11, 12, 14, 15, 16, 17, 19, 20, 21, 23 },
		{ 0, 2, 3, 4, 6, 7, 8, 9, 11, 12, 13, 15, 16, 17, 18, 20, 21, 22 },
	};
	u8 matched[300];

	for (u32 frame = 0; frame < 2; frame++) {
		rach_rate_match(numbers(), 192, frame, matched, sizeof(matched));
		assert_memory_equal(matched, repeated, sizeof(repeated));
		assert_int_equal(rach_rate_match_start(384, 300, frame), frame ? 169 : 1);
		rach_rate_match(numbers(), 384, frame, matched, sizeof(matched));
		assert_memory_equal(matched, kept[frame], sizeof(kept[frame]));
	}
}

static void second_interleaver(void **state)
{
	static const u8 first[] = { 0, 30, 60, 90, 120, 20, 50, 80 };
	u8 bits[150];

	rach_interleave_second(numbers(), sizeof(bits), bits);
	assert_memory_equal(bits, first, sizeof(first));
}

static struct rach_format usual_format(s32 block_bits, s32 tfci)
{
	return (struct rach_format){
		.tfci = tfci,
		.block_bits = block_bits,
		.blocks = 1,
		.crc_bits = 16,
		.tti_ms = 20,
		.spreading_factor = RACH_UNSET,
		.gain_control = 11,
		.gain_data = 15,
	};
}

static void whole_messages(void **state)
{
	static const struct {
		s32 block_bits, frame_bits;
		const char *crc, *frames[2];
		u32 crc32;
	} wanted[] = {
		{ 168, 300, "cb57", { "62dac48db134d802", "33c59798621ebcc3" }, 0xe90e7045 },
		{ 360, 600, "3260", { "629be6b0b748f646", "339ae16788798341" }, 0x0db200db },
	};

	for (s32 tfci = 0; tfci < ARRAY_SIZE(wanted); tfci++) {
		struct rach_format format = usual_format(wanted[tfci].block_bits, tfci);

		rach_message_encode(&message, &format, numbers());
		assert_hex_bits(message.blocks + format.block_bits, wanted[tfci].crc);
		assert_hex_bits(message.data, wanted[tfci].frames[0]);
		assert_hex_bits(message.data + wanted[tfci].frame_bits, wanted[tfci].frames[1]);
		assert_crc32(chips_of_burst(16, &message, 5), wanted[tfci].crc32);
	}
}

/* TS 25.212 4.2.2.2: 3 (169 + 16) = 555 bits make two code blocks of 278, after 1 filler bit. */
static void several_blocks_are_joined_and_segmented(void **state)
{
	struct rach_format format = usual_format(169, 0);
	u8 joined[2 * 278] = { }, coded[2 * (278 + 8)];
	const u8 *bytes = numbers();

	format.blocks = 3;
	rach_message_encode(&message, &format, bytes);
	for (size_t n = 0; n < 507; n++)
		joined[1 + n / 169 * 185 + n % 169] = (bytes[n / 8] >> (7 - n % 8)) & 1;
	for (size_t block = 0; block < 3; block++)
		rach_crc_attach(joined + 1 + 185 * block, 169, 16);
	for (size_t half = 0; half < 2; half++) {
		rach_convolve(joined + 278 * half, 278, coded);
		assert_memory_equal(message.coded + half * sizeof(coded), coded, sizeof(coded));
	}
	assert_int_equal(message.spreading_factor, 64);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(downlink_scrambling_codes),
		cmocka_unit_test(message_scrambling_codes),
		cmocka_unit_test(preambles),
		cmocka_unit_test(crcs_of_123456789),
		cmocka_unit_test(impulse_response_of_the_convolutional_code),
		cmocka_unit_test(a_broadcast_block),
		cmocka_unit_test(repetition_and_puncturing),
		cmocka_unit_test(second_interleaver),
		cmocka_unit_test(whole_messages),
		cmocka_unit_test(several_blocks_are_joined_and_segmented),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
