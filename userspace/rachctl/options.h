/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The options of all commands. */
#ifndef RACHCTL_OPTIONS_H
#define RACHCTL_OPTIONS_H

#include <stdbool.h>
#include <stdint.h>

#include <jansson.h>

#include "util/error.h"

/*
 * A command names its options by their letters in options.c. What was given comes
 * back as an object, keyed by the options' names, with an operand under "id".
 * @argv[0] is the command's name. NULL on failure.
 */
json_t *options_parse(const char *letters, int argc, char **argv, struct error *err);
void options_print_help(const char *letters);
/* Whether the command has an operand. */
bool options_take_id(const char *letters);

bool option_given(const json_t *options, const char *name);
/* NULL or 0 for one that was not given. */
const char *option_text(const json_t *options, const char *name);
int64_t option_whole(const json_t *options, const char *name);
/* The clock_now_ms() that lies the option's seconds ahead, or @fallback. */
int64_t option_deadline(const json_t *options, const char *name, int64_t fallback);

#endif
