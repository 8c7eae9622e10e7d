// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <string.h>

#include "util/error.h"
#include "util/printable.h"
#include "util/program.h"

int program_print_version(const char *name)
{
	printf("%s " RACHPHY_VERSION "\n", name);
	return EXIT_OK;
}

int program_finish(int status)
{
	if (!fflush(stdout) && !ferror(stdout))
		return status;
	warn("cannot write standard output");
	return EXIT_BAD_INPUT;
}

static int answer_without_command(const struct program *program, const char *word)
{
	if (!strcmp(word, "--version"))
		return program_print_version(program->name);
	if (!strcmp(word, "--help") || !strcmp(word, "-h") || !strcmp(word, "help")) {
		program->print_help(stdout);
		return EXIT_OK;
	}
	if (*word == '-')
		warn_line("the command comes first, and then %s", word);
	else if (*word)
		warn_line("unknown command \"%s\"", word);
	program->print_help(stderr);
	return EXIT_BAD_INPUT;
}

int program_run(const struct program *program, int argc, char **argv)
{
	int status = argc > 1 ? program->run_command(argc - 1, argv + 1) : PROGRAM_NO_COMMAND;

	if (status == PROGRAM_NO_COMMAND)
		status = answer_without_command(program, argc > 1 ? argv[1] : "");
	return program_finish(status);
}
