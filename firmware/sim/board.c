// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>

#include "sim/board.h"
#include "util/error.h"

#define RESET_CYCLES	16
#define ACCESS_CYCLES	1000

static void pulse(struct board *board, uint8_t *clock)
{
	pins_settle(&board->pins);
	*clock = 1;
	pins_settle(&board->pins);
	*clock = 0;
}

static void bus_edge(struct board *board)
{
	const struct pins *pins = &board->pins;

	memory_watch(&board->memory, pins);
	pulse(board, pins->aclk);
	memory_drive(&board->memory, pins);
	board->interrupts += *pins->irq && !board->irq;
	board->irq = *pins->irq;
}

/* The ADC's top bits are left at 0, as they are until its driver sets the format. */
static void radio_edge(struct board *board)
{
	const struct pins *pins = &board->pins;
	bool last = board->phase == board->clocks_per_sample - 1;

	*pins->rst = board->radio_reset;
	*pins->dac_enable_i0 = board->selected;
	*pins->dac_enable_q0 = board->selected;
	*pins->dac_valid_i0 = board->phase == board->dac_phase;
	*pins->adc_valid_i0 = last;
	*pins->adc_data_i0 = (last ? board->adc.i : ~board->adc.i) & 0xfff;
	*pins->adc_data_q0 = (last ? board->adc.q : ~board->adc.q) & 0xfff;
	pulse(board, pins->l_clk);
	if (*pins->dac_valid_i0)
		board->dac = (struct rach_iq){ *pins->dac_data_i0, *pins->dac_data_q0 };

	board->radio_lead_s += 1 / (board->sample_hz * board->clocks_per_sample);
	board->phase = last ? 0 : board->phase + 1;
	if (last && board->sampled)
		board->sampled(board);
	board->samples += last;
}

static void await_radio_edge(struct board *board)
{
	while (board->radio_lead_s >= 1 / board->bus_hz) {
		board->radio_lead_s -= 1 / board->bus_hz;
		bus_edge(board);
	}
}

void board_sample(struct board *board)
{
	do {
		await_radio_edge(board);
		radio_edge(board);
	} while (board->phase);
}

void board_run(struct board *board, uint64_t samples)
{
	while (samples--)
		board_sample(board);
}

void board_cycle(struct board *board)
{
	if (board->clock_runs) {
		while (board->radio_lead_s < 1 / board->bus_hz)
			radio_edge(board);
		board->radio_lead_s -= 1 / board->bus_hz;
	}
	bus_edge(board);
}

void board_reset_bus(struct board *board)
{
	*board->pins.aresetn = 0;
	for (int n = 0; n < RESET_CYCLES; n++)
		board_cycle(board);
	*board->pins.aresetn = 1;
}

void board_open(struct board *board, int seed)
{
	pins_open(&board->pins, seed);
	board->memory.random[0] = seed;
	board_reset_bus(board);
	board->interrupts = 0;
}

void board_close(struct board *board)
{
	pins_close(&board->pins);
}

/* One of AXI-Lite's channels, of which the board drives one side. */
struct channel {
	uint8_t *ours;
	const uint8_t *theirs;
	bool done;
};

/* Each channel is offered after a wait of its own. Returns the read data at the last. */
static uint32_t access_register(struct board *board, struct channel *channels, size_t count)
{
	for (int cycles = 0; cycles < ACCESS_CYCLES; cycles++) {
		uint32_t data = *board->pins.s_axi_rdata;

		for (struct channel *channel = channels; channel < channels + count; channel++) {
			*channel->ours = !channel->done &&
					 (*channel->ours || !memory_hesitates(&board->memory));
			channel->done |= *channel->ours && *channel->theirs;
		}
		board_cycle(board);
		if (channels[count - 1].done) {
			*channels[count - 1].ours = 0;
			return data;
		}
	}
	errx(EXIT_BAD_INPUT, "the core does not complete an access to its registers");
}

uint32_t board_read(struct board *board, uint32_t reg)
{
	const struct pins *pins = &board->pins;
	struct channel channels[] = {
		{ pins->s_axi_arvalid, pins->s_axi_arready, false },
		{ pins->s_axi_rready, pins->s_axi_rvalid, false },
	};

	*pins->s_axi_araddr = reg;
	return access_register(board, channels, ARRAY_SIZE(channels));
}

void board_write(struct board *board, uint32_t reg, uint32_t value)
{
	const struct pins *pins = &board->pins;
	struct channel channels[] = {
		{ pins->s_axi_awvalid, pins->s_axi_awready, false },
		{ pins->s_axi_wvalid, pins->s_axi_wready, false },
		{ pins->s_axi_bready, pins->s_axi_bvalid, false },
	};

	*pins->s_axi_awaddr = reg;
	*pins->s_axi_wdata = value;
	*pins->s_axi_wstrb = 0xf;
	access_register(board, channels, ARRAY_SIZE(channels));
}

void board_write_pair(struct board *board, uint32_t reg, uint64_t value)
{
	board_write(board, reg, value);
	board_write(board, reg + 4, value >> 32);
}

uint64_t board_now(struct board *board)
{
	uint64_t low = board_read(board, CARD_NOW_LO);

	return (uint64_t)board_read(board, CARD_NOW_HI) << 32 | low;
}

unsigned int board_submit(struct board *board, uint64_t first, uint32_t samples, bool starts)
{
	board_write_pair(board, CARD_TX_FIRST_LO, first);
	board_write(board, CARD_TX_SUBMIT, samples | (starts ? CARD_TX_SUBMIT_STARTS : 0));
	return (board_read(board, CARD_STATUS) & CARD_STATUS_VERDICT) >>
	       __builtin_ctz(CARD_STATUS_VERDICT);
}
