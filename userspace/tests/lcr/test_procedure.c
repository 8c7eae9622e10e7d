// SPDX-License-Identifier: GPL-2.0-or-later
/* The terminal's steps, on the state machine alone. */
#include "tests/lcr/rig.h"

#define PATH_LOSS_MDB 90000

static struct rach_config config;
static struct rach_lcr_rule rule;
static struct rach_lcr lcr;

static int reset(void **state)
{
	config = rig_config(4, 16);
	config.retry_delay = 0;
	rule = (struct rach_lcr_rule){ .signatures = 0xff, .length = 4, .prachs = 4, .wait = 4 };
	lcr = (struct rach_lcr){
		.config = &config, .signatures = 0xff, .subchannels = 0xff, .initial_mdbm = -20000,
		.ramp = { .least_mdbm = -60000, .max_mdbm = 21000 },
	};
	for (int n = 0; n < RACH_LCR_SIGNATURES; n++)
		lcr.rule[n] = &rule;
	return 0;
}

static struct rach_lcr_now at(u64 reachable)
{
	return (struct rach_lcr_now){ reachable, PATH_LOSS_MDB };
}

static void sign_in(u64 subframe)
{
	config.subchannel_count = 1;
	lcr.subchannels = 1;
	rach_lcr_start(&lcr, at(subframe));
	rach_lcr_sent(&lcr);
}

/* Returns the sub-frames in which it read the FPACH, counted from the signature's. */
static unsigned int go_unanswered(void)
{
	u64 signed_in = lcr.action.subframe;
	unsigned int read = 0;

	rach_lcr_sent(&lcr);
	while (lcr.action.type == RACH_LCR_READ || lcr.action.type == RACH_LCR_WAIT) {
		read |= (lcr.action.type == RACH_LCR_READ) << (lcr.action.subframe - signed_in);
		rach_lcr_heard(&lcr, NULL, at(lcr.action.subframe + 1));
	}
	return read;
}

static void hear(u32 signature, u32 relative, u32 position, s32 level_mdbm)
{
	rach_lcr_heard(&lcr, &(struct rach_lcr_answer){ signature, relative, position, level_mdbm },
		       at(0));
}

static void sends_m_signatures_at_the_initial_power(void **state)
{
	for (config.retrans_max = 1; config.retrans_max <= 8; config.retrans_max++) {
		int sent = 0;

		for (rach_lcr_start(&lcr, at(0)); lcr.action.type == RACH_LCR_SIGN; sent++) {
			assert_int_equal(rach_lcr_signature_power(&lcr, 1000 * sent), -20000);
			go_unanswered();
		}
		assert_int_equal(sent, config.retrans_max);
		assert_int_equal(lcr.action.status, RACHPHY_STATUS_NO_ACK);
	}
}

static void ramps_from_each_new_path_loss_up_to_the_maximum(void **state)
{
	static const s32 losses[] = { 100000, 90000, 112000, 113000 };
	static const s32 powers[] = { 5000, -3000, 21000, 21000 };

	lcr.initial_mdbm = RACH_UNSET;
	config.ramp_step_mdb = 2000;
	rach_lcr_start(&lcr, at(0));
	for (size_t n = 0; n < ARRAY_SIZE(losses); n++, go_unanswered())
		assert_int_equal(rach_lcr_signature_power(&lcr, losses[n]), powers[n]);
}

static void draws_each_subchannel_alike_and_anew(void **state)
{
	const int draws = 60000;
	int counts[8][4] = { 0 };

	config.subchannel_count = 4;
	config.retrans_max = draws;
	lcr.signatures = 0x92;
	lcr.subchannels = 0x09;
	for (rach_lcr_start(&lcr, at(5)); lcr.action.type == RACH_LCR_SIGN; go_unanswered())
		counts[lcr.action.signature][lcr.action.subframe % 4]++;
	for (int signature = 0; signature < 8; signature++)
		for (int phase = 0; phase < 4; phase++)
			if (0x92 >> signature & 0x09 >> phase & 1)
				assert_near(counts[signature][phase], draws / 6.0, 400);
			else
				assert_int_equal(counts[signature][phase], 0);
}

