// SPDX-License-Identifier: GPL-2.0-or-later
#include "rat/lte/row.h"
#include "report/report.h"

/* What struct search_cell has no place for. */
struct own {
	struct lte_carrier carrier;
	double rsrp_dbfs;
};

_Static_assert(sizeof(struct own) <= sizeof(((struct rat_cell *)0)->own), "it fits");
_Static_assert(LTE_MAX_CELLS <= SEARCH_MAX_CELLS, "they all fit");

static struct rat_cell wrap(const struct lte_cell *cell)
{
	const struct own own = { cell->carrier, cell->rsrp_dbfs };
	struct rat_cell found = {
		.base = {
			.code = cell->carrier.id,
			.frame_start = cell->frame.start,
			.sfn = cell->sfn == LTE_SFN_UNKNOWN ? SEARCH_SFN_UNKNOWN : cell->sfn,
			.freq_offset_hz = cell->frame.freq_hz,
			.clock_offset_ppm = cell->frame.clock_ppm,
			.ec_io_db = cell->snr_db,
		},
	};

	memcpy(found.own, &own, sizeof(own));
	return found;
}

struct lte_cell eutra_cell(const struct rat_cell *found)
{
	const struct search_cell *base = &found->base;
	struct own own;

	memcpy(&own, found->own, sizeof(own));
	return (struct lte_cell){
		.carrier = own.carrier,
		.frame = { base->frame_start, base->clock_offset_ppm, base->freq_offset_hz },
		.sfn = base->sfn == SEARCH_SFN_UNKNOWN ? LTE_SFN_UNKNOWN : base->sfn,
		.rsrp_dbfs = own.rsrp_dbfs,
		.snr_db = base->ec_io_db,
	};
}

static int find(const struct iq_block *block, double rate_hz, const struct search_request *request,
		struct rat_cells *cells, struct error *err)
{
	const struct lte_search_request wanted = {
		.id = request->goal == SEARCH_CODE ? (int)request->code : LTE_ANY_CELL,
		.try_swapped = true,
	};
	struct lte_search_result result;

	if (lte_search(block, rate_hz, &wanted, &result, err))
		return -1;
	cells->iq_swapped = result.iq_swapped;
	for (const struct lte_cell *cell = result.cells; cell < result.cells + result.count;
	     cell++) {
		if (!cell->tdd)
			cells->cell[cells->count++] = wrap(cell);
		else if (!*cells->refused.text)
			lte_cell_check(cell, &cells->refused);
	}
	return 0;
}

static int adopt(const struct rat_cell *found, struct rach_config *phy, struct error *err)
{
	const struct lte_cell cell = eutra_cell(found);

	if (lte_cell_check(&cell, err))
		return -1;
	if (phy->prb != RACH_UNSET && phy->prb != cell.carrier.prb)
		return error_set(err,
				 "cell %d has %d resource blocks, but the configuration has prb = %d",
				 cell.carrier.id, cell.carrier.prb, phy->prb);
	phy->prb = cell.carrier.prb;
	return 0;
}

static const char *length_name(bool extended)
{
	return extended ? "extended" : "normal";
}

static void print_cell(const struct rat_cell *found)
{
	const struct lte_cell cell = eutra_cell(found);
	char mib[40] = "   ?    ?      ?";

	if (cell.sfn != LTE_SFN_UNKNOWN)
		snprintf(mib, sizeof(mib), "%4d  %3d  %5d", cell.sfn, cell.carrier.prb,
			 cell.carrier.ports);
	printf("%4d  %9.1f  %6.1f  %11.1f  %+9.1f  %+9.2f  %s  %s\n", cell.carrier.id,
	       cell.rsrp_dbfs, cell.snr_db, cell.frame.start, cell.frame.freq_hz,
	       cell.frame.clock_ppm, mib, length_name(cell.carrier.extended_cp));
}

static json_t *cell_json(const struct rat_cell *found)
{
	static const char *const ng_names[] = { "1/6", "1/2", "1", "2" };
	const struct lte_cell cell = eutra_cell(found);
	const struct lte_carrier *carrier = &cell.carrier;
	json_t *json = json_pack("{s:o, s:o, s:o, s:s}",
				 "rsrp_dbfs", json_rounded(cell.rsrp_dbfs, 1),
				 "snr_db", json_rounded(cell.snr_db, 1),
				 "clock_offset_ppm", json_rounded(cell.frame.clock_ppm, 2),
				 "prefix", length_name(carrier->extended_cp));

	json_object_update_new(json, cell.sfn == LTE_SFN_UNKNOWN ?
			       json_pack("{s:n, s:n, s:n, s:n}", "prb", "ports", "phich_duration",
					 "phich_ng") :
			       json_pack("{s:i, s:i, s:s, s:s}", "prb", carrier->prb,
					 "ports", carrier->ports,
					 "phich_duration", length_name(carrier->phich_extended),
					 "phich_ng", ng_names[carrier->phich_ng]));
	return json;
}

const struct rat_search eutra_search = {
	.least_s = LTE_SEARCH_MIN_SECONDS,
	.sfn_s = LTE_SEARCH_SECONDS,
	.usual_s = LTE_SEARCH_MAX_SECONDS,
	.most_s = LTE_SEARCH_MAX_SECONDS,
	.sfn_count = LTE_SFN_COUNT,
	.find = find,
	.adopt = adopt,
	.code_name = "cell identity",
	.level_name = "SNR",
	.heading =
		"cell  RSRP dBFS  SNR dB  frame start  offset Hz  clock ppm   SFN  PRB  ports  prefix",
	.print = print_cell,
	.json = cell_json,
};
