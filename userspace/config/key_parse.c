// SPDX-License-Identifier: GPL-2.0-or-later
/* From a key's text to its member. */
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <rachphy.h>

#include "config/keys.h"
#include "config/sync_ul.h"

#define MAX_MODES 32

static int out_of_range(const struct key *key, const char *text, double least, double most,
			struct error *err)
{
	return error_set(err, "%s is not from %.10g to %.10g%s%s", text, least, most,
			 *key->unit->name ? " " : "", key->unit->name);
}

static int parse_param(const struct section *section, const struct key *key, const char *text,
		       s32 *member, struct error *err)
{
	const struct rach_param *param = section->scope == RACH_SCOPE_FORMAT ? rach_format_params :
					 section->scope == RACH_SCOPE_FPACH ? rach_fpach_params :
					 section->scope == RACH_SCOPE_PCPCH ? rach_pcpch_params :
									      rach_config_params;
	double number;

	while (param->attr != key->attr)
		param++;
	if (value_number(text, key->unit, &number, err))
		return -1;
	number = rint(number * key->scale);
	if (number < param->min || number > param->max)
		return out_of_range(key, text, param->min / key->scale, param->max / key->scale,
				    err);
	*member = number;
	return 0;
}

static int parse_whole(const struct key *key, const char *text, void *member, struct error *err)
{
	double number;

	if (value_number(text, key->unit, &number, err))
		return -1;
	if (key->most && (number < 0 || number > key->most))
		return out_of_range(key, text, 0, key->most, err);
	if (key->type == KEY_U64)
		*(uint64_t *)member = number;
	else if (fabs(number) <= INT_MAX)
		*(int *)member = number;
	else
		return error_set(err, "%s is far out of range", text);
	return 0;
}

static int parse_mode(const char *text, s32 *mode, struct error *err)
{
	struct word modes[MAX_MODES + 1] = { };

	for (int i = 0; i < MAX_MODES; i++)
		modes[i] = (struct word){ rachphy_name(RACHPHY_NAMES_MODE, i), i };
	return value_word(text, modes, mode, err);
}

static int parse_text(const char *text, char *member, struct error *err)
{
	if (snprintf(member, CONFIG_TEXT_SIZE, "%s", text) >= CONFIG_TEXT_SIZE)
		return error_set(err, "it is longer than %d bytes", CONFIG_TEXT_SIZE - 1);
	return 0;
}

static int parse_path(const struct config *config, const char *text, char *member,
		      struct error *err)
{
	char *path = value_path(text, config->path);
	int failed = parse_text(path, member, err);

	free(path);
	return failed;
}

static int parse_groups(const struct key *key, const char *text, struct rach_asc *asc,
			struct error *err)
{
	char *copy = xasprintf("%s", text), *rest = copy;
	uint64_t mask;
	int failed = 0;

	for (asc->groups = 0; rest && !failed;) {
		failed = value_set(strsep(&rest, "/"), key->most, &mask, err);
		if (asc->groups == RACH_GROUPS)
			failed = error_set(err, "there are more than %d groups", RACH_GROUPS);
		else
			asc->group[asc->groups++] = mask;
	}
	free(copy);
	return failed;
}

/* A set as a rising list. Returns its length, or -1. */
static int parse_list(const struct key *key, const char *text, u32 *list, int room,
		      const char *what, struct error *err)
{
	uint64_t masks[CONFIG_LAST_CODE / 64 + 1];
	int length = 0;

	if (value_set(text, key->most, masks, err))
		return -1;
	for (u32 member = 0; member <= key->most; member++) {
		if (!(masks[member / 64] >> member % 64 & 1))
			continue;
		if (length == room)
			return error_set(err, "there are more than %d %s", room, what);
		list[length++] = member;
	}
	return length;
}

static int parse_channels(const struct key *key, const char *text, struct rach_config *phy,
			  struct error *err)
{
	int length = parse_list(key, text, phy->frequency_offset, RACH_CHANNELS, "channels", err);

	if (length < 0)
		return -1;
	phy->channels = length;
	return 0;
}

