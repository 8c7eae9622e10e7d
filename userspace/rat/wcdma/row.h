/* SPDX-License-Identifier: GPL-2.0-or-later */
/* WCDMA FDD as a row of the table of air interfaces. Its four modes share it. */
#ifndef RAT_WCDMA_ROW_H
#define RAT_WCDMA_ROW_H

#include "iq/rx_filter.h"
#include "rat/rat.h"
#include "spec/umts/frame.h"

#define FDD_RATE_HZ		(IQ_SAMPLES_PER_CHIP * UMTS_CHIP_RATE_HZ)
#define FDD_ACCESS_SLOT_SAMPLES	(IQ_SAMPLES_PER_CHIP * 2 * UMTS_SLOT_CHIPS)

extern const struct rat fdd_rat;

extern const struct rat_search fdd_search;
extern const struct rat_listen fdd_listen;
extern const struct rat_simulator fdd_simulator;
extern const struct rat_sweep fdd_sweep;

struct cell *fdd_simulated_cell(const struct rat_simulation *simulation);

#endif
