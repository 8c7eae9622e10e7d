// SPDX-License-Identifier: GPL-2.0-or-later
#include "rat/tdscdma/row.h"
#include "report/report.h"
#include "search/tdscdma/search.h"

static int find(const struct iq_block *block, double rate_hz, const struct search_request *request,
		struct rat_cells *cells, struct error *err)
{
	struct search_result result;

	if (tdd_search_cells(block->samples, block->count, request, &result, err))
		return -1;
	rat_take_cells(cells, &result);
	return 0;
}

static size_t onset(const struct iq_block *block, const struct search_cell *cell)
{
	return tdd_search_onset(block->samples, block->count, cell);
}

static void print_cell(const struct rat_cell *found)
{
	printf("%4u  %5u", found->base.code, found->base.code / RACH_LCR_GROUP_CELLS);
	rat_print_measures(&found->base);
	putchar('\n');
}

static json_t *cell_json(const struct rat_cell *found)
{
	const struct search_cell *cell = &found->base;

	return json_pack("{s:o, s:o, s:i, s:o}",
			 "ec_io_db", json_rounded(cell->ec_io_db, 1),
			 "clock_offset_ppm", json_rounded(cell->clock_offset_ppm, 2),
			 "sync_dl", cell->code / RACH_LCR_GROUP_CELLS,
			 "paths", rat_paths_json(cell));
}

const struct rat_search lcr_search = {
	.least_s = SEARCH_MIN_SECONDS,
	.sfn_s = 0.04,
	.usual_s = SEARCH_SECONDS,
	.most_s = SEARCH_MAX_SECONDS,
	.sfn_count = RACH_LCR_SFNS,
	.find = find,
	.onset = onset,
	.code_name = "cell parameter",
	.level_name = "Ec/Io",
	.heading = "code  group  Ec/Io dB  frame start   SFN  offset Hz  clock ppm  paths",
	.print = print_cell,
	.json = cell_json,
};
