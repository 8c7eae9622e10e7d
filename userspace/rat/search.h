/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An air interface's cell search, and how its results are shown. */
#ifndef RAT_SEARCH_H
#define RAT_SEARCH_H

#include <stdint.h>
#include <stdio.h>

#include <jansson.h>
#include <rachphy/config.h>

#include "iq/source.h"
#include "report/report.h"
#include "search/search.h"

/* It is copied between processes, so it holds no pointer. */
struct rat_cell {
	/* This becomes the anchor. ec_io_db is the level that level_name names. */
	struct search_cell base;
	/* Whatever else the interface keeps, but no time: the frame in base may be moved. */
	unsigned char own[64];
};

struct rat_cells {
	unsigned int count;
	struct rat_cell cell[SEARCH_MAX_CELLS];	/* strongest first */
	bool iq_swapped;	/* no cell, but there is one with I and Q exchanged */
	struct error refused;	/* names a cell that is left out, and why; or stays empty */
};

struct rat_search {
	double least_s;		/* find() is given no less */
	double sfn_s;		/* this much is sure to give the SFN */
	double usual_s;		/* at least 2 ms more than that */
	double most_s;		/* at least 10 ms more than sfn_s */
	unsigned int sfn_count;	/* a power of two */

	/* @cells starts zeroed. To find none is no failure. */
	int (*find)(const struct iq_block *block, double rate_hz,
		    const struct search_request *request, struct rat_cells *cells,
		    struct error *err);
	/* May be NULL. How many samples of @block surely come before @cell is on the air. */
	size_t (*onset)(const struct iq_block *block, const struct search_cell *cell);
	/*
	 * Both may be NULL. The first gives memory, to be freed, for following the pilot of
	 * @cell from sample @first of a stream. The second goes on through @block, which begins
	 * at @first, and keeps the frame in @cell up to date. It says if the pilot is surely
	 * gone, and @since when. All count from the start of the stream.
	 */
	void *(*watch)(const struct search_cell *cell, uint64_t first);
	bool (*is_absent)(void *memory, struct search_cell *cell, const struct iq_block *block,
			  uint64_t first, uint64_t *since);
	/*
	 * May be NULL. Refuses a cell that @phy can't use, or fills in what @phy leaves to
	 * the cell, whose SFN may be unknown. After a change of rate it is searched for again.
	 */
	int (*adopt)(const struct rat_cell *cell, struct rach_config *phy, struct error *err);

	const char *code_name;
	const char *level_name;
	const char *heading;	/* over the lines of print() */
	void (*print)(const struct rat_cell *cell);
	/* Adds to the fields that every cell has: code, frame_start, sfn and freq_offset_hz. */
	json_t *(*json)(const struct rat_cell *cell);
};

/* For a search that keeps nothing of its own. */
static inline void rat_take_cells(struct rat_cells *cells, const struct search_result *result)
{
	cells->count = result->cell_count;
	cells->iq_swapped = result->iq_swapped;
	for (unsigned int i = 0; i < result->cell_count; i++)
		cells->cell[i].base = result->cells[i];
}

/* Prints the columns "Ec/Io dB" to "paths", after those that name the cell. */
static inline void rat_print_measures(const struct search_cell *cell)
{
	char sfn[12] = "?";

	if (cell->sfn != SEARCH_SFN_UNKNOWN)
		snprintf(sfn, sizeof(sfn), "%d", cell->sfn);
	printf("  %8.1f  %11.1f  %4s  %+9.1f  %+9.2f  %5u", cell->ec_io_db, cell->frame_start, sfn,
	       cell->freq_offset_hz, cell->clock_offset_ppm, cell->path_count);
}

/* Returns 0 with @cell adopted into @phy, or -1 if a terminal can't use it. */
static inline int rat_adopt(const struct rat_search *search, const struct rat_cell *cell,
			    struct rach_config *phy, struct error *err)
{
	struct rach_config adopted = *phy;

	if (search->adopt && search->adopt(cell, &adopted, err))
		return -1;
	if (cell->base.sfn == SEARCH_SFN_UNKNOWN)
		return error_set(err,
				 "the pilot of cell %u is there, but its broadcast channel can't be read: without the SFN there are no access slots",
				 cell->base.code);
	*phy = adopted;
	return 0;
}

static inline json_t *rat_paths_json(const struct search_cell *cell)
{
	json_t *paths = json_array();

	for (unsigned int i = 0; i < cell->path_count; i++) {
		const struct search_path *path = &cell->paths[i];

		json_array_append_new(paths,
				      json_pack("{s:o, s:o}",
						"delay_chips", json_rounded(path->delay_chips, 2),
						"ec_io_db", json_rounded(path->ec_io_db, 1)));
	}
	return paths;
}

#endif
