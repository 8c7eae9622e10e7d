// SPDX-License-Identifier: GPL-2.0-or-later
/* Noise, paths, fading and the terminal's own faults, as they show in the downlink. */
#include <stdlib.h>
#include <string.h>

#include "cell/paths.h"
#include "cell/random.h"
#include "spec/umts/frame.h"
#include "tests/cell/terminal.h"
#include "util/memory.h"

#define IOR_DBM		(-60)
#define RSCP_DBM	(-70)
#define FRAME_SAMPLES	(2 * UMTS_FRAME_CHIPS)

static double mean_dbm(const float complex *samples, size_t count)
{
	double sum = 0;

	for (size_t i = 0; i < count; i++)
		sum += power_of(samples[i]);
	return db(sum / count);
}

/* The mean pilot symbol of the frame of cell @code that begins at @sample. */
static double complex pilot(struct terminal *terminal, int code, double sample)
{
	float complex *chips = terminal_chips(terminal, sample, UMTS_FRAME_CHIPS);
	double complex sum = 0;

	for (int chip = 0; chip < UMTS_FRAME_CHIPS; chip += 256)
		sum += despread(chips + chip, code, chip, 0);
	free(chips);
	return sum * 256 / UMTS_FRAME_CHIPS;
}

static double pilot_dbm(struct terminal *terminal, int code, double sample)
{
	return db(power_of(pilot(terminal, code, sample)));
}

static void noise_is_white_and_gaussian(void **state)
{
	const int count = 1 << 22;
	float complex *samples = xcalloc(count, sizeof(*samples));
	double complex mean = 0, pseudo = 0, lagged = 0;
	int beyond[6] = { 0 };
	struct cell_noise noise;

	cell_noise_init(&noise, 1, 2);
	cell_noise_fill(&noise, -1000, samples, count);
	for (int i = 1; i < count; i++) {
		mean += samples[i];
		pseudo += samples[i] * samples[i];
		lagged += samples[i] * conjf(samples[i - 1]);
		beyond[(int)fabsf(crealf(samples[i]))]++;
		beyond[(int)fabsf(cimagf(samples[i]))]++;
	}
	assert_near(mean_dbm(samples, count), db(2), 0.01);
	assert_near((cabs(mean) + cabs(pseudo) + cabs(lagged)) / count, 0, 0.006);
	for (int sigmas = 4; sigmas > 0; sigmas--) {
		beyond[sigmas] += beyond[sigmas + 1];
		assert_near(beyond[sigmas] / (2 * count * erfc(sigmas / M_SQRT2)), 1,
			    sigmas == 4 ? 0.2 : 0.03);
	}
	free(samples);
}

static void ioc_is_the_noise_after_the_matched_filter(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;
	float complex *chips;

	settings.ior_ioc_db = -1;
	settings.outage_count = 1;
	settings.outages[0] = (struct cell_outage){ 0.02, INFINITY };
	terminal = terminal_new(&settings);
	chips = terminal_chips(terminal, 2 * FRAME_SAMPLES + 100, UMTS_FRAME_CHIPS);
	assert_near(mean_dbm(chips, UMTS_FRAME_CHIPS), IOR_DBM + 1, 0.07);
	assert_near(mean_dbm(terminal->downlink, 2 * FRAME_SAMPLES),
		    terminal->truth.sample_power_dbm, 0.05);
	free(chips);
	terminal_free(terminal);
}

static void goes_off_and_on_the_air_to_the_sample(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.ior_ioc_db = INFINITY;
	settings.outage_count = 1;
	settings.outages[0] = (struct cell_outage){ 0.00101, 0.00202 };
	terminal = terminal_new(&settings);
	assert_near(pilot_dbm(terminal, 366, FRAME_SAMPLES), RSCP_DBM, 0.05);
	for (int n = 0; n < FRAME_SAMPLES; n++)
		assert_int_equal(terminal->downlink[n] == 0, n >= 7757 && n < 15514);
	terminal_free(terminal);
}

