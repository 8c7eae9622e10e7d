// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "config/sync_ul.h"
#include "config/value.h"
#include "tdscdma/sync_ul.h"

/* Where the kernel looks, but for the folders of its own version. */
static const char *const installed_files[] = {
	"/lib/firmware/updates/" RACH_SYNC_UL_FIRMWARE,
	"/lib/firmware/" RACH_SYNC_UL_FIRMWARE,
};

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
	char *path;
	int failed;

	if (!strcasecmp(text, "auto"))
		return 0;
	if (!strcasecmp(text, "stand-in")) {
		config->phy.sync_ul = RACHPHY_SYNC_UL_STAND_IN;
		return 0;
	}
	path = value_path(text, config->path);
	failed = load_sync_ul(&config->phy, path, err);
	free(path);
	return failed;
}

/* The simulated cell needs the codes too, so rachlab can't leave the choice to the module. */
int config_choose_sync_ul(struct rach_config *phy, struct error *err)
{
	for (size_t i = 0; i < ARRAY_SIZE(installed_files); i++)
		if (!access(installed_files[i], F_OK))
			return load_sync_ul(phy, installed_files[i], err);
	phy->sync_ul = RACHPHY_SYNC_UL_STAND_IN;
	return 0;
}
