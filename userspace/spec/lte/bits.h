/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Bit strings, one bit a byte. A soft bit is a float of any scale: positive
 * for a 0, negative for a 1, and zero when nothing is known.
 */
#ifndef SPEC_LTE_BITS_H
#define SPEC_LTE_BITS_H

#include <stddef.h>
#include <stdint.h>

#define LTE_CRC16_BITS	16
#define LTE_CRC24_BITS	24

/* Fields go most significant bit first. Both move @cursor on. */
void lte_put_field(uint8_t **cursor, uint32_t value, int width);
uint32_t lte_take_field(const uint8_t **cursor, int width);

void lte_unpack(const uint8_t *bytes, size_t byte_count, uint8_t *bits);
void lte_pack(const uint8_t *bits, size_t byte_count, uint8_t *bytes);

/* TS 36.212 5.1.1. @width is 16, or 24 for CRC24A. Appends the parity, XOR @mask. */
void lte_crc_attach(uint8_t *bits, size_t count, int width, uint32_t mask);
/* The mask on the parity that follows the @count bits: 0 for a good block that has none. */
uint32_t lte_crc_mask(const uint8_t *bits, size_t count, int width);

/* The Gold sequence of TS 36.211 7.2, and scrambling with it. */
void lte_gold(uint32_t c_init, uint8_t *bits, size_t count);
void lte_scramble(uint32_t c_init, uint8_t *bits, size_t count);
void lte_descramble(uint32_t c_init, float *soft, size_t count);

#endif
