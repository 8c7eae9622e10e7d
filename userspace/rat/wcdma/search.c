// SPDX-License-Identifier: GPL-2.0-or-later
#include "rat/wcdma/onset.h"
#include "rat/wcdma/row.h"
#include "report/report.h"
#include "search/wcdma/search.h"

static int find(const struct iq_block *block, double rate_hz, const struct search_request *request,
		struct rat_cells *cells, struct error *err)
{
	struct search_result result;

	if (search_cells(block->samples, block->count, request, &result, err))
		return -1;
	rat_take_cells(cells, &result);
	return 0;
}

static void print_cell(const struct rat_cell *found)
{
	printf("%4u", found->base.code);
	rat_print_measures(&found->base);
	printf("  %s\n", found->base.sttd ? "yes" : "no");
}

static json_t *cell_json(const struct rat_cell *found)
{
	const struct search_cell *cell = &found->base;

	return json_pack("{s:o, s:o, s:b, s:o}",
			 "ec_io_db", json_rounded(cell->ec_io_db, 1),
			 "clock_offset_ppm", json_rounded(cell->clock_offset_ppm, 2),
			 "sttd", cell->sttd,
			 "paths", rat_paths_json(cell));
}

const struct rat_search fdd_search = {
	.least_s = SEARCH_MIN_SECONDS,
	.sfn_s = 0.04,
	.usual_s = SEARCH_SECONDS,
	.most_s = SEARCH_MAX_SECONDS,
	.sfn_count = UMTS_SFN_COUNT,
	.find = find,
	.onset = onset_find,
	.watch = onset_watch,
	.is_absent = onset_is_absent,
	.code_name = "primary scrambling code",
	.level_name = "Ec/Io",
	.heading = "code  Ec/Io dB  frame start   SFN  offset Hz  clock ppm  paths  STTD",
	.print = print_cell,
	.json = cell_json,
};
