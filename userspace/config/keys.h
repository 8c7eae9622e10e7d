/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Every section and key of the configuration file, and where each goes in struct config. */
#ifndef CONFIG_KEYS_H
#define CONFIG_KEYS_H

#include "config/config.h"
#include "config/value.h"

/* Of the uplink's scrambling codes. No set has a higher member. */
#define CONFIG_LAST_CODE 8191

enum key_type {
	KEY_PARAM,		/* a number of the engine's, with the engine's range */
	KEY_MODE,
	KEY_SWITCH,		/* s32 */
	KEY_BOOL,
	KEY_INT,
	KEY_U64,
	KEY_DOUBLE,
	KEY_WORD,		/* an enum */
	KEY_TEXT,		/* char[CONFIG_TEXT_SIZE] */
	KEY_PATH,		/* the same, of struct config */
	KEY_SET,		/* unsigned int */
	KEY_SET64,
	KEY_CHANNELS,		/* of struct config */
	KEY_SYNC_UL,		/* of struct config */
	KEY_CODES,		/* of struct config */
	KEY_CELL_CODES,		/* of struct cell_settings */
	KEY_CHANCES,		/* s32 ppb for each ASC */
	KEY_GROUPS,		/* of struct rach_asc */
};

struct key {
	const char *name;	/* NULL ends a table */
	enum key_type type;
	const char *member;	/* as the engine's and the cell's refusals call it */
	size_t offset;		/* in the section's object */
	const struct unit *unit;
	double scale;		/* KEY_PARAM: what is stored for 1 of the unit */
	u16 attr;		/* in the section's scope */
	u32 most;		/* of a whole number or a set's members; 0 if the cell checks it */
	const char *unset;	/* the word for RACH_UNSET, or for a double's infinity */
	const struct word *words;
};

struct section {
	const char *name;	/* NULL ends the table */
	const struct key *keys;
	enum rach_scope scope;	/* RACH_SCOPE_NONE for the simulation */
	u32 numbers;		/* how many its heading may have; 0 if it takes none */
	size_t offset, stride;	/* of its objects in struct config */
	/* May be NULL. Makes the object for a new heading, and returns its index or -1. */
	int (*add)(struct config *config, unsigned int number);
};

extern const struct section config_sections[];

/* Sets @key's member of @object. Returns 0, or -1 with a reason that lacks file, line and key. */
int key_parse(const struct section *section, const struct key *key, const char *text, void *object,
	      struct error *err);

#endif
