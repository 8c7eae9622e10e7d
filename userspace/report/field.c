// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <string.h>

#include "report/event.h"
#include "report/field.h"
#include "util/memory.h"

#define SET_BITS 64

static const struct field forms[] = {
	{ "type", FIELD_WORD, .names = RACHPHY_NAMES_EVENT_TYPE },
	{ "status", FIELD_WORD, .names = RACHPHY_NAMES_STATUS },
	{ "answer", FIELD_WORD, .names = RACHPHY_NAMES_ANSWER },
	{ "state", FIELD_WORD, .names = RACHPHY_NAMES_STATE },
	{ "mode", FIELD_WORD, .names = RACHPHY_NAMES_MODE },
	{ "modes", FIELD_WORDS, .names = RACHPHY_NAMES_MODE },
	{ "flags", FIELD_WORDS, .names = RACHPHY_NAMES_FLAG },
	{ "cd_signatures", .form = FIELD_SET },
	{ "cd_subchannels", .form = FIELD_SET },
	{ "formats", .form = FIELD_SET },
	{ "group", .form = FIELD_SET },
	{ "prach_codes", .form = FIELD_SET },
	{ "signatures", .form = FIELD_SET },
	{ "sub_rach_channels", .form = FIELD_SET },
	{ "subchannels", .form = FIELD_SET },
};

static const struct {
	const char *fine, *whole;
	double ratio;
} units[] = {
	{ "_mdbm", "_dbm", 1e3 },
	{ "_mdb", "_db", 1e3 },
	{ "_millihz", "_hz", 1e3 },
	{ "_offset_ppb", "_offset_ppm", 1e3 },
	{ "_ppb", "", 1e9 },
	{ "_permille", "", 1e3 },
};

struct field field_named(const char *name)
{
	struct field field = { .form = FIELD_WHOLE };
	size_t length = strnlen(name, sizeof(field.name) - 1);

	for (size_t i = 0; i < length; i++)
		field.name[i] = name[i] == '-' ? '_' : name[i];
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		if (!strcmp(field.name, forms[i].name))
			return forms[i];
	for (size_t i = 0; i < ARRAY_SIZE(units) && !field.ratio; i++) {
		size_t fine = strlen(units[i].fine);

		if (length > fine && !strcmp(field.name + length - fine, units[i].fine)) {
			snprintf(field.name + length - fine, fine + 1, "%s", units[i].whole);
			field.form = FIELD_SCALED;
			field.ratio = units[i].ratio;
		}
	}
	return field;
}

/* A flag's value is its mask, and any other member's the number of its bit. */
static json_t *member_to_json(const struct field *field, int bit)
{
	if (field->form == FIELD_SET)
		return json_integer(bit);
	return json_string(event_word(field->names,
				      field->names == RACHPHY_NAMES_FLAG ? 1ULL << bit : bit));
}

json_t *field_to_json(const struct field *field, int64_t value)
{
	json_t *list;

	if (field->form == FIELD_WHOLE)
		return json_integer(value);
	if (field->form == FIELD_SCALED)
		return json_real(value / field->ratio);
	if (field->form == FIELD_WORD)
		return json_string(event_word(field->names, value));
	list = json_array();
	for (uint64_t left = value; left; left &= left - 1)
		json_array_append_new(list, member_to_json(field, __builtin_ctzll(left)));
	return list;
}

void field_set(json_t *object, const char *name, int64_t value)
{
	const struct field field = field_named(name);

	json_object_set_new(object, field.name, field_to_json(&field, value));
}

static uint32_t word_value(const struct field *field, const json_t *word)
{
	int value = rachphy_value(field->names, json_string_value(word) ?: "");

	return value < 0 ? 0 : value;
}

static uint64_t member_mask(const struct field *field, const json_t *member)
{
	uint64_t value = field->form == FIELD_SET ? json_integer_value(member) :
						    word_value(field, member);

	if (field->names == RACHPHY_NAMES_FLAG)
		return value;
	return value < SET_BITS ? 1ULL << value : 0;
}

int64_t field_get(const json_t *object, const char *name)
{
	const struct field field = field_named(name);
	const json_t *json = json_object_get(object, field.name);
	uint64_t mask = 0;

	if (field.form == FIELD_WHOLE)
		return json_integer_value(json);
	if (field.form == FIELD_SCALED)
		return llrint(json_number_value(json) * field.ratio);
	if (field.form == FIELD_WORD)
		return word_value(&field, json);
	for (size_t i = 0; i < json_array_size(json); i++)
		mask |= member_mask(&field, json_array_get(json, i));
	return mask;
}
