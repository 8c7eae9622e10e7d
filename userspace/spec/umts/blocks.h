/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A transport block set, from its coded bits back (TS 25.212 4.2.1 to 4.2.3, at rate 1/2). */
#ifndef SPEC_UMTS_BLOCKS_H
#define SPEC_UMTS_BLOCKS_H

#include <stdbool.h>
#include <stdint.h>

struct umts_blocks {
	int count;
	int bits;		/* of each */
	int crc_bits;
};

int umts_blocks_coded_bits(const struct umts_blocks *blocks);
/*
 * Decodes soft bits, positive for a 0, into @data: the first bit on top, padded
 * with zeros to a whole byte. Returns whether every CRC holds.
 */
bool umts_blocks_decode(const struct umts_blocks *blocks, const float *coded, uint8_t *data);

#endif
