/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a cell search is asked, and what it finds. The lengths are those of FDD and TDD. */
#ifndef SEARCH_SEARCH_H
#define SEARCH_SEARCH_H

#include <stdbool.h>

/* The length to aim for. The search looks at no more than SEARCH_MAX_SECONDS. */
#define SEARCH_SECONDS		0.1
#define SEARCH_MAX_FRAMES	20
#define SEARCH_MAX_SECONDS	(SEARCH_MAX_FRAMES / 100.0)
/* Less is refused. To be sure of a whole BCH block, and so of an SFN, takes 40 ms. */
#define SEARCH_MIN_SECONDS	0.02

#define SEARCH_MAX_CELLS	32
#define SEARCH_MAX_PATHS	6
#define SEARCH_SFN_UNKNOWN	(-1)

enum search_goal {
	SEARCH_ALL,
	SEARCH_STRONGEST,
	SEARCH_CODE,
};

struct search_request {
	enum search_goal goal;
	unsigned int code;	/* for SEARCH_CODE */
	/* May be NULL. @done rises from 0 to 1. */
	void (*progress)(void *context, double done);
	void *context;
};

struct search_path {
	double delay_chips;	/* after the strongest path; may be negative */
	double ec_io_db;
};

struct search_cell {
	unsigned int code;	/* in FDD, the primary scrambling code */
	/* In samples: the peak of the first chip of the first frame, on the strongest path. */
	double frame_start;
	int sfn;		/* of that frame, or SEARCH_SFN_UNKNOWN */
	double freq_offset_hz;	/* positive when the cell lies above the centre */
	double clock_offset_ppm; /* positive when a chip takes more than two samples */
	double ec_io_db;	/* of the pilot on the strongest path, over both antennas */
	bool sttd;		/* the second antenna's pilot is there */
	unsigned int path_count;
	struct search_path paths[SEARCH_MAX_PATHS];	/* strongest first */
};

struct search_result {
	unsigned int cell_count;
	struct search_cell cells[SEARCH_MAX_CELLS];	/* strongest first */
	bool iq_swapped;	/* no cell, but there is one with I and Q exchanged */
};

#endif
