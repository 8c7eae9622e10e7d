// SPDX-License-Identifier: GPL-2.0-or-later
#include "engine/render.h"
#include "proc/cpch_set.h"
#include "rat/wcdma/row.h"
#include "spec/umts/codes.h"

#define PREAMBLE_SAMPLES	(IQ_SAMPLES_PER_CHIP * 4096)
#define ACCESS_SLOTS		15
#define ACCESS_SLOT_MS		(2e3 * UMTS_SLOT_CHIPS / UMTS_CHIP_RATE_HZ)

static u32 rate_hz(const struct rach_config *phy)
{
	return FDD_RATE_HZ;
}

static struct iq_source *open_receiver(struct iq_source *inner, const struct rach_config *phy,
				       struct error *err)
{
	return iq_rx_filter_open(inner, UMTS_CHIP_RATE_HZ, err);
}

static u32 code_in_cell(const struct rach_config *phy, u32 cell)
{
	if (phy->mode == RACHPHY_MODE_CPCH)
		return rach_ap_code(phy, cell);
	return phy->preamble_code != RACH_UNSET ? phy->preamble_code :
						  UMTS_PRIMARY_CODE_STEP * cell;
}

static u32 choose_code(const struct config *config, struct error *warning)
{
	struct cell_settings simulated;
	u32 code;

	if (config->code != CONFIG_AUTO)
		return code_in_cell(&config->phy, config->code);
	cell_default_settings(&simulated);
	code = code_in_cell(&config->phy, simulated.code);
	if (code != code_in_cell(&config->phy, simulated.code + 1))
		error_set(warning,
			  "%s gives neither preamble_code nor the cell's code: using %d, that of the simulated cell",
			  config->path, code);
	return code;
}

static int render(const struct config *config, u32 signature, struct rat_preamble *preamble,
		  struct error *err)
{
	u32 code = choose_code(config, &preamble->warning);

	preamble->samples = render_preamble(code, signature, &preamble->count);
	preamble->length = PREAMBLE_SAMPLES;
	snprintf(preamble->label, sizeof(preamble->label), "preamble: code %u, signature %u", code,
		 signature);
	return 0;
}

/* Slot 0 of the AICH starts with each even frame, tau_p-a after the uplink's (TS 25.211 7.3). */
static struct rat_grid grid(const struct rach_config *phy)
{
	double tau_ms = ACCESS_SLOT_MS * (phy->aich_timing ? 2.5 : 1.5);

	return (struct rat_grid){
		.answer_lane = "AICH",
		.slots = ACCESS_SLOTS,
		.frames = 2,
		.downlink_ms = tau_ms,
		.answer_from_ms = tau_ms,
		.answer_for_ms = ACCESS_SLOT_MS,
		.message_parts = 2,
	};
}

const struct rat fdd_rat = {
	.modes = BIT(RACHPHY_MODE_FDD) | BIT(RACHPHY_MODE_FDD_1999) |
		 BIT(RACHPHY_MODE_FDD_SUB_RACH) | BIT(RACHPHY_MODE_CPCH),
	.signatures = CELL_SIGNATURES,
	.rate_hz = rate_hz,
	.chip_rate_hz = UMTS_CHIP_RATE_HZ,
	.oversampling = 1,
	.frame_blocks = IQ_SAMPLES_PER_CHIP * UMTS_FRAME_CHIPS / CELL_MAX_BLOCK_SAMPLES,
	.open_receiver = open_receiver,
	.render = render,
	.grid = grid,
	.search = &fdd_search,
	.listen = &fdd_listen,
	.simulator = &fdd_simulator,
	.sweep = &fdd_sweep,
};
