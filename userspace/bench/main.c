// SPDX-License-Identifier: GPL-2.0-or-later
/* rachbench: times the engine beside its peers, and against its deadlines. */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "bench/bench.h"
#include "bench/volk_choice.h"
#include "util/cli.h"
#include "util/printable.h"
#include "util/program.h"

#define QUICK_EFFORT	0.02
#define HELP_COLUMN	16

static const struct {
	const char *name;
	int (*run)(const struct bench *bench, struct result *result, struct error *err);
	bool has_volk;
	const char *work;
} cases[] = {
	{ "aich-correlator", bench_correlator, true, "4096 chips to pilot and AICH symbols" },
	{ "aich-window", bench_window, true, "samples to 16 decisions, on 4 fingers" },
	{ "preamble", bench_preamble, true, "one preamble at a power, frequency and time" },
	{ "message", bench_message, false, "360 bits to 20 ms of samples" },
	{ "turn-round", bench_turn_round, false, "the AICH's last sample to the next burst" },
	{ "tracking", bench_tracking, false, "one idle second, locked to a cell" },
	{ "scale", bench_scale, false, "an access on each of 32 devices, against one alone" },
	{ "tpc-to-burst", bench_tpc, false, "a TPC command's last sample to the slot it sets" },
	{ "fpach-to-message", bench_fpach_turn_round, false, "the FPACH's end to the PRACH" },
	{ "lte-preamble", bench_lte_preamble, false, "one PRACH preamble at 25 resource blocks" },
	{ "lte-response", bench_lte_response, false, "a sub-frame of 100 blocks to its response" },
};

enum { CASE, SIMD, QUICK, JSON, HELP, VERSION, OPTIONS };

static const struct cli_option specs[OPTIONS] = {
	[CASE] = { "case", "NAME", CLI_TEXT, .help = "only this case; may be repeated" },
	[SIMD] = { "simd", "NAME", CLI_TEXT,
		.help = "this vector code, and not the best that the processor runs" },
	[QUICK] = { "quick", NULL, CLI_FLAG,
		.help = "a fiftieth of the trials: rough figures, and all the checks" },
	[JSON] = { "json", NULL, CLI_FLAG, .help = "one JSON object in place of the table" },
	[HELP] = { "help", NULL, CLI_FLAG, .help = "print this help" },
	[VERSION] = { "version", NULL, CLI_FLAG, .help = "print the version" },
};

struct options {
	struct cli cli;
	struct bench bench;
	unsigned int cases;	/* bit n stands for cases[n] */
	bool json;
};

static void print_help(const struct cli *cli)
{
	puts("usage: rachbench [OPTION...]\n\n"
	     "Times the engine beside VOLK and liquid-dsp, and against its deadlines.\n");
	cli_print_help(cli, HELP_COLUMN, stdout);
	puts("\nCases:");
	for (size_t n = 0; n < ARRAY_SIZE(cases); n++)
		printf("  %-16s %s\n", cases[n].name, cases[n].work);
	fputs("\nVector code:", stdout);
	for (const struct rach_dsp *const *dsp = rach_dsps; *dsp; dsp++)
		if (rach_dsp_select((*dsp)->name))
			printf(" %s", (*dsp)->name);
	puts("\n\nExit status: 0 all results were right, whatever the times; 1 one was wrong;\n"
	     "2 bad usage.");
	cli_print_example(stdout, "rachbench --case aich-correlator --quick");
}

static int take_case(struct options *options, const char *name, struct error *err)
{
	for (size_t n = 0; n < ARRAY_SIZE(cases); n++) {
		if (!strcmp(name, cases[n].name)) {
			options->cases |= BIT(n);
			return 0;
		}
	}
	return error_set(err, "there is no case \"%s\"", name);
}

static int take(void *context, int id, const struct cli_value *value, struct error *err)
{
	struct options *options = context;

	switch (id) {
	case CASE:
		return take_case(options, value->text, err);
	case SIMD:
		options->bench.dsp = rach_dsp_select(value->text);
		if (!options->bench.dsp)
			return error_set(err, "no vector code \"%s\" runs here", value->text);
		return 0;
	case QUICK:
		options->bench.effort = QUICK_EFFORT;
		return 0;
	case JSON:
		options->json = true;
		return 0;
	case HELP:
		print_help(&options->cli);
		exit(program_finish(EXIT_OK));
	case VERSION:
		exit(program_finish(program_print_version("rachbench")));
	default:
		return error_set(err, "unexpected \"%s\": name a case with --case", value->text);
	}
}

int main(int argc, char **argv)
{
	struct options options = {
		.cli = { specs, OPTIONS, UINT64_MAX, HELP, take, &options },
		.bench = { rach_dsp_select(NULL), 1 },
	};
	struct result results[ARRAY_SIZE(cases)];
	int status = EXIT_OK;
	struct error error;
	size_t count = 0;

	if (cli_parse(&options.cli, argc, argv, &error))
		exit_with_line("%s; try --help", error.text);
	for (size_t n = 0; n < ARRAY_SIZE(cases); n++) {
		if (options.cases && !(options.cases & BIT(n)))
			continue;
		if (cases[n].has_volk && volk_choose_fastest(options.bench.effort, &error))
			exit_with_line("%s", error.text);
		results[count] = (struct result){ .name = cases[n].name };
		if (cases[n].run(&options.bench, &results[count], &error)) {
			warnx("%s: %s", cases[n].name, error.text);
			status = EXIT_FAILED;
		} else {
			count++;
		}
	}
	(options.json ? results_print_json : results_print_table)(&options.bench, results, count);
	return program_finish(status);
}