static void a_fast_oscillator_lowers_the_carrier_and_stretches_time(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;
	double complex early, late;
	double start;

	settings.oscillator_ppm = 25;
	settings.freq_offset_hz = 1000;
	settings.downlink_hz = 2000e6;
	settings.uplink_hz = 1000e6;
	settings.frame_phase_chips = 100.25;
	settings.ior_ioc_db = 30;
	terminal = terminal_new(&settings);
	assert_near(terminal->truth.downlink_offset_hz, -50000 / 1.000025 + 1000, 0.001);
	assert_near(terminal->truth.uplink_offset_hz, -25000 / 1.000025 + 500, 0.001);
	start = cell_frame_sample(terminal->cell, 20, 0);
	assert_near(start, (20 * FRAME_SAMPLES - 200.5) * 1.000025, 0.001);
	assert_near(cell_frame_sample(terminal->cell, 20, 3e8) - start,
		    4096 * 1.000025 * FRAME_SAMPLES, 0.001);

	early = pilot(terminal, 366, cell_frame_sample(terminal->cell, 1, 0));
	late = pilot(terminal, 366, start);
	assert_near(db(power_of(late)), RSCP_DBM, 0.05);
	assert_near(cabs(late / early - 1), 0, 0.01);
	/* The pulse is even, so this holds the timing to 0.01 chips. */
	assert_near(pilot_dbm(terminal, 366, start - 1), pilot_dbm(terminal, 366, start + 1), 0.4);
	terminal_free(terminal);
}

static void paths_share_the_power(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;

	settings.path_count = 3;
	settings.paths[0] = (struct cell_path){ 128, 0 };
	settings.paths[1] = (struct cell_path){ 0, db(2) };
	settings.paths[2] = (struct cell_path){ 17.3, 0 };
	terminal = terminal_new(&settings);
	assert_near(pilot_dbm(terminal, 366, FRAME_SAMPLES), RSCP_DBM - 3, 0.5);
	assert_near(pilot_dbm(terminal, 366, FRAME_SAMPLES + 34.6), RSCP_DBM - 6, 0.5);
	assert_near(pilot_dbm(terminal, 366, FRAME_SAMPLES + 256), RSCP_DBM - 6, 0.5);
	assert_true(pilot_dbm(terminal, 366, FRAME_SAMPLES + 20) < RSCP_DBM - 25);
	terminal_free(terminal);
}

static void neighbours_have_their_own_code_level_and_timing(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminal;
	double complex dc = 0;

	settings.neighbour_count = 2;
	settings.neighbours[0] = (struct cell_neighbour){ 7, 3, 100, 1000.4 };
	settings.neighbours[1] = (struct cell_neighbour){ 500, -2, 4095, 30000 };
	settings.dc_offset = 2;
	terminal = terminal_new(&settings);
	assert_near(pilot_dbm(terminal, 366, FRAME_SAMPLES), RSCP_DBM, 0.7);
	assert_near(pilot_dbm(terminal, 7, FRAME_SAMPLES - 2000.8), RSCP_DBM + 3, 0.7);
	assert_near(pilot_dbm(terminal, 500, FRAME_SAMPLES - 60000), RSCP_DBM - 2, 0.7);
	assert_near(mean_dbm(terminal->downlink, terminal->now), terminal->truth.sample_power_dbm,
		    0.1);
	for (size_t n = 0; n < terminal->now; n++)
		dc += terminal->downlink[n];
	assert_near(db(power_of(dc / terminal->now)), IOR_DBM + 6, 0.1);
	terminal_free(terminal);
}

static void check_fading(const struct cell_paths *paths, int path, double share, double doppler_hz)
{
	const double turn_samples = CELL_SAMPLE_RATE_HZ / doppler_hz;
	const int count = 10000;
	double complex lagged = 0;
	double power = 0;
	int fades = 0;

	for (int i = 0; i < count; i++) {
		double sample = 0.37 * turn_samples * i;
		double complex gain = cell_path_gain(paths, path, sample);
		double complex later = cell_path_gain(paths, path, sample + turn_samples / 4);

		power += power_of(gain) / count;
		fades += power_of(gain) < share / 10;
		lagged += gain * conj(later) / count;
	}
	assert_near(db(power), db(share), 0.3);
	assert_near((double)fades / count, 1 - exp(-0.1), 0.015);
	assert_near(cabs(lagged / power - j0(M_PI_2)), 0, 0.04);
}

static void fading_is_rayleigh_with_the_classical_spectrum(void **state)
{
	struct cell_settings settings = default_settings();
	struct cell_paths paths;

	settings.fading = CELL_FADING_CASE_1;
	cell_paths_init(&paths, &settings, 1, 2140e6, 0);
	assert_int_equal(paths.count, 2);
	assert_near(paths.taps[1].excess_chips, 3.75, 0.01);
	check_fading(&paths, 0, 1 / 1.1, 5.95);
	check_fading(&paths, 1, 0.1 / 1.1, 5.95);

	settings.fading = CELL_FADING_CASE_3;
	cell_paths_init(&paths, &settings, 2, 2140e6, 0);
	assert_int_equal(paths.count, 4);
	for (int i = 0; i < 4; i++) {
		assert_near(paths.taps[i].excess_chips, i, 0.01);
		check_fading(&paths, i, 1 / 1.875 / (1 << i), 238);
	}
}

