// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab: random access on a simulated cell and on recordings. */
#include <string.h>

#include "rachlab/command.h"
#include "util/cli.h"
#include "util/printable.h"
#include "util/program.h"

static const struct command *const commands[] = {
	&run_command,
	&scan_command,
	&listen_command,
	&render_command,
	&sweep_command,
	&plot_command,
	&record_command,
	&cell_command,
	&codes_command,
	&fir_command,
	NULL
};

static void print_commands(FILE *out)
{
	fputs("usage: rachlab COMMAND [ARGUMENT...]\n\n"
	      "Random access on a simulated cell and on recordings.\n\n", out);
	for (size_t i = 0; commands[i]; i++)
		fprintf(out, "  %-8s %s\n", commands[i]->name, commands[i]->summary);
	fprintf(out, "\n\"rachlab COMMAND --help\" tells more; --version gives the version.\n"
		"Exit status: 0 success; 1 the access failed or no cell was found; 2 bad input.\n");
	cli_print_example(out, "rachlab %s %s", run_command.name, run_command.example);
}

static void print_usage(const struct command *command, FILE *out)
{
	fprintf(out, "usage: rachlab %s", command->name);
	options_print_usage(&command->syntax, out);
	fputc('\n', out);
}

static int print_help(const struct command *command)
{
	print_usage(command, stdout);
	printf("\n%s\n", command->about);
	options_print_help(&command->syntax, stdout);
	cli_print_example(stdout, "rachlab %s %s", command->name, command->example);
	return EXIT_OK;
}

static int run_command_line(const struct command *command, int argc, char **argv)
{
	struct options options;
	struct error err;
	int status;

	if (options_parse(&options, &command->syntax, argc, argv, &err)) {
		print_line(stderr, "rachlab %s: %s", command->name, err.text);
		print_usage(command, stderr);
		fprintf(stderr, "\"rachlab %s --help\" lists the options.\n", command->name);
		return EXIT_BAD_INPUT;
	}
	if (options.help)
		return print_help(command);
	if (options.version)
		return program_print_version("rachlab");
	status = command->run(&options, &err);
	if (status >= 0)
		return status;
	print_line(stderr, "rachlab: %s", err.text);
	return EXIT_BAD_INPUT;
}

static int dispatch(int argc, char **argv)
{
	for (size_t i = 0; commands[i]; i++)
		if (!strcmp(argv[0], commands[i]->name))
			return run_command_line(commands[i], argc, argv);
	return PROGRAM_NO_COMMAND;
}

int main(int argc, char **argv)
{
	return program_run(&(struct program){ "rachlab", print_commands, dispatch }, argc, argv);
}
