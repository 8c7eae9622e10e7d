// SPDX-License-Identifier: GPL-2.0-or-later
/* The bursts' timing, carrier and quality, with an oscillator that is off. */
#include <stdlib.h>

#include "config/device.h"
#include "search/wcdma/search.h"
#include "tests/air/analyser.h"

#define DOWNLINK_KHZ	2140000
#define UPLINK_KHZ	1950000
/* The shortest look that gives an SFN: 40 ms. */
#define SEARCH_SAMPLES	(30 * SLOT_SAMPLES)

static struct rig *make_rig(double ppm, double ior_ioc_db)
{
	struct cell_settings settings = default_settings();
	struct rig *rig;

	settings.downlink_hz = 1e3 * DOWNLINK_KHZ;
	settings.uplink_hz = 1e3 * UPLINK_KHZ;
	settings.oscillator_ppm = ppm;
	settings.ior_ioc_db = ior_ioc_db;
	settings.frame_phase_chips = 7000.2;
	rig = rig_new(&settings);
	rig->answer = CELL_ACK;
	return rig;
}

/* The first preamble, and the message, are at the top of the ramp. */
static struct rach_config make_config(void)
{
	struct rach_config config = ue_config();

	config.report_answers = 0;
	config.downlink_khz = DOWNLINK_KHZ;
	config.uplink_khz = UPLINK_KHZ;
	config.initial_power_mdbm = config.max_power_mdbm;
	return config;
}

static struct analysis first_preamble(struct rig *rig, struct ue *ue, bool dac_12_bits)
{
	return analyse(rig, ue, ue_event(ue, RACHPHY_EVENT_TYPE_PREAMBLE, 0), dac_12_bits);
}

static void show(const char *what, double value, struct analysis analysis)
{
	print_message("%s %+g: %.3f chips, %.1f Hz, EVM %.2f %%, ACLR %.1f dB\n", what, value,
		      analysis.late_chips, analysis.error_hz, 100 * analysis.evm, analysis.aclr_db);
}

static void bursts_stay_on_slot_and_carrier_for_ten_minutes(void **state)
{
	const struct anchor_error error = { .samples = 0.3, .hz = 100, .ppm = 1 };
	struct rach_config config = make_config();

	for (int ppm = -25; ppm <= 25; ppm += 50) {
		struct rig *rig = make_rig(ppm, -1);
		struct ue *ue = rig_add_off(rig, &config, error);

		for (int access = 0; access < trials(1, 10); access++) {
			rig_run_slots(rig, trials(SLOTS_PER_S, 60 * SLOTS_PER_S));
			assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_TRANSMITTED);
			assert_int_equal(ue_event(ue, RACHPHY_EVENT_TYPE_STATUS, 0)->preambles, 1);
			show("ppm", ppm, check_bursts(rig, ue));
		}
		rig_free(rig);
	}
}

static void the_correction_is_scaled_by_the_carriers(void **state)
{
	for (int ppm = -25; ppm <= 25; ppm += 50) {
		struct rach_config config = make_config();
		struct rig *rig = make_rig(ppm, 10);
		struct ue *scaled = rig_add(rig, &config), *unscaled;

		config.downlink_khz = RACH_UNSET;
		config.uplink_khz = RACH_UNSET;
		unscaled = rig_add(rig, &config);
		rig->answer = CELL_NACK;
		assert_int_equal(rig_access(rig, scaled), RACHPHY_STATUS_NACK);
		assert_int_equal(rig_access(rig, unscaled), RACHPHY_STATUS_NACK);
		check_bursts(rig, scaled);

		/* That far off, the analyser has to be tuned to find the burst. */
		rig->truth.uplink_offset_hz -= ppm * 190;
		assert_near(first_preamble(rig, unscaled, false).error_hz, 0, 20);
		rig_free(rig);
	}
}

