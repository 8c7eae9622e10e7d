// SPDX-License-Identifier: GPL-2.0-or-later
/* The engine's codes, preambles and messages, against those in vectors/wcdma. */
#include <stdio.h>

#include "fec/rate_match.h"
#include "tests/engine/chips.h"

#define MESSAGES	9

static u8 code[RACH_PREAMBLE_CHIPS + RACH_FRAME_CHIPS];

/* Calls @check for each of the @count entries of a list in a file. */
static void for_each(const char *file, const char *list, size_t count,
		     void (*check)(const json_t *entry, size_t index))
{
	json_t *json = testdata_json(file), *entries = json_object_get(json, list);

	assert_int_equal(json_array_size(entries), count);
	for (size_t n = 0; n < count; n++)
		check(json_array_get(entries, n), n);
	json_decref(json);
}

static void assert_code(const json_t *entry, size_t count)
{
	const char *i = json_text_field(entry, "i"), *q = json_text_field(entry, "q");

	assert_int_equal(4 * strlen(i), count);
	assert_signs(chips_of_code(code, count), i, q);
}

static void check_downlink_code(const json_t *entry, size_t index)
{
	struct rach_gold gold = rach_downlink_code(json_int_field(entry, "n"));

	for (u32 chip = 0; chip < RACH_FRAME_CHIPS; chip += RACH_SYMBOL_CHIPS)
		rach_downlink_chips(&gold, code + chip, RACH_SYMBOL_CHIPS);
	assert_code(entry, RACH_FRAME_CHIPS);
}

static void downlink_scrambling_codes(void **state)
{
	for_each("vectors/wcdma/codes/downlink_scrambling.json", "codes", 8, check_downlink_code);
}

static void check_uplink_code(const json_t *entry, size_t index)
{
	rach_uplink_chips(json_int_field(entry, "n"), code, sizeof(code));
	assert_code(entry, sizeof(code));
}

static void uplink_long_codes(void **state)
{
	for_each("vectors/wcdma/codes/uplink_long.json", "codes", 8, check_uplink_code);
}

static void check_ovsf(const json_t *entry, size_t index)
{
	u32 factor = json_int_field(entry, "sf");
	u8 mask = rach_ovsf_mask(factor, json_int_field(entry, "k"));
	const char *chips = json_text_field(entry, "chips");

	for (u32 n = 0; n < factor; n++)
		assert_int_equal(hweight32(n & mask) % 2, hex_bit(chips, n));
}

static void channelisation_codes(void **state)
{
	for_each("vectors/wcdma/codes/tables.json", "ovsf", 16, check_ovsf);
}

/* Signature 0 is all ones, so a preamble differs from that one's by its signature. */
static void check_signature(const json_t *entry, size_t signature)
{
	static struct chips plain;
	const struct chips *chips;

	plain = *chips_of_burst(4321, NULL, 0);
	chips = chips_of_burst(4321, NULL, signature);
	for (size_t n = 0; n < RACH_PREAMBLE_CHIPS; n++) {
		int sign = json_string_value(entry)[n % 16] == '1' ? -1 : 1;

		assert_int_equal(chips->iq[n][0], sign * plain.iq[n][0]);
		assert_int_equal(chips->iq[n][1], sign * plain.iq[n][1]);
	}
}

static void signatures(void **state)
{
	for_each("vectors/wcdma/codes/tables.json", "preamble_signatures", 16, check_signature);
}

static void check_tfci(const json_t *entry, size_t tfci)
{
	u8 bits[32];

	for (u32 n = 0; n < sizeof(bits); n++)
		bits[n] = (rach_tfci_code_word(tfci) >> n) & 1;
	assert_digits(bits, json_string_value(entry));
}

static void tfci_code_words(void **state)
{
	for_each("vectors/wcdma/codes/tables.json", "tfci_code_words", 256, check_tfci);
}

