// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "config/key_tables.h"

static int add_asc(struct config *config, unsigned int number)
{
	return rach_config_add_asc(&config->phy, number) ? (int)number : -1;
}

static int add_format(struct config *config, unsigned int tfci)
{
	struct rach_format *format = rach_config_add_format(&config->phy);

	if (!format)
		return -1;
	format->tfci = tfci;
	return format - config->phy.format;
}

static int add_fpach(struct config *config, unsigned int number)
{
	return rach_config_add_fpach(&config->phy, number) ? (int)number : -1;
}

static int add_pcpch(struct config *config, unsigned int number)
{
	return rach_config_add_pcpch(&config->phy, number) ? (int)number : -1;
}

static int add_one(int *used, int room)
{
	return *used < room ? (*used)++ : -1;
}

static int add_path(struct config *config, unsigned int number)
{
	return add_one(&config->simulation.path_count, CELL_MAX_PATHS);
}

static int add_neighbour(struct config *config, unsigned int number)
{
	return add_one(&config->simulation.neighbour_count, CELL_MAX_NEIGHBOURS);
}

static int add_outage(struct config *config, unsigned int number)
{
	int index = add_one(&config->simulation.outage_count, CELL_MAX_OUTAGES);

	if (index >= 0)
		config->simulation.outages[index].on_s = INFINITY;
	return index;
}

#define AT(member) offsetof(struct config, member)

const struct section config_sections[] = {
	{ "cell", config_cell_keys, .scope = RACH_SCOPE_CONFIG },
	{ "prach", config_prach_keys, .scope = RACH_SCOPE_CONFIG },
	{ "asc", config_asc_keys, RACH_SCOPE_ASC, RACH_ASCS, AT(phy.asc), sizeof(struct rach_asc),
	  add_asc },
	{ "format", config_format_keys, RACH_SCOPE_FORMAT, 1024, AT(phy.format),
	  sizeof(struct rach_format), add_format },
	{ "fpach", config_fpach_keys, RACH_SCOPE_FPACH, RACH_FPACHS, AT(phy.fpach),
	  sizeof(struct rach_fpach), add_fpach },
	{ "cpch", config_cpch_keys, .scope = RACH_SCOPE_CONFIG },
	{ "pcpch", config_pcpch_keys, RACH_SCOPE_PCPCH, RACH_PCPCHS, AT(phy.pcpch),
	  sizeof(struct rach_pcpch), add_pcpch },
	{ "radio", config_radio_keys, .scope = RACH_SCOPE_CONFIG },
	{ "mac", config_mac_keys, .offset = AT(mac) },
	{ "terminals", config_terminals_keys, .offset = AT(terminals) },
	{ "simulation", config_simulation_keys, .offset = AT(simulation) },
	{ "enodeb", config_enodeb_keys, .offset = AT(enodeb) },
	{ "nodeb", config_nodeb_keys, .offset = 0 },
	{ "path", config_path_keys, RACH_SCOPE_NONE, 100, AT(simulation.paths),
	  sizeof(struct cell_path),
	  add_path },
	{ "neighbour", config_neighbour_keys, RACH_SCOPE_NONE, 100, AT(simulation.neighbours),
	  sizeof(struct cell_neighbour), add_neighbour },
	{ "outage", config_outage_keys, RACH_SCOPE_NONE, 100, AT(simulation.outages),
	  sizeof(struct cell_outage), add_outage },
	{ }
};
