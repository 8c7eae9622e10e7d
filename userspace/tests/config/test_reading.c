// SPDX-License-Identifier: GPL-2.0-or-later
/* What a good file comes to. */
#include <math.h>
#include <stdlib.h>

#include "config/device.h"
#include "tests/config/load.h"
#include "tests/support/expect.h"

static void keys_reach_the_engine_in_its_units(void **state)
{
	struct config config = load_text(FDD
		"code = 366\naich_code = 7\naich_timing = 1\naich_power_offset = -5\n"
		"false_alarm = 0.005\n"
		"[prach]\npreamble_code = 5856\ninitial_power = -20.1\nramp_step = 3\n"
		"retrans_max = 9\nmax_power = 24\nstop_over_max = 6\nmessage_offset = -2\n"
		"[radio]\ndownlink_carrier = 2112.8\nuplink_carrier = 1922.8\nrx_tx_delay = 1.5\n");
	const struct rach_config *phy = &config.phy;

	assert_int_equal(config.code, 366);
	assert_int_equal(phy->aich_code, 7);
	assert_int_equal(phy->aich_timing, 1);
	assert_int_equal(phy->aich_power_offset_mdb, -5000);
	assert_int_equal(phy->false_alarm_ppb, 5000000);
	assert_int_equal(phy->preamble_code, 5856);
	assert_int_equal(phy->initial_power_mdbm, -20100);
	assert_int_equal(phy->ramp_step_mdb, 3000);
	assert_int_equal(phy->retrans_max, 9);
	assert_int_equal(phy->max_power_mdbm, 24000);
	assert_int_equal(phy->stop_over_max_mdb, 6000);
	assert_int_equal(phy->message_offset_mdb, -2000);
	assert_int_equal(phy->downlink_khz, 2112800);
	assert_int_equal(phy->uplink_khz, 1922800);
	assert_int_equal(phy->rx_tx_delay_ns, 1500);
}

static void numbered_sections(void **state)
{
	struct config config = load_text(FDD
		"[asc 3]\nsignatures = 0-3,8,12\nsubchannels = 0,3,6,9 / 1,4,7,10\n"
		"[format 1023]\nblock_bits = 360\n[format 2]\ntti = 10\n[format 1023]\nblocks = 2\n");
	const struct rach_asc *asc = &config.phy.asc[3];
	const struct rach_format *last = rach_config_format(&config.phy, 1023);

	assert_false(config.phy.asc[0].defined);
	assert_int_equal(asc->signatures, 0x110f);
	assert_int_equal(asc->groups, 2);
	assert_int_equal(asc->group[0], 0x249);
	assert_int_equal(asc->group[1], 0x492);
	assert_int_equal(config.phy.formats, 2);
	assert_int_equal(rach_format_bits(last), 720);
	assert_int_equal(rach_config_format(&config.phy, 2)->tti_ms, 10);
}

#define PLAIN FDD "[prach]\ninitial_power = -7\n[radio]\ndownlink_carrier = 2140\n"

static void other_spellings_mean_the_same(void **state)
{
	static const char *const spellings[] = {
		"\ufeff[cell]\r\nmode = fdd\r\n[prach]\r\ninitial_power = -7\r\n[radio]\r\n"
		"downlink_carrier = 2140",
		"[cell]\rmode=fdd\r[prach]\rinitial_power=-7\r[radio]\rdownlink_carrier=2140e6\r",
		"[ CELL ] # r\xe9seau\n\tMode : \"FDD\"\n[prach]\n  Initial-Power = \u22127 dBm;x\n"
		"[radio]\ndownlink_carrier\u00a0= 2.14GHz\n",
		"[radio]\ndownlink_carrier = 2140000 kHz\n[prach]\ninitial_power = -7.0\n" FDD,
	};
	struct config plain = load_text(PLAIN), other;

	for (size_t i = 0; i < ARRAY_SIZE(spellings); i++) {
		other = load_text(spellings[i]);
		if (!same_config(&plain, &other))
			fail_msg("this is misread:\n%s", spellings[i]);
	}
	other = load_text(FDD);
	assert_false(same_config(&plain, &other));
}

static void utf16_with_and_without_a_mark(void **state)
{
	static const uint16_t wide[] = u"\ufeff" PLAIN;
	struct config plain = load_text(PLAIN), config;
	struct error err;

	for (size_t skip = 0; skip < 2; skip++) {
		assert_int_equal(load_bytes(&config, wide + skip, sizeof(wide) - 2 - 2 * skip,
					    CONFIG_FOR_LAB, &err), 0);
		assert_true(same_config(&plain, &config));
	}
}

static void long_comment_is_no_key(void **state)
{
	char *text = xasprintf(FDD "code = 5 ; %*saich_code = 9\n", 5000, "");
	struct config config = load_text(text);

	assert_int_equal(config.code, 5);
	assert_int_equal(config.phy.aich_code, 2);
	free(text);
}

static void cell_follows_the_terminal_unless_told(void **state)
{
	struct config config = load_text(FDD "code = 10\naich_code = 9\naich_timing = 1\n"
					 "[simulation]\naich_timing = 0\n[outage 4]\noff = 50 ms\n");
	struct cell_settings cell;
	struct error err;

	assert_int_equal(config_cell_settings(&config, &cell, &err), 0);
	assert_int_equal(cell.code, 10);
	assert_int_equal(cell.preamble_code, 160);
	assert_int_equal(cell.aich_code, 9);
	assert_int_equal(cell.aich_timing, 0);
	assert_int_equal(cell.outage_count, 1);
	assert_near(cell.outages[0].off_s, 0.05, 0.000001);
	assert_true(isinf(cell.outages[0].on_s));
}

static void cell_may_hear_other_codes_than_the_terminal_sends(void **state)
{
	struct config config = load_text("[cell]\nmode = fdd-sub-rach\n[prach]\npreamble_code = 1\n"
					 "[simulation]\npreamble_code = 9, 4-5\n");
	struct cell_settings cell;
	struct error err;

	assert_int_equal(config_cell_settings(&config, &cell, &err), 0);
	assert_int_equal(config.phy.preamble_code, 1);
	assert_int_equal(cell.preamble_code, 4);
	assert_int_equal(cell.extra_code_count, 2);
	assert_int_equal(cell.extra_codes[0], 5);
	assert_int_equal(cell.extra_codes[1], 9);
}

static void anchor_splits_the_frame_start(void **state)
{
	struct search_cell cell = { .frame_start = -0.25, .sfn = 7, .freq_offset_hz = -1.5 };
	struct rach_anchor anchor = config_make_anchor(&cell, UINT64_C(1) << 60);

	assert_int_equal(anchor.sample, (UINT64_C(1) << 60) - 1);
	assert_int_equal(anchor.fraction, 49152);
	assert_int_equal(anchor.sfn, 7);
	assert_int_equal(anchor.freq_offset_millihz, -1500);
	assert_int_equal(config_make_anchor(&cell, 0).sample, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_reach_the_engine_in_its_units),
		cmocka_unit_test(numbered_sections),
		cmocka_unit_test(other_spellings_mean_the_same),
		cmocka_unit_test(utf16_with_and_without_a_mark),
		cmocka_unit_test(long_comment_is_no_key),
		cmocka_unit_test(cell_follows_the_terminal_unless_told),
		cmocka_unit_test(cell_may_hear_other_codes_than_the_terminal_sends),
		cmocka_unit_test(anchor_splits_the_frame_start),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
