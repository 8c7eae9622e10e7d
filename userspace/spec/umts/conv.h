/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The convolutional codes of constraint length 9 (TS 25.212 4.2.3.1). One bit a byte. */
#ifndef SPEC_UMTS_CONV_H
#define SPEC_UMTS_CONV_H

#include <stddef.h>
#include <stdint.h>

#define UMTS_CONV_TAIL_BITS		8
#define UMTS_CONV_CODED_BITS(bits)	(2 * ((bits) + UMTS_CONV_TAIL_BITS))
#define UMTS_CODE_MAX_OUTPUTS		3

struct umts_code {
	unsigned int outputs;
	unsigned int generators[UMTS_CODE_MAX_OUTPUTS];
};

extern const struct umts_code umts_half_rate;

/* Adds the tail, and writes @code->outputs bits for each bit. */
void umts_code_encode(const struct umts_code *code, const uint8_t *bits, size_t count,
		      uint8_t *coded);
/*
 * Finds the likeliest @count bits behind soft bits of any scale: positive for
 * a 0, negative for a 1, zero for an erasure.
 */
void umts_code_decode(const struct umts_code *code, const float *soft, size_t count, uint8_t *bits);

/* The same at rate 1/2, with UMTS_CONV_CODED_BITS(@count) coded bits. */
static inline void umts_conv_encode(const uint8_t *bits, size_t count, uint8_t *coded)
{
	umts_code_encode(&umts_half_rate, bits, count, coded);
}

static inline void umts_conv_decode(const float *soft, size_t count, uint8_t *bits)
{
	umts_code_decode(&umts_half_rate, soft, count, bits);
}

#endif
