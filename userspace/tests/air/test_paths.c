// SPDX-License-Identifier: GPL-2.0-or-later
/* The rake on paths that stand still, fade, move, and come and go. */
#include "tests/air/score.h"

#define CHIPS_PER_NS	0.00384
#define JUMP_SAMPLES	(0.191 * CELL_SAMPLE_RATE_HZ)

static struct rig *make_rig(struct cell_settings settings)
{
	struct rach_config config = ue_config();
	struct rig *rig;

	settings.oscillator_ppm = 25;
	rig = rig_new(&settings);
	rig->drawn = 1;
	rig_add(rig, &config);
	return rig;
}

static const struct rach_tracker *tracker_of(const struct rig *rig)
{
	return &rig->ues[0]->local->engine.air.wcdma.receiver.tracker;
}

/* How far the clock is after the cell's time. The fingers' delays count from the clock. */
static double clock_chips(const struct rig *rig)
{
	const struct rach_clock *clock = &tracker_of(rig)->clock;
	double sample = (double)clock->start.sample + ldexp(clock->start.fraction, -32);

	return (sample - cell_aich_sample(rig->cell, rach_slot_sfn(clock->period),
					  rach_slot_number(clock->period), sample)) / 2;
}

static void check_a_finger_on_each_path(const struct rig *rig)
{
	struct rach_cell_info info = ue_cell(rig->ues[0]);
	double delays[CELL_MAX_PATHS];
	int paths = cell_get_paths(rig->cell, rig->now, delays), proven = 0;

	/* A new finger is on trial until the tracker has measured it. */
	for (u32 n = 0; n < info.paths; n++)
		proven += tracker_of(rig)->rake.finger[n].age > 0;
	assert_int_equal(proven, paths);
	for (int path = 0; path < paths; path++) {
		double nearest = INFINITY;

		for (u32 n = 0; n < info.paths; n++)
			nearest = fmin(nearest, fabs(info.path[n].delay_ns * CHIPS_PER_NS +
						     clock_chips(rig) - delays[path]));
		assert_near(nearest, 0, 0.2);
	}
}

static void check_heard(const struct rig *rig, double most_missed)
{
	struct score score = score_of(rig, rig->ues[0]);

	print_message("%ld of %ld missed\n", score.missed, score.sent);
	assert_false(ue_has_been(rig->ues[0], RACHPHY_STATE_LOST));
	assert_in_range(score.missed, 0, most_missed * score.sent);
}

static void side_lobes_get_no_finger(void **state)
{
	struct cell_settings settings = default_settings();

	for (int level_db = -5; level_db <= 35; level_db += 20) {
		struct rig *rig;

		settings.ior_ioc_db = level_db;
		rig = make_rig(settings);
		rig_run_slots(rig, 100);
		check_a_finger_on_each_path(rig);
		rig_free(rig);
	}
}

static void four_paths_get_four_fingers(void **state)
{
	static const struct cell_path paths[] = { { 0, 0 }, { 5.3, -2 }, { 17.8, -4 }, { 38, -6 } };
	struct cell_settings settings = default_settings();
	struct rig *rig;

	settings.path_count = ARRAY_SIZE(paths);
	memcpy(settings.paths, paths, sizeof(paths));
	rig = make_rig(settings);
	rig_run_slots(rig, 100);
	check_a_finger_on_each_path(rig);
	assert_near(clock_chips(rig), 0, 0.1);
	assert_near(ue_cell(rig->ues[0]).ec_io_mdb / 1e3, -10 - db(1.1), 0.5);
	check_heard(rig, 0);
	rig_free(rig);
}

/* Their sum may have a flat top, on which a finger is free to wander. */
static void close_paths_do_not_read_as_a_drift(void **state)
{
	struct cell_settings settings = default_settings();

	settings.path_count = 2;
	settings.paths[1].delay_chips = 1;
	for (settings.seed = 1; settings.seed <= trials(1, 20); settings.seed++) {
		struct rig *rig = make_rig(settings);

		rig_run_slots(rig, SLOTS_PER_S);
		assert_near(ue_cell(rig->ues[0]).clock_offset_ppb / 1e3, 25, 0.5);
		assert_near(clock_chips(rig), 0.5, 1);
		check_heard(rig, 0);
		rig_free(rig);
	}
}

static void fingers_come_and_go_with_the_paths(void **state)
{
	struct cell_settings settings = default_settings();
	struct rig *rig;

	settings.fading = CELL_BIRTH_DEATH;
	settings.ior_ioc_db = -1;
	rig = make_rig(settings);
	for (int jump = 1; jump <= trials(5, 200); jump++) {
		rig_run(rig, jump * JUMP_SAMPLES - 1 - rig->now);
		check_a_finger_on_each_path(rig);
	}
	check_heard(rig, 0.01);
	rig_free(rig);
}

/* The whole run takes the path from the middle of its swing to the far end. */
static void a_finger_follows_a_moving_path(void **state)
{
	struct cell_settings settings = default_settings();
	struct rig *rig;

	settings.fading = CELL_MOVING;
	settings.ior_ioc_db = -1;
	rig = make_rig(settings);
	for (int second = 0; second < trials(2, 40); second++) {
		rig_run_slots(rig, SLOTS_PER_S);
		check_a_finger_on_each_path(rig);
		assert_near(clock_chips(rig), 0, 0.5);
	}
	check_heard(rig, 0);
	rig_free(rig);
}

static void fade(enum cell_fading fading, bool sttd, int slots)
{
	struct cell_settings settings = default_settings();
	double most_hz = 0, most_ppm = 0;
	struct rig *rig;

	settings.fading = fading;
	settings.sttd = sttd;
	settings.ior_ioc_db = -3;
	rig = make_rig(settings);
	for (int slot = 0; slot < slots; slot++) {
		struct rach_cell_info info;

		rig_run_slots(rig, 1);
		info = ue_cell(rig->ues[0]);
		most_hz = fmax(most_hz, fabs(info.freq_offset_millihz / 1e3 -
					     rig->truth.downlink_offset_hz));
		most_ppm = fmax(most_ppm, fabs(info.clock_offset_ppb / 1e3 - 25));
		if (slot > SLOTS_PER_S / 5)
			assert_int_equal(!!(info.flags & RACHPHY_FLAG_STTD), sttd);
	}
	print_message("at most %.0f Hz and %.2f ppm off\n", most_hz, most_ppm);
	assert_near(most_hz, 0, 214);
	assert_near(most_ppm, 0, 1);
	check_heard(rig, 0.15);
	rig_free(rig);
}

static void a_fade_is_no_loss(void **state)
{
	fade(CELL_FADING_CASE_1, false, trials(2, 60) * SLOTS_PER_S);
	fade(CELL_FADING_CASE_1, true, trials(1, 20) * SLOTS_PER_S);
	fade(CELL_FADING_CASE_3, false, trials(300, 20 * SLOTS_PER_S));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(side_lobes_get_no_finger),
		cmocka_unit_test(four_paths_get_four_fingers),
		cmocka_unit_test(close_paths_do_not_read_as_a_drift),
		cmocka_unit_test(fingers_come_and_go_with_the_paths),
		cmocka_unit_test(a_finger_follows_a_moving_path),
		cmocka_unit_test(a_fade_is_no_loss),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