static void check_preamble(const json_t *entry, size_t index)
{
	char name[64];

	snprintf(name, sizeof(name), "vectors/wcdma/preambles/%s", json_text_field(entry, "file"));
	assert_burst(name, json_int_field(entry, "scrambling_code"), NULL,
		     json_int_field(entry, "signature"));
}

static void every_preamble(void **state)
{
	for_each("vectors/wcdma/preambles/preambles.json", "preambles", 8, check_preamble);
}

/* The engine chooses the spreading factor wherever the vector leaves the choice open. */
static struct rach_format format_of(const json_t *vector)
{
	return (struct rach_format){
		.tfci = json_int_field(vector, "tfci"),
		.block_bits = json_int_field(vector, "tb_bits"),
		.blocks = 1,
		.crc_bits = json_int_field(vector, "crc_bits"),
		.tti_ms = json_int_field(vector, "tti_ms"),
		.spreading_factor = json_int_field(vector, "min_sf") == RACH_MIN_SF ?
				    RACH_UNSET : json_int_field(vector, "sf"),
		.gain_control = json_int_field(vector, "beta_c"),
		.gain_data = json_int_field(vector, "beta_d"),
	};
}

static void encode(struct rach_message *message, const struct rach_format *format, const char *hex)
{
	struct rach_refusal why;
	u8 bytes[64] = { };

	assert_int_equal(rach_format_check(format, &why), 0);
	assert_in_range(rach_format_bytes(format), 1, sizeof(bytes));
	for (s32 n = 0; n < format->block_bits; n++)
		bytes[n / 8] |= hex_bit(hex, n) << (7 - n % 8);
	rach_message_encode(message, format, bytes);
}

static void assert_frames(const struct rach_message *message, s32 unmatched, const json_t *vector)
{
	const json_t *frames = json_object_get(vector, "frames");
	const json_t *starts = json_object_get(vector, "e_ini");
	s32 bits = RACH_FRAME_CHIPS / (s32)message->spreading_factor;

	assert_int_equal(bits - unmatched, json_int_field(vector, "delta_n"));
	assert_int_equal(message->frames, json_array_size(frames));
	for (size_t n = 0; n < message->frames; n++) {
		assert_int_equal(rach_rate_match_start(unmatched, bits, n),
				 json_integer_value(json_array_get(starts, n)));
		assert_digits(message->data + n * bits,
			      json_string_value(json_array_get(frames, n)));
		assert_digits(message->control + n * RACH_CONTROL_BITS,
			      json_text_field(vector, "control"));
	}
}

static void check_message(const json_t *vector)
{
	static struct rach_message message;
	struct rach_format format = format_of(vector);
	char name[64];

	encode(&message, &format, json_text_field(vector, "tb_hex"));
	assert_int_equal(message.spreading_factor, json_int_field(vector, "sf"));
	assert_hex_bits(message.blocks, json_text_field(vector, "tb_hex"));
	assert_digits(message.blocks + format.block_bits, json_text_field(vector, "crc"));
	assert_digits(message.coded, json_text_field(vector, "conv_coded"));
	assert_frames(&message, (s32)rach_format_unmatched_bits(&format), vector);
	snprintf(name, sizeof(name), "vectors/wcdma/rach/%s",
		 json_text_field(vector, "chips_file"));
	assert_burst(name, json_int_field(vector, "scrambling_code"), &message,
		     json_int_field(vector, "signature"));
}

static void every_stage_of_every_message(void **state)
{
	for (int n = 0; n < MESSAGES; n++) {
		char name[64];
		json_t *vector;

		snprintf(name, sizeof(name), "vectors/wcdma/rach/rach%d.json", n);
		vector = testdata_json(name);
		check_message(vector);
		json_decref(vector);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(downlink_scrambling_codes),
		cmocka_unit_test(uplink_long_codes),
		cmocka_unit_test(channelisation_codes),
		cmocka_unit_test(signatures),
		cmocka_unit_test(tfci_code_words),
		cmocka_unit_test(every_preamble),
		cmocka_unit_test(every_stage_of_every_message),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
