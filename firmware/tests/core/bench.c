// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "bench.h"

/* On 4 KiB boundaries only, and each across a multiple of 4 GiB. */
#define RX_ADDRESS	0x1ffffd000
#define TX_ADDRESS	0x2fffff000

static const struct variant {
	const char *name;
	double sample_hz, bus_hz;
	unsigned int clocks_per_sample, dac_phase, latency_cycles, stall_percent;
} variants[] = {
	{ "1 clock a sample", 7.68e6, 100e6, 1, 0, 30, 30 },
	{ "2 clocks a sample", 10.24e6, 47.3e6, 2, 0, 10, 40 },
	{ "4 clocks a sample", 7.68e6, 27.1e6, 4, 1, 5, 20 },
	{ "1 clock at 30.72 Msps", 30.72e6, 100e6, 1, 0, 30, 10 },
	{ "4 clocks at 30.72 Msps", 30.72e6, 100e6, 4, 3, 30, 10 },
	{ "2 clocks at 1.92 Msps", 1.92e6, 31.3e6, 2, 1, 60, 60 },
};

static int16_t signed_12_bits(uint64_t value)
{
	return (int16_t)(value << 4) >> 4;
}

static struct rach_iq adc_at(uint64_t sample)
{
	return (struct rach_iq){ signed_12_bits(sample), signed_12_bits(~sample >> 12) };
}

static void sampled(struct board *board)
{
	assert_true(board->samples < BENCH_MAX_SAMPLES);
	container_of(board, struct bench, board)->dac[board->samples] = board->dac;
	board->adc = adc_at(board->samples + 1);
}

static uint32_t *find(struct memory *memory, uint64_t address, unsigned int words)
{
	struct bench *bench = container_of(memory, struct bench, board.memory);
	bool is_tx = address >= TX_ADDRESS;
	uint64_t place = (address - (is_tx ? TX_ADDRESS : RX_ADDRESS)) / 4;

	assert_in_range(place, 0, BENCH_RING - words);
	return bench->memory_fails ? NULL : (uint32_t *)(is_tx ? bench->tx : bench->rx) + place;
}

bool bench_status(struct bench *bench, uint32_t bit)
{
	return board_read(&bench->board, CARD_STATUS) & bit;
}

uint64_t bench_now(const struct bench *bench)
{
	return bench->board.samples + bench->offset;
}

void bench_run_to(struct bench *bench, uint64_t count)
{
	assert_true(count >= bench_now(bench));
	board_run(&bench->board, count - bench_now(bench));
}

bool bench_take_interrupt(struct bench *bench)
{
	bool pending = bench->board.irq;

	assert_int_equal(board_read(&bench->board, CARD_IRQ), pending);
	board_write(&bench->board, CARD_IRQ, CARD_IRQ_PENDING);
	return pending;
}

void bench_start(struct bench *bench)
{
	const struct rach_iq *first = &bench->rx[CARD_FIRST_COUNT % BENCH_RING];
	struct board *board = &bench->board;

	board_write_pair(board, CARD_RX_BASE_LO, RX_ADDRESS);
	board_write(board, CARD_RX_MASK, BENCH_RING - 1);
	board_write_pair(board, CARD_TX_BASE_LO, TX_ADDRESS);
	board_write(board, CARD_TX_MASK, BENCH_RING - 1);
	board_write(board, CARD_TX_LEAD, BENCH_LEAD);
	assert_true(bench_status(bench, CARD_STATUS_READY));
	board_write(board, CARD_COMMAND, CARD_COMMAND_START);
	board_run(board, 200);
	bench->offset = CARD_FIRST_COUNT - ((~first->q & 0xfff) << 12 | (first->i & 0xfff));
	assert_true(bench_take_interrupt(bench));
}

void bench_expect_received(const struct bench *bench, uint64_t first, uint64_t end)
{
	for (uint64_t count = first; count < end; count++) {
		struct rach_iq given = adc_at(count - bench->offset);

		assert_memory_equal(&bench->rx[count % BENCH_RING], &given, sizeof(given));
	}
}

unsigned int bench_send(struct bench *bench, uint64_t first, uint32_t samples, bool starts)
{
	struct rach_iq *ring = bench->tx;
	unsigned int verdict;

	for (uint64_t count = first; count < first + samples; count++)
		ring[count % BENCH_RING] = (struct rach_iq){ count * 0x9e0 | 0x10, count / 7 << 4 };
	verdict = board_submit(&bench->board, first, samples, starts);
	for (uint64_t count = first; verdict == CARD_ACCEPTED && count < first + samples; count++)
		bench->due[count - bench->offset] = ring[count % BENCH_RING];
	return verdict;
}

void bench_expect_cut(struct bench *bench, uint64_t earliest, uint64_t latest)
{
	uint64_t cut = earliest - bench->offset;

	while (cut < latest - bench->offset && bench->dac[cut].i)
		cut++;
	memset(bench->due + cut, 0, (BENCH_MAX_SAMPLES - cut) * sizeof(*bench->due));
}

/* The DAC has had what was expected, and 0 on every other count. */
static void expect_sent(const struct bench *bench)
{
	for (uint64_t n = 0; n < bench->board.samples; n++)
		if (bench->dac[n].i != bench->due[n].i || bench->dac[n].q != bench->due[n].q)
			fail_msg("on count %#llx the DAC had %d, %d for %d, %d",
				 (unsigned long long)(n + bench->offset), bench->dac[n].i,
				 bench->dac[n].q, bench->due[n].i, bench->due[n].q);
}

static int set_up(void **state)
{
	const struct variant *variant = *state;
	struct bench *bench = xcalloc(1, sizeof(*bench));

	bench->board = (struct board){
		.sample_hz = variant->sample_hz,
		.bus_hz = variant->bus_hz,
		.clocks_per_sample = variant->clocks_per_sample,
		.dac_phase = variant->dac_phase,
		.sampled = sampled,
		.clock_runs = true,
		.selected = true,
		.memory = { find, variant->latency_cycles, variant->stall_percent },
	};
	memset(bench->tx, 0x55, sizeof(bench->tx));
	*state = bench;
	board_open(&bench->board, 1 + variant - variants);
	board_run(&bench->board, 20);
	bench_start(bench);
	return 0;
}

static int tear_down(void **state)
{
	struct bench *bench = *state;

	if (bench->board.memory.violation)
		fail_msg("AXI: %s", bench->board.memory.violation);
	expect_sent(bench);
	board_close(&bench->board);
	free(bench);
	return 0;
}

int bench_run_all(const struct CMUnitTest *tests, size_t count)
{
	size_t total = count * ARRAY_SIZE(variants);
	struct CMUnitTest *all = xcalloc(total, sizeof(*all));
	int failures;

	for (size_t n = 0; n < total; n++) {
		const struct variant *variant = &variants[n / count];

		all[n] = (struct CMUnitTest){
			xasprintf("%s, %s", tests[n % count].name, variant->name),
			tests[n % count].test_func, set_up, tear_down, (void *)variant,
		};
	}
	failures = _cmocka_run_group_tests("core", all, total, NULL, NULL);
	for (size_t n = 0; n < total; n++)
		free((void *)all[n].name);
	free(all);
	return failures;
}
