/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The scrambling and channelisation codes of TS 25.213. A chip is RACH_CHIP_* bits. */
#ifndef RACH_WCDMA_CODES_H
#define RACH_WCDMA_CODES_H

#include "dsp/dsp.h"

#define RACH_PRIMARY_CODES	512
#define RACH_CODES_PER_CELL	16
#define RACH_SIGNATURES		16

/* Bit 0 of each register is the next of its sequence. */
struct rach_gold {
	u32 x, y;
};

#define RACH_CODE_STRIDE	16

/* Bit n is of chip n. */
struct rach_stride {
	u16 minus_i, minus_q;
};

/* 5.2.2. Primary code p has @number 16 p. */
struct rach_gold rach_downlink_code(u32 number);
void rach_downlink_chips(struct rach_gold *code, u8 *chips, u32 count);
/* 4.3.2.2: the complex long code from its chip 0. Its real part is c_long,1. */
struct rach_gold rach_uplink_code(u32 number);
struct rach_stride rach_uplink_stride(struct rach_gold *code);
void rach_uplink_chips(u32 number, u8 *chips, u32 count);
/* 4.3.3.1: turns the start of a long code into the preamble of signature 0. */
void rach_preamble_chips(u8 *chips, u32 count);

#endif
