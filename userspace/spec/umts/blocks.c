// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "spec/umts/blocks.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "util/memory.h"

#define MAX_CODE_BLOCK_BITS 504

static int joined_bits(const struct umts_blocks *blocks)
{
	return blocks->count * (blocks->bits + blocks->crc_bits);
}

static int code_blocks(const struct umts_blocks *blocks)
{
	return howmany(joined_bits(blocks), MAX_CODE_BLOCK_BITS);
}

static int code_block_bits(const struct umts_blocks *blocks)
{
	return howmany(joined_bits(blocks), code_blocks(blocks));
}

int umts_blocks_coded_bits(const struct umts_blocks *blocks)
{
	return code_blocks(blocks) * UMTS_CONV_CODED_BITS(code_block_bits(blocks));
}

static bool unpack(const struct umts_blocks *blocks, const uint8_t *bits, uint8_t *data)
{
	bool good = true;

	memset(data, 0, howmany(blocks->count * blocks->bits, 8));
	for (int block = 0, at = 0; block < blocks->count; block++) {
		good &= umts_crc_check(bits, blocks->bits, blocks->crc_bits);
		for (int i = 0; i < blocks->bits; i++, at++)
			data[at / 8] |= bits[i] << (7 - at % 8);
		bits += blocks->bits + blocks->crc_bits;
	}
	return good;
}

bool umts_blocks_decode(const struct umts_blocks *blocks, const float *coded, uint8_t *data)
{
	size_t count = code_blocks(blocks), size = code_block_bits(blocks);
	uint8_t *bits = xcalloc(count, size);
	bool good;

	for (size_t i = 0; i < count; i++)
		umts_conv_decode(coded + i * UMTS_CONV_CODED_BITS(size), size, bits + i * size);
	/* The filler bits come first. */
	good = unpack(blocks, bits + count * size - joined_bits(blocks), data);
	free(bits);
	return good;
}
