// SPDX-License-Identifier: GPL-2.0-or-later
/* Bad settings and bad calls are refused, with their cause. */
#include <string.h>

#include "tests/cell/terminal.h"
#include "tests/support/expect.h"

static struct cell_settings settings;

/* Puts the defaults back afterwards. */
static void assert_refused(const char *words)
{
	struct error err;

	assert_null(cell_create(&settings, &err));
	assert_contains(err.text, words);
	cell_default_settings(&settings);
}

static void refuses_a_bad_node_b(void **state)
{
	cell_default_settings(&settings);
	settings.code = 512;
	assert_refused("code is 512, but must be from 0 to 511");
	settings.aich_code = 1;
	assert_refused("aich_code is 1");
	settings.frame_phase_chips = NAN;
	assert_refused("frame_phase_chips is nan");
	settings.cpich_ec_ior_db = -0.1;
	assert_refused("add up to more than 0 dB");
	settings.subchannels = 0;
	assert_refused("subchannels is 0");
	settings.format_count = CELL_MAX_FORMATS + 1;
	assert_refused("format_count is 33");
}

static void refuses_a_bad_format(void **state)
{
	cell_default_settings(&settings);
	settings.formats[1].tfci = 0;
	assert_refused("format 1: an earlier format has TFCI 0");
	settings.formats[0].crc_bits = 4;
	assert_refused("format 0: crc_bits is 4");
	settings.formats[0].tti_ms = 40;
	assert_refused("tti_ms is 40");
	settings.formats[0].spreading_factor = 16;
	assert_refused("spreading_factor is 16");
	settings.formats[1].blocks = 12;
	assert_refused("more than 512 bytes");
	settings.formats[0].block_bits = 0;
	settings.formats[0].crc_bits = 0;
	assert_refused("block_bits is 0");
}

static void refuses_a_bad_channel(void **state)
{
	cell_default_settings(&settings);
	settings.path_count = 0;
	assert_refused("path_count is 0");
	settings.paths[0].delay_chips = 129;
	assert_refused("path 0: delay_chips is 129");
	settings.neighbour_count = 1;
	settings.neighbours[0].first_sfn = 4096;
	assert_refused("neighbour 0: first_sfn is 4096");
	settings.outage_count = 1;
	settings.outages[0] = (struct cell_outage){ 2, 1 };
	assert_refused("outage 0: on_s is 1");
	settings.uplink_hz = 1950e6;
	assert_refused("both downlink_hz and uplink_hz");
}

static void refuses_to_leave_lockstep(void **state)
{
	float complex block[CELL_MAX_BLOCK_SAMPLES + 1];
	struct error err;
	struct cell *cell;

	cell_default_settings(&settings);
	cell = cell_create(&settings, &err);
	assert_true(cell_pull_downlink(cell, block, CELL_MAX_BLOCK_SAMPLES + 1, &err));
	assert_contains(err.text, "2561 samples");
	for (int i = 0; i < 2; i++)
		assert_false(cell_pull_downlink(cell, block, CELL_MAX_LEAD_SAMPLES / 2, &err));
	assert_true(cell_pull_downlink(cell, block, 1, &err));
	assert_contains(err.text, "downlink would lead");
	for (int i = 0; i < 4; i++)
		assert_false(cell_push_uplink(cell, NULL, CELL_MAX_LEAD_SAMPLES / 2, &err));
	assert_true(cell_push_uplink(cell, NULL, 1, &err));
	assert_contains(err.text, "uplink would lead");
	cell_destroy(cell);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(refuses_a_bad_node_b),
		cmocka_unit_test(refuses_a_bad_format),
		cmocka_unit_test(refuses_a_bad_channel),
		cmocka_unit_test(refuses_to_leave_lockstep),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
