/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The syntax of an INI file: its section headings and its keys, each with its line. */
#ifndef CONFIG_ENTRIES_H
#define CONFIG_ENTRIES_H

#include <stddef.h>

#include "util/error.h"

struct entry {
	unsigned int line;
	char *heading;		/* in lower case, as all are; "" before the first */
	char *name;		/* "" in the entry for the heading itself */
	char *value;		/* as typed, without quotes */

	/* Filled in once the entry is understood. */
	const struct section *section;
	const struct key *key;
	unsigned int number;	/* in the heading */
	unsigned int index;	/* into the section's array */
};

struct entries {
	const char *path;
	size_t count;
	struct entry *entry;
};

/* Returns 0 or -1. Either way, @entries is to be freed. */
int entries_load(struct entries *entries, const char *path, struct error *err);
void entries_free(struct entries *entries);
/* NULL if the file lacks that key. */
struct entry *entries_find(const struct entries *entries, const char *heading, const char *name);
/* Returns -1, with "file:line: key: reason". The file has that key. */
int entries_refuse(const struct entries *entries, const char *heading, const char *name,
		   const char *reason, struct error *err);

#endif
