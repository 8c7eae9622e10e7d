// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "config/blame.h"
#include "config/lookup.h"
#include "config/mac.h"
#include "config/radio.h"
#include "config/tdscdma.h"
#include "config/units.h"
#include "engine/engine.h"

#define LAB_INITIAL_POWER_MDBM (-20000)

static void set_defaults(struct config *config, const char *path, enum config_user user)
{
	memset(config, 0, sizeof(*config));
	config->path = path;
	config->code = CONFIG_AUTO;
	config->device = CONFIG_AUTO;
	config->radio.rx_gain_db = INFINITY;
	rach_config_init(&config->phy);
	if (user == CONFIG_FOR_LAB) {
		config->phy.transmit = true;
		config->phy.initial_power_mdbm = LAB_INITIAL_POWER_MDBM;
	}
	config_default_mac(&config->mac);
	config->terminals.level_spread_db = 6;
	config->terminals.delay_spread_chips = 32;
	enodeb_default_settings(&config->enodeb);
	nodeb_default_settings(&config->nodeb);
	cell_default_settings(&config->simulation);
	/* The default path stands only if the file has none. */
	config->simulation.path_count = 0;
}

/* The first entry before @entry that has @key, or for NULL the heading, in the same section. */
static const struct entry *find_earlier(const struct entries *entries, const struct entry *entry,
					const struct key *key)
{
	for (const struct entry *earlier = entries->entry; earlier < entry; earlier++)
		if (earlier->section == entry->section && earlier->number == entry->number &&
		    earlier->key == key)
			return earlier;
	return NULL;
}

/* A heading that comes again carries on with the same object. */
static int place_entry(struct config *config, const struct entries *entries, struct entry *entry,
		       struct error *err)
{
	const struct entry *heading = find_earlier(entries, entry, NULL);
	int index = 0;

	if (heading)
		index = heading->index;
	else if (entry->section->add)
		index = entry->section->add(config, entry->number);
	if (index < 0)
		return error_set(err, "[%s]: there is no room for another %s", entry->heading,
				 entry->section->name);
	entry->index = index;
	return 0;
}

static int apply_key(struct config *config, const struct entries *entries,
		     const struct entry *entry, struct error *err)
{
	const struct entry *earlier = find_earlier(entries, entry, entry->key);
	const struct section *section = entry->section;
	void *object = (char *)config + section->offset + entry->index * section->stride;
	struct key key = *entry->key;

	if (earlier)
		return error_set(err, "%s: [%s] already has it on line %u", entry->name,
				 entry->heading, earlier->line);
	key.unit = unit_in_mode(key.unit, config->phy.mode);
	if (key_parse(section, &key, entry->value, object, err))
		return error_set(err, "%s: %s", entry->name, err->text);
	return 0;
}

static int apply_entry(struct config *config, const struct entries *entries, struct entry *entry,
		       struct error *err)
{
	if (lookup_section(entry, err) || place_entry(config, entries, entry, err) ||
	    (*entry->name && (lookup_key(entry, err) || apply_key(config, entries, entry, err))))
		return error_set(err, "%s:%u: %s", entries->path, entry->line, err->text);
	return 0;
}

static int apply_entries(struct config *config, const struct entries *entries, struct error *err)
{
	struct entry *mode = entries_find(entries, "cell", "mode");

	/* The mode comes first, since defaults and units depend on it. */
	if (mode && apply_entry(config, entries, mode, err))
		return -1;
	rach_config_set_mode(&config->phy, config->phy.mode);
	if (config->phy.mode == RACHPHY_MODE_LCR_TDD)
		config_begin_lcr(config);
	for (size_t i = 0; i < entries->count; i++)
		if (apply_entry(config, entries, &entries->entry[i], err))
			return -1;
	if (!mode)
		return error_set(err, "%s: mode: it is missing; write \"mode = fdd\" under [cell]",
				 entries->path);
	return 0;
}

