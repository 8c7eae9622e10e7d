// SPDX-License-Identifier: GPL-2.0-or-later
/* The simulated WCDMA cell that matches a terminal. */
#include "config/config.h"
#include "proc/cpch_set.h"
#include "spec/umts/codes.h"
#include "wcdma/packet.h"

#define FIRST_FREE_CODE 2

_Static_assert(RACH_FORMATS <= CELL_MAX_FORMATS, "the cell has room for every format");
_Static_assert(RACH_EXTRA_CODES == CELL_MAX_EXTRA_CODES, "and for every code");
_Static_assert(RACH_PCPCHS <= CELL_MAX_PCPCHS, "and for every PCPCH");

static void follow_codes(const struct config *config, struct cell_settings *cell)
{
	const struct rach_config *phy = &config->phy;

	if (!config->cell_has_own.code && config->code != CONFIG_AUTO)
		cell->code = config->code;
	if (!config->cell_has_own.sttd)
		cell->sttd = phy->sttd == 1;
	if (!config->cell_has_own.aich_code)
		cell->aich_code = phy->aich_code;
	if (!config->cell_has_own.aich_timing)
		cell->aich_timing = phy->aich_timing;
	if (config->cell_has_own.preamble_code)
		return;
	cell->preamble_code = phy->preamble_code != RACH_UNSET ?
			      phy->preamble_code : UMTS_PRIMARY_CODE_STEP * cell->code;
	cell->extra_code_count = phy->extra_codes;
	memcpy(cell->extra_codes, phy->extra_code, sizeof(phy->extra_code));
}

static void follow_radio(const struct config *config, struct cell_settings *cell)
{
	const struct rach_config *phy = &config->phy;

	if (!config->cell_has_own.aich_power_offset && phy->aich_power_offset_mdb != RACH_UNSET)
		cell->aich_power_offset_db = phy->aich_power_offset_mdb / 1e3;
	if (!config->cell_has_own.cpich_power)
		cell->cpich_power_dbm = phy->cpich_power_mdbm / 1e3;
	if (!config->cell_has_own.ul_interference)
		cell->uplink_noise_dbm = phy->ul_interference_mdbm / 1e3;
	if (!config->cell_has_own.rx_tx_delay)
		cell->rx_tx_delay_chips = phy->rx_tx_delay_ns * (CELL_SAMPLE_RATE_HZ / 2e9);
	if (phy->downlink_khz != RACH_UNSET && phy->uplink_khz != RACH_UNSET) {
		cell->downlink_hz = phy->downlink_khz * 1e3;
		cell->uplink_hz = phy->uplink_khz * 1e3;
	}
}

static void follow_formats(const struct rach_config *phy, struct cell_settings *cell)
{
	cell->format_count = phy->formats;
	for (u32 i = 0; i < phy->formats; i++) {
		const struct rach_format *format = &phy->format[i];

		cell->formats[i] = (struct cell_format){
			.tfci = format->tfci,
			.block_bits = format->block_bits,
			.blocks = format->blocks,
			.crc_bits = format->crc_bits,
			.tti_ms = format->tti_ms,
			.spreading_factor = phy->mode == RACHPHY_MODE_CPCH ?
					    rach_pcpch_factor(format) :
					    rach_format_spreading_factor(format),
			.gain_control = format->gain_control,
			.gain_data = format->gain_data,
		};
	}
}

static struct cell_resource resource_of(struct rach_resource resource)
{
	return (struct cell_resource){ resource.signatures, resource.subchannels };
}

/* @cell has its code already. */
static void follow_cpch(const struct rach_config *phy, struct cell_settings *cell)
{
	struct cell_cpch_settings *cpch = &cell->cpch;

	cpch->pcpch_count = phy->pcpchs;
	for (int i = 0; i < phy->pcpchs; i++)
		cpch->pcpchs[i] = (struct cell_pcpch){
			.code = rach_pcpch_code(phy, cell->code, i),
			.dpcch_code = rach_dpcch_code(phy, i),
			.min_spreading_factor = phy->pcpch[i].min_spreading_factor,
			.resource = resource_of(rach_pcpch_resource(phy, i)),
		};
	for (u32 i = 0; i < phy->formats; i++)
		cpch->format_resources[i] = resource_of(rach_format_resource(&phy->format[i]));
	cpch->channel_assignment = phy->channel_assignment;
	cpch->ap_code = rach_ap_code(phy, cell->code);
	cpch->cd_code = rach_cd_code(phy, cell->code);
	cpch->cd_resource = (struct cell_resource){ phy->cd_signatures, phy->cd_subchannels };
	cpch->cd_ich_code = phy->cd_ich_code;
	cpch->pc_preamble_slots = phy->pc_preamble;
	cpch->start_frames = phy->start_frames;
	cpch->max_frames = phy->max_frames;
	cpch->empty_frames = phy->empty_frames;
	cpch->empty_tfci = phy->empty_tfci;
	cpch->tpc_step_db = phy->tpc_algorithm == 1 ? phy->tpc_step_mdb / 1e3 : 0;
}

int config_cell_settings(const struct config *config, struct cell_settings *settings,
			 struct error *err)
{
	*settings = config->simulation;
	follow_codes(config, settings);
	follow_radio(config, settings);
	follow_formats(&config->phy, settings);
	if (config->phy.mode == RACHPHY_MODE_CPCH)
		follow_cpch(&config->phy, settings);
	if (settings->aich_code < FIRST_FREE_CODE)
		return error_set(err, "%s:%u: aich_code: the simulated cell has its %s on code %d",
				 config->path, config->aich_code_line,
				 settings->aich_code ? "broadcast channel" : "pilot",
				 settings->aich_code);
	if (cell_check_settings(settings, err))
		return error_set(err, "%s: %s", config->path, err->text);
	return 0;
}
