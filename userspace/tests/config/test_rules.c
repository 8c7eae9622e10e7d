// SPDX-License-Identifier: GPL-2.0-or-later
/* Values that are each in range, but break a rule of their mode. The last line is to blame. */
#include <stdlib.h>

#include "tests/config/load.h"

static void refused(const char *mode, const char *lines, const char *reason)
{
	char *text = xasprintf("[cell]\nmode = %s\n%s", mode, lines), *place;
	const char *key = strrchr(text, '\n') + 1;
	struct config config;
	struct error err;
	int line = 1;

	for (const char *c = text; *c; c++)
		line += *c == '\n';
	place = xasprintf("F:%d: %.*s: ", line, (int)strcspn(key, " "), key);
	if (!load_bytes(&config, text, strlen(text), CONFIG_FOR_LAB, &err))
		fail_msg("this is taken:\n%s", text);
	if (strncmp(err.text, place, strlen(place)) != 0 || !strstr(err.text, reason))
		fail_msg("\"%s\" is not \"%s... %s\"", err.text, place, reason);
	free(place);
	free(text);
}

static void fdd(void **state)
{
	refused("fdd", "[format 0]\nspreading_factor = 16", "32, 64, 128 or 256");
	refused("fdd", "[format 0]\nblock_bits = 168\ntti = 10\nspreading_factor = 256",
		"punctured");
	refused("fdd", "[radio]\ndownlink_carrier = 2140\nuplink_carrier = 900", "factor of 2");
	refused("fdd", "[prach]\npreamble_code = 1,2", "only mode fdd-sub-rach");
}

static void cpch(void **state)
{
	refused("cpch", "[pcpch 0]\ncode = 9000\n[pcpch 1]\ncode = 9000", "same code");
	refused("cpch", "[format 0]\nspreading_factor = 48", "power of two");
	refused("cpch", "[format 5]\n[cpch]\nempty_tfci = 5", "that of a format");
	refused("cpch", "[cpch]\nempty_tfci = 0", "that of a format");
	refused("cpch", "[cpch]\nchannel_assignment = yes\n[format 0]\npreambles = 3,16",
		"0 to 15");
	refused("cpch", "[cpch]\npcpchs = 1\n[pcpch 0]\nmin_spreading_factor = 64\n"
		"[format 0]\nspreading_factor = 32", "under every min_spreading_factor");
}

static void tdd_cell_and_formats(void **state)
{
	refused("lcr-tdd", "[asc 0]\nsubchannels = 0 / 1", "one group");
	refused("lcr-tdd", "[format 0]\ncrc_bits = 7", "0, 8, 12, 16 or 24");
	refused("lcr-tdd", "[format 0]\ntti = 15", "5, 10 or 20");
	refused("lcr-tdd", "[simulation]\ncode = 128", "0 to 127");
	refused("lcr-tdd", "[nodeb]\ntraffic_codes = 99", "from 0 to");
}

static void one_fpach(void **state)
{
	static const char *const cases[][2] = {
		{ "slot = 1", "always uplink" },
		{ "slot = 4\nmidambles = 7", "even" },
		{ "prach_midambles = 7", "even" },
		{ "midambles = 16", "8 in slot 0" },
		{ "tti = 15", "5, 10 or 20" },
		{ "spreading_factor = 12", "4, 8 or 16" },
		{ "slot = 4\nmidambles = 6\nmidamble = auto", "must be given" },
		{ "midamble = 9", "so many midambles" },
		{ "prach_midamble = 8", "so many midambles" },
		{ "midamble = 1", "P-CCPCH" },
		{ "prach_codes = 0", "from 1 to the spreading factor" },
		{ "spreading_factor = 8\nprach_codes = 9", "from 1 to the spreading factor" },
		/* TS 25.221 AA.2: with 8 midambles, codes 1 and 2 have the first. */
		{ "prach_codes = 1,2", "same midamble" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *lines = xasprintf("[fpach 0]\n%s", cases[i][0]);

		refused("lcr-tdd", lines, cases[i][1]);
		free(lines);
	}
}

static void two_fpachs(void **state)
{
	refused("lcr-tdd", "[fpach 0]\ncode = 9\n[fpach 3]\nprach_slot = 2\ncode = 9",
		"same slot and code");
	refused("lcr-tdd", "[fpach 0]\nprach_codes = 1\n"
		"[fpach 3]\ncode = 9\nprach_codes = 9\nprach_midambles = 16", "differ");
}

static void outer_loop(void **state)
{
	refused("cpch", "[mac]\nouter_loop = yes", "it is for fdd");
	refused("fdd", "[mac]\nmax_cycles = 0", "1 to 32");
	refused("fdd", "[mac]\nmax_cycles = 33", "1 to 32");
	refused("fdd", "[mac]\nmax_cycles = 1e10", "out of range");
	refused("fdd", "[mac]\nbackoff_max = 4\nbackoff_min = 5", "above backoff_max");
	refused("fdd", "[mac]\npersistence = 0.5 / 1.5 / 1", "1.5 is not from 0 to 1");
	refused("fdd", "[mac]\npersistence = 1/1/1/1/1/1/1/1/1", "more than 8");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(fdd),
		cmocka_unit_test(cpch),
		cmocka_unit_test(tdd_cell_and_formats),
		cmocka_unit_test(one_fpach),
		cmocka_unit_test(two_fpachs),
		cmocka_unit_test(outer_loop),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
