/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The turbo code (TS 36.212 5.1.3.2), for the one code block that a response can fill. */
#ifndef SPEC_LTE_TURBO_H
#define SPEC_LTE_TURBO_H

#include <stdbool.h>
#include <stdint.h>

#define LTE_TURBO_MAX_BITS		2240
#define LTE_TURBO_STREAM_BITS(bits)	((bits) + 4)
#define LTE_TURBO_CODED_BITS(bits)	(3 * LTE_TURBO_STREAM_BITS(bits))
/* Each encoder's three closing steps give six coded bits: input and parity in turn. */
#define LTE_TURBO_TAIL_STEPS		3

/* The second encoder's input i is bit @order[i]. False if no code block has @count bits. */
bool lte_turbo_interleaver(int count, uint16_t *order);

/* @count must be a code block's size. */
void lte_turbo_encode(const uint8_t *bits, int count, uint8_t *coded);
/* Iterates until the block ends in its own CRC24A, and returns whether it came to. */
bool lte_turbo_decode(const float *soft, int count, uint8_t *bits);

#endif
