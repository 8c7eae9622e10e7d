// SPDX-License-Identifier: GPL-2.0-or-later
/* The keys of mode eutra. */
#include "tests/config/load.h"
#include "tests/support/expect.h"

#define EUTRA "[cell]\nmode = eutra\n[prach]\n"
#define RADIO "[radio]\ntransmit = yes\ndownlink_carrier = 2140\nuplink_carrier = 1950\n"

static void values_arrive(void **state)
{
	struct config config = load_text(EUTRA
		"prb = 100\nconfig_index = 51\nroot_index = 837\nzero_correlation_zone = 14\n"
		"high_speed = yes\nfrequency_offset = 94, 4, 64\nresponse_window = 5\nramp_step = 0\n"
		"retrans_max = 200\n[format 1]\npreambles = 52-63\n");
	const struct rach_config *phy = &config.phy;

	assert_true(phy->prb == 100 && phy->config_index == 51 && phy->root_index == 837);
	assert_true(phy->zero_correlation_zone == 14 && phy->high_speed &&
		    phy->response_window == 5);
	assert_int_equal(phy->retrans_max, 200);
	assert_int_equal(phy->channels, 3);
	assert_memory_equal(phy->frequency_offset, ((u32[]){ 4, 64, 94 }), 3 * sizeof(u32));
	assert_int_equal(phy->format[0].preambles, 0xfffULL << 52);
	assert_int_equal(phy->asc[0].signatures, U64_MAX);
}

static void expect(enum config_user user, const char *text, const char *reason)
{
	struct config config;
	struct error err;

	if (!load_bytes(&config, text, strlen(text), user, &err))
		fail_msg("this is taken:\n%s", text);
	assert_contains(err.text, reason);
}

#define refused(lines, reason) expect(CONFIG_FOR_LAB, EUTRA lines, reason)

static void refusals_name_the_key(void **state)
{
	refused("prb = 20\n", "F:4: prb: prb must be 6, 15, 25");
	refused("config_index = 46\n", "F:4: config_index: FDD has no");
	refused("high_speed = yes\nzero_correlation_zone = 15\n", "F:5: zero_correlation_zone:");
	refused("prb = 6\nfrequency_offset = 1\n", "F:5: frequency_offset:");
	refused("frequency_offset = 20\n", "needs prb");
	refused("frequency_offset = 4,9\n", "6 resource blocks apart");
	refused("frequency_offset = 0-20\n", "more than 16");
	refused("frequency_offset = 95\n", "not from 0 to 94");
	refused("max_power = 20\n[radio]\ntx_reference = 25\n", "F:6: tx_reference:");
}

static void the_daemon_guesses_no_power(void **state)
{
	expect(CONFIG_FOR_DAEMON, EUTRA "initial_power = auto\nmax_power = 0\n" RADIO,
	       "for reference_power in [prach], ul_interference");
	expect(CONFIG_FOR_DAEMON,
	       EUTRA "initial_power = auto\nmax_power = 0\ntarget_power = -104\n" RADIO,
	       "for reference_power in [prach], rx_full_scale");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(values_arrive),
		cmocka_unit_test(refusals_name_the_key),
		cmocka_unit_test(the_daemon_guesses_no_power),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
