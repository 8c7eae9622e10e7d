/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The channels that a Node B sends. These add to the chips of a sub-frame. */
#ifndef CELL_TDSCDMA_DOWNLINK_H
#define CELL_TDSCDMA_DOWNLINK_H

#include "spec/tdscdma/transport.h"
#include "tdscdma/plan.h"
#include "tdscdma/unconfirmed.h"

struct nodeb_burst {
	struct rach_lcr_channel channel;
	uint8_t bits[RACH_FPACH_SENT_BITS];
};

/* The nearest that the field can say. */
int32_t nodeb_level_mdbm(double level_dbm);
uint32_t nodeb_fpach_word(const struct rach_lcr_answer *answer);
void nodeb_fpach_encode(uint32_t word, uint8_t bits[RACH_FPACH_SENT_BITS]);

/* The P-CCPCH and the DwPCH, each at a power of 1. */
void nodeb_add_beacon(int cell, int parameter, int64_t subframe, float complex *chips);
/* Bursts that share a midamble give it the sum of their powers. */
void nodeb_add_bursts(int parameter, const struct nodeb_burst *bursts, int count, float amplitude,
		      float complex *chips);

#endif
