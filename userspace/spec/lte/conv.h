/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The tail-biting code of the MIB and the DCI (TS 36.212 5.1.3.1). */
#ifndef SPEC_LTE_CONV_H
#define SPEC_LTE_CONV_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A block has at least half as many. */
#define LTE_CONV_MAX_BITS 48

/* Writes 3 * @count coded bits. */
void lte_conv_encode(const uint8_t *bits, int count, uint8_t *coded);
/* Encodes and rate-matches. */
void lte_conv_send(const uint8_t *bits, int count, uint8_t *sent, size_t sent_count);

/* From 3 * @count soft bits. Returns false if they say nothing at all. */
bool lte_conv_decode(const float *soft, int count, uint8_t *bits);
/* The correlation of @soft with the code word of @bits: 1 if they match without noise. */
float lte_conv_agreement(const float *soft, int count, const uint8_t *bits);

#endif
