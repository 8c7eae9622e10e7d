/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Correlation with its inverse undoes a basic midamble, leaving no sidelobes. */
#ifndef RACH_TDSCDMA_INVERSE_H
#define RACH_TDSCDMA_INVERSE_H

#include "tdscdma/frame.h"

/* The scale of the chips. None reaches 1/32, and their magnitudes add up to under 1.1. */
#define RACH_LCR_INVERSE_BITS	18

/* It repeats, so that a correlation can start at any chip. */
struct rach_lcr_inverse {
	struct rach_iq chips[2 * RACH_LCR_BASIC_CHIPS + RACH_LCR_PREFIX_CHIPS];
};

void rach_lcr_inverse_make(struct rach_lcr_inverse *inverse, u32 parameter);

#endif
