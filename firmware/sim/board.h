/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The core with what surrounds it: two unrelated clocks, axi_ad9361's ports, and a bus. */
#ifndef SIM_BOARD_H
#define SIM_BOARD_H

#include <rachphy/env.h>

#include "radio/card_regs.h"
#include "sim/memory.h"

struct board {
	/* These are set before board_open(), like the first part of @memory. */
	double sample_hz, bus_hz;
	unsigned int clocks_per_sample;
	unsigned int dac_phase;		/* the clock of a sample on which the DAC reads */
	void (*sampled)(struct board *board);	/* optional: called as each sample ends */

	/* These may change at any time. */
	bool clock_runs;		/* the radio's; the bus's always does */
	bool radio_reset;
	bool selected;
	struct rach_iq adc;		/* for the next sample */

	struct rach_iq dac;		/* of the last sample */
	uint64_t samples;		/* that the radio has had */
	uint64_t interrupts;		/* rising edges */
	struct memory memory;

	struct pins pins;
	double radio_lead_s;		/* from the bus's last edge to the radio's next */
	unsigned int phase;
	bool irq;
};

/* The board comes out of the bus's reset. */
void board_open(struct board *board, int seed);
void board_close(struct board *board);
void board_reset_bus(struct board *board);

/* One cycle of the bus, and what the radio's clock does in that time. */
void board_cycle(struct board *board);
/* Runs the radio's clock to the end of its present sample, whether @clock_runs or not. */
void board_sample(struct board *board);
void board_run(struct board *board, uint64_t samples);

uint32_t board_read(struct board *board, uint32_t reg);
void board_write(struct board *board, uint32_t reg, uint32_t value);
void board_write_pair(struct board *board, uint32_t reg, uint64_t value);
uint64_t board_now(struct board *board);
/* Returns the verdict. */
unsigned int board_submit(struct board *board, uint64_t first, uint32_t samples, bool starts);

#endif
