// SPDX-License-Identifier: GPL-2.0-or-later
#include <sys/stat.h>

#include "rachlab/conditions.h"
#include "rat/table.h"

static void load_defaults(struct config *config)
{
	*config = (struct config){ .path = "the default configuration", .code = CONFIG_AUTO };
	rach_config_init(&config->phy);
	rach_config_complete(&config->phy);
	cell_default_settings(&config->simulation);
}

static int load_file(struct config *config, struct entries *entries, const char *path,
		     struct error *err)
{
	struct stat status;

	if (!stat(path, &status) && S_ISFIFO(status.st_mode))
		return error_set(err, "%s: the configuration of a sweep can't be a pipe", path);
	return rat_load_config(config, path, CONFIG_FOR_LAB, err) ?:
	       entries_load(entries, path, err);
}

/* A neighbour may be stronger than the cell whose answers are counted. */
static int follow_simulation(struct config *config, struct error *err)
{
	const struct rat_simulator *simulator = rat_of(&config->phy)->simulator;
	struct rat_simulation *simulation = simulator->open(config, 0, true, err);

	if (!simulation)
		return -1;
	if (config->code == CONFIG_AUTO)
		config->code = simulation->code;
	simulator->close(simulation);
	return 0;
}

int conditions_load(struct config *config, const char *path, struct error *err)
{
	struct entries entries = { 0 };
	int status = 0;

	if (path)
		status = load_file(config, &entries, path, err);
	else
		load_defaults(config);
	if (!status && rat_of(&config->phy)->sweep->prepare)
		rat_of(&config->phy)->sweep->prepare(config, &entries);
	entries_free(&entries);
	if (status || follow_simulation(config, err))
		return -1;
	config->phy.report_answers = 1;
	config->phy.transmit = 0;
	return 0;
}
