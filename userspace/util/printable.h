/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A file's name or content may hold any bytes. These keep it text, and a line one line. */
#ifndef UTIL_PRINTABLE_H
#define UTIL_PRINTABLE_H

#include <stdio.h>

/* Bytes that are not UTF-8, and those of control characters, are spelled \xNN. To be freed. */
char *printable(const char *text);

/* These print one printable line, and add its newline. The second is like warnx(). */
void print_line(FILE *out, const char *format, ...) __attribute__((format(printf, 2, 3)));
void warn_line(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* Also exits, with EXIT_BAD_INPUT. */
_Noreturn void exit_with_line(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