static void reads_the_fpach_only_where_it_is_sent(void **state)
{
	static const struct {
		u32 length, prachs, wait, signs_in, read;
	} cases[] = {
		{ 1, 1, 1, 0, 0x02 }, { 1, 1, 4, 3, 0x1e }, { 2, 1, 4, 0, 0x14 },
		{ 2, 1, 3, 1, 0x0a }, { 4, 2, 4, 0, 0x12 }, { 4, 3, 4, 2, 0x1c }, { 4, 1, 2, 0, 0 },
	};

	for (size_t n = 0; n < ARRAY_SIZE(cases); n++) {
		rule = (struct rach_lcr_rule){ 0xff, cases[n].length, cases[n].prachs,
					       cases[n].wait };
		lcr.subchannels = BIT(cases[n].signs_in);
		rach_lcr_start(&lcr, at(8));
		assert_int_equal(go_unanswered(), cases[n].read);
	}
}

static void takes_only_its_own_answer(void **state)
{
	sign_in(100);
	hear(lcr.action.signature ^ 1, 0, 1024, -100000);
	hear(lcr.action.signature, 0, 1024, -100000);
	hear(lcr.action.signature, 3, 1024, -100000);
	assert_int_equal(lcr.action.type, RACH_LCR_READ);
	hear(lcr.action.signature, 3, 1024, -100000);
	assert_int_equal(lcr.action.type, RACH_LCR_SEND);
	assert_int_equal(lcr.action.subframe, 106);
	rach_lcr_sent(&lcr);
	assert_int_equal(lcr.action.status, RACHPHY_STATUS_TRANSMITTED);
}

/* The advance is UpPCH_adv + UpPCH_POS - 128 chips. */
static void sets_timing_and_power_by_the_answer(void **state)
{
	config.uppch_advance = 8 * 48;
	sign_in(0);
	hear(lcr.action.signature, 0, 8 * 128 + 77, -101500);
	assert_int_equal(lcr.action.advance, 8 * 48 + 77);
	assert_int_equal(lcr.action.power_mdbm, -11500);

	lcr.ramp.max_mdbm = 3000;
	sign_in(0);
	hear(lcr.action.signature, 0, 8 * 80, -80000);
	assert_int_equal(lcr.action.advance, 0);
	assert_int_equal(lcr.action.power_mdbm, 3000);
}

static void waits_a_random_time_before_a_retry(void **state)
{
	int counts[4] = { 0 };

	config.retry_delay = 3;
	config.subchannel_count = 1;
	config.retrans_max = 4001;
	lcr.subchannels = 1;
	rach_lcr_start(&lcr, at(0));
	for (int n = 0; n < 4000; n++) {
		u64 earliest = lcr.action.subframe + rule.wait + 1;

		go_unanswered();
		assert_in_range(lcr.action.subframe - earliest, 0, 3);
		counts[lcr.action.subframe - earliest]++;
	}
	for (int delay = 0; delay < 4; delay++)
		assert_near(counts[delay], 1000, 120);
}

static void a_miss_costs_no_retry_but_cannot_go_on(void **state)
{
	config.retrans_max = 1;
	lcr.subchannels = BIT(2);
	rach_lcr_start(&lcr, at(0));
	for (int n = 1; n < RACH_MAX_MISSES; n++) {
		rach_lcr_missed(&lcr, at(0));
		assert_int_equal(lcr.action.type, RACH_LCR_SIGN);
		assert_int_equal(lcr.action.subframe, 2 + 8 * n);
	}
	rach_lcr_missed(&lcr, at(0));
	assert_int_equal(lcr.action.status, RACHPHY_STATUS_LATE);

	sign_in(0);
	hear(lcr.action.signature, 0, 1024, -100000);
	rach_lcr_missed(&lcr, at(0));
	assert_int_equal(lcr.action.type, RACH_LCR_FINISH);
	assert_int_equal(lcr.action.status, RACHPHY_STATUS_LATE);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_setup(sends_m_signatures_at_the_initial_power, reset),
		cmocka_unit_test_setup(ramps_from_each_new_path_loss_up_to_the_maximum, reset),
		cmocka_unit_test_setup(draws_each_subchannel_alike_and_anew, reset),
		cmocka_unit_test_setup(reads_the_fpach_only_where_it_is_sent, reset),
		cmocka_unit_test_setup(takes_only_its_own_answer, reset),
		cmocka_unit_test_setup(sets_timing_and_power_by_the_answer, reset),
		cmocka_unit_test_setup(waits_a_random_time_before_a_retry, reset),
		cmocka_unit_test_setup(a_miss_costs_no_retry_but_cannot_go_on, reset),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
