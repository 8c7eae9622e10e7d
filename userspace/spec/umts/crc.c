// SPDX-License-Identifier: GPL-2.0-or-later
#include <assert.h>

#include "spec/umts/crc.h"

static uint32_t generator(unsigned int crc_bits)
{
	switch (crc_bits) {
	case 8:
		return 0x19b;
	case 12:
		return 0x180f;
	case 16:
		return 0x11021;
	case 24:
		return 0x1800063;
	default:
		assert(!crc_bits);
		return 1;
	}
}

static uint32_t parity_of(const uint8_t *bits, size_t block_bits, unsigned int crc_bits)
{
	uint32_t divisor = generator(crc_bits);
	uint32_t rest = 0;

	for (size_t i = 0; i < block_bits; i++) {
		rest = (rest << 1) ^ ((uint32_t)bits[i] << crc_bits);
		if (rest >> crc_bits)
			rest ^= divisor;
	}
	return rest;
}

/* The parity is sent lowest power first (4.2.1.2). */
void umts_crc_attach(uint8_t *bits, size_t block_bits, unsigned int crc_bits)
{
	uint32_t parity = parity_of(bits, block_bits, crc_bits);

	for (unsigned int i = 0; i < crc_bits; i++)
		bits[block_bits + i] = (parity >> i) & 1;
}

bool umts_crc_check(const uint8_t *bits, size_t block_bits, unsigned int crc_bits)
{
	uint32_t sent = 0;

	for (unsigned int i = 0; i < crc_bits; i++)
		sent |= (uint32_t)bits[block_bits + i] << i;
	return sent == parity_of(bits, block_bits, crc_bits);
}
