// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/dsp.h"

#define GOLD_WARM_UP	1600
/* The recursions look 3 bits ahead in a register of 31, so up to 28 steps go at once. */
#define WARM_UP_STRIDE	25
#define GOLD_STRIDE	16

struct gold {
	uint32_t x1, x2;
};

void lte_put_field(uint8_t **cursor, uint32_t value, int width)
{
	while (width--)
		*(*cursor)++ = value >> width & 1;
}

uint32_t lte_take_field(const uint8_t **cursor, int width)
{
	uint32_t value = 0;

	while (width--)
		value = value << 1 | *(*cursor)++;
	return value;
}

void lte_unpack(const uint8_t *bytes, size_t byte_count, uint8_t *bits)
{
	for (size_t i = 0; i < byte_count; i++)
		lte_put_field(&bits, bytes[i], 8);
}

void lte_pack(const uint8_t *bits, size_t byte_count, uint8_t *bytes)
{
	for (size_t i = 0; i < byte_count; i++)
		bytes[i] = lte_take_field(&bits, 8);
}

static uint32_t parity_of(const uint8_t *bits, size_t count, int width)
{
	uint32_t divisor = width == LTE_CRC16_BITS ? 0x1021U << 16 : 0x864cfbU << 8;
	uint32_t rest = 0;

	for (size_t i = 0; i < count; i++)
		rest = rest << 1 ^ (-(rest >> 31 ^ bits[i]) & divisor);
	return rest >> (width == LTE_CRC16_BITS ? 16 : 8);
}

void lte_crc_attach(uint8_t *bits, size_t count, int width, uint32_t mask)
{
	uint8_t *parity = bits + count;

	lte_put_field(&parity, parity_of(bits, count, width) ^ mask, width);
}

uint32_t lte_crc_mask(const uint8_t *bits, size_t count, int width)
{
	const uint8_t *parity = bits + count;

	return lte_take_field(&parity, width) ^ parity_of(bits, count, width);
}

/* The next @stride bits, the first in bit 0. */
static inline uint32_t gold_next(struct gold *gold, int stride)
{
	const uint32_t mask = (1U << stride) - 1;
	uint32_t x1 = gold->x1, x2 = gold->x2;

	gold->x1 = x1 >> stride | ((x1 ^ x1 >> 3) & mask) << (31 - stride);
	gold->x2 = x2 >> stride | ((x2 ^ x2 >> 1 ^ x2 >> 2 ^ x2 >> 3) & mask) << (31 - stride);
	return x1 ^ x2;
}

static struct gold gold_start(uint32_t c_init)
{
	struct gold gold = { 1, c_init };

	for (int i = 0; i < GOLD_WARM_UP / WARM_UP_STRIDE; i++)
		gold_next(&gold, WARM_UP_STRIDE);
	return gold;
}

void lte_scramble(uint32_t c_init, uint8_t *bits, size_t count)
{
	struct gold gold = gold_start(c_init);

	for (size_t first = 0; first < count; first += GOLD_STRIDE) {
		uint32_t word = gold_next(&gold, GOLD_STRIDE);

		for (size_t i = first; i < first + GOLD_STRIDE && i < count; i++, word >>= 1)
			bits[i] ^= word & 1;
	}
}

void lte_gold(uint32_t c_init, uint8_t *bits, size_t count)
{
	memset(bits, 0, count);
	lte_scramble(c_init, bits, count);
}

static inline void flip(float *soft, uint32_t word, int count)
{
#pragma GCC unroll 1
	for (int i = 0; i < count; i++)
		soft[i] *= 1 - 2 * (int)(word >> i & 1);
}

LTE_VECTORISED
void lte_descramble(uint32_t c_init, float *soft, size_t count)
{
	struct gold gold = gold_start(c_init);

	for (; count >= GOLD_STRIDE; count -= GOLD_STRIDE, soft += GOLD_STRIDE)
		flip(soft, gold_next(&gold, GOLD_STRIDE), GOLD_STRIDE);
	flip(soft, gold_next(&gold, GOLD_STRIDE), (int)count);
}
