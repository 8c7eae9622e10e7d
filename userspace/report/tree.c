// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "report/field.h"
#include "report/tree.h"

static struct field field_of(const struct rachphy_attr *nest, const struct rachphy_attr *attr)
{
	struct field field = field_named(rachphy_attr_name(attr));

	/* Anywhere else they are a count. */
	if (!strcmp(field.name, "preambles") && !strcmp(rachphy_attr_name(nest), "format"))
		field.form = FIELD_SET;
	return field;
}

static void append(json_t *object, const char *name, json_t *value)
{
	if (!json_object_get(object, name))
		json_object_set_new(object, name, json_array());
	json_array_append_new(json_object_get(object, name), value);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the netlink specification's nests. */
static json_t *nest_to_json(const struct rachphy_attr *nest)
{
	const struct rachphy_attr *attr;
	json_t *object = json_object();

	for (attr = rachphy_attr_first(nest); attr; attr = rachphy_attr_next(attr)) {
		const struct field field = field_of(nest, attr);
		json_t *value;

		if (rachphy_attr_is_nest(attr))
			value = nest_to_json(attr);
		else if (rachphy_attr_text(attr))
			value = json_string(rachphy_attr_text(attr));
		else
			value = field_to_json(&field, rachphy_attr_number(attr));
		if (rachphy_attr_repeats(attr))
			append(object, field.name, value);
		else
			json_object_set_new(object, field.name, value);
	}
	return object;
}

json_t *tree_take_json(struct rachphy_attr *tree)
{
	json_t *json = nest_to_json(tree);

	rachphy_attr_free(tree);
	return json;
}
