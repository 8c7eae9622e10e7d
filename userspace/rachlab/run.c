// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab run: one access. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/solo.h"
#include "util/printable.h"

static json_t *take_heard_json(struct air *air)
{
	json_t *json = json_pack("{s:[], s:n}", "preambles", "message");
	struct rat_heard heard;

	while (air->rat->simulator->next_heard(air->simulation, &heard, NULL)) {
		const char *type = json_string_value(json_object_get(heard.json, "type"));

		if (!strcmp(type, "preamble"))
			json_array_append_new(json_object_get(json, "preambles"), heard.json);
		else if (!strcmp(type, "cd-preamble"))
			json_object_set_new(json, "cd_preamble", heard.json);
		else
			json_object_set_new(json, "message", heard.json);
	}
	return json;
}

static void print_json(struct access *access)
{
	json_t *json = report_json(&access->report);

	json_object_set_new(json, "seed", json_integer(access->request.seed));
	json_object_set_new(json, "code",
			    access->found ? json_integer(access->link.found.code) : json_null());
	if (access->link.air->simulation)
		json_object_set_new(json, "cell", take_heard_json(access->link.air));
	json_object_set_new(json, "warnings", console_take_warnings());
	report_print_json(json, stdout);
}

static void print_heard(struct air *air)
{
	struct rat_heard heard;
	char *lines = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&lines, &size);

	while (out && air->rat->simulator->next_heard(air->simulation, &heard, out))
		json_decref(heard.json);
	if (out)
		fclose(out);
	if (size)
		printf("\nThe cell heard:\n%s", lines);
	else
		puts("\nThe cell heard nothing.");
	free(lines);
}

static void print_timeline(struct access *access)
{
	const struct search_cell *found = &access->link.found;

	print_line(stdout, "Downlink: %s. Engine: %s. Seed: %" PRIu64 ".", access->link.air->name,
		   access->options->kernel ? "the module" : "in this process",
		   (uint64_t)access->request.seed);
	if (access->found)
		printf("Found cell %u at SFN %d: %s %.1f dB, %+ld Hz.\n", found->code, found->sfn,
		       access->link.air->rat->search->level_name, found->ec_io_db,
		       lround(found->freq_offset_hz));
	putchar('\n');
	report_print(&access->report, stdout);
	if (access->found && access->link.air->simulation)
		print_heard(access->link.air);
}

static int run_main(const struct options *options, struct error *err)
{
	struct access access;
	int status;

	if (options->terminals)
		return run_crowd(options, err);
	if (solo_play(&access, options, err))
		return -1;
	if (options->json)
		print_json(&access);
	else
		print_timeline(&access);
	status = report_exit_status(&access.report);
	access_release(&access);
	return status;
}

const struct command run_command = {
	.name = "run",
	.summary = "one access, on the simulated cell or on a recording",
	.about = "Finds the cell and makes one random access. Prints each preamble with its\n"
		 "answer, the message, and what the simulated cell heard. With --terminals,\n"
		 "so many make one access each, and a line tells how each one fared.\n",
	.example = "--config Documentation/examples/fdd.conf --seed 1 --uplink access",
	.syntax = {
		.required = OPT(CONFIG),
		.optional = OPT(DATA) | OPT(ASC) | OPT(FORMAT) | OPT(SEED) | OPT(KERNEL) |
			    OPT(DOWNLINK) | OPT(UPLINK) | OPTS_RECORDING | OPT(TERMINALS) |
			    OPT(TTIS) | OPT(PCAP) | OPT(JSON),
	},
	.run = run_main,
};
