// SPDX-License-Identifier: GPL-2.0-or-later
/* What no configuration file can say, but a client can: the refusal names the attribute. */
#include <stdlib.h>

#include "tests/engine/lte_rig.h"

static struct rach_config config;
static struct rach_refusal why;

#define assert_refused(result, error, set, name) do { \
	assert_int_equal(result, -(error)); \
	assert_int_equal(why.scope, RACH_SCOPE_##set); \
	assert_int_equal(why.attr, RACHPHY_A_##set##_##name); \
} while (0)

#define REQUEST(...) \
	rach_request_check(&config, &(struct rach_request){ __VA_ARGS__ }, &why)
#define ANCHOR(...) rach_engine_anchor(engine, &(struct rach_anchor){ __VA_ARGS__ }, &why)

/* Format 0 has two bytes, of which the last four bits are padding. */
static void begin(u32 mode)
{
	rach_config_init(&config);
	rach_config_set_mode(&config, mode);
	rach_config_complete(&config);
	config.format[0].block_bits = 12;
	assert_int_equal(rach_config_check(&config, &why), 0);
}

static void empty_sets(void **state)
{
	begin(RACHPHY_MODE_FDD);
	config.asc[0].groups = 0;
	assert_refused(rach_config_check(&config, &why), EINVAL, ASC, GROUP);

	begin(RACHPHY_MODE_EUTRA);
	rach_config_add_asc(&config, 5)->signatures = 0;
	assert_refused(rach_config_check(&config, &why), EINVAL, ASC, SIGNATURES);
	assert_int_equal(why.index, 5);

	begin(RACHPHY_MODE_EUTRA);
	config.format[0].preambles = 0;
	assert_refused(rach_config_check(&config, &why), EINVAL, FORMAT, PREAMBLES);
	config.channels = 0;
	assert_refused(rach_config_check(&config, &why), EINVAL, CONFIG, FREQUENCY_OFFSET);
}

static void codes_and_steps(void **state)
{
	begin(RACHPHY_MODE_FDD_SUB_RACH);
	config.preamble_code = 16;
	config.extra_codes = 2;
	config.extra_code[0] = 17;
	config.extra_code[1] = 18;
	assert_int_equal(rach_config_check(&config, &why), 0);
	config.extra_code[1] = 17;
	assert_refused(rach_config_check(&config, &why), EINVAL, CONFIG, EXTRA_PREAMBLE_CODE);

	begin(RACHPHY_MODE_CPCH);
	config.tpc_step_mdb = 1500;
	assert_refused(rach_config_check(&config, &why), EINVAL, CONFIG, TPC_STEP_MDB);
}

static void sync_ul_codes_must_be_those_asked_for(void **state)
{
	begin(RACHPHY_MODE_LCR_TDD);
	config.sync_ul = RACHPHY_SYNC_UL_FIRMWARE;
	assert_refused(rach_config_check(&config, &why), ENOENT, CONFIG, SYNC_UL);
	config.sync_ul_table = (struct rach_sync_ul){ .loaded = true, .id = 7 };
	config.sync_ul_id = 8;
	assert_refused(rach_config_check(&config, &why), EINVAL, CONFIG, SYNC_UL_ID);
	config.sync_ul_id = 7;
	assert_int_equal(rach_config_check(&config, &why), 0);
}

static void data_and_power(void **state)
{
	static const u8 padded[] = { 0xff, 0xf0 }, overlong[] = { 0xff, 0xf8 };

	begin(RACHPHY_MODE_FDD);
	assert_int_equal(REQUEST(.data = padded, .data_bytes = 2, .power_mdbm = 60000), 0);
	assert_refused(REQUEST(.data = overlong, .data_bytes = 2), EINVAL, REQUEST, DATA);
	assert_refused(REQUEST(.power_mdbm = 60001), EINVAL, REQUEST, POWER_MDBM);
	assert_refused(REQUEST(.power_mdbm = -120001), EINVAL, REQUEST, POWER_MDBM);
	assert_refused(REQUEST(.more = true), EOPNOTSUPP, REQUEST, MORE);
	assert_refused(REQUEST(.formats = 1), EINVAL, REQUEST, FORMATS);
}

static void packets_and_queries(void **state)
{
	static const u8 sets[] = { 0xff, 0xf0, 0xff, 0xf0, 0xff, 0xf1 };
	const u32 query = RACHPHY_KIND_QUERY;

	begin(RACHPHY_MODE_CPCH);
	assert_int_equal(REQUEST(.data = sets, .data_bytes = 4), 0);
	assert_refused(REQUEST(.data = sets, .data_bytes = 3), EINVAL, REQUEST, DATA);
	assert_refused(REQUEST(.data = sets, .data_bytes = 6), EINVAL, REQUEST, DATA);
	assert_int_equal(REQUEST(.kind = query, .formats = 1), 0);
	assert_refused(REQUEST(.kind = query, .formats = 3), EINVAL, REQUEST, FORMATS);
	assert_refused(REQUEST(.kind = query, .more = true), EINVAL, REQUEST, DATA);
}

static void tdd_signatures_must_lead_to_the_format(void **state)
{
	static const u8 data[2];

	begin(RACHPHY_MODE_LCR_TDD);
	config.fpach[0].signatures = 0x0f;
	config.asc[0].signatures = 0x18;
	assert_int_equal(REQUEST(.data = data, .data_bytes = 2), 0);
	config.asc[0].signatures = 0x30;
	assert_refused(REQUEST(.data = data, .data_bytes = 2), EINVAL, REQUEST, FORMAT);
}

static void ignore(void *context, const struct rachphy_event *event)
{
}

static void check_anchors(u32 mode, u32 codes, u32 sfns)
{
	struct local_terminal *terminal = local_open(0, ignore, NULL);
	struct rach_engine *engine = &terminal->engine;
	struct rach_cell_info cell;

	begin(mode);
	assert_int_equal(rach_engine_configure(engine, &config, &why), 0);
	assert_refused(ANCHOR(.code = codes), ERANGE, ANCHOR, CODE);
	assert_refused(ANCHOR(.sfn = sfns), ERANGE, ANCHOR, SFN);
	assert_refused(ANCHOR(.sample = 1ULL << 62), ERANGE, ANCHOR, SAMPLE);
	assert_refused(ANCHOR(.freq_offset_millihz = S32_MIN), ERANGE, ANCHOR, FREQ_OFFSET_MILLIHZ);
	assert_refused(ANCHOR(.clock_offset_ppb = S32_MAX), ERANGE, ANCHOR, CLOCK_OFFSET_PPB);
	rach_engine_describe(engine, &cell);
	assert_int_equal(cell.state, RACHPHY_STATE_NONE);
	assert_int_equal(ANCHOR(.code = codes - 1, .sfn = sfns - 1), 0);
	free(terminal);
}

static void anchors_of_each_air_interface(void **state)
{
	check_anchors(RACHPHY_MODE_FDD, 512, 4096);
	check_anchors(RACHPHY_MODE_LCR_TDD, 128, 4096);
	check_anchors(RACHPHY_MODE_EUTRA, 504, 1024);
}

static void lte_tracks_of_another_time_or_cell(void **state)
{
	struct rachphy_track good, bad[4];
	struct rach_engine *engine;

	rig_lock();
	rig_receive();
	engine = &rig.terminal->engine;
	good = rig_track_of(rig.next - 1);
	for (size_t n = 0; n < ARRAY_SIZE(bad); n++)
		bad[n] = good;
	bad[0].flags = RACHPHY_FLAG_CUT;
	bad[1].sample = rig.now;
	bad[2].epoch++;
	bad[3].code++;
	assert_refused(rach_engine_track(engine, &bad[0], &why), EINVAL, TRACK, FLAGS);
	assert_refused(rach_engine_track(engine, &bad[1], &why), ERANGE, TRACK, SAMPLE);
	assert_refused(rach_engine_track(engine, &bad[2], &why), ESTALE, TRACK, EPOCH);
	assert_refused(rach_engine_track(engine, &bad[3], &why), ESTALE, TRACK, CODE);
	rig_track(&good);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(empty_sets),
		cmocka_unit_test(codes_and_steps),
		cmocka_unit_test(sync_ul_codes_must_be_those_asked_for),
		cmocka_unit_test(data_and_power),
		cmocka_unit_test(packets_and_queries),
		cmocka_unit_test(tdd_signatures_must_lead_to_the_format),
		cmocka_unit_test(anchors_of_each_air_interface),
		cmocka_unit_test_setup(lte_tracks_of_another_time_or_cell, rig_reset),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
