// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "config/text.h"
#include "util/memory.h"
#include "util/utf8.h"

#define MAX_BYTES (1 << 20)

/* An empty replacement drops the character. None is longer than what it replaces. */
static const struct {
	const char *typed;
	const char *plain;
} replacements[] = {
	{ "\r\r\n", "\n" }, { "\r\n", "\n" }, { "\r", "\n" },
	{ "\t", " " }, { "\f", " " }, { "\u00a0", " " }, { "\u2009", " " }, { "\u202f", " " },
	{ "\u3000", " " },
	/* The byte-order mark, the zero-width space and DOS's end of file. */
	{ "\ufeff", "" }, { "\u200b", "" }, { "\x1a", "" },
	{ "\u2212", "-" }, { "\u2010", "-" }, { "\u2011", "-" }, { "\u2013", "-" },
	{ "\u2014", "-" },
	{ "\u2018", "'" }, { "\u2019", "'" }, { "\u201c", "\"" }, { "\u201d", "\"" },
	{ "\u00b5", "u" }, { "\u03bc", "u" },
};

static char *read_file(const char *path, size_t *bytes, struct error *err)
{
	FILE *file = fopen(path, "re");
	char *raw;
	int failed = 0;

	if (!file) {
		error_set(err, "%s: %m", path);
		return NULL;
	}
	raw = xreallocarray(NULL, MAX_BYTES + 2, 1);
	*bytes = fread(raw, 1, MAX_BYTES + 1, file);
	raw[*bytes] = '\0';
	if (ferror(file))
		failed = error_set(err, "%s: %m", path);
	else if (*bytes > MAX_BYTES)
		failed = error_set(err, "%s: over 1 MiB is too long for a text file", path);
	fclose(file);
	if (!failed)
		return raw;
	free(raw);
	return NULL;
}

/* By the byte-order mark, or else by the zeros around a first character that is ASCII. */
static const char *wide_encoding(const char *raw, size_t bytes)
{
	if (bytes >= 4 && !memcmp(raw, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (bytes >= 4 && !memcmp(raw, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (bytes >= 2 && (!memcmp(raw, "\xff\xfe", 2) || (raw[0] && !raw[1])))
		return "UTF-16LE";
	if (bytes >= 2 && (!memcmp(raw, "\xfe\xff", 2) || (!raw[0] && raw[1])))
		return "UTF-16BE";
	return NULL;
}

static void make_plain(char *text)
{
	char *out = text;

	while (*text) {
		size_t i = *text >= ' ' && *text <= '~' ? ARRAY_SIZE(replacements) : 0;

		while (i < ARRAY_SIZE(replacements) &&
		       strncmp(text, replacements[i].typed, strlen(replacements[i].typed)) != 0)
			i++;
		if (i == ARRAY_SIZE(replacements)) {
			*out++ = *text++;
			continue;
		}
		text += strlen(replacements[i].typed);
		out = mempcpy(out, replacements[i].plain, strlen(replacements[i].plain));
	}
	*out = '\0';
}

char *text_load(const char *path, struct error *err)
{
	const char *encoding;
	size_t bytes;
	bool whole;
	char *text = read_file(path, &bytes, err);

	if (!text)
		return NULL;
	encoding = wide_encoding(text, bytes);
	whole = strlen(text) == bytes;
	if (encoding) {
		char *raw = text;

		text = utf8_convert(encoding, raw, bytes, &whole);
		free(raw);
	}
	if (!whole) {
		error_set(err, "%s: this is not a text file in UTF-8 or UTF-16", path);
		free(text);
		return NULL;
	}
	make_plain(text);
	return text;
}
