// SPDX-License-Identifier: GPL-2.0-or-later
/* A bad file is refused with its name, the line, the key and the reason. */
#include <stdlib.h>

#include "tests/config/load.h"

static void expect(enum config_user user, const char *text, const char *place, const char *reason)
{
	struct config config;
	struct error err;

	if (!load_bytes(&config, text, strlen(text), user, &err))
		fail_msg("this is taken:\n%s", text);
	if (strncmp(err.text, place, strlen(place)) != 0 || !strstr(err.text, reason))
		fail_msg("\"%s\" is not \"%s ... %s\"", err.text, place, reason);
}

/* @lines start on line 3. */
#define refused(lines, place, reason) expect(CONFIG_FOR_LAB, FDD lines, place, reason)

static void syntax(void **state)
{
	expect(CONFIG_FOR_LAB, "", "F: mode:", "missing");
	expect(CONFIG_FOR_LAB, "mode = fdd\n", "F:1: mode:", "before any heading");
	expect(CONFIG_FOR_LAB, "[cell]\r\n\r\nmode = gsm", "F:3: mode:", "\"gsm\" is not fdd");
	refused("code 5\n", "F:3:", "neither");
	refused("[prach\n", "F:3:", "heading");
	refused("[prach] ramp_step = 1\n", "F:3:", "alone on its line");
	refused("code = \uff15\n", "F:3:", "not ASCII");
	refused("code =\n", "F:3: code:", "no value");
	refused("code = 1\n[prach]\n[cell]\ncode = 2\n", "F:6: code:", "on line 3");
}

static void names(void **state)
{
	refused("[prach]\nramp_stp = 1\n", "F:4: ramp_stp:", "did you mean ramp_step?");
	refused("max_power = 1\n", "F:3: max_power:", "max_power in [prach]");
	refused("[rach]\n", "F:3: [rach]:", "did you mean [prach]?");
	refused("[asc]\n", "F:3: [asc]:", "0 to 7");
	refused("[asc 8]\n", "F:3: [asc 8]:", "0 to 7");
	refused("[format 1024]\n", "F:3: [format 1024]:", "0 to 1023");
	refused("[radio 1]\n", "F:3: [radio 1]:", "write [radio]");
}

static void numbers(void **state)
{
	refused("code = 512\n", "F:3: code:", "not from 0 to 511");
	refused("code = 1.5\n", "F:3: code:", "whole number");
	refused("aich_code = 4294967298\n", "F:3: aich_code:", "not from 0 to 255");
	refused("false_alarm = 0\n", "F:3: false_alarm:", "not from 1e-09 to 0.5");
	refused("sttd = perhaps\n", "F:3: sttd:", "yes or no");
	refused("[prach]\nmax_power = 34\n", "F:4: max_power:", "not from -120 to 33 dBm");
	refused("[prach]\nmax_power = nan\n", "F:4: max_power:", "not a number");
	refused("[prach]\nmax_power = 1 W\n", "F:4: max_power:", "the unit is dBm");
	refused("[prach]\nramp_step = 1,5\n", "F:4: ramp_step:", "decimal point");
	refused("[prach]\ninitial_power = low\n", "F:4: initial_power:", "\"auto\"");
	refused("[format 0]\nblock_bits = 1.000\n", "F:4: block_bits:", "whole number");
}

static void sets(void **state)
{
	refused("[asc 0]\nsignatures = 0-16\n", "F:4: signatures:", "of 0 to 15");
	refused("[asc 0]\nsignatures = 64\n", "F:4: signatures:", "64 is not from 0 to 63");
	refused("[asc 0]\nsignatures = 5-3\n", "F:4: signatures:", "backwards");
	refused("[asc 0]\nsignatures = 0;3;6\n", "F:4: signatures:", "not a set");
	refused("[asc 0]\nsubchannels = 0 / 12\n", "F:4: subchannels:", "not from 0 to 11");
	refused("[asc 0]\nsubchannels = 0 // 1\n", "F:4: subchannels:", "not a set");
	refused("[asc 0]\nsubchannels = 0/1/2/3/4/5/6/7/8/9/10/11/0\n", "F:4:", "12 groups");
}

