// SPDX-License-Identifier: GPL-2.0-or-later
/* The uplink's codes against those of OpenBTS-UMTS. */
#include "cell/wcdma/prach_codes.h"
#include "tests/support/testdata.h"

static void long_codes_match(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/uplink_long.json");
	static struct cell_long_code code;
	json_t *entry;
	size_t index;

	json_array_foreach(json_object_get(file, "codes"), index, entry) {
		const char *i = json_text_field(entry, "i"), *q = json_text_field(entry, "q");

		cell_make_long_code(json_int_field(entry, "n"), &code);
		for (int chip = 0; chip < CELL_LONG_CODE_CHIPS; chip++) {
			assert_true(code.i[chip] == 1 - 2 * hex_bit(i, chip));
			assert_true(code.q[chip] == 1 - 2 * hex_bit(q, chip));
		}
	}
	assert_true(index > 0);
	json_decref(file);
}

static int table_bit(const json_t *file, const char *table, int row, int column)
{
	const char *bits = json_string_value(json_array_get(json_object_get(file, table), row));

	return bits[column] == '1' ? -1 : 1;
}

static void pilots_match(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/tables.json");

	for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++)
		for (int bit = 0; bit < CELL_PILOT_BITS; bit++)
			assert_true(cell_pilot_bit(slot, bit) ==
				    table_bit(file, "rach_pilots", slot, bit));
	json_decref(file);
}

static void tfci_words_decode_with_four_errors(void **state)
{
	json_t *file = testdata_json("vectors/wcdma/codes/tables.json");

	for (int tfci = 0; tfci < 256; tfci++) {
		float soft[CELL_TFCI_CODED_BITS];

		for (int i = 0; i < CELL_TFCI_CODED_BITS; i++) {
			soft[i] = table_bit(file, "tfci_code_words", tfci, i);
			assert_true(cell_tfci_bit(tfci, i) == soft[i]);
		}
		for (int i = 0; i < 4; i++)
			soft[(tfci + 7 * i) % CELL_TFCI_CODED_BITS] *= -1;
		assert_int_equal(cell_decode_tfci(soft), tfci);
	}
	json_decref(file);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(long_codes_match),
		cmocka_unit_test(pilots_match),
		cmocka_unit_test(tfci_words_decode_with_four_errors),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
