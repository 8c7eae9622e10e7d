// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "util/error.h"
#include "util/memory.h"
#include "util/printable.h"
#include "util/utf8.h"

#define ESCAPE_BYTES (sizeof("\\x00") - 1)

/* C0 and C1; the line separators and the overrides of direction; the non-characters. */
static bool is_control(unsigned int c)
{
	return c < ' ' || (c >= 0x7f && c < 0xa0) || (c >= 0x2028 && c <= 0x202e) ||
	       (c >= 0x2066 && c <= 0x2069) || (c >= 0xfdd0 && c <= 0xfdef) ||
	       (c & 0xfffe) == 0xfffe;
}

char *printable(const char *text)
{
	char *shown = xcalloc(strlen(text) + 1, ESCAPE_BYTES), *out = shown;

	while (*text) {
		unsigned int character;
		size_t length = utf8_decode(text, &character);

		if (length && !is_control(character)) {
			out = mempcpy(out, text, length);
			text += length;
		} else {
			out += snprintf(out, ESCAPE_BYTES + 1, "\\x%02x", (unsigned char)*text++);
		}
	}
	return shown;
}

__attribute__((format(printf, 1, 0)))
static char *format_printable(const char *format, va_list args)
{
	char *text = xvasprintf(format, args), *shown = printable(text);

	free(text);
	return shown;
}

void print_line(FILE *out, const char *format, ...)
{
	va_list args;
	char *line;

	va_start(args, format);
	line = format_printable(format, args);
	va_end(args);
	fprintf(out, "%s\n", line);
	free(line);
}

void warn_line(const char *format, ...)
{
	va_list args;
	char *line;

	va_start(args, format);
	line = format_printable(format, args);
	va_end(args);
	warnx("%s", line);
	free(line);
}

void exit_with_line(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	errx(EXIT_BAD_INPUT, "%s", format_printable(format, args));
}
