// SPDX-License-Identifier: GPL-2.0-or-later
/* Whole accesses, judged by what reaches the Node B. */
#include "cell/random.h"
#include "tests/lcr/rig.h"

#define CHIPS_PER_KM (1280 / 299.792458)

static double draw(uint64_t trial, int which, double low, double high)
{
	return low + (high - low) * cell_uniform(cell_random(77, trial), which);
}

/* Any cell at any moment, and a board with all its errors. */
static struct rig *any_rig(uint64_t trial, const struct rach_config *config)
{
	struct rig *rig = rig_new(1, config);
	struct cell_settings *channel = &rig->links[0].channel;

	rig->settings.cell = draw(trial, 0, 0, 128);
	rig->settings.cycling = trial % 2;
	channel->seed = trial;
	channel->first_sfn = trial % 5 ? draw(trial, 1, 0, 4096) : 4093;
	channel->frame_phase_chips = draw(trial, 2, 0, 12800);
	channel->oscillator_ppm = trial % 4 < 2 ? draw(trial, 3, -25, 25) :
				  trial % 4 == 2 ? 25 : -25;
	channel->path_loss_db = draw(trial, 4, 60, 110);
	channel->dc_offset = draw(trial, 5, 0, 0.5);
	channel->rx_tx_delay_chips = draw(trial, 6, 0, 20);
	rig->terminals[0].config.rx_tx_delay_ns = channel->rx_tx_delay_chips * 781.25;
	return rig;
}

static void arrives_on_time_and_level_from_any_distance(void **state)
{
	const int accesses = trials(45, 900);
	double worst_chips = 0, worst_db = 0;

	for (int trial = 0; trial < accesses; trial++) {
		struct rach_config config = rig_config(1 << trial % 3, 4 << trial % 3);
		double km = 11.0 * trial / (accesses - 1);
		const struct nodeb_event *message;
		struct rig *rig;

		config.uppch_advance = trial % 7 ? 0 : 8 * 48 + 3;
		rig = any_rig(trial, &config);
		rig->links[0].distance_km = km;
		rig_start(rig);
		message = rig_access(rig, trial);
		worst_chips = fmax(worst_chips, fabs(message->delay_chips));
		worst_db = fmax(worst_db, fabs(message->level_dbm - message->commanded_dbm));
		assert_near(message->freq_error_hz, 0, 200);
		assert_near(rig_event(rig, 0, RACHPHY_EVENT_TYPE_STATUS, 0)->timing_advance / 8.0,
			    2 * km * CHIPS_PER_KM, 0.25);
		rig_free(rig);
	}
	print_message("at worst %.3f chip and %.2f dB off\n", worst_chips, worst_db);
	assert_near(worst_chips, 0, 0.25);
	assert_near(worst_db, 0, 1);
}

static void has_every_length_at_every_spreading_factor(void **state)
{
	for (int trial = 0; trial < 9; trial++) {
		int length = 1 << trial / 3, factor = 4 << trial % 3;
		struct rach_config config = rig_config(length, factor);
		struct rig *rig;

		/* From a third of a code block to two of them, punctured and repeated. */
		config.format[0].blocks = 2;
		config.format[0].crc_bits = 8 + 4 * (trial % 3);
		config.format[0].block_bits = length * (trial % 2 ? 250 : 352) / factor -
					      config.format[0].crc_bits;
		rig = any_rig(trial, &config);
		rig_start(rig);
		rig_access(rig, trial);
		rig_free(rig);
	}
}

/* An echo may be the stronger path, and the cell is full. */
static void stands_echoes_and_traffic(void **state)
{
	for (int trial = 0; trial < trials(16, 300); trial++) {
		struct rach_config config = rig_config(4, 16);
		struct rig *rig = any_rig(trial, &config);
		struct cell_settings *channel = &rig->links[0].channel;
		const struct nodeb_event *message;

		rig->settings.traffic_codes = 4;
		channel->path_count = 2;
		channel->paths[1] = (struct cell_path){ draw(trial, 7, 2, 4.5),
							draw(trial, 8, -8, 3) };
		rig_start(rig);
		message = rig_access(rig, trial);
		assert_near(message->delay_chips, 0, 0.25);
		assert_near(message->level_dbm, message->commanded_dbm, 1);
		rig_free(rig);
	}
}

