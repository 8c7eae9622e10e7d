/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Downlink scrambling and channelisation codes (TS 25.213). Chips are +1 or -1. */
#ifndef SPEC_UMTS_CODES_H
#define SPEC_UMTS_CODES_H

#include <stdint.h>

#include "spec/umts/frame.h"

#define UMTS_PRIMARY_CODES	512
#define UMTS_CODES_PER_GROUP	8
/* Primary code p is scrambling code number 16 p. */
#define UMTS_PRIMARY_CODE_STEP	16

struct umts_scrambling {
	int8_t i[UMTS_FRAME_CHIPS];
	int8_t q[UMTS_FRAME_CHIPS];
};

/* One frame of scrambling code @number (5.2.2). */
void umts_downlink_scrambling(unsigned int number, struct umts_scrambling *code);

/* The @sf chips of C_ch,sf,index (4.3.1.1). */
void umts_ovsf(unsigned int sf, unsigned int index, int8_t *chips);

#endif
