// SPDX-License-Identifier: GPL-2.0-or-later
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "config/value.h"
#include "util/memory.h"

#define DIGITS		"0123456789"
#define LONGEST_NAME	32

static int apply_unit(const char *text, const char *suffix, const struct unit *unit,
		      double *number, struct error *err)
{
	if (!*suffix && unit->other_from && *number >= unit->other_from)
		suffix = unit->others[0].name;
	if (!*suffix || !strcasecmp(suffix, unit->name))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(unit->others) && unit->others[i].name; i++) {
		if (!strcasecmp(suffix, unit->others[i].name)) {
			*number *= unit->others[i].factor;
			return 0;
		}
	}
	if (*unit->name && isalpha(*suffix))
		return error_set(err, "the unit is %s, not \"%s\"", unit->name, suffix);
	return error_set(err, "\"%s\" is not a plain number", text);
}

int value_number(const char *text, const struct unit *unit, double *number, struct error *err)
{
	const char *point = strchr(text, '.');
	char *end;

	*number = strtod(text, &end);
	if (end == text || !isfinite(*number))
		return error_set(err, "\"%s\" is not a number", text);
	if (*end == ',' && isdigit(end[1]))
		return error_set(err, "\"%s\" has a comma; write one number, %s", text,
				 "with a decimal point and no thousands separator");
	if (apply_unit(text, end + strspn(end, " "), unit, number, err))
		return -1;
	/* Where a point sets thousands apart, 1.000 is not 1. */
	if (unit->whole && (*number != rint(*number) || (point && strspn(point + 1, DIGITS) == 3)))
		return error_set(err, "\"%s\" is not a whole number", text);
	return 0;
}

static bool take_number(const char **text, unsigned long *number)
{
	char *end;

	if (!isdigit(**text))
		return false;
	*number = strtoul(*text, &end, 10);
	*text = end + strspn(end, " ");
	return true;
}

static bool take_mark(const char **text, const char *mark)
{
	if (strncmp(*text, mark, strlen(mark)) != 0)
		return false;
	*text += strlen(mark);
	*text += strspn(*text, " ");
	return true;
}

static bool take_range(const char **text, unsigned long *first, unsigned long *last)
{
	if (!take_number(text, first))
		return false;
	*last = *first;
	if ((take_mark(text, "-") || take_mark(text, "..")) && !take_number(text, last))
		return false;
	take_mark(text, ",");
	return true;
}

int value_set(const char *text, unsigned int most, uint64_t *mask, struct error *err)
{
	const char *rest = text + strspn(text, " ");
	unsigned long first, last;

	memset(mask, 0, (most / 64 + 1) * sizeof(*mask));
	do {
		if (!take_range(&rest, &first, &last))
			return error_set(err, "\"%s\" is not a set such as 0-3,8,11", text);
		if (last < first)
			return error_set(err, "the range %lu-%lu runs backwards", first, last);
		if (last > most)
			return error_set(err, "%lu is not from 0 to %u", last, most);
		for (; first <= last; first++)
			mask[first / 64] |= UINT64_C(1) << first % 64;
	} while (*rest);
	return 0;
}

/* Whatever the letter case, and the marks between words. */
static bool same_word(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, "-_ ");
		b += strspn(b, "-_ ");
		if (!*a || tolower(*a) != tolower(*b))
			return !*a && !*b;
	}
}

int value_word(const char *text, const struct word *words, int *value, struct error *err)
{
	error_set(err, "\"%s\" is not", text);
	for (const struct word *word = words; word->name; word++) {
		if (same_word(text, word->name)) {
			*value = word->value;
			return 0;
		}
		error_set(err, "%s%s %s", err->text,
			  word == words ? "" : word[1].name ? "," : " or", word->name);
	}
	return -1;
}

int value_switch(const char *text, int *on, struct error *err)
{
	static const struct word words[] = {
		{ "yes", 1 }, { "true", 1 }, { "on", 1 }, { "no", 0 }, { "false", 0 }, { "off", 0 },
		{ }
	};

	if (!strcmp(text, "0") || !strcmp(text, "1"))
		*on = *text == '1';
	else if (value_word(text, words, on, err))
		return error_set(err, "\"%s\" is not yes or no", text);
	return 0;
}

char *value_path(const char *text, const char *config_path)
{
	const char *slash = strrchr(config_path, '/');
	int folder_bytes = slash && *text != '/' ? slash + 1 - config_path : 0;

	return xasprintf("%.*s%s", folder_bytes, config_path, text);
}

/* The edit distance, with an exchange of neighbours as one edit. */
static size_t distance(const char *a, size_t rows, const char *b, size_t columns)
{
	size_t d[LONGEST_NAME + 1][LONGEST_NAME + 1] = { };

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			d[i][j] = i + j;
			if (!i || !j)
				continue;
			d[i][j] = MIN(MIN(d[i - 1][j], d[i][j - 1]) + 1,
				      d[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				d[i][j] = MIN(d[i][j], d[i - 2][j - 2] + 1);
		}
	}
	return d[rows][columns];
}

size_t value_slips(const char *typed, const char *name)
{
	size_t length = strnlen(typed, LONGEST_NAME), name_length = strnlen(name, LONGEST_NAME);
	size_t slips = distance(typed, length, name, name_length);
	bool part = MIN(length, name_length) >= 3 && (strstr(name, typed) || strstr(typed, name));

	return part || slips <= (name_length + 2) / 3 ? slips : SIZE_MAX;
}
