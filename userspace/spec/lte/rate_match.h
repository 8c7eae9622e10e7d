/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Rate matching (TS 36.212 5.1.4). Coded bit 3 i + s is bit i of stream s. An
 * order lists every coded bit once, as sent; a longer transmission repeats it.
 */
#ifndef SPEC_LTE_RATE_MATCH_H
#define SPEC_LTE_RATE_MATCH_H

#include <stddef.h>
#include <stdint.h>

/* The convolutional code's sub-block interleaver: output i is input @order[i]. */
void lte_interleaver_order(int count, uint16_t *order);
/* For three streams of @stream_bits each. */
void lte_conv_order(int stream_bits, uint16_t *order);
void lte_turbo_order(int stream_bits, int redundancy_version, uint16_t *order);

void lte_rate_match(const uint16_t *order, const uint8_t *coded, size_t coded_count, uint8_t *sent,
		    size_t sent_count);
/* Adds each soft bit to the coded bit that it stands for. */
void lte_rate_unmatch(const uint16_t *order, float *coded, size_t coded_count, const float *sent,
		      size_t sent_count);

#endif
