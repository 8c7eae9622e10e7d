// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "config/blame.h"
#include "config/lcr.h"
#include "tdscdma/sync_ul.h"

/* Where the kernel looks, but for the folders of its own version. */
static const char *const installed_files[] = {
	"/lib/firmware/updates/" RACH_SYNC_UL_FIRMWARE,
	"/lib/firmware/" RACH_SYNC_UL_FIRMWARE,
};

void config_begin_lcr(struct config *config)
{
	struct nodeb_link link;

	nodeb_default_link(&link);
	config->simulation.path_loss_db = link.channel.path_loss_db;
}

/* The module is given the file's id, and refuses a firmware file that has another. */
static int load_sync_ul(struct rach_config *phy, const char *path, struct error *err)
{
	uint8_t bytes[RACH_SYNC_UL_FILE_BYTES + 1];
	FILE *file = fopen(path, "rb");
	const char *reason;
	size_t count;

	if (!file)
		return error_set(err, "%s: %s", path, strerror(errno));
	count = fread(bytes, 1, sizeof(bytes), file);
	reason = ferror(file) ? strerror(errno) :
				rach_sync_ul_parse(&phy->sync_ul_table, bytes, count);
	fclose(file);
	if (reason)
		return error_set(err, "%s: %s", path, reason);
	phy->sync_ul = RACHPHY_SYNC_UL_FIRMWARE;
	phy->sync_ul_id = phy->sync_ul_table.id;
	return 0;
}

int config_parse_sync_ul(struct config *config, const char *text, struct error *err)
{
	const char *slash = strrchr(config->path, '/');
	int folder = slash && *text != '/' ? slash + 1 - config->path : 0;
	char *path;
	int failed;

	if (!strcasecmp(text, "auto"))
		return 0;
	if (!strcasecmp(text, "stand-in")) {
		config->phy.sync_ul = RACHPHY_SYNC_UL_STAND_IN;
		return 0;
	}
	path = xasprintf("%.*s%s", folder, config->path, text);
	failed = load_sync_ul(&config->phy, path, err);
	free(path);
	return failed;
}

/* The simulated cell needs the codes too, so rachlab can't leave the choice to the module. */
static int choose_sync_ul(struct rach_config *phy, struct error *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(installed_files); i++)
		if (!access(installed_files[i], F_OK))
			return load_sync_ul(phy, installed_files[i], err);
	phy->sync_ul = RACHPHY_SYNC_UL_STAND_IN;
	return 0;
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

static int refuse(const struct entries *entries, const char *heading, const char *name,
		  const char *reason, struct error *err)
{
	return error_set(err, "%s:%u: %s: %s", entries->path,
			 entries_find(entries, heading, name)->line, name, reason);
}

int config_finish_lcr(struct config *config, const struct entries *entries, enum config_user user,
		      struct error *err)
{
	const struct nodeb_link link = { config->simulation, config->distance_km };
	struct nodeb_settings *nodeb = &config->nodeb;
	const char *no_cell = "a cell parameter is from 0 to 127";

	if (config->code >= RACH_LCR_CELLS)
		return refuse(entries, "cell", "code", no_cell, err);
	if (config->cell_has_own.code && config->simulation.code >= RACH_LCR_CELLS)
		return refuse(entries, "simulation", "code", no_cell, err);
	if (config->simulation.answer == CELL_NACK)
		return refuse(entries, "simulation", "answer", "this mode has no negative answer",
			      err);
	if (config->cell_has_own.code || config->code != CONFIG_AUTO)
		nodeb->cell = config->cell_has_own.code ? config->simulation.code : config->code;
	if (!entries_find(entries, "nodeb", "cycling"))
		nodeb->cycling = config->phy.cycling;
	nodeb->silent = config->simulation.answer == CELL_SILENT;
	nodeb->ignore_first = config->simulation.ignore_first;
	if (nodeb_check_settings(nodeb, err) || nodeb_check_link(&link, err))
		return blame_cell(entries, "nodeb", err);
	if (user == CONFIG_FOR_LAB && config->phy.sync_ul == RACHPHY_SYNC_UL_AUTO)
		return choose_sync_ul(&config->phy, err);
	return 0;
}
