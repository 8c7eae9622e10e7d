/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Mode eutra's row in the table of air interfaces. */
#ifndef RAT_LTE_ROW_H
#define RAT_LTE_ROW_H

#include "cell/lte/enodeb.h"
#include "rat/rat.h"
#include "search/lte/search.h"

extern const struct rat eutra_rat;
extern const struct rat_search eutra_search;
extern const struct rat_listen eutra_listen;
extern const struct rat_simulator eutra_simulator;
extern const struct rat_sweep eutra_sweep;
extern const struct rat_companion_ops eutra_companion;

struct eutra_simulation {
	struct rat_simulation common;
	struct enodeb_settings settings;
	struct enodeb *enodeb;
	uint64_t pulled;
	/* For a sweep. */
	struct rat_dictation *dictation;
	int64_t next_dictated;
};

/* What the search found, with the frame as the programs have moved it. */
struct lte_cell eutra_cell(const struct rat_cell *found);
/* Scripts the responses of a sweep as far as sample @end. */
void eutra_dictate_until(struct eutra_simulation *simulation, uint64_t end);

#endif
