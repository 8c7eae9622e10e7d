// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell/lte/prach_codes.h"
#include "engine/render.h"
#include "lte/cell.h"
#include "rat/lte/row.h"
#include "receiver/lte/resample.h"

/* TS 36.321 5.1.4: from the sub-frame in which the preamble ends. */
#define WINDOW_OPENS_MS 3
#define BLOCK_HZ	180e3

static struct iq_source *open_receiver(struct iq_source *inner, const struct rach_config *phy,
				       struct error *err)
{
	if (phy->prb == RACH_UNSET)
		return inner;
	inner = lte_resample_open(inner, lte_rate_hz(phy->prb), lte_half_band_hz(phy->prb), err);
	if (!inner)
		error_set(err, "%s, for a carrier of %d resource blocks", err->text, phy->prb);
	return inner;
}

static struct iq_band band(const struct rach_config *phy, u32 frequency_offset)
{
	double lower_hz = (frequency_offset - rach_lte_prb(phy) / 2.0) * BLOCK_HZ;

	return (struct iq_band){ lower_hz, lower_hz + RACH_PRACH_PRB * BLOCK_HZ };
}

static int render(const struct config *config, u32 signature, struct rat_preamble *preamble,
		  struct error *err)
{
	preamble->samples = render_prach(&config->phy, signature, &preamble->count);
	preamble->length = preamble->count;
	snprintf(preamble->label, sizeof(preamble->label), "preamble: format %d, index %u",
		 prach_format(config->phy.config_index), signature);
	return 0;
}

static struct rat_grid grid(const struct rach_config *phy)
{
	return (struct rat_grid){
		.answer_lane = "window",
		.slots = LTE_FRAME_SUBFRAMES,
		.frames = 1,
		.answer_from_ms = prach_formats[prach_format(phy->config_index)].subframes - 1 +
				  WINDOW_OPENS_MS,
		.answer_for_ms = phy->response_window,
	};
}

const struct rat eutra_rat = {
	.modes = BIT(RACHPHY_MODE_EUTRA),
	.signatures = LTE_PREAMBLES,
	.rate_hz = rach_lte_sample_rate,
	.oversampling = 1,
	.frame_blocks = 30,
	.open_receiver = open_receiver,
	.band = band,
	.render = render,
	.grid = grid,
	.search = &eutra_search,
	.listen = &eutra_listen,
	.simulator = &eutra_simulator,
	.sweep = &eutra_sweep,
	.companion = &eutra_companion,
};
