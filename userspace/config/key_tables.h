/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The keys of each section. */
#ifndef CONFIG_KEY_TABLES_H
#define CONFIG_KEY_TABLES_H

#include "config/keys.h"
#include "config/units.h"

#define KEY(text, kind, object, field, ...) \
	{ text, kind, #field, .offset = offsetof(struct object, field), __VA_ARGS__ }
#define OWN(name, type, member, ...)	KEY(name, type, config, member, __VA_ARGS__)

/* In terminal_keys.c. */
extern const struct key config_cell_keys[];
extern const struct key config_prach_keys[];
extern const struct key config_asc_keys[];
extern const struct key config_format_keys[];
extern const struct key config_fpach_keys[];
extern const struct key config_cpch_keys[];
extern const struct key config_pcpch_keys[];
extern const struct key config_radio_keys[];
extern const struct key config_mac_keys[];

/* In simulation_keys.c. */
extern const struct key config_terminals_keys[];
extern const struct key config_simulation_keys[];
extern const struct key config_enodeb_keys[];
extern const struct key config_nodeb_keys[];
extern const struct key config_path_keys[];
extern const struct key config_neighbour_keys[];
extern const struct key config_outage_keys[];

#endif