static void what_the_engine_refuses(void **state)
{
	refused("[prach]\nramp_step = 0\n", "F:4: ramp_step:", "above 0");
	refused("[format 7]\n[format 3]\nblocks = 1\ntti = 40\n", "F:6: tti:", "10 or 20");
	refused("[format 0]\ncrc_bits = 7\n", "F:4: crc_bits:", "0, 8, 12, 16 or 24");
	refused("[format 0]\nblocks = 32\n", "F:4: blocks:", "more than a message");
	refused("[radio]\nuplink_carrier = 1950\n", "F:4: uplink_carrier:", "needs a downlink");
	refused("[radio]\ntx_reference = 0\n", "F:4: tx_reference:", "maximum power");
	refused("[prach]\nmax_power = -34.001\n[radio]\ntx_reference = 20\n", "F:6: tx_reference:",
		"54 dB under");
}

static void what_the_cell_refuses(void **state)
{
	refused("[simulation]\npath_loss = 200\n", "F:4: path_loss:", "from 0 to 180");
	refused("[path 9]\n[path 2]\nlevel = 99\n", "F:5: level:", "from -60 to 60");
	refused("[outage 0]\noff = 2\non = 1\n", "F:5: on:", "from 2");
	refused("[outage 0]\non = 1e9\n", "F:4: on:", "to 3600");
	refused("[simulation]\nfading = case-3\n[path 0]\n", "F:4: fading:", "its own paths");
}

static void too_many_formats(void **state)
{
	struct error text = { FDD };

	for (int i = 0; i <= RACH_FORMATS; i++)
		error_set(&text, "%s[format %d]\n", text.text, i);
	expect(CONFIG_FOR_LAB, text.text, "F:35: [format 32]:", "no room");
}

static void daemon_guesses_nothing_of_the_transmitter(void **state)
{
	static const char *const needed[] = {
		"transmit in", "downlink_carrier", "uplink_carrier", "initial_power", "max_power",
	};
	static const char *const for_open_loop[] = {
		"cpich_power", "ul_interference", "constant_value", "rx_full_scale",
	};

	for (size_t i = 0; i < ARRAY_SIZE(needed); i++)
		expect(CONFIG_FOR_DAEMON, FDD, "F: rachd has no default", needed[i]);
	for (size_t i = 0; i < ARRAY_SIZE(for_open_loop); i++)
		expect(CONFIG_FOR_DAEMON, FDD "[prach]\ninitial_power = auto\n",
		       "F: rachd has no default", for_open_loop[i]);
}

static void not_a_text_file(void **state)
{
	struct config config;
	struct error err;

	assert_int_equal(load_bytes(&config, FDD "\0code = 1", sizeof(FDD) + 8, CONFIG_FOR_LAB,
				    &err), -1);
	assert_non_null(strstr(err.text, "F: this is not a text file"));
	assert_int_equal(config_load(&config, "/", CONFIG_FOR_LAB, &err), -1);
	assert_string_equal(err.text, "/: Is a directory");
}

/* For the sanitizers above all. */
static void mangled_files_are_taken_or_named(void **state)
{
	static const char good[] = FDD
		"code = 3 ; x\n[asc 1]\nsubchannels = 0-3 / 4,5\n[format 2]\n"
		"tti = 10 ms\n[path 1]\ndelay = 2 us\n[simulation]\nanswer = ack\n";
	static const char marks[] = "\n[]=:;#\"-/,.e 09\xff";
	unsigned short seed[3] = { 1 };
	char text[sizeof(good)];
	struct config config;
	struct error err;

	for (int round = 0; round < 5000; round++) {
		memcpy(text, good, sizeof(good));
		for (int i = 0; i <= round % 3; i++)
			text[nrand48(seed) % sizeof(text)] = marks[nrand48(seed) % sizeof(marks)];
		if (load_bytes(&config, text, sizeof(text) - 1, CONFIG_FOR_LAB, &err))
			assert_memory_equal(err.text, "F:", 2);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(syntax),
		cmocka_unit_test(names),
		cmocka_unit_test(numbers),
		cmocka_unit_test(sets),
		cmocka_unit_test(what_the_engine_refuses),
		cmocka_unit_test(what_the_cell_refuses),
		cmocka_unit_test(too_many_formats),
		cmocka_unit_test(daemon_guesses_nothing_of_the_transmitter),
		cmocka_unit_test(not_a_text_file),
		cmocka_unit_test(mangled_files_are_taken_or_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