static void mostly_gets_through_fading(void **state)
{
	const int accesses = trials(12, 200);
	int good[2] = { 0 };

	for (int trial = 0; trial < 2 * accesses; trial++) {
		struct rach_config config = rig_config(4, 16);
		struct rig *rig = any_rig(trial / 2, &config);
		const struct nodeb_event *message;

		rig->links[0].channel.fading = trial % 2 ? CELL_FADING_CASE_3 : CELL_FADING_CASE_1;
		rig_start(rig);
		rig_request(rig, 0, 0, trial);
		rig_finish(rig);
		message = rig_heard(rig, NODEB_HEARD_MESSAGE, -1);
		good[trial % 2] += message && message->crc_ok;
		rig_free(rig);
	}
	print_message("of %d, %d at 3 km/h and %d at 120 km/h\n", accesses, good[0], good[1]);
	assert_true(good[0] >= 0.9 * accesses && good[1] >= 0.9 * accesses);
}

static void never_exceeds_the_maximum(void **state)
{
	struct rach_config config = rig_config(4, 16);
	struct rig *rig;

	config.initial_power_mdbm = 10000;
	config.max_power_mdbm = -22000;
	rig = rig_new(1, &config);
	rig->settings.prach_level_dbm = -80;
	rig_start(rig);
	assert_near(rig_access(rig, 1)->level_dbm, -22 - 70, 0.5);
	assert_near(rig_heard(rig, NODEB_HEARD_SIGNATURE, 0)->level_dbm, -22 - 70, 0.7);
	rig_free(rig);
}

static void commands_the_interference_and_the_ratio(void **state)
{
	for (int noise_dbm = -108; noise_dbm <= -98; noise_dbm += 10) {
		struct rach_config config = rig_config(2, 8);
		struct rig *rig = rig_new(1, &config);
		const struct rachphy_event *answered;

		rig->links[0].channel.uplink_noise_dbm = noise_dbm;
		rig->settings.prach_sir_db = 20;
		rig_start(rig);
		rig_access(rig, 1);
		answered = rig_event(rig, 0, RACHPHY_EVENT_TYPE_PREAMBLE, -1);
		assert_near(answered->prach_level_mdbm / 1e3,
			    noise_dbm + 20 - 10 * log10(8), 0.6);
		rig_free(rig);
	}
}

/* Even signatures lead to 20 ms in slot 1, and odd ones by slot 6 to 5 ms in slot 3. */
static void follows_each_signature_to_its_own_channels(void **state)
{
	struct rach_config config = rig_config(4, 16);
	struct rach_fpach *second = rach_config_add_fpach(&config, 1);
	struct rig *rig;

	*second = (struct rach_fpach){ true, RACH_UNSET, 6, 4, 12, 7, 2, 5, 4, 3, BIT(3), 16, 11 };
	for (int tfci = 1; tfci <= 2; tfci++) {
		struct rach_format *format = rach_config_add_format(&config);

		format->tfci = tfci;
		format->tti_ms = 5;
		format->block_bits = 64 * tfci;
	}
	rig = rig_new(1, &config);
	rig->links[0].distance_km = 9;
	rig_start(rig);
	for (int trial = 0; trial < 6; trial++) {
		const struct nodeb_event *message;

		rig_forget(rig);
		rig_request(rig, 0, trial % 3, trial);
		rig_finish(rig);
		message = rig_heard(rig, NODEB_HEARD_MESSAGE, 0);
		assert_non_null(message);
		assert_true(message->crc_ok);
		assert_int_equal(message->tfci, trial % 3);
		assert_int_equal(message->fpach, trial % 3 != 0);
		assert_int_equal(message->signature % 2, message->fpach);
		assert_memory_equal(message->data, rig->terminals[0].data, message->bytes);
	}
	rig_free(rig);
}

static struct rig *colliding_rig(uint64_t signatures, double second_km)
{
	struct rach_config config = rig_config(2, 8);
	struct rig *rig;

