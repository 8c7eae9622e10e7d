// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "engine/render.h"
#include "iq/adc.h"
#include "iq/rx_filter.h"
#include "rat/tdscdma/row.h"
#include "search/tdscdma/level.h"
#include "tdscdma/unconfirmed.h"

#define CHIP_MS		(1e3 / RACH_LCR_CHIP_RATE)

static u32 rate_hz(const struct rach_config *phy)
{
	return RACH_LCR_SAMPLE_RATE;
}

static struct iq_source *open_receiver(struct iq_source *inner, const struct rach_config *phy,
				       struct error *err)
{
	return iq_rx_filter_open(inner, RACH_LCR_CHIP_RATE, err);
}

/* A cell is silent for most of a sub-frame, so the gain goes by its loud slots. */
static struct iq_adc choose_gain(const float complex *samples, size_t count)
{
	struct tdd_level level = tdd_measure_level(samples, count);
	struct iq_adc adc = iq_adc_for(samples, count);

	adc.dc = level.dc;
	if (level.loud_power > 0)
		adc.gain = pow(10, round(-IQ_ADC_HEADROOM_DB - 10 * log10(level.loud_power)) / 20);
	return adc;
}

static const char *caveat(const struct rach_config *phy)
{
	return phy->sync_ul_table.standard ? NULL : "non-standard SYNC-UL codes";
}

static int choose_cell(const struct config *config, struct error *warning)
{
	if (config->code != CONFIG_AUTO)
		return config->code;
	error_set(warning, "%s does not give the cell's code: using %d, that of the simulated cell",
		  config->path, config->nodeb.cell);
	return config->nodeb.cell;
}

static int render(const struct config *config, u32 signature, struct rat_preamble *preamble,
		  struct error *err)
{
	u32 number = rach_lcr_sync_ul_number(choose_cell(config, &preamble->warning), signature);

	preamble->samples = render_sync_ul(&config->phy.sync_ul_table, number, &preamble->count);
	preamble->length = preamble->count;
	snprintf(preamble->label, sizeof(preamble->label),
		 "preamble: SYNC-UL code %u, signature %u", number, signature);
	return 0;
}

static double signature_ms(const struct rach_config *phy)
{
	return CHIP_MS * (RACH_LCR_SYNC_UL_START - phy->uppch_advance / 8.0);
}

/* The sub-frame that had the answer, or else all that were waited for. */
static struct rat_answer_box answer_box(const struct rach_config *phy,
					const struct rachphy_event *preamble)
{
	bool answered = preamble->answer == RACHPHY_ANSWER_ACK;
	struct rat_answer_box box = {
		.from_ms = RACH_LCR_SUBFRAME_MS * (preamble->relative_subframe + 1) -
			   signature_ms(phy),
		.for_ms = RACH_LCR_SUBFRAME_MS * (answered ? 1 : phy->fpach[preamble->fpach].wait),
	};

	if (answered)
		snprintf(box.label, sizeof(box.label), "%+.1f chips",
			 ((int)preamble->uppch_pos - RACH_LCR_ON_TIME) / 8.0);
	return box;
}

static struct rat_grid grid(const struct rach_config *phy)
{
	return (struct rat_grid){
		.answer_lane = "FPACH",
		.slots = 2,
		.frames = 1,
		.preamble_ms = signature_ms(phy),
		.answer_from_ms = RACH_LCR_SUBFRAME_MS - signature_ms(phy),
		.answer_for_ms = RACH_LCR_SUBFRAME_MS * (RACH_FPACH_RELATIVE_MAX + 1),
		.message_parts = 1,
		.burst_ms = CHIP_MS * RACH_LCR_BURST_CHIPS,
		.answer_box = answer_box,
	};
}

const struct rat lcr_rat = {
	.modes = BIT(RACHPHY_MODE_LCR_TDD),
	.signatures = RACH_LCR_SIGNATURES,
	.rate_hz = rate_hz,
	.chip_rate_hz = RACH_LCR_CHIP_RATE,
	.oversampling = LCR_OVERSAMPLING,
	.frame_blocks = 20,
	.open_receiver = open_receiver,
	.choose_gain = choose_gain,
	.caveat = caveat,
	.render = render,
	.grid = grid,
	.search = &lcr_search,
	.listen = &lcr_listen,
	.simulator = &lcr_simulator,
	.sweep = &lcr_sweep,
};
