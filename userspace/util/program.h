/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the programs' main() functions have in common. Each call gives the exit status. */
#ifndef UTIL_PROGRAM_H
#define UTIL_PROGRAM_H

#include <stdio.h>

#define PROGRAM_NO_COMMAND (-1)

struct program {
	const char *name;
	void (*print_help)(FILE *out);
	/* @argv[0] is the command's name. Gives the exit status, or PROGRAM_NO_COMMAND. */
	int (*run_command)(int argc, char **argv);
};

/* All of main(), for a program that has commands. */
int program_run(const struct program *program, int argc, char **argv);
int program_print_version(const char *name);
/* @status, unless standard output could not be written. */
int program_finish(int status);

#endif
