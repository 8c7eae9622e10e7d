// SPDX-License-Identifier: GPL-2.0-or-later
#include "engine/engine.h"
#include "tests/promises/dice.h"
#include "tests/promises/draw.h"
#include "tests/promises/rules.h"
#include "tests/support/testdata.h"

#define FORMATS		2

static s32 or_unset(s32 value)
{
	return dice_one_in(2) ? value : RACH_UNSET;
}

static void draw_format(struct rach_config *config, s32 tti_ms, s32 factor)
{
	struct rach_format *format = rach_config_add_format(config);

	format->tfci = config->formats - 1;
	format->block_bits = 8 * dice_between(1, 5);
	format->tti_ms = tti_ms;
	format->spreading_factor = factor;
}

static void draw_wcdma(struct rach_config *config, bool brief)
{
	s32 least_factor = config->mode == RACHPHY_MODE_CPCH ? 16 : 32;

	config->aich_timing = dice_between(0, 1);
	for (u32 n = 0; n < FORMATS; n++) {
		draw_format(config, dice_one_in(brief ? 4 : 2) ? 20 : 10,
			    least_factor << dice_between(0, 3));
		config->format[n].gain_control = dice_between(brief ? 8 : 1, 15);
		config->format[n].gain_data = dice_edgy(1, 15);
	}
}

/* The PCPCHs that share a signature have sub-channels apart, and one carries every format. */
static void draw_pcpchs(struct rach_config *config)
{
	u32 rounds = DIV_ROUND_UP(config->pcpchs, 16), width = 12 / rounds;

	for (s32 n = 0; n < config->pcpchs; n++) {
		struct rach_pcpch *pcpch = rach_config_add_pcpch(config, n);

		pcpch->signatures = BIT(n % 16) | (config->pcpchs <= 8 ? BIT(8 + n) : 0);
		pcpch->subchannels = dice_subset(first_bits(width) << n / 16 * width);
		pcpch->min_spreading_factor = dice_one_in(2) ? 4 : 4 << dice_between(0, 6);
	}
	config->pcpch[dice_between(0, config->pcpchs - 1)].min_spreading_factor = 4;
}

static void draw_cpch(struct rach_config *config, bool brief)
{
	config->channel_assignment = dice_between(0, 1);
	config->pcpchs = dice_edgy(1, brief ? 4 : config->channel_assignment ? 57 : 60);
	draw_pcpchs(config);
	for (u32 n = 0; n < FORMATS; n++) {
		config->format[n].preambles = dice_subset(0xff << 8 * n);
		config->format[n].subchannels = dice_subset(0xfff);
	}
	config->ap_code = dice_one_in(4) ? 5856 : 9000;
	config->cd_code = dice_one_in(4) ? 9000 : 9001;
	config->cd_signatures = dice_subset(0xffff);
	config->cd_subchannels = dice_subset(0xfff);
	if (config->ap_code != 9000 || config->cd_code != 9001)
		config->cd_subchannels |= 7 << dice_between(0, 9);
	config->nack_timer = dice_edgy(0, dice_one_in(2) ? 10 : 1000);
	config->pc_preamble = DICE_PICK(0, 8);
	config->start_frames = dice_edgy(1, brief ? 2 : 8);
	config->empty_frames = dice_edgy(0, brief ? 1 : 7);
	config->max_frames = dice_edgy(2, brief ? 4 : 64);
	config->tpc_algorithm = dice_between(1, 2);
	config->tpc_step_mdb = DICE_PICK(1000, 2000);
}

/* A format and an FPACH for each other, which has every other signature and a slot to itself. */
static void draw_lcr(struct rach_config *config)
{
	config->subchannel_count = DICE_PICK(1, 2, 4, 8);
	config->uppch_advance = dice_edgy(0, 128);
	for (u32 n = 0; n < FORMATS; n++) {
		struct rach_fpach *fpach = rach_config_add_fpach(config, n);
		s32 length = DICE_PICK(1, 2, 4);

		draw_format(config, 5 * length, 4 * length);
		fpach->signatures = 0x55 << n;
		fpach->code = 15 - 2 * n;
		fpach->wait = dice_between(1, 4);
		fpach->tti_ms = 5 * length;
		fpach->spreading_factor = 4 * length;
		fpach->prach_slot = 1 + n;
		fpach->prach_codes = 0xaa & first_bits(2 * dice_between(1, length));
	}
}

static void draw_eutra(struct rach_config *config, bool brief)
{
	const u64 unused_indices = BIT(30) | 1ULL << 46 | 7ULL << 60;

	config->prb = brief ? DICE_PICK(6, 6, 6, 15) : DICE_PICK(6, 15, 25, 50, 75, 100);
	config->config_index = dice_member(~unused_indices);
	config->response_window = dice_edgy(brief ? 4 : 2, 10);
	config->channels = dice_between(1, config->prb / 6);
	for (u32 n = 0; n < config->channels; n++)
		config->frequency_offset[n] = config->prb - 6 * (n + 1);
	for (u32 n = 0; n < FORMATS; n++)
		draw_format(config, 20, RACH_UNSET);
}

