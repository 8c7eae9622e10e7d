// SPDX-License-Identifier: GPL-2.0-or-later
/* The CSICH, and every abort of the procedure, each provoked by what the cell transmits. */
#include <stdio.h>

#include "tests/cpch/rig.h"

#define CA		"[cpch]\nchannel_assignment = yes\n"
#define SIM		"\n[simulation]\n"
/* How far the pulse of a last sample reaches. */
#define PULSE_SAMPLES	IQ_SHAPER_REACH

/* Formats 0, 1 and 2 have the spreading factors 64, 16 and 4, as do the PCPCHs 0, 1 and 2. */
#define THREE_RATES \
	"[format 0]\nspreading_factor = 64\n[format 1]\nspreading_factor = 16\n" \
	"[format 2]\nspreading_factor = 4\n[cpch]\npcpchs = 3\n" \
	"[pcpch 0]\nmin_spreading_factor = 64\n[pcpch 1]\nmin_spreading_factor = 16\n"

static size_t count(const struct rig *rig, enum rachphy_event_type type)
{
	size_t n = 0;

	while (rig_event(rig, type, n))
		n++;
	return n;
}

/* The transmitter is silent from the status on, which is well within a slot, and stays so. */
static struct rig *abort_with(const char *text, enum rachphy_status status)
{
	struct rig *rig = rig_new(text);

	assert_int_equal(rig_send(rig, 6), status);
	rig_run(rig, FRAME_SAMPLES);
	assert_int_equal(count(rig, RACHPHY_EVENT_TYPE_STATUS), 1);
	assert_true(rig->silent_from <=
		    rig_event(rig, RACHPHY_EVENT_TYPE_STATUS, 0)->sample + PULSE_SAMPLES);
	return rig;
}

static void assert_bursts(struct rig *rig, size_t preambles, size_t cd_preambles)
{
	assert_int_equal(count(rig, RACHPHY_EVENT_TYPE_PREAMBLE), preambles);
	assert_int_equal(count(rig, RACHPHY_EVENT_TYPE_CD_PREAMBLE), cd_preambles);
	assert_int_equal(count(rig, RACHPHY_EVENT_TYPE_MESSAGE), 0);
	assert_int_equal(!rig->silent_from, !preambles);
	rig_free(rig);
}

/* In slots from the burst's start. */
static void assert_cut_between(struct rig *rig, int least, int most, u32 frames)
{
	const struct rachphy_event *message = rig_event(rig, RACHPHY_EVENT_TYPE_MESSAGE, 0);

	assert_in_range(rig->silent_from - message->sample, least * SLOT_SAMPLES,
			most * SLOT_SAMPLES);
	assert_near(message->samples, rig->silent_from - message->sample, PULSE_SAMPLES);
	assert_int_equal(message->flags, RACHPHY_FLAG_CUT);
	assert_int_equal(message->frames, frames);
	rig_free(rig);
}

static u32 query(const char *text, u32 formats)
{
	struct rig *rig = rig_new(text);
	u32 available = rig_query(rig, formats);

	assert_int_equal(rig->silent_from, 0);
	rig_free(rig);
	return available;
}

static void step_1_lists_the_formats_of_free_pcpchs(void **state)
{
	assert_int_equal(query(THREE_RATES, 0), 7);
	assert_int_equal(query(THREE_RATES SIM "busy = 2", 6), 2);
	assert_int_equal(query(THREE_RATES "[radio]\ntransmit = no" SIM "busy = 1,2", 7), 1);
	assert_int_equal(query(THREE_RATES SIM "busy = 0-2", 7), 0);
}

static void step_1_lists_the_formats_up_to_the_rate(void **state)
{
	assert_int_equal(query(THREE_RATES CA SIM "busy = 0,1", 5), 5);
	assert_int_equal(query(THREE_RATES CA SIM "busy = 0,2", 7), 3);
	assert_int_equal(query(THREE_RATES CA SIM "busy = 1,2", 7), 1);
	assert_int_equal(query(THREE_RATES CA SIM "busy = 0-2", 7), 0);
}

/* The largest set for each number of indicators, in both of the CSICH's modes. */
static void step_1_reads_every_layout(void **state)
{
	static const int sets[2][5] = { { 3, 5, 15, 30, 60 }, { 2, 3, 12, 27, 57 } };

	for (int n = 0; n < 10; n++) {
		int assigns = n / 5, pcpchs = sets[assigns][n % 5];
		u64 all = (1ULL << pcpchs) - 1, busy = 0x59e3779b97f4a7c1ULL & all;
		char text[4096] = "";
		FILE *out = fmemopen(text, sizeof(text), "w");
		struct rig *rig;

		fprintf(out, "sttd = %d\n[cpch]\npcpchs = %d\nchannel_assignment = %d"
			SIM "busy = 0", n % 2, pcpchs, assigns);
		for (int i = 1; i < pcpchs; i++)
			if (busy >> i & 1)
				fprintf(out, ",%d", i);
		for (int i = 0; i < pcpchs; i++)
			fprintf(out, "\n[pcpch %d]\nsubchannels = %d", i, i / 16);
		fclose(out);
		rig = rig_new(text);
		rig_query(rig, 0);
		assert_int_equal(rig->duplex->terminal->engine.air.wcdma.cpch.csich.offer.free,
				 all & ~busy);
		rig_free(rig);
	}
}

