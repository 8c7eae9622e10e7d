// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <string.h>

#include "rachctl/options.h"
#include "report/protocol.h"
#include "util/cli.h"
#include "util/clock.h"
#include "util/memory.h"

#define OF_EVERY_COMMAND	"SDjhV"
#define HELP_COLUMN		18

/* The tag is the letter by which a command names the option. */
static const struct cli_option specs[] = {
	{ "data", "HEX", CLI_ANY_TEXT, 'd',
	  .help = "the transport block set (default: a test pattern)" },
	{ "asc", "N", CLI_WHOLE, 'a', "the access service class (default: 0)", 0, 7 },
	{ "format", "N", CLI_WHOLE, 'f', "the transport format's TFCI (default: 0)", 0, 1023 },
	{ "format", "N", CLI_WHOLE, 'F', "the TFCI to ask about (default: all)", 0,
	  PROTOCOL_QUERY_TFCIS - 1 },
	{ "ttis", "N", CLI_WHOLE, 'T',
	  "cpch: TTIs of the test pattern (default: those of 8 frames)", 1, 64 },
	{ "power", "DBM", CLI_NUMBER, 'p', "the first preamble's power (default: as configured)",
	  -120, 60 },
	{ "seed", "N", CLI_WHOLE, 's', "makes the draws repeatable", 0, INT64_MAX },
	{ "wait", "S", CLI_NUMBER, 'w', "wait so many seconds for rachd, a device and a cell",
	  0, INT32_MAX },
	{ "id", "N", CLI_WHOLE, 'i', "the request; the number alone will do", 1, INT64_MAX },
	{ "all", NULL, CLI_FLAG, 'A', .help = "every request that you may cancel" },
	{ "count", "N", CLI_WHOLE, 'n', "stop after so many requests have ended", 1, INT64_MAX },
	{ "seconds", "S", CLI_NUMBER, 't', "stop after so many seconds", 0, INT32_MAX },
	{ "pcap", "FILE", CLI_TEXT, 'P',
	  .help = "write packets for Wireshark; - is standard output" },
	{ "prometheus", NULL, CLI_FLAG, 'M', .help = "print Prometheus's text format" },
	{ "config", "FILE", CLI_TEXT, 'c', .help = "the configuration, as rachd would read it" },
	{ "radio", NULL, CLI_FLAG, 'r', .help = "also read back the AD9361 that --config names" },
	{ "socket", "PATH", CLI_TEXT, 'S', .help = "ask the rachd that listens there" },
	{ "device", "N", CLI_WHOLE, 'D', "ask the module about /dev/rachphyN", 0, INT32_MAX },
	{ "json", NULL, CLI_FLAG, 'j', .help = "print JSON" },
	{ "help", NULL, CLI_FLAG, 'h', .help = "print this help" },
	{ "version", NULL, CLI_FLAG, 'V', .help = "print the version" },
};

struct parser {
	struct cli cli;
	json_t *options;
};

static int id_of(size_t letter)
{
	int id = 0;

	while (specs[id].tag != letter)
		id++;
	return id;
}

static json_t *to_json(enum cli_kind kind, const struct cli_value *value)
{
	if (kind == CLI_FLAG)
		return json_boolean(true);
	if (kind == CLI_WHOLE)
		return json_integer(value->whole);
	if (kind == CLI_NUMBER)
		return json_real(value->number);
	/* A path need not be UTF-8. */
	return json_string_nocheck(value->text);
}

static int take(void *context, int id, const struct cli_value *value, struct error *err)
{
	struct parser *parser = context;

	if (id != CLI_OPERAND)
		return json_object_set_new(parser->options, specs[id].name,
					   to_json(specs[id].kind, value));
	if (!(parser->cli.allowed >> id_of('i') & 1) || option_given(parser->options, "id"))
		return error_set(err, "unexpected argument \"%s\"", value->text);
	return cli_give(&parser->cli, id_of('i'), value->text, err);
}

static struct cli cli_for(const char *letters, struct parser *parser)
{
	struct cli cli = {
		.options = specs,
		.count = ARRAY_SIZE(specs),
		.help_id = id_of('h'),
		.take = take,
		.context = parser,
	};

	for (int id = 0; id < cli.count; id++)
		if (strchr(letters, specs[id].tag) || strchr(OF_EVERY_COMMAND, specs[id].tag))
			cli.allowed |= UINT64_C(1) << id;
	return cli;
}

json_t *options_parse(const char *letters, int argc, char **argv, struct error *err)
{
	json_t *options = json_object();
	struct parser parser = { cli_for(letters, &parser), options };
	int failed = cli_parse(&parser.cli, argc, argv, err);

	if (!failed && option_given(options, "socket") && option_given(options, "device"))
		failed = error_set(err, "give --socket or --device, not both");
	if (!failed && option_given(options, "json") && option_given(options, "prometheus"))
		failed = error_set(err, "give --json or --prometheus, not both");
	if (!failed)
		return options;
	json_decref(options);
	return NULL;
}

void options_print_help(const char *letters)
{
	const struct cli cli = cli_for(letters, NULL);

	cli_print_help(&cli, HELP_COLUMN, stdout);
}

bool options_take_id(const char *letters)
{
	return strchr(letters, 'i');
}

bool option_given(const json_t *options, const char *name)
{
	return json_object_get(options, name);
}

const char *option_text(const json_t *options, const char *name)
{
	return json_string_value(json_object_get(options, name));
}

int64_t option_whole(const json_t *options, const char *name)
{
	return json_integer_value(json_object_get(options, name));
}

int64_t option_deadline(const json_t *options, const char *name, int64_t fallback)
{
	const json_t *seconds = json_object_get(options, name);

	return seconds ? clock_now_ms() + llrint(1e3 * json_number_value(seconds)) : fallback;
}