void draw_config(struct rach_config *config, u32 mode, bool brief)
{
	rach_config_init(config);
	rach_config_set_mode(config, mode);
	config->transmit = true;
	if (mode == RACHPHY_MODE_EUTRA)
		draw_eutra(config, brief);
	else if (mode == RACHPHY_MODE_LCR_TDD)
		draw_lcr(config);
	else
		draw_wcdma(config, brief);
	if (mode == RACHPHY_MODE_CPCH)
		draw_cpch(config, brief);
	draw_terminal(config, brief);
}

/* Each ASC has a signature for each format. */
static void draw_asc(struct rach_config *config, struct rach_asc *asc)
{
	if (config->mode == RACHPHY_MODE_EUTRA) {
		asc->signatures = dice_subset(U64_MAX);
		for (u32 n = 0; n < FORMATS; n++)
			asc->signatures |= 1ULL << dice_member(config->format[n].preambles);
	} else if (config->mode == RACHPHY_MODE_LCR_TDD) {
		asc->signatures = dice_subset(0x55);
		asc->signatures |= dice_subset(0xaa);
		asc->group[0] = dice_subset(first_bits(config->subchannel_count));
	} else {
		asc->signatures = dice_subset(0xffff);
		asc->groups = dice_edgy(1, RACH_GROUPS);
		for (u32 n = 0; n < asc->groups; n++)
			asc->group[n] = dice_subset(0xfff);
	}
}

/* One in eight of the brief ones has the whole range too. */
static s32 draw_power(bool brief, s32 under_mdb, s32 over_mdb, s32 highest_mdbm)
{
	if (brief && !dice_one_in(8))
		return HEARD_MDBM + dice_between(-under_mdb, over_mdb);
	return dice_edgy(-120000, highest_mdbm);
}

static void draw_powers(struct rach_config *config, bool brief)
{
	s32 headroom_mdb = config->mode == RACHPHY_MODE_EUTRA ? 6000 : 0;
	s32 least_step_db = config->mode < RACHPHY_MODE_LCR_TDD ? 1 : 0;
	s32 widest_mdb = brief ? 6000 : 20000;

	config->initial_power_mdbm = or_unset(draw_power(brief, 4000, 12000, 60000));
	config->max_power_mdbm = draw_power(brief, 0, 16000, 33000 - headroom_mdb);
	config->tx_reference_mdbm =
		or_unset(dice_edgy(config->max_power_mdbm + headroom_mdb, 33000));
	config->stop_over_max_mdb = or_unset(DICE_PICK(0, 6000, dice_edgy(0, 60000)));
	config->ramp_step_mdb = 1000 * dice_edgy(least_step_db, brief ? 6 : 30);
	if (config->mode != RACHPHY_MODE_FDD_1999 && config->ramp_step_mdb)
		config->ramp_step_mdb -= dice_edgy(0, 999);
	config->nack_step_mdb = dice_edgy(-3 * widest_mdb / 2, 3 * widest_mdb / 2);
	config->message_offset_mdb = dice_edgy(-widest_mdb, widest_mdb);
	for (u32 n = 0; n < FORMATS; n++)
		config->format[n].message_offset_mdb = or_unset(dice_edgy(-widest_mdb, widest_mdb));
	config->target_power_mdbm = or_unset(dice_edgy(-120000, brief ? -110000 : -90000));
}

void draw_terminal(struct rach_config *config, bool brief)
{
	struct rach_refusal why;

	draw_powers(config, brief);
	config->retrans_max = dice_edgy(1, brief ? 4 : dice_one_in(16) ? 200 : 12);
	config->nack_max = or_unset(dice_edgy(1, brief ? 3 : 64));
	config->retry_delay = dice_edgy(0, brief ? 2 : 200);
	config->persistence_ppb = dice_edgy(brief ? RACH_CERTAIN_PPB / 2 : 0, RACH_CERTAIN_PPB);
	config->sub_rach_channels = or_unset(dice_subset(first_bits(rules_spacing(config))));
	config->report_answers = dice_one_in(4);
	for (u32 n = 0; config->mode == RACHPHY_MODE_EUTRA && n < FORMATS; n++)
		config->format[n].preambles = dice_subset(U64_MAX);
	for (u32 n = 0; n < RACH_ASCS; n++)
		draw_asc(config, rach_config_add_asc(config, n));
	/* It is for the engine to say how far under the reference it can keep to a maximum. */
	while (rach_config_check(config, &why)) {
		if (why.attr != RACHPHY_A_CONFIG_TX_REFERENCE_MDBM ||
		    config->tx_reference_mdbm < config->max_power_mdbm + 10000)
			fail_msg("%s", why.reason);
		config->tx_reference_mdbm -= 4000;
	}
}

struct rach_request draw_request(const struct rach_config *config, bool brief)
{
	struct rach_request request = { .kind = RACHPHY_KIND_DATA, .power_mdbm = RACH_UNSET };

	request.asc = dice_between(0, RACH_ASCS - 1);
	request.format = dice_between(0, FORMATS - 1);
	request.seed = dice_word();
	if (dice_one_in(4))
		request.power_mdbm = draw_power(brief, 4000, 30000, 60000);
	return request;
}
