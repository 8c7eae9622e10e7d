/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Fills the resource grid of each port, one sub-frame at a time. */
#ifndef CELL_LTE_FRAME_H
#define CELL_LTE_FRAME_H

#include "cell/lte/schedule.h"
#include "spec/lte/control.h"
#include "spec/lte/pdsch.h"

struct enodeb_frame {
	const struct enodeb_settings *settings;
	struct lte_pdcch_map pdcch[LTE_MAX_CFI];
	/* A reference element has a power of 1. */
	float complex grid[LTE_MAX_PORTS][LTE_MAX_SYMBOLS][LTE_MAX_SUBCARRIERS];

	int subframe, cfi;
	uint64_t stream, drawn;
	struct lte_re res[LTE_PDSCH_MAX_RES];
	uint8_t bits[2 * LTE_PDSCH_MAX_RES];
};

void enodeb_frame_init(struct enodeb_frame *frame, const struct enodeb_settings *settings);
void enodeb_frame_fill(struct enodeb_frame *frame, int64_t number, const struct enodeb_plan *plan);

#endif