static void the_downlink_fades(void **state)
{
	struct cell_settings settings = default_settings();
	double least = INFINITY, most = -INFINITY;
	struct terminal *terminal;

	settings.fading = CELL_FADING_CASE_3;
	settings.ior_ioc_db = INFINITY;
	terminal = terminal_new(&settings);
	terminal_wait(terminal, 30 * FRAME_SAMPLES);
	for (size_t n = 0; n < terminal->now; n += 1024) {
		least = fmin(least, mean_dbm(terminal->downlink + n, 1024));
		most = fmax(most, mean_dbm(terminal->downlink + n, 1024));
	}
	assert_near(mean_dbm(terminal->downlink, terminal->now), IOR_DBM, 1);
	assert_true(most - least > 10);
	terminal_free(terminal);
}

/* The frame after @seconds has two equal paths, where the cell says that they are. */
static void check_pair(struct terminal *terminal, double seconds, double delays[CELL_MAX_PATHS])
{
	double sample = ceil(seconds * 100) * FRAME_SAMPLES;

	assert_int_equal(cell_get_paths(terminal->cell, sample, delays), 2);
	for (int i = 0; i < 2; i++)
		assert_near(pilot_dbm(terminal, 366, sample + 2 * delays[i]), RSCP_DBM - 3, 0.6);
}

static void a_moving_path_swings_from_1_to_6_us(void **state)
{
	struct cell_settings settings = default_settings();
	const double quarter_turn = M_PI_2 / 0.04 * CELL_SAMPLE_RATE_HZ;
	double delays[CELL_MAX_PATHS];
	struct terminal *terminal;

	settings.fading = CELL_MOVING;
	terminal = terminal_new(&settings);
	check_pair(terminal, 0.01, delays);
	cell_get_paths(terminal->cell, quarter_turn, delays);
	assert_near(delays[1] - delays[0], 6 * 3.84, 0.001);
	cell_get_paths(terminal->cell, 3 * quarter_turn, delays);
	assert_near(delays[1] - delays[0], 1 * 3.84, 0.001);
	terminal_free(terminal);
}

static void paths_jump_in_turn_every_191_ms(void **state)
{
	struct cell_settings settings = default_settings();
	const double jump_samples = 0.191 * CELL_SAMPLE_RATE_HZ;
	double before[CELL_MAX_PATHS], after[CELL_MAX_PATHS];
	struct terminal *terminal;
	unsigned int places = 0;

	settings.fading = CELL_BIRTH_DEATH;
	terminal = terminal_new(&settings);
	check_pair(terminal, 0.17, before);
	check_pair(terminal, 0.2, after);
	for (int jump = 1; jump < 200; jump++) {
		cell_get_paths(terminal->cell, jump * jump_samples - 1, before);
		cell_get_paths(terminal->cell, jump * jump_samples + 1, after);
		assert_true(after[!(jump % 2)] == before[!(jump % 2)]);
		assert_true(after[0] != after[1]);
		places |= 1U << lrint(after[jump % 2] / 3.84);
	}
	assert_int_equal(places, (1 << 11) - 1);
	terminal_free(terminal);
}

static void the_seed_decides_the_samples(void **state)
{
	struct cell_settings settings = default_settings();
	struct terminal *terminals[3];

	for (int i = 0; i < 3; i++) {
		settings.seed = i / 2;
		terminals[i] = terminal_new(&settings);
		terminal_wait(terminals[i], 1000);
	}
	for (int n = 0; n < 1000; n++) {
		assert_true(terminals[0]->downlink[n] == terminals[1]->downlink[n]);
		assert_true(terminals[0]->downlink[n] != terminals[2]->downlink[n]);
	}
	for (int i = 0; i < 3; i++)
		terminal_free(terminals[i]);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(noise_is_white_and_gaussian),
		cmocka_unit_test(ioc_is_the_noise_after_the_matched_filter),
		cmocka_unit_test(goes_off_and_on_the_air_to_the_sample),
		cmocka_unit_test(a_fast_oscillator_lowers_the_carrier_and_stretches_time),
		cmocka_unit_test(paths_share_the_power),
		cmocka_unit_test(neighbours_have_their_own_code_level_and_timing),
		cmocka_unit_test(fading_is_rayleigh_with_the_classical_spectrum),
		cmocka_unit_test(the_downlink_fades),
		cmocka_unit_test(a_moving_path_swings_from_1_to_6_us),
		cmocka_unit_test(paths_jump_in_turn_every_191_ms),
		cmocka_unit_test(the_seed_decides_the_samples),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
