// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl: looks at rachd or the module, and makes requests. */
#include <string.h>

#include "rachctl/command.h"
#include "util/cli.h"
#include "util/printable.h"
#include "util/program.h"

static const struct command *const commands[] = {
	&list_command, &show_command, &send_command, &query_command, &cancel_command,
	&monitor_command, &stats_command, &check_command, &setup_command, &calibrate_command, NULL
};

static void print_commands(FILE *out)
{
	fputs("usage: rachctl COMMAND [OPTION...]\n\n"
	      "Looks at a rachphy device, and makes requests.\n\n", out);
	for (size_t i = 0; commands[i]; i++)
		fprintf(out, "  %-9s %s\n", commands[i]->name, commands[i]->summary);
	fprintf(out, "\nIt asks the rachd on %s, and if there is none the module.\n"
		"\"rachctl COMMAND --help\" tells more; --version gives the version.\n"
		"Exit status: 0 success; 1 the access failed or there is no cell; 2 bad input,\n"
		"or no module or device.\n", protocol_socket());
	cli_print_example(out, "rachctl send %s", send_command.example);
}

static int print_help(const struct command *command)
{
	printf("usage: rachctl %s%s [OPTION...]\n\n%s\n", command->name,
	       options_take_id(command->options) ? " [N]" : "", command->about);
	options_print_help(command->options);
	cli_print_example(stdout, "rachctl %s %s", command->name, command->example);
	return EXIT_OK;
}

static int run_command(const struct command *command, int argc, char **argv)
{
	struct error err;
	json_t *options = options_parse(command->options, argc, argv, &err);
	int status;

	if (!options) {
		warn_line("%s", err.text);
		fprintf(stderr, "\"rachctl %s --help\" lists the options.\n", command->name);
		return EXIT_BAD_INPUT;
	}
	if (option_given(options, "help"))
		status = print_help(command);
	else if (option_given(options, "version"))
		status = program_print_version("rachctl");
	else
		status = command->run(options);
	json_decref(options);
	return status;
}

static int dispatch(int argc, char **argv)
{
	for (size_t i = 0; commands[i]; i++)
		if (!strcmp(argv[0], commands[i]->name))
			return run_command(commands[i], argc, argv);
	return PROGRAM_NO_COMMAND;
}

int main(int argc, char **argv)
{
	return program_run(&(struct program){ "rachctl", print_commands, dispatch }, argc, argv);
}