/* The analyser's chips are checked against another Node B's, so swapped I and Q would show. */
static void a_positive_correction_raises_the_frequency(void **state)
{
	struct cell_settings settings = default_settings();
	struct rach_config config = ue_config();
	struct analysis analysis;
	struct rig *rig;
	struct ue *ue;

	settings.freq_offset_hz = 1000;
	rig = rig_new(&settings);
	ue = rig_add(rig, &config);
	rig->answer = CELL_NACK;
	assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_NACK);
	rig->truth.uplink_offset_hz = 0;
	analysis = first_preamble(rig, ue, false);
	assert_near(analysis.error_hz, 1000, 20);
	assert_near(analysis.evm, 0, 0.03);
	rig_free(rig);
}

static struct rach_anchor search_for_anchor(struct rig *rig)
{
	const struct search_request request = { .goal = SEARCH_CODE, .code = rig->settings.code };
	float complex *samples = xcalloc(SEARCH_SAMPLES, sizeof(*samples));
	struct search_result result;
	struct error err;

	assert_int_equal(iq_read(rig->filtered, samples, SEARCH_SAMPLES, &err), SEARCH_SAMPLES);
	rig->now += SEARCH_SAMPLES;
	assert_int_equal(search_cells(samples, SEARCH_SAMPLES, &request, &result, &err), 0);
	assert_int_equal(result.cell_count, 1);
	free(samples);
	return config_make_anchor(&result.cells[0], 0);
}

/* The request follows a short search at once, when the loops are at their least steady. */
static void the_top_of_a_ramp_is_clean(void **state)
{
	static const double ppms[] = { -25, 25, 0, -19, -11, -4, 3, 8, 14, 21 };
	struct rach_config config = make_config();

	for (int i = 0; i < trials(2, ARRAY_SIZE(ppms)); i++) {
		struct rig *rig = make_rig(ppms[i], -1);
		struct rach_anchor anchor = search_for_anchor(rig);
		struct ue *ue = rig_add(rig, &config);
		struct analysis worst;

		ue_anchor(ue, &anchor);
		assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_TRANSMITTED);
		worst = check_bursts(rig, ue);
		show("ppm", ppms[i], worst);
		assert_near(worst.evm, 0, 0.03);
		assert_true(worst.aclr_db > 45);
		rig_free(rig);
	}
}

/*
 * Cutting to 12 bits, twice, and the DC that it leaves come to less than one count of
 * error. At the top of a ramp a burst has an rms of 1024 counts.
 */
static void lower_down_only_the_converter_adds_noise(void **state)
{
	struct rach_config config = make_config();
	struct rig *rig = make_rig(25, 10);

	rig->answer = CELL_NACK;
	config.tx_reference_mdbm = config.max_power_mdbm;
	for (int down_db = 0; down_db <= 50; down_db += 10) {
		double counts = 1024 * pow(10, -down_db / 20.0);
		struct analysis wide, narrow;
		struct ue *ue;

		config.initial_power_mdbm = config.max_power_mdbm - 1000 * down_db;
		ue = rig_add(rig, &config);
		assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_NACK);
		wide = first_preamble(rig, ue, false);
		narrow = first_preamble(rig, ue, true);
		show("16 bits, dB", -down_db, wide);
		show("12 bits, dB", -down_db, narrow);
		assert_near(wide.evm, 0, 0.03);
		assert_true(wide.aclr_db > 45);
		assert_near(narrow.evm, 0, hypot(0.03, 1 / counts));
		assert_true(narrow.aclr_db > fmin(45, 20 * log10(counts)));
	}
	rig_free(rig);
}

static void the_radios_delay_is_taken_off(void **state)
{
	struct rach_config config = make_config();
	struct rig *rig = make_rig(0, 10);
	struct ue *ue;

	rig->answer = CELL_NACK;
	config.rx_tx_delay_ns = 400;
	ue = rig_add(rig, &config);
	assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_NACK);
	assert_near(first_preamble(rig, ue, false).late_chips, -0.4 * 3.84, 0.05);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_correction_is_scaled_by_the_carriers),
		cmocka_unit_test(a_positive_correction_raises_the_frequency),
		cmocka_unit_test(the_top_of_a_ramp_is_clean),
		cmocka_unit_test(lower_down_only_the_converter_adds_noise),
		cmocka_unit_test(the_radios_delay_is_taken_off),
		cmocka_unit_test(bursts_stay_on_slot_and_carrier_for_ten_minutes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
