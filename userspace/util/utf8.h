/* SPDX-License-Identifier: GPL-2.0-or-later */
/* JSON and the terminal take UTF-8. A file, or its name, need not be that. */
#ifndef UTIL_UTF8_H
#define UTIL_UTF8_H

#include <stdbool.h>
#include <stddef.h>

#include <jansson.h>

/* The length of the character at @text, or 0 if RFC 3629 allows none such. */
size_t utf8_decode(const char *text, unsigned int *character);
/* Each byte that is not part of a character becomes '?'. */
void utf8_mend(char *text);
/* A copy that has been through utf8_mend(); NULL for NULL. */
json_t *utf8_json(const char *text);

/*
 * From UTF-16 or UTF-32, as iconv names it; to be freed. It ends at the first
 * fault or NUL, and @whole says that there was neither.
 */
char *utf8_convert(const char *encoding, const char *raw, size_t bytes, bool *whole);

#endif
