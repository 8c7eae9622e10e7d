/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * How the module's numbers stand in JSON: words for enums, lists for sets, and whole units
 * for thousandths. The name of the member or attribute decides: power_mdbm becomes power_dbm.
 */
#ifndef REPORT_FIELD_H
#define REPORT_FIELD_H

#include <stdint.h>

#include <jansson.h>

struct field {
	char name[64];		/* in JSON */
	enum { FIELD_WHOLE, FIELD_SCALED, FIELD_WORD, FIELD_WORDS, FIELD_SET } form;
	int names;		/* of words: enum rachphy_names */
	double ratio;		/* of a scaled number */
};

struct field field_named(const char *name);
json_t *field_to_json(const struct field *field, int64_t value);

void field_set(json_t *object, const char *name, int64_t value);
/* What is absent or not understood is 0. */
int64_t field_get(const json_t *object, const char *name);

#endif