/* Nothing about a real transmitter is guessed. */
static int check_daemon_keys(const struct config *config, const struct entries *entries,
			     struct error *err)
{
	bool open_loop = config->phy.initial_power_mdbm == RACH_UNSET &&
			 entries_find(entries, "prach", "initial_power");
	bool eutra = config->phy.mode == RACHPHY_MODE_EUTRA;
	bool lcr = config->phy.mode == RACHPHY_MODE_LCR_TDD;
	bool by_interference = open_loop && !lcr &&
			       (!eutra || config->phy.target_power_mdbm == RACH_UNSET);
	const struct {
		const char *heading, *name;
		bool applies;
	} needed[] = {
		{ "radio", "transmit", true },
		{ "radio", "downlink_carrier", true },
		{ "radio", "uplink_carrier", true },
		{ "prach", "initial_power", true },
		{ "prach", "max_power", true },
		{ "prach", eutra ? "reference_power" : "cpich_power", open_loop && !lcr },
		/* The message of lcr-tdd always takes its power from the path loss. */
		{ "prach", "pccpch_power", lcr },
		{ "prach", "uppch_target", open_loop && lcr },
		{ "prach", "ul_interference", by_interference },
		{ "prach", "constant_value", by_interference },
		{ "radio", "rx_full_scale", open_loop || lcr },
	};
	int missing = 0;

	error_set(err, "%s: rachd has no default for", entries->path);
	for (size_t i = 0; i < ARRAY_SIZE(needed); i++)
		if (needed[i].applies &&
		    !entries_find(entries, needed[i].heading, needed[i].name))
			error_set(err, "%s%s %s in [%s]", err->text, missing++ ? "," : "",
				  needed[i].name, needed[i].heading);
	return missing ? -1 : config_check_radio(config, entries, open_loop || lcr, err);
}

static void note_simulation(struct config *config, const struct entries *entries)
{
	const struct entry *aich_code = entries_find(entries, "cell", "aich_code");

	config->aich_code_line = aich_code ? aich_code->line : 0;
	config->simulation.path_count = config->simulation.path_count ?: 1;
	config->cell_has_own = (typeof(config->cell_has_own)){
		.seed = entries_find(entries, "simulation", "seed"),
		.code = entries_find(entries, "simulation", "code"),
		.sttd = entries_find(entries, "simulation", "sttd"),
		.aich_code = entries_find(entries, "simulation", "aich_code"),
		.aich_timing = entries_find(entries, "simulation", "aich_timing"),
		.aich_power_offset = entries_find(entries, "simulation", "aich_power_offset"),
		.preamble_code = entries_find(entries, "simulation", "preamble_code"),
		.cpich_power = entries_find(entries, "simulation", "cpich_power"),
		.ul_interference = entries_find(entries, "simulation", "ul_interference"),
		.rx_tx_delay = entries_find(entries, "simulation", "uplink_delay"),
	};
}

static int check(struct config *config, const struct entries *entries, enum config_user user,
		 struct error *err)
{
	const struct entry *fading = entries_find(entries, "simulation", "fading");
	struct rach_refusal why;

	if (config->simulation.fading != CELL_STATIC && config->simulation.path_count)
		return error_set(err, "%s:%u: fading: %s has its own paths; remove each [path N]",
				 entries->path, fading->line, fading->value);
	if (user == CONFIG_FOR_DAEMON && check_daemon_keys(config, entries, err))
		return -1;
	rach_config_complete(&config->phy);
	if (rach_config_check(&config->phy, &why))
		return blame_engine(entries, &why, err);
	if (config_check_mac(config, entries, err))
		return -1;
	note_simulation(config, entries);
	if (enodeb_check_settings(&config->enodeb, err))
		return blame_cell(entries, "enodeb", err);
	if (cell_check_settings(&config->simulation, err))
		return blame_cell(entries, "simulation", err);
	if (config->phy.mode == RACHPHY_MODE_LCR_TDD)
		return config_finish_lcr(config, entries, user, err);
	return 0;
}

int config_load(struct config *config, const char *path, enum config_user user, struct error *err)
{
	struct entries entries;
	bool failed;

	set_defaults(config, path, user);
	failed = entries_load(&entries, path, err) || apply_entries(config, &entries, err) ||
		 check(config, &entries, user, err);
	entries_free(&entries);
	return failed ? -1 : 0;
}
