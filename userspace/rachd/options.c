// SPDX-License-Identifier: GPL-2.0-or-later
#include <grp.h>
#include <stdlib.h>

#include "config/config.h"
#include "rachd/options.h"
#include "report/protocol.h"
#include "util/cli.h"
#include "util/printable.h"
#include "util/program.h"

#define HELP_COLUMN	18
#define EXAMPLE		"--config Documentation/examples/fdd.conf"

enum { CONFIG, DEVICE, SOCKET, GROUP, HELP, VERSION, OPTIONS };

static const struct cli_option specs[OPTIONS] = {
	[CONFIG] = { "config", "FILE", CLI_TEXT,
		.help = "the configuration; SIGHUP reads it again" },
	[DEVICE] = { "device", "N", CLI_WHOLE, 0,
		"use /dev/rachphyN, and wait for it (default: the first free one)",
		0, INT32_MAX - 1 },
	[SOCKET] = { "socket", "PATH", CLI_TEXT,
		.help = "listen here (default: $RACHPHY_SOCKET, or " PROTOCOL_SOCKET ")" },
	[GROUP] = { "group", "NAME", CLI_TEXT, .help = "let this group use the socket" },
	[HELP] = { "help", NULL, CLI_FLAG, .help = "print this help" },
	[VERSION] = { "version", NULL, CLI_FLAG, .help = "print the version" },
};

struct parser {
	struct cli cli;
	struct daemon_options options;
};

static void print_help(const struct cli *cli)
{
	puts("usage: rachd --config FILE [OPTION...]\n\n"
	     "Configures a rachphy device, keeps it on the cell, and serves MACs.\n");
	cli_print_help(cli, HELP_COLUMN, stdout);
	puts("\nIt stays in the foreground and logs to standard error. SIGTERM turns the\n"
	     "transmitter off and stops it. rachd.service runs it on /etc/rachphy/rachd.conf.");
	cli_print_example(stdout, "rachlab cell " EXAMPLE " &\n  rachd " EXAMPLE " &\n"
			  "  rachctl send --wait 60");
}

static int take_group(gid_t *id, const char *name, struct error *err)
{
	const struct group *group = getgrnam(name);

	if (!group)
		return error_set(err, "--group: there is no group \"%s\"", name);
	*id = group->gr_gid;
	return 0;
}

static int take(void *context, int id, const struct cli_value *value, struct error *err)
{
	struct parser *parser = context;

	switch (id) {
	case CONFIG:
		parser->options.config = value->text;
		return 0;
	case DEVICE:
		parser->options.device = value->whole;
		return 0;
	case SOCKET:
		parser->options.socket = value->text;
		return 0;
	case GROUP:
		return take_group(&parser->options.group, value->text, err);
	case HELP:
		print_help(&parser->cli);
		exit(program_finish(EXIT_OK));
	case VERSION:
		exit(program_finish(program_print_version("rachd")));
	default:
		return error_set(err, "\"%s\" is not an option", value->text);
	}
}

struct daemon_options daemon_options_parse(int argc, char **argv)
{
	struct parser parser = {
		.cli = { specs, OPTIONS, UINT64_MAX, HELP, take, &parser },
		.options = { .socket = protocol_socket(), .device = CONFIG_AUTO, .group = -1 },
	};
	struct error err;

	if (cli_parse(&parser.cli, argc, argv, &err))
		exit_with_line("%s; try --help", err.text);
	if (!parser.options.config)
		exit_with_line("--config FILE is needed; try --help");
	return parser.options;
}
