// SPDX-License-Identifier: GPL-2.0-or-later
/* A host that takes its time: late bursts and lost samples. */
#include <inttypes.h>

#include "cases.h"

/* TS 25.211 7.3, from the end of an AICH to the next burst. */
#define BUDGET_SAMPLES	(2 * (15360 - 7680 - 4096))

static int64_t second_spare, second_accesses, past_last_moment;

static void note_second_burst(int64_t spare)
{
	if (rig.story.submissions != 2)
		return;
	second_spare = spare;
	second_accesses = rig.machine.accesses - rig.accesses_at_interrupt + 1;
}

static void delay_second_burst(int64_t spare)
{
	if (rig.story.submissions == 2)
		rig.machine.stalled_until = rig.machine.board.samples + spare + past_last_moment;
}

/* The answer's echoes, the delay filter, a block of the ring and the bus take under 200. */
void turn_round_leaves_the_host_its_share(void **state)
{
	const int64_t most = BUDGET_SAMPLES - CARD_FILTER_SAMPLES - RIG_LEAD;

	rig_connect("ack");
	rig.submitting = note_second_burst;
	rig_expect_access();
	printf("# the host has %" PRId64 " samples, and makes %" PRId64 " register accesses\n",
	       second_spare, second_accesses);
	assert_in_range(second_spare, most - 200, most);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_LATE_BURSTS), 0);
}

static void expect_ramp(int64_t lateness, unsigned int late)
{
	uint32_t core_late = board_read(&rig.machine.board, CARD_LATE_BURSTS);
	const struct rachphy_event *preamble = rig.story.preamble;

	past_last_moment = lateness;
	rig_must(rig_request());
	assert_int_equal(rig_finish(), RACHPHY_STATUS_NO_ACK);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_LATE_BURSTS), late);
	assert_int_equal(board_read(&rig.machine.board, CARD_LATE_BURSTS) - core_late, late);
	assert_int_equal(rig.story.bursts, 3);
	assert_int_equal(rig.story.heard, 3);
	assert_int_equal((preamble[1].sample - preamble[0].sample + 10) / SLOT_SAMPLES, 3 + late);
}

void last_moment_for_a_preamble_is_exact(void **state)
{
	rig_connect("none");
	rig.submitting = delay_second_burst;
	expect_ramp(-1, 0);
	expect_ramp(0, 0);
	expect_ramp(1, 1);
}

void late_message_is_not_sent(void **state)
{
	rig_connect("ack");
	rig.submitting = delay_second_burst;
	past_last_moment = 1;
	rig_must(rig_request());
	assert_int_equal(rig_finish(), RACHPHY_STATUS_LATE);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_LATE_BURSTS), 1);
	assert_int_equal(rig.story.bursts, 1);
}

static uint32_t ramp_with_latency(uint64_t samples)
{
	uint32_t status;

	rig.machine.latency_samples = samples;
	rig_must(rig_request());
	status = rig_finish();
	assert_int_equal(rig.story.bursts, rig.story.preambles);
	assert_int_equal(rig.story.heard, rig.story.preambles);
	return status;
}

void slow_host_is_late_and_never_misplaced(void **state)
{
	rig_connect("none");
	assert_int_equal(ramp_with_latency(6000), RACHPHY_STATUS_NO_ACK);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_LATE_BURSTS), 0);
	for (uint64_t samples = 7500; samples < 25000; samples += soaking() ? 250 : 6000)
		ramp_with_latency(samples);
	assert_true(rig_counted(RACHPHY_A_COUNTER_LATE_BURSTS) > 0);
}

static void expect_losses(uint64_t count)
{
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_OVERRUNS), count);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_GAPS), count);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_LOST_WINDOWS), count);
	assert_int_equal(rig_counted(RACHPHY_A_COUNTER_CELL_LOSSES), 0);
}

void default_ring_loses_nothing(void **state)
{
	rig_connect("ack");
	rig.machine.latency_samples = 1500;
	rig_run(soaking() ? 60 * 7680000 : RIG_RING);
	rig_expect_access();
	expect_losses(0);
}

/* The cell refuses every preamble, so a second shows that the first answer was not decoded. */
void stall_longer_than_the_ring_is_an_overrun(void **state)
{
	rig_connect("nack");
	rig_must(rig_request());
	rig_run_into_burst();
	rig_run(SLOT_SAMPLES);
	rig.machine.stalled_until = rig.machine.board.samples + RIG_RING + SLOT_SAMPLES;
	assert_int_equal(rig_finish(), RACHPHY_STATUS_NACK);
	assert_int_equal(rig.story.preambles, 2);
	assert_int_equal(rig.story.preamble[0].answer, RACHPHY_ANSWER_NONE);
	assert_int_equal(rig.story.preamble[0].flags, RACHPHY_FLAG_UNHEARD);
	assert_int_equal(rig.story.heard, 2);
	expect_losses(1);
	assert_true(rig_counted(RACHPHY_A_COUNTER_GAP_SAMPLES) > RIG_RING);
}

void idle_card_has_no_gap_and_no_interrupt(void **state)
{
	uint64_t interrupts;

	rig_connect("ack");
	rig_must(link_release(&rig.link, &rig.err));
	/* The last alarm has still to ring. */
	rig_expect_silence(5UL * SLOT_SAMPLES);
	interrupts = rig.machine.board.interrupts;
	rig.machine.stalled_until = rig.machine.board.samples + RIG_RING + SLOT_SAMPLES;
	rig_expect_silence(RIG_RING + 2 * SLOT_SAMPLES);
	assert_int_equal(rig.machine.board.interrupts, interrupts);
	assert_int_equal(rig_must(link_acquire(&rig.link, &rig.err)), 1);
	rig_expect_access();
	expect_losses(0);
}
