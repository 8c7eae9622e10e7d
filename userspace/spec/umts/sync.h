/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The synchronisation codes (TS 25.213 5.2.3), as real chips without their factor 1 + j. */
#ifndef SPEC_UMTS_SYNC_H
#define SPEC_UMTS_SYNC_H

#include <stdint.h>

#include "spec/umts/frame.h"

#define UMTS_SYNC_CHIPS		256
#define UMTS_SSC_COUNT		16
#define UMTS_CODE_GROUPS	64

/* The SSC, 1..16, that a code group sends in each slot (table 4). */
extern const uint8_t umts_ssc_allocation[UMTS_CODE_GROUPS][UMTS_FRAME_SLOTS];

void umts_psc(int8_t chips[UMTS_SYNC_CHIPS]);
/* @number is 1..16. */
void umts_ssc(unsigned int number, int8_t chips[UMTS_SYNC_CHIPS]);

#endif
