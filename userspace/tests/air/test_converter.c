// SPDX-License-Identifier: GPL-2.0-or-later
/* Faults in the converter's samples: clipping, DC, very low levels, swapped I and Q. */
#include "cell/random.h"
#include "spec/umts/codes.h"
#include "tests/air/score.h"
#include "tests/cell/bursts.h"

#define RAIL_SIGNATURE	5
#define RAIL_SLOTS	12

static struct rig *make_rig(double rms_counts)
{
	struct cell_settings settings = default_settings();
	struct rig *rig;

	settings.oscillator_ppm = 10;
	rig = rig_new(&settings);
	rig->drawn = 2;
	rig_set_level(rig, rms_counts);
	return rig;
}

static void clipping_is_reported_and_turns_no_answer_round(void **state)
{
	struct rach_config config = ue_config();
	struct rig *rig = make_rig(3000);
	struct ue *ue = rig_add(rig, &config);

	rig_run_slots(rig, trials(150, 5000));
	assert_true(rig->adc.clipped > rig->adc.samples / 2);
	assert_true(ue_cell(ue).flags & RACHPHY_FLAG_CLIPPING);
	assert_true(ue_counter(ue, CLIPPED_SAMPLES) > 0);
	assert_int_equal(score_of(rig, ue).missed, 0);

	rig_set_level(rig, 400);
	rig_run_slots(rig, 10);
	assert_false(ue_cell(ue).flags & RACHPHY_FLAG_CLIPPING);
	rig_free(rig);
}

/* Every chip is the pilot's, or where @answer would cancel it, a quarter turn off either way. */
static void fill_rails(int16_t *iq, int slot, enum cell_answer answer)
{
	static struct umts_scrambling code;
	int8_t walsh[256];

	umts_downlink_scrambling(0, &code);
	umts_ovsf(256, 2, walsh);
	for (int chip = 0; chip < SLOT_SAMPLES / 2; chip++) {
		int n = (slot * SLOT_SAMPLES / 2 + chip) % UMTS_FRAME_CHIPS;
		int symbol = answer * signature_chip(RAIL_SIGNATURE, chip / 256);
		float complex value = CMPLXF(code.i[n], code.q[n]);

		if (symbol * walsh[chip % 256] < 0)
			value *= cell_random(slot, chip) % 2 ? I : -I;
		for (int i = 4 * chip; i < 4 * chip + 4; i += 2) {
			iq[i] = crealf(value) > 0 ? IQ_ADC_MAX : IQ_ADC_MIN;
			iq[i + 1] = cimagf(value) > 0 ? IQ_ADC_MAX : IQ_ADC_MIN;
		}
	}
}

static struct ue *listen_to_rails(enum cell_answer answer, const char *dsp)
{
	struct rach_config config = ue_config();
	struct ue *ue = ue_new(&config, UE_LEAD_SAMPLES, dsp);
	static int16_t iq[2 * SLOT_SAMPLES];

	ue_anchor(ue, &(struct rach_anchor){ .fraction = RACH_Q16 / 2 });
	for (int slot = 0; slot < RAIL_SLOTS; slot++) {
		fill_rails(iq, slot, answer);
		ue_write(ue, slot * SLOT_SAMPLES, iq, SLOT_SAMPLES);
	}
	return ue;
}

static void the_largest_correlation_overflows_nothing(void **state)
{
	for (enum cell_answer answer = CELL_NACK; answer <= CELL_ACK; answer++) {
		struct ue *scalar = listen_to_rails(answer, "scalar");
		struct ue *vector = listen_to_rails(answer, NULL);
		const struct rachphy_event *event;
		size_t heard;

		assert_int_equal(scalar->event_count, vector->event_count);
		assert_memory_equal(scalar->events, vector->events,
				    scalar->event_count * sizeof(*scalar->events));
		for (heard = 0; (event = ue_event(vector, RACHPHY_EVENT_TYPE_ANSWER, heard));
		     heard++) {
			assert_int_equal(event->signature, RAIL_SIGNATURE);
			assert_int_equal(event->answer, answer == CELL_ACK ? RACHPHY_ANSWER_ACK :
									     RACHPHY_ANSWER_NACK);
		}
		assert_int_equal(heard, answer ? RAIL_SLOTS - 1 : 0);
		/* Both rails are 3 dB over full scale, and an indicator halves the pilot. */
		assert_near(ue_cell(vector).rscp_mdbm - ue_config().rx_full_scale_mdbm,
			    answer ? -3000 : 3000, 1500);
		ue_free(scalar);
		ue_free(vector);
	}
}

/* Returns the open loop's first power, in dBm. */
static double listen_with_dc(double of_full_scale)
{
	struct rach_config config = ue_config();
	struct rig *rig = make_rig(120);
	struct score score;
	double power_dbm;
	struct ue *ue;

	config.false_alarm_ppb = 10000000;
	rig->adc.dc = of_full_scale * (1 - I) / rig->adc.gain;
	ue = rig_add(rig, &config);
	rig_access(rig, ue);
	rig_run_slots(rig, trials(150, 5000));
	score = score_of(rig, ue);
	assert_int_equal(rig->adc.clipped, 0);
	assert_int_equal(score.missed, 0);
	assert_in_range(score.false_alarms, 0, most_by_chance(0.01, score.silent));
	power_dbm = ue_event(ue, RACHPHY_EVENT_TYPE_PREAMBLE, 0)->power_mdbm / 1e3;
	rig_free(rig);
	return power_dbm;
}

static void dc_changes_neither_answers_nor_power(void **state)
{
	double power_dbm = listen_with_dc(0);

	assert_near(listen_with_dc(0.1), power_dbm, 1);
	assert_near(listen_with_dc(0.7), power_dbm, 1);
}

static void the_pilots_power_is_measured_at_any_level(void **state)
{
	struct rach_config config = ue_config();

	for (int counts = 1; counts <= 512; counts *= 8) {
		struct rig *rig = make_rig(counts);
		struct ue *ue;

		config.rx_full_scale_mdbm = lrint(-2e3 * db(rig->adc.gain));
		ue = rig_add(rig, &config);
		rig_run_slots(rig, 40);
		/* Turning samples of a single count rounds them coarsely. */
		assert_near(ue_cell(ue).rscp_mdbm / 1e3, rig->truth.cpich_rscp_dbm,
			    counts == 1 ? 1 : 0.5);
		assert_int_equal(score_of(rig, ue).missed, 0);
		rig_free(rig);
	}
}

static void swapped_i_and_q_give_no_lock_and_no_answer(void **state)
{
	struct cell_settings settings = default_settings();
	struct rach_config config = ue_config();
	struct rig *rig = rig_new(&settings);
	struct ue *ue;

	config.false_alarm_ppb = 10000000;
	ue = rig_add(rig, &config);
	rig->swap_iq = true;
	rig->answer = CELL_ACK;
	assert_int_equal(rig_access(rig, ue), RACHPHY_STATUS_CELL_LOST);
	assert_false(ue_has_been(ue, RACHPHY_STATE_LOCKED));
	assert_null(ue_event(ue, RACHPHY_EVENT_TYPE_ANSWER, 0));
	assert_int_equal(ue->burst_count, 0);
	rig_free(rig);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(clipping_is_reported_and_turns_no_answer_round),
		cmocka_unit_test(the_largest_correlation_overflows_nothing),
		cmocka_unit_test(dc_changes_neither_answers_nor_power),
		cmocka_unit_test(the_pilots_power_is_measured_at_any_level),
		cmocka_unit_test(swapped_i_and_q_give_no_lock_and_no_answer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
