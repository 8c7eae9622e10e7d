/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The module on the card, in QEMU, against the simulated cell. One boot serves all. */
#ifndef TESTS_RIG_H
#define TESTS_RIG_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "rachlab/link.h"
#include "sim/terminal_card.h"
#include "tests/support/soak.h"

#define RIG_PREAMBLES	8
#define SLOT_SAMPLES	10240
/* The module's defaults, as the manual gives them. */
#define RIG_LEAD	256
#define RIG_RING	524288
#define RIG_DRIVER	"/sys/bus/pci/drivers/rachphy"

/* What has happened since the last rig_request(). */
struct story {
	uint32_t status;
	unsigned int preambles;
	struct rachphy_event preamble[RIG_PREAMBLES];
	unsigned int bursts;		/* on the DAC */
	unsigned int heard;		/* by the cell, and each of them on time */
	unsigned int good_messages;
	unsigned int submissions;	/* of a burst's first piece */
	unsigned int silences;
};

struct rig {
	struct machine machine;
	struct error err;
	struct config config;
	struct link link;
	bool connected;
	struct story story;
	uint64_t last_sound;		/* the board's count after the last that wasn't 0 */
	uint64_t counters[RACHPHY_A_COUNTER_MAX + 1];

	/* Optional: called before the core gets a burst, with the samples to spare. */
	void (*submitting)(int64_t spare);
	uint64_t piece_first;
	uint64_t accesses_at_interrupt;
};

extern struct rig rig;

int rig_boot(void **state);
int rig_shut_down(void **state);
/* Undoes all that a test may have done to the machine. */
int rig_tidy(void **state);

/* Fails the test, with rig.err, if @result is negative. */
int rig_must(int result);
void rig_shell(const char *command);
void rig_load_module(void);

/* Anchors the module on a new cell, which hears every preamble and gives @answer. */
void rig_connect(const char *answer);
void rig_connect_with(const char *path);
void rig_disconnect(void);
/* How far a counter of the module has risen since rig_connect(). */
uint64_t rig_counted(unsigned int counter);

/* Returns 0, or -1 with the reason in rig.err. */
int rig_request(void);
void rig_expect_refusal(const char *reason);
/* One block of the air. The second doesn't ask for events. */
void rig_step(void);
void rig_step_quietly(void);
void rig_run(uint64_t samples);
void rig_run_into_burst(void);
/* Runs until the status has come and the cell has heard all. Returns the status. */
uint32_t rig_finish(void);
/* The same with the radio's clock standing. */
uint32_t rig_await_status(void);
/* A new request sends a message that the cell decodes. */
void rig_expect_access(void);
/* Plays @samples of silence, over which the DAC has nothing but zeros after a few. */
void rig_expect_silence(uint64_t samples);

#endif
