// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "spec/lte/conv.h"
#include "spec/lte/dsp.h"
#include "spec/lte/rate_match.h"

/* A state is the last six bits, the newest in bit 0. A window is a state and one more bit. */
#define MEMORY		6
#define STATES		(1 << MEMORY)
#define BUTTERFLIES	(STATES / 2)
/* The generators 133, 171 and 165, reversed to suit that order. */
#define G0		0155
#define G1		0117
#define G2		0127

/* The decoder runs round the circle, for so many steps before the block and after it. */
#define OVERLAP		24
#define MAX_STEPS	(LTE_CONV_MAX_BITS + 2 * OVERLAP)
/* With soft bits no larger, the metrics need no normalising. */
#define SOFT_LIMIT	(INT16_MAX / 3 / MAX_STEPS)

/*
 * What state j sends for a 0: -1 if 2 j and the generator share an odd number of bits.
 * Each generator has both end taps, so one row serves a butterfly.
 */
static const int16_t signs[3][BUTTERFLIES] = {
	{ 1, 1, -1, -1, -1, -1, 1, 1, 1, 1, -1, -1, -1, -1, 1, 1,
	  -1, -1, 1, 1, 1, 1, -1, -1, -1, -1, 1, 1, 1, 1, -1, -1 },
	{ 1, -1, -1, 1, -1, 1, 1, -1, 1, -1, -1, 1, -1, 1, 1, -1,
	  1, -1, -1, 1, -1, 1, 1, -1, 1, -1, -1, 1, -1, 1, 1, -1 },
	{ 1, -1, -1, 1, 1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1,
	  1, -1, -1, 1, 1, -1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1 },
};

void lte_conv_encode(const uint8_t *bits, int count, uint8_t *coded)
{
	unsigned int window = 0;

	for (int i = count - MEMORY; i < count; i++)
		window = window << 1 | bits[i];
	for (int i = 0; i < count; i++) {
		window = window << 1 | bits[i];
		*coded++ = __builtin_parity(window & G0);
		*coded++ = __builtin_parity(window & G1);
		*coded++ = __builtin_parity(window & G2);
	}
}

void lte_conv_send(const uint8_t *bits, int count, uint8_t *sent, size_t sent_count)
{
	uint16_t order[3 * LTE_CONV_MAX_BITS];
	uint8_t coded[3 * LTE_CONV_MAX_BITS];

	lte_conv_encode(bits, count, coded);
	lte_conv_order(count, order);
	lte_rate_match(order, coded, 3 * count, sent, sent_count);
}

/* The limit is three times the mean size, which also tames a bit that interference has hit. */
static inline bool quantise(const float *soft, int count, int16_t *levels)
{
	float sums[3] = { 0 }, scale;

	for (int i = 0; i < 3 * count; i += 3) {
		sums[0] += fabsf(soft[i]);
		sums[1] += fabsf(soft[i + 1]);
		sums[2] += fabsf(soft[i + 2]);
	}
	scale = SOFT_LIMIT * count / (sums[0] + sums[1] + sums[2]);
	if (!isnormal(scale))
		return false;
	for (int i = 0; i < 3 * count; i++) {
		int level = (int)(soft[i] * scale);

		level = level < SOFT_LIMIT ? level : SOFT_LIMIT;
		levels[i] = level > -SOFT_LIMIT ? level : -SOFT_LIMIT;
	}
	return true;
}

/* @lead[32 bit + j] is negative if the survivor of state 2 j + bit shifted out a 1. */
static __always_inline void advance_half(const int16_t *restrict old,
					 const int16_t *restrict levels, int16_t *restrict next,
					 int16_t *restrict lead, int first)
{
#pragma GCC unroll 1
	for (int j = first; j < first + BUTTERFLIES / 2; j++) {
		int16_t branch = signs[0][j] * levels[0] + signs[1][j] * levels[1] +
				 signs[2][j] * levels[2];
		int16_t low0 = old[j] + branch, high0 = old[j + BUTTERFLIES] - branch;
		int16_t low1 = old[j] - branch, high1 = old[j + BUTTERFLIES] + branch;

		next[2 * j] = low0 > high0 ? low0 : high0;
		next[2 * j + 1] = low1 > high1 ? low1 : high1;
		lead[j] = low0 - high0;
		lead[j + BUTTERFLIES] = low1 - high1;
	}
}

/* In halves, so that the metrics stay in registers of 256 bits. */
static __always_inline void advance(const int16_t *restrict old, const int16_t *restrict levels,
				    int16_t *restrict next, int16_t *restrict lead)
{
	advance_half(old, levels, next, lead, 0);
	advance_half(old, levels, next, lead, BUTTERFLIES / 2);
}

static inline size_t place_of(size_t state)
{
	return state % 2 * BUTTERFLIES + state / 2;
}

static inline unsigned int best_state(const int16_t *metrics)
{
	int best = INT32_MIN;

	for (int state = 0; state < STATES; state++) {
		int tagged = metrics[state] * STATES + state;

		best = tagged > best ? tagged : best;
	}
	return (unsigned int)best % STATES;
}

LTE_VECTORISED
bool lte_conv_decode(const float *soft, int count, uint8_t *bits)
{
	_Alignas(64) int16_t metrics[2][STATES] = { 0 }, lead[MAX_STEPS][STATES];
	int16_t levels[3 * MAX_STEPS], *block = levels + 3 * OVERLAP;
	int steps = count + 2 * OVERLAP;
	uint8_t path[MAX_STEPS];
	size_t place;

	if (!quantise(soft, count, block))
		return false;
	memcpy(levels, levels + 3 * count, 3 * OVERLAP * sizeof(*levels));
	memcpy(block + 3 * count, block, 3 * OVERLAP * sizeof(*levels));
	for (int step = 0; step < steps; step += 2) {
		advance(metrics[0], levels + 3 * step, metrics[1], lead[step]);
		if (step + 1 < steps)
			advance(metrics[1], levels + 3 * step + 3, metrics[0], lead[step + 1]);
	}
	place = place_of(best_state(metrics[steps % 2]));
	for (long step = steps - 1; step >= OVERLAP; step--) {
		const int16_t *row = lead[step];

		path[step] = place / BUTTERFLIES;
		place = place_of(place % BUTTERFLIES) | (row[place] >> 15 & place_of(BUTTERFLIES));
	}
	memcpy(bits, path + OVERLAP, count);
	return true;
}

float lte_conv_agreement(const float *soft, int count, const uint8_t *bits)
{
	uint8_t coded[3 * LTE_CONV_MAX_BITS] = { 0 };
	double sum = 0, energy = 0;

	lte_conv_encode(bits, count, coded);
	for (int i = 0; i < 3 * count; i++) {
		sum += coded[i] ? -soft[i] : soft[i];
		energy += (double)soft[i] * soft[i];
	}
	return energy ? sum / sqrt(3 * count * energy) : 0;
}
