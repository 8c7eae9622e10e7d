/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The values of keys. Each parser returns 0, or -1 with a reason that lacks file, line and key. */
#ifndef CONFIG_VALUE_H
#define CONFIG_VALUE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

struct unit {
	const char *name;	/* of a bare number; "" for a count */
	bool whole;
	/* A bare number this large is in @others[0]; 0 if none is. */
	double other_from;
	struct {
		const char *name;
		double factor;
	} others[4];
};

struct word {
	const char *name;	/* NULL ends a list */
	int value;
};

/* Gives the number in the unit's own name. */
int value_number(const char *text, const struct unit *unit, double *number, struct error *err);
/* A set such as 0-3,8,12 of numbers up to @most, as a mask of as many words as that takes. */
int value_set(const char *text, unsigned int most, uint64_t *mask, struct error *err);
int value_word(const char *text, const struct word *words, int *value, struct error *err);
int value_switch(const char *text, int *on, struct error *err);

/* The file that @text names in @config_path, whose folder a relative name starts at. Free it. */
char *value_path(const char *text, const char *config_path);

/* How many slips of the keyboard lie between two names; SIZE_MAX if too many to be slips. */
size_t value_slips(const char *typed, const char *name);

#endif
