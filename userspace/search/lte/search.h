/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The LTE cell search: the PSS, the SSS, the reference signals and the MIB. */
#ifndef SEARCH_LTE_SEARCH_H
#define SEARCH_LTE_SEARCH_H

#include "iq/source.h"
#include "receiver/lte/grid.h"

/* The search looks at the start of its block, for no longer than this. */
#define LTE_SEARCH_MAX_SECONDS	0.08
/* This holds a whole MIB, and gives the clock to about 1 ppm. */
#define LTE_SEARCH_SECONDS	0.04
/* Less is refused. It takes 11 ms to be sure of one frame's PBCH, and so of the SFN. */
#define LTE_SEARCH_MIN_SECONDS	0.006

#define LTE_MAX_CLOCK_PPM	65
#define LTE_MAX_CELLS		16
#define LTE_ANY_CELL		(-1)
#define LTE_SFN_UNKNOWN		(-1)

struct lte_search_request {
	int id;			/* or LTE_ANY_CELL */
	bool try_swapped;	/* if there is no cell, look with I and Q exchanged */
};

struct lte_cell {
	/* Without an SFN, only the identity and the prefix are known. */
	struct lte_carrier carrier;
	bool tdd;
	/* Of the block's first frame on the strongest path, in the block's own samples. */
	struct lte_timing frame;
	int sfn;		/* of that frame, or LTE_SFN_UNKNOWN */
	/* Of one reference element, as the mean of ports 0 and 1 where there are both. */
	double rsrp_dbfs;
	double snr_db;
};

struct lte_search_result {
	int count;
	struct lte_cell cells[LTE_MAX_CELLS];	/* strongest first */
	bool iq_swapped;
};

/* Returns 0, also when it finds no cell, or -1 if the block is too short or its rate won't do. */
int lte_search(const struct iq_block *block, double rate_hz,
	       const struct lte_search_request *request, struct lte_search_result *result,
	       struct error *err);

/* Returns 0 if a terminal can use @cell, or -1 with the reason. */
int lte_cell_check(const struct lte_cell *cell, struct error *err);

#endif
