// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "rig.h"

/* No access takes this long. */
#define PATIENCE_BLOCKS	3000
#define LONG_WAIT_MS	60000
/* A command takes a few of the radio's clocks to reach the DAC. */
#define MUTING_SAMPLES	4

struct rig rig;

int rig_must(int result)
{
	if (result < 0)
		fail_msg("%s", rig.err.text);
	return result;
}

void rig_shell(const char *command)
{
	rig_must(machine_shell(&rig.machine, command, &rig.err));
}

void rig_load_module(void)
{
	rig_shell(MACHINE_LOAD_MODULE);
}

static void watch_dac(struct board *board)
{
	if (!board->dac.i && !board->dac.q)
		return;
	rig.story.bursts += board->samples > rig.last_sound + 100;
	rig.last_sound = board->samples + 1;
}

static void watch_host(struct machine *machine, const struct pci_access *access)
{
	if (access->reg == CARD_IRQ && !access->writes)
		rig.accesses_at_interrupt = machine->accesses;
	if (access->reg == CARD_TX_FIRST_LO)
		rig.piece_first = access->value;
	if (access->reg == CARD_TX_FIRST_HI)
		rig.piece_first |= (uint64_t)access->value << 32;
	rig.story.silences += access->reg == CARD_COMMAND && access->value == CARD_COMMAND_SILENCE;
	if (access->reg != CARD_TX_SUBMIT || !(access->value & CARD_TX_SUBMIT_STARTS))
		return;
	rig.story.submissions++;
	if (rig.submitting)
		rig.submitting(rig.piece_first - RIG_LEAD - board_now(&machine->board));
}

int rig_boot(void **state)
{
	/* The debug kernel takes three times as long. */
	const char *kernel = getenv("RACHPHY_KERNEL") ?: soaking() ? "debug" : "6.12";

	rig_must(machine_open(&rig.machine, kernel, &rig.err));
	rig.machine.board.sampled = watch_dac;
	rig.machine.before_access = watch_host;
	return 0;
}

int rig_shut_down(void **state)
{
	return rig_must(machine_close(&rig.machine, &rig.err));
}

int rig_tidy(void **state)
{
	struct machine *machine = &rig.machine;

	rig.submitting = NULL;
	machine->after_access = NULL;
	machine->latency_samples = 0;
	machine->interrupts_fail = false;
	machine->runs_in_calls = false;
	machine->board.selected = true;
	machine->board.memory.reads_stalled = false;
	rig_disconnect();
	rig_must(machine_play(machine, NULL, NULL, 1000, &rig.err));
	assert_int_equal(machine->stray_transfers, 0);
	return 0;
}

static struct call read_counters(void)
{
	struct call call = { .word = CALL_COUNTERS };

	rig_must(machine_call(&rig.machine, &call, &rig.err));
	return call;
}

uint64_t rig_counted(unsigned int counter)
{
	return read_counters().counters[counter] - rig.counters[counter];
}

void rig_connect_with(const char *path)
{
	struct link *link = &rig.link;
	struct terminal *card;
	struct air *air;

	rig_disconnect();
	rig_must(config_load(&rig.config, path, CONFIG_FOR_LAB, &rig.err));
	card = terminal_open_card(&rig.machine, NULL, &rig.err);
	rig_must(card ? 0 : -1);
	air = air_open_simulation(&rig.config, 1, false, NAN, &rig.err);
	rig_must(air ? link_join(link, &rig.config, air, card) : -1);
	rig.connected = true;
	memcpy(rig.counters, read_counters().counters, sizeof(rig.counters));
	assert_int_equal(rig_must(link_acquire(link, &rig.err)), 1);
	rig_step();
}

void rig_connect(const char *answer)
{
	int fd = memfd_create("config", MFD_CLOEXEC);
	static char path[32];

	dprintf(fd, "[cell]\nmode = fdd\ncode = 366\nfalse_alarm = 0.000001\n"
		"[prach]\ninitial_power = -5\nretrans_max = 3\n[format 0]\ntti = 10\n"
		"[simulation]\nanswer = %s\n", answer);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	rig_connect_with(path);
	close(fd);
}

void rig_disconnect(void)
{
	if (!rig.connected)
		return;
	rig.connected = false;
	/* It fails if the device has gone, and then there is no cell to release. */
	link_release(&rig.link, &rig.err);
	link_close(&rig.link);
}

int rig_request(void)
{
	static const u8 data[21] = "through the card";
	const struct rach_request request = { .power_mdbm = RACH_UNSET, .seed = 1, .data = data,
					      .data_bytes = sizeof(data) };

	rig.story = (struct story){ 0 };
	return rig.link.terminal->ops->request(rig.link.terminal, &request, &rig.err);
}

void rig_expect_refusal(const char *reason)
{
	assert_int_equal(rig_request(), -1);
	if (!strstr(rig.err.text, reason))
		fail_msg("refused for another reason: %s", rig.err.text);
}

static void take_events(void)
{
	struct story *story = &rig.story;
	struct rachphy_event event;

	while (rig_must(link_next_event(&rig.link, &event, &rig.err))) {
		if (event.type == RACHPHY_EVENT_TYPE_PREAMBLE && story->preambles < RIG_PREAMBLES)
			story->preamble[story->preambles++] = event;
		if (event.type == RACHPHY_EVENT_TYPE_STATUS) {
			assert_int_equal(story->status, 0);
			story->status = event.status;
		}
	}
}

void rig_step_quietly(void)
{
	const struct air *air = rig.link.air;
	struct rat_heard heard;

	rig_must(link_step(&rig.link, &rig.err));
	while (air->rat->simulator->next_heard(air->simulation, &heard, NULL)) {
		const json_t *delay = json_object_get(heard.json, "delay_chips");

		rig.story.heard += delay && fabs(json_number_value(delay)) < 0.5;
		rig.story.good_messages += json_is_true(json_object_get(heard.json, "crc_ok"));
		json_decref(heard.json);
	}
}

void rig_step(void)
{
	rig_step_quietly();
	take_events();
}

void rig_run(uint64_t samples)
{
	for (uint64_t end = rig.machine.board.samples + samples; rig.machine.board.samples < end;)
		rig_step();
}

void rig_run_into_burst(void)
{
	for (int n = 0; !rig.story.bursts; n++) {
		assert_true(n < PATIENCE_BLOCKS);
		rig_step();
	}
}

uint32_t rig_finish(void)
{
	for (int n = 0; !rig.story.status; n++) {
		assert_true(n < PATIENCE_BLOCKS);
		rig_step();
	}
	rig_run(2UL * SLOT_SAMPLES);
	return rig.story.status;
}

uint32_t rig_await_status(void)
{
	struct call call;

	do {
		call = (struct call){ .word = CALL_EVENT, .bytes = sizeof(call.wait_ms),
				      .wait_ms = LONG_WAIT_MS };
		assert_int_equal(rig_must(machine_call(&rig.machine, &call, &rig.err)), 1);
	} while (call.event.type != RACHPHY_EVENT_TYPE_STATUS);
	return call.event.status;
}

void rig_expect_access(void)
{
	rig_must(rig_request());
	assert_int_equal(rig_finish(), RACHPHY_STATUS_TRANSMITTED);
	assert_int_equal(rig.story.good_messages, 1);
	assert_int_equal(rig.story.heard, rig.story.bursts);
}

void rig_expect_silence(uint64_t samples)
{
	uint64_t start = rig.machine.board.samples;

	rig_must(machine_play(&rig.machine, NULL, NULL, samples, &rig.err));
	assert_true(rig.last_sound <= start + MUTING_SAMPLES);
}
