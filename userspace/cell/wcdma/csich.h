/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The bits of the CPCH status indicator channel (TS 25.211 5.3.3.11, TS 25.331). */
#ifndef CELL_WCDMA_CSICH_H
#define CELL_WCDMA_CSICH_H

#include "cell/wcdma/cell.h"

#define CELL_CSICH_SLOT_BITS	8

/* It starts zeroed. What an indicator says holds until its last bit. */
struct cell_csich {
	bool indicator;
	int rate;
};

/* Makes the bits of one access slot after another. Bit n of @free is set if PCPCH n is. */
void cell_csich_slot(struct cell_csich *csich, const struct cell_cpch_settings *cpch, uint64_t free,
		     int slot_number, bool bits[CELL_CSICH_SLOT_BITS]);

#endif