static void step_2a_with_no_pcpch_free(void **state)
{
	assert_bursts(abort_with("[format 0]\nspreading_factor = 64\n[pcpch 3]\n"
				 "min_spreading_factor = 128" SIM "busy = 0-2",
				 RACHPHY_STATUS_BUSY), 0, 0);
}

static void step_2b_with_too_low_a_rate(void **state)
{
	assert_bursts(abort_with(CA "[format 0]\nspreading_factor = 64\n[pcpch 3]\n"
				 "min_spreading_factor = 128" SIM "busy = 0-2",
				 RACHPHY_STATUS_BUSY), 0, 0);
}

static void withdraw_during_the_ramp(const char *mode)
{
	struct error text;
	struct rig *rig;

	error_set(&text, "%s[prach]\nretrans_max = 64" SIM "answer = none\nbusy = 0-3\n"
		  "busy_from = 0.05", mode);
	rig = abort_with(text.text, RACHPHY_STATUS_BECAME_BUSY);
	assert_true(count(rig, RACHPHY_EVENT_TYPE_PREAMBLE) > 1);
	/* The CSICH takes 20 ms to come round. */
	assert_in_range(rig->silent_from, 4 * FRAME_SAMPLES, 7.5 * FRAME_SAMPLES);
	rig_free(rig);
}

static void step_6a_when_the_pcpch_is_taken(void **state)
{
	withdraw_during_the_ramp("");
}

static void step_6b_when_the_rate_is_withdrawn(void **state)
{
	withdraw_during_the_ramp(CA);
}

static void step_7_runs_out_of_preambles(void **state)
{
	assert_bursts(abort_with("[prach]\nretrans_max = 3" SIM "answer = none",
				 RACHPHY_STATUS_NO_ACK), 4, 0);
}

static void step_8_on_a_nack(void **state)
{
	assert_bursts(abort_with(SIM "answer = nack", RACHPHY_STATUS_NACK), 1, 0);
}

static s32 first_step_mdb(const struct rig *rig)
{
	return rig_event(rig, RACHPHY_EVENT_TYPE_PREAMBLE, 1)->power_mdbm -
	       rig_event(rig, RACHPHY_EVENT_TYPE_PREAMBLE, 0)->power_mdbm;
}

static void step_8_sets_a_timer_for_later_requests(void **state)
{
	struct rig *rig = rig_new("[prach]\ninitial_power = -16\nramp_step = 3\nnack_step = 0.5\n"
				  "retrans_max = 2\n[cpch]\nnack_timer = 5" SIM "answer = nack");

	assert_int_equal(rig_send(rig, 1), RACHPHY_STATUS_NACK);
	assert_int_equal(first_step_mdb(rig), 3000);
	assert_int_equal(rig_send(rig, 1), RACHPHY_STATUS_NO_ACK);
	assert_int_equal(first_step_mdb(rig), 500);
	rig_run(rig, 3 * FRAME_SAMPLES);
	assert_int_equal(rig_send(rig, 1), RACHPHY_STATUS_NACK);
	assert_int_equal(first_step_mdb(rig), 3000);
	rig_free(rig);
}

static void step_10_with_no_echo(void **state)
{
	assert_bursts(abort_with(SIM "cd_answer = none", RACHPHY_STATUS_NO_CD_ANSWER), 1, 1);
	assert_bursts(abort_with(CA SIM "cd_answer = none", RACHPHY_STATUS_NO_CD_ANSWER), 1, 1);
}

static void step_11_with_the_echo_of_another(void **state)
{
	assert_bursts(abort_with(SIM "cd_answer = other", RACHPHY_STATUS_COLLISION), 1, 1);
	assert_bursts(abort_with(CA SIM "cd_answer = other", RACHPHY_STATUS_COLLISION), 1, 1);
}

static void step_12b_with_a_busy_channel(void **state)
{
	assert_bursts(abort_with(CA SIM "busy = 2\nassign = 2", RACHPHY_STATUS_ASSIGNED_BUSY),
		      1, 1);
	assert_bursts(abort_with(CA SIM "assign = 9", RACHPHY_STATUS_ASSIGNED_BUSY), 1, 1);
}

static void step_12b_with_too_slow_a_channel(void **state)
{
	assert_bursts(abort_with(CA "\n[pcpch 2]\nmin_spreading_factor = 256" SIM "assign = 2",
				 RACHPHY_STATUS_ASSIGNED_BUSY), 1, 1);
}

