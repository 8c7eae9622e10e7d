// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "spec/umts/conv.h"
#include "util/memory.h"

/* A state is the last eight bits, the newest on top. A window is a state under one more bit. */
#define STATES (1 << UMTS_CONV_TAIL_BITS)

const struct umts_code umts_half_rate = { 2, { 0561, 0753 } };

/* The coded bits, the first in bit 0. */
static unsigned int output(const struct umts_code *code, unsigned int window)
{
	unsigned int bits = 0;

	for (unsigned int i = 0; i < code->outputs; i++)
		bits |= __builtin_parity(window & code->generators[i]) << i;
	return bits;
}

void umts_code_encode(const struct umts_code *code, const uint8_t *bits, size_t count,
		      uint8_t *coded)
{
	unsigned int window = 0;

	for (size_t i = 0; i < count + UMTS_CONV_TAIL_BITS; i++) {
		window = window >> 1 | (i < count && bits[i] ? STATES : 0);
		for (unsigned int k = 0; k < code->outputs; k++)
			*coded++ = output(code, window) >> k & 1;
	}
}

/* One step of the trellis. @oldest gets the bit that each state's survivor shifted out. */
static void advance(float *metric, const uint8_t *outputs, const float *soft, size_t soft_count,
		    uint8_t *oldest)
{
	float branch[1 << UMTS_CODE_MAX_OUTPUTS] = { 0 };
	float next[STATES];

	for (unsigned int bits = 0; bits < ARRAY_SIZE(branch); bits++)
		for (size_t k = 0; k < soft_count; k++)
			branch[bits] += bits >> k & 1 ? -soft[k] : soft[k];
	for (unsigned int state = 0; state < STATES; state++) {
		unsigned int window = 2 * state;
		float zero = metric[window % STATES] + branch[outputs[window]];
		float one = metric[window % STATES + 1] + branch[outputs[window + 1]];

		oldest[state] = one > zero;
		next[state] = one > zero ? one : zero;
	}
	memcpy(metric, next, sizeof(next));
}

void umts_code_decode(const struct umts_code *code, const float *soft, size_t count, uint8_t *bits)
{
	size_t steps = count + UMTS_CONV_TAIL_BITS;
	uint8_t *oldest = xcalloc(steps, STATES);
	uint8_t outputs[2 * STATES];
	unsigned int state = 0;
	float metric[STATES];

	for (unsigned int window = 0; window < 2 * STATES; window++)
		outputs[window] = output(code, window);
	for (unsigned int i = 0; i < STATES; i++)
		metric[i] = i ? -INFINITY : 0;
	for (size_t i = 0; i < steps; i++)
		advance(metric, outputs, soft + code->outputs * i, code->outputs,
			oldest + i * STATES);

	for (size_t i = steps; i--;) {
		if (i < count)
			bits[i] = state >= STATES / 2;
		state = 2 * state % STATES + oldest[i * STATES + state];
	}
	free(oldest);
}
