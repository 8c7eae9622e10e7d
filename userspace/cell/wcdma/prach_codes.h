/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The codes that only the uplink has. Chips and bits are +1 or -1. */
#ifndef CELL_WCDMA_PRACH_CODES_H
#define CELL_WCDMA_PRACH_CODES_H

#include "cell/wcdma/slots.h"

#define CELL_LONG_CODE_CHIPS	(CELL_PREAMBLE_CHIPS + UMTS_FRAME_CHIPS)
#define CELL_PILOT_BITS		8
#define CELL_TFCI_COUNT		1024
#define CELL_TFCI_CODED_BITS	30

/* The preamble takes its first 4096 chips of I, and the message all that follow. */
struct cell_long_code {
	int8_t i[CELL_LONG_CODE_CHIPS];
	int8_t q[CELL_LONG_CODE_CHIPS];
};

/* C_long,number (TS 25.213 4.3.2.2). */
void cell_make_long_code(unsigned int number, struct cell_long_code *code);

/* Of the message's control part (TS 25.211 table 8). */
int cell_pilot_bit(int slot, int bit);

/* Of its code word (TS 25.212 4.3.3). */
int cell_tfci_bit(int tfci, int bit);
/* The likeliest TFCI; positive soft bits stand for 0. */
int cell_decode_tfci(const float soft[CELL_TFCI_CODED_BITS]);

#endif