static void step_14_with_no_start_of_message(void **state)
{
	assert_cut_between(abort_with("[cpch]\nstart_frames = 3" SIM "start_of_message = no",
				      RACHPHY_STATUS_NO_START), 8 + 44, 8 + 45, 2);
}

static void step_14_in_a_packet_shorter_than_the_wait(void **state)
{
	struct rig *rig = rig_new("[cpch]\nstart_frames = 8" SIM "start_of_message = no");

	assert_int_equal(rig_send(rig, 1), RACHPHY_STATUS_NO_START);
	rig_free(rig);
}

static void step_16_on_an_emergency_stop(void **state)
{
	assert_cut_between(abort_with(SIM "stop_after = 5", RACHPHY_STATUS_EMERGENCY_STOP),
			   8 + 75, 8 + 75 + 6, 5);
}

static void step_16_waits_for_the_start_frames(void **state)
{
	assert_cut_between(abort_with("[cpch]\nstart_frames = 3" SIM "stop_after = 1",
				      RACHPHY_STATUS_EMERGENCY_STOP), 8 + 45, 8 + 45 + 6, 3);
}

static void step_17_in_the_power_control_preamble(void **state)
{
	assert_cut_between(abort_with(SIM "dpcch_slots = 0", RACHPHY_STATUS_DOWNLINK_LOST),
			   2, 15, 0);
}

static void step_17_in_the_packet(void **state)
{
	assert_cut_between(abort_with(SIM "dpcch_slots = 53", RACHPHY_STATUS_DOWNLINK_LOST),
			   53, 53 + 15, 3);
}

static void step_17_when_the_whole_cell_goes(void **state)
{
	struct rig *rig = abort_with("[outage 0]\noff = 0.08", RACHPHY_STATUS_DOWNLINK_LOST);

	assert_in_range(rig->silent_from, 8 * FRAME_SAMPLES, 9 * FRAME_SAMPLES);
	rig_free(rig);
}

static struct rig *in_a_packet(void)
{
	struct rig *rig = rig_new("");

	assert_int_equal(rig_give(rig, RACHPHY_KIND_DATA, 0, 2, true), 0);
	rig_await(rig, RACHPHY_EVENT_TYPE_READY);
	rig_run(rig, 4 * SLOT_SAMPLES);
	return rig;
}

static void a_packet_can_be_cancelled(void **state)
{
	struct rig *rig = in_a_packet();

	rach_engine_stop(&rig->duplex->terminal->engine, RACHPHY_STATUS_CANCELLED);
	assert_int_equal(rig_finish(rig), RACHPHY_STATUS_CANCELLED);
	assert_int_equal(rig_heard(rig, CELL_HEARD_MESSAGE)->frames, 2);
	assert_cut_between(rig, 8 + 30 + 2, 8 + 30 + 4, 2);
}

static void a_slot_that_misses_its_time_ends_the_packet(void **state)
{
	struct rig *rig = in_a_packet();

	rig_drop(rig, 3 * SLOT_SAMPLES);
	assert_int_equal(rig_finish(rig), RACHPHY_STATUS_LATE);
	assert_cut_between(rig, 8 + 30 + 4, 8 + 30 + 6, 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(step_1_lists_the_formats_of_free_pcpchs),
		cmocka_unit_test(step_1_lists_the_formats_up_to_the_rate),
		cmocka_unit_test(step_1_reads_every_layout),
		cmocka_unit_test(step_2a_with_no_pcpch_free),
		cmocka_unit_test(step_2b_with_too_low_a_rate),
		cmocka_unit_test(step_6a_when_the_pcpch_is_taken),
		cmocka_unit_test(step_6b_when_the_rate_is_withdrawn),
		cmocka_unit_test(step_7_runs_out_of_preambles),
		cmocka_unit_test(step_8_on_a_nack),
		cmocka_unit_test(step_8_sets_a_timer_for_later_requests),
		cmocka_unit_test(step_10_with_no_echo),
		cmocka_unit_test(step_11_with_the_echo_of_another),
		cmocka_unit_test(step_12b_with_a_busy_channel),
		cmocka_unit_test(step_12b_with_too_slow_a_channel),
		cmocka_unit_test(step_14_with_no_start_of_message),
		cmocka_unit_test(step_14_in_a_packet_shorter_than_the_wait),
		cmocka_unit_test(step_16_on_an_emergency_stop),
		cmocka_unit_test(step_16_waits_for_the_start_frames),
		cmocka_unit_test(step_17_in_the_power_control_preamble),
		cmocka_unit_test(step_17_in_the_packet),
		cmocka_unit_test(step_17_when_the_whole_cell_goes),
		cmocka_unit_test(a_packet_can_be_cancelled),
		cmocka_unit_test(a_slot_that_misses_its_time_ends_the_packet),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