static int parse_codes(const struct key *key, const char *text, s32 *first, u32 *extra,
		       u32 *extras, struct error *err)
{
	u32 codes[1 + RACH_EXTRA_CODES] = { };
	int length = parse_list(key, text, codes, ARRAY_SIZE(codes), "codes", err);

	if (length < 0)
		return -1;
	*first = codes[0];
	*extras = length - 1;
	memcpy(extra, codes + 1, *extras * sizeof(*codes));
	return 0;
}

static int parse_chance(const struct key *key, char *text, double *chance, struct error *err)
{
	for (size_t end = strlen(text); end && text[end - 1] == ' '; end--)
		text[end - 1] = '\0';
	if (value_number(text, key->unit, chance, err))
		return -1;
	if (*chance < 0 || *chance > 1)
		return out_of_range(key, text + strspn(text, " "), 0, 1, err);
	return 0;
}

/* Those of ASC 0, 1 and so on, split by "/". The last holds for the rest. */
static int parse_chances(const struct key *key, const char *text, s32 *ppb, struct error *err)
{
	char *copy = xasprintf("%s", text), *rest = copy;
	double chance = 0;
	int failed = 0;

	for (int asc = 0; asc < RACH_ASCS && !failed; asc++) {
		char *part = strsep(&rest, "/");

		if (part)
			failed = parse_chance(key, part, &chance, err);
		if (!failed)
			ppb[asc] = lrint(chance * RACH_CERTAIN_PPB);
	}
	if (!failed && rest)
		failed = error_set(err, "there are more than %d values", RACH_ASCS);
	free(copy);
	return failed;
}

static int parse_terminal_codes(const struct key *key, const char *text, struct config *config,
				struct error *err)
{
	struct rach_config *phy = &config->phy;

	return parse_codes(key, text, &phy->preamble_code, phy->extra_code, &phy->extra_codes, err);
}

static int parse_cell_codes(const struct key *key, const char *text, struct cell_settings *cell,
			    struct error *err)
{
	return parse_codes(key, text, &cell->preamble_code, cell->extra_codes,
			   &cell->extra_code_count, err);
}

static int parse_value(const struct section *section, const struct key *key, const char *text,
		       void *object, struct error *err)
{
	void *member = (char *)object + key->offset;
	uint64_t mask = 0;
	int failed, on = 0;

	switch (key->type) {
	case KEY_PARAM:
		return parse_param(section, key, text, member, err);
	case KEY_MODE:
		return parse_mode(text, member, err);
	case KEY_SWITCH:
		return value_switch(text, member, err);
	case KEY_BOOL:
		failed = value_switch(text, &on, err);
		*(bool *)member = on;
		return failed;
	case KEY_INT:
	case KEY_U64:
		return parse_whole(key, text, member, err);
	case KEY_DOUBLE:
		return value_number(text, key->unit, member, err);
	case KEY_WORD:
		return value_word(text, key->words, member, err);
	case KEY_TEXT:
		return parse_text(text, member, err);
	case KEY_PATH:
		return parse_path(object, text, member, err);
	case KEY_SET:
		failed = value_set(text, key->most, &mask, err);
		*(unsigned int *)member = mask;
		return failed;
	case KEY_SET64:
		failed = value_set(text, key->most, &mask, err);
		*(u64 *)member = mask;
		return failed;
	case KEY_SYNC_UL:
		return config_parse_sync_ul(object, text, err);
	case KEY_CODES:
		return parse_terminal_codes(key, text, object, err);
	case KEY_CELL_CODES:
		return parse_cell_codes(key, text, object, err);
	case KEY_CHANCES:
		return parse_chances(key, text, member, err);
	case KEY_CHANNELS:
		return parse_channels(key, text, &((struct config *)object)->phy, err);
	default:
		return parse_groups(key, text, object, err);
	}
}

int key_parse(const struct section *section, const struct key *key, const char *text, void *object,
	      struct error *err)
{
	void *member = (char *)object + key->offset;

	if (!*text)
		return error_set(err, "it has no value");
	if (key->unset && !strcasecmp(text, key->unset)) {
		if (key->type == KEY_DOUBLE)
			*(double *)member = INFINITY;
		else
			*(s32 *)member = RACH_UNSET;
		return 0;
	}
	if (!parse_value(section, key, text, object, err))
		return 0;
	if (key->unset)
		error_set(err, "%s (it may also be \"%s\")", err->text, key->unset);
	return -1;
}
