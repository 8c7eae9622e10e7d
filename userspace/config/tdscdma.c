// SPDX-License-Identifier: GPL-2.0-or-later
#include "config/blame.h"
#include "config/sync_ul.h"
#include "config/tdscdma.h"

void config_begin_lcr(struct config *config)
{
	struct nodeb_link link;

	nodeb_default_link(&link);
	config->simulation.path_loss_db = link.channel.path_loss_db;
}

struct nodeb_link config_nodeb_link(const struct config *config)
{
	const struct rach_config *phy = &config->phy;
	struct nodeb_link link = { config->simulation, config->distance_km };

	if (!config->cell_has_own.cpich_power)
		link.channel.cpich_power_dbm = phy->pccpch_power_mdbm / 1e3;
	if (!config->cell_has_own.ul_interference)
		link.channel.uplink_noise_dbm = phy->ul_interference_mdbm / 1e3;
	if (!config->cell_has_own.rx_tx_delay)
		link.channel.rx_tx_delay_chips = phy->rx_tx_delay_ns * (RACH_LCR_CHIP_RATE / 1e9);
	if (phy->downlink_khz != RACH_UNSET) {
		link.channel.downlink_hz = phy->downlink_khz * 1e3;
		link.channel.uplink_hz = link.channel.downlink_hz;
	}
	return link;
}

int config_finish_lcr(struct config *config, const struct entries *entries, enum config_user user,
		      struct error *err)
{
	const struct nodeb_link link = { config->simulation, config->distance_km };
	struct nodeb_settings *nodeb = &config->nodeb;
	const char *no_cell = "a cell parameter is from 0 to 127";

	if (config->code >= RACH_LCR_CELLS)
		return entries_refuse(entries, "cell", "code", no_cell, err);
	if (config->cell_has_own.code && config->simulation.code >= RACH_LCR_CELLS)
		return entries_refuse(entries, "simulation", "code", no_cell, err);
	if (config->simulation.answer == CELL_NACK)
		return entries_refuse(entries, "simulation", "answer",
				      "this mode has no negative answer", err);
	if (config->cell_has_own.code || config->code != CONFIG_AUTO)
		nodeb->cell = config->cell_has_own.code ? config->simulation.code : config->code;
	if (!entries_find(entries, "nodeb", "cycling"))
		nodeb->cycling = config->phy.cycling;
	nodeb->silent = config->simulation.answer == CELL_SILENT;
	nodeb->ignore_first = config->simulation.ignore_first;
	if (nodeb_check_settings(nodeb, err) || nodeb_check_link(&link, err))
		return blame_cell(entries, "nodeb", err);
	if (user == CONFIG_FOR_LAB && config->phy.sync_ul == RACHPHY_SYNC_UL_AUTO)
		return config_choose_sync_ul(&config->phy, err);
	return 0;
}
