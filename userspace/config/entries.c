// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * inih splits the lines. It is fed them trimmed and without comments, so that its
 * limit on their length and its continuation lines don't come into play.
 */
#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include <ini.h>

#include "config/entries.h"
#include "config/text.h"
#include "util/memory.h"

#define MAX_ENTRIES 4096

struct feeder {
	struct entries *entries;
	char *rest;
	unsigned int line;
	bool after_heading;
	const char *problem;
};

/* In "0;3;6" the semicolons are a mistake, which as a comment would pass unseen. */
static bool starts_comment(const char *line, const char *mark)
{
	if (*mark != ';' && *mark != '#')
		return false;
	return mark == line || !isdigit((unsigned char)mark[-1]) || !strpbrk(mark, "0123456789") ||
	       mark[strspn(mark, "0123456789;#,-/ ")];
}

/* Drops the comment, and all spaces but single ones between words. */
static void tidy(char *line)
{
	char *out = line, *end = line;

	while (*end && !starts_comment(line, end))
		end++;
	for (const char *in = line; in < end; in++)
		if (*in != ' ' || (out > line && out[-1] != ' '))
			*out++ = *in;
	if (out > line && out[-1] == ' ')
		out--;
	*out = '\0';
}

static const char *find_problem(const char *line, size_t room)
{
	const char *bracket = strchr(line, ']');

	for (const char *c = line; *c; c++)
		if (*c < ' ' || *c > '~')
			return "outside a comment, this line has a character that is not ASCII";
	if (strlen(line) + 3 > room)
		return "even without its comment, this line is too long";
	if (*line == '[' && (!bracket || bracket[1]))
		return "a heading stands alone on its line, between [ and ]";
	if (*line && *line != '[' && (!strpbrk(line, "=:") || strchr("=:", *line)))
		return "this is neither \"key = value\" nor a [heading] nor a ; comment";
	return NULL;
}

static char *feed_line(char *buffer, int room, void *context)
{
	struct feeder *feeder = context;
	char *line;

	/* inih tells of a section only with a key, so each is given one with no name. */
	if (feeder->after_heading) {
		feeder->after_heading = false;
		return memcpy(buffer, "=", sizeof("="));
	}
	line = strsep(&feeder->rest, "\n");
	if (!line)
		return NULL;
	feeder->line++;
	tidy(line);
	feeder->problem = find_problem(line, room);
	if (feeder->entries->count >= MAX_ENTRIES)
		feeder->problem = "there are too many keys";
	if (feeder->problem)
		return NULL;
	feeder->after_heading = *line == '[';
	return memcpy(buffer, line, strlen(line) + 1);
}

static char *unquoted(const char *text)
{
	int length;

	text += strspn(text, " ");
	length = strlen(text);
	if (length >= 2 && strchr("\"'", *text) && text[length - 1] == *text) {
		length -= 2;
		text++;
	}
	for (; length && *text == ' '; length--)
		text++;
	while (length && text[length - 1] == ' ')
		length--;
	return xasprintf("%.*s", length, text);
}

static char *lower_case(char *text, bool underscores)
{
	for (char *c = text; *c; c++)
		*c = underscores && strchr("- ", *c) ? '_' : tolower(*c);
	return text;
}

static int take_entry(void *context, const char *section, const char *name, const char *value)
{
	struct feeder *feeder = context;
	struct entries *entries = feeder->entries;

	entries->entry = xreallocarray(entries->entry, entries->count + 1, sizeof(struct entry));
	entries->entry[entries->count++] = (struct entry){
		.line = feeder->line,
		.heading = lower_case(unquoted(section), false),
		.name = lower_case(xasprintf("%s", name), true),
		.value = unquoted(value),
	};
	return 1;
}

int entries_load(struct entries *entries, const char *path, struct error *err)
{
	char *text = text_load(path, err);
	struct feeder feeder = { .entries = entries, .rest = text };
	int failed;

	*entries = (struct entries){ .path = path };
	if (!text)
		return -1;
	failed = ini_parse_stream(feed_line, &feeder, take_entry, &feeder);
	free(text);
	if (feeder.problem)
		return error_set(err, "%s:%u: %s", path, feeder.line, feeder.problem);
	return failed ? error_set(err, "%s: this is not an INI file", path) : 0;
}

void entries_free(struct entries *entries)
{
	for (size_t i = 0; i < entries->count; i++) {
		free(entries->entry[i].heading);
		free(entries->entry[i].name);
		free(entries->entry[i].value);
	}
	free(entries->entry);
}

struct entry *entries_find(const struct entries *entries, const char *heading, const char *name)
{
	for (size_t i = 0; i < entries->count; i++)
		if (!strcmp(entries->entry[i].heading, heading) &&
		    !strcmp(entries->entry[i].name, name))
			return &entries->entry[i];
	return NULL;
}

int entries_refuse(const struct entries *entries, const char *heading, const char *name,
		   const char *reason, struct error *err)
{
	return error_set(err, "%s:%u: %s: %s", entries->path,
			 entries_find(entries, heading, name)->line, name, reason);
}
