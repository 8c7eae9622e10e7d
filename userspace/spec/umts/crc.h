/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Transport block CRCs of 0, 8, 12, 16 or 24 bits (TS 25.212 4.2.1). One bit a byte. */
#ifndef SPEC_UMTS_CRC_H
#define SPEC_UMTS_CRC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Writes @crc_bits of parity after the @block_bits in @bits. */
void umts_crc_attach(uint8_t *bits, size_t block_bits, unsigned int crc_bits);
/* Whether the @crc_bits that follow the @block_bits in @bits are their parity. */
bool umts_crc_check(const uint8_t *bits, size_t block_bits, unsigned int crc_bits);

#endif
