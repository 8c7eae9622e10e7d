/* SPDX-License-Identifier: GPL-2.0-or-later */
/* 1.28 Mcps TDD as a row of the table of air interfaces. */
#ifndef RAT_TDSCDMA_ROW_H
#define RAT_TDSCDMA_ROW_H

#include "cell/tdscdma/air.h"
#include "rat/rat.h"
#include "tdscdma/plan.h"

/* The uplink has eight samples a chip, the step of the timing advance. */
#define LCR_OVERSAMPLING 4

struct lcr_simulation {
	struct rat_simulation common;
	struct nodeb_settings settings;
	struct rach_lcr_plan plan;
	struct nodeb_air *air;
	struct rat_dictation *dictation;
};

extern const struct rat lcr_rat;

extern const struct rat_search lcr_search;
extern const struct rat_listen lcr_listen;
extern const struct rat_simulator lcr_simulator;
extern const struct rat_sweep lcr_sweep;

#endif