	config.asc[0].signatures = signatures;
	config.subchannel_count = 1;
	rig = rig_new(2, &config);
	rig->links[1].distance_km = second_km;
	return rig;
}

/* Layer 1 cannot tell: both take the one answer, which has the timing of the first path. */
static void one_signature_twice_collides_on_the_prach(void **state)
{
	struct rig *rig = colliding_rig(BIT(6), 0.3);
	const struct rachphy_event *messages[2];
	const struct nodeb_event *heard;

	rig_start(rig);
	rig_request(rig, 0, 0, 1);
	rig_request(rig, 1, 0, 1);
	rig_finish(rig);
	assert_null(rig_heard(rig, NODEB_HEARD_SIGNATURE, 1));
	assert_null(rig_heard(rig, NODEB_ANSWERED, 1));
	for (int n = 0; n < 2; n++) {
		assert_int_equal(rig_status(rig, n), RACHPHY_STATUS_TRANSMITTED);
		messages[n] = rig_event(rig, n, RACHPHY_EVENT_TYPE_MESSAGE, 0);
		assert_in_range(messages[n]->timing_advance, 0, 1);
	}
	assert_int_equal(rig_event_subframe(messages[0]), rig_event_subframe(messages[1]));
	assert_int_equal(messages[0]->prach, messages[1]->prach);
	heard = rig_heard(rig, NODEB_HEARD_MESSAGE, 0);
	assert_non_null(heard);
	assert_false(heard->crc_ok);
	rig_free(rig);
}

/* If the Node B keeps silent about the collision, both draw again and both get through. */
static void an_unanswered_collision_is_drawn_apart(void **state)
{
	struct rig *rig = colliding_rig(0xff, 2);
	const struct rachphy_event *first[2];
	struct rach_lcr *procedure;

	rig->settings.ignore_first = 1;
	rig_start(rig);
	rig_request(rig, 0, 0, 5);
	rig_request(rig, 1, 0, 5);
	while (!rig->heard_count)
		rig_step(rig);
	/* One seed made them collide. From here on each has its own. */
	procedure = &rig->terminals[1].local->engine.air.tdscdma.access.procedure;
	procedure->random.state++;
	rig_finish(rig);
	for (int n = 0; n < 2; n++) {
		first[n] = rig_event(rig, n, RACHPHY_EVENT_TYPE_PREAMBLE, 0);
		assert_int_equal(first[n]->answer, RACHPHY_ANSWER_NONE);
		assert_int_equal(rig_event(rig, n, RACHPHY_EVENT_TYPE_STATUS, 0)->preambles, 2);
		assert_true(rig_heard(rig, NODEB_HEARD_MESSAGE, n)->crc_ok);
	}
	assert_int_equal(first[0]->signature, first[1]->signature);
	assert_int_equal(rig_event_subframe(first[0]), rig_event_subframe(first[1]));
	rig_free(rig);
}

static void every_vector_unit_sends_the_same(void **state)
{
	uint64_t expected = 0;

	for (const struct rach_dsp *const *dsp = rach_dsps; *dsp; dsp++) {
		struct rach_config config = rig_config(2, 8);
		struct rig *rig;

		if (!rach_dsp_select((*dsp)->name))
			continue;
		rig = any_rig(3, &config);
		rig->dsp = (*dsp)->name;
		rig_start(rig);
		rig_access(rig, 3);
		expected = expected ?: rig->terminals[0].sent_hash;
		assert_int_equal(rig->terminals[0].sent_hash, expected);
		rig_free(rig);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(arrives_on_time_and_level_from_any_distance),
		cmocka_unit_test(has_every_length_at_every_spreading_factor),
		cmocka_unit_test(stands_echoes_and_traffic),
		cmocka_unit_test(mostly_gets_through_fading),
		cmocka_unit_test(never_exceeds_the_maximum),
		cmocka_unit_test(commands_the_interference_and_the_ratio),
		cmocka_unit_test(follows_each_signature_to_its_own_channels),
		cmocka_unit_test(one_signature_twice_collides_on_the_prach),
		cmocka_unit_test(an_unanswered_collision_is_drawn_apart),
		cmocka_unit_test(every_vector_unit_sends_the_same),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
