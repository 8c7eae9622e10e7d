/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A board whose ADC spells out the time, whose DAC is recorded, and whose host is the test. */
#ifndef TESTS_BENCH_H
#define TESTS_BENCH_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "sim/board.h"

#define BENCH_RING		8192
#define BENCH_LEAD		256
#define BENCH_MAX_SAMPLES	(1 << 18)

struct bench {
	struct board board;
	bool memory_fails;
	/* Learnt from the ring alone: the core's count less the board's. */
	uint64_t offset;
	struct rach_iq rx[BENCH_RING], tx[BENCH_RING];
	/* By the board's count. */
	struct rach_iq dac[BENCH_MAX_SAMPLES], due[BENCH_MAX_SAMPLES];
};

/* Runs each test on a started core, for every kind of clock and bus. Returns the failures. */
int bench_run_all(const struct CMUnitTest *tests, size_t count);

void bench_start(struct bench *bench);
bool bench_status(struct bench *bench, uint32_t bit);
/* The count of the sample that the converters have now. */
uint64_t bench_now(const struct bench *bench);
void bench_run_to(struct bench *bench, uint64_t count);
/* Whether an interrupt is pending; it then no longer is. */
bool bench_take_interrupt(struct bench *bench);

/* The ring holds just what the ADC gave on these counts. */
void bench_expect_received(const struct bench *bench, uint64_t first, uint64_t end);

/* Submits a piece of which no sample is 0, and expects it on the DAC if it is accepted. */
unsigned int bench_send(struct bench *bench, uint64_t first, uint32_t samples, bool starts);
/* What was expected is cut off from some count between these two on. */
void bench_expect_cut(struct bench *bench, uint64_t earliest, uint64_t latest);

#endif
