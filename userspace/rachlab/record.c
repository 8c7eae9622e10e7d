// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab record: from a libiio device to SigMF. */

#include "iq/writer.h"
#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/input.h"
#include "report/report.h"
#include "sdr/sdr.h"
#include "util/printable.h"
#include "util/utf8.h"

/* At the usual rate this fits the device's own buffers, however slow the link. */
#define DEFAULT_SECONDS	0.5
#define BLOCK_SAMPLES	32768

struct recorder {
	struct options options;
	struct iq_source *source;
	struct iq_writer *writer;
	uint64_t samples;
};

/* Returns 0 at the end, 1 if the device failed, or -1 if the file did. */
static int copy_samples(struct recorder *recorder, struct error *err)
{
	struct iq_source *source = recorder->source;
	float complex block[BLOCK_SAMPLES];

	while (!console_interrupted()) {
		ssize_t got = source->read(source, block, BLOCK_SAMPLES, err);
		double seconds;

		if (got <= 0)
			return got && !console_interrupted();
		if (iq_writer_write(recorder->writer, block, got, err))
			return -1;
		recorder->samples += got;
		seconds = recorder->samples / source->rate_hz;
		console_progress_bar(seconds / recorder->options.seconds, "%.2f s", seconds);
	}
	return 0;
}

static void print_result(const struct recorder *recorder, json_t *warnings)
{
	const struct iq_source *source = recorder->source;
	char carrier[32] = "";

	if (recorder->options.json) {
		report_print_json(json_pack("{s:I, s:f, s:o?, s:o, s:O}",
					    "samples", (json_int_t)recorder->samples,
					    "rate_hz", source->rate_hz,
					    "centre_hz",
					    source->centre_hz ? json_real(source->centre_hz) : NULL,
					    "hardware", utf8_json(source->device),
					    "warnings", warnings), stdout);
		return;
	}
	if (source->centre_hz)
		snprintf(carrier, sizeof(carrier), " on %.10g MHz", source->centre_hz / 1e6);
	print_line(stdout, "%s: %.3f s at %.9g Msps%s, from %s", recorder->options.output,
		   recorder->samples / source->rate_hz, source->rate_hz / 1e6, carrier,
		   source->device);
}

/* The warnings stay with the recording. */
static int commit(struct recorder *recorder, struct error *err)
{
	json_t *warnings = console_take_warnings();
	int status;

	for (size_t i = 0; i < json_array_size(warnings); i++)
		iq_writer_annotate(recorder->writer, 0, recorder->samples, NULL,
				   json_string_value(json_array_get(warnings, i)));
	status = iq_writer_commit(recorder->writer, err);
	if (!status)
		print_result(recorder, warnings);
	json_decref(warnings);
	return status;
}

static int record(struct recorder *recorder, struct error *err)
{
	const struct iq_writer_options description = {
		.rate_hz = recorder->source->rate_hz,
		.centre_hz = recorder->source->centre_hz,
		.hardware = recorder->source->device,
		.start = time(NULL),
	};
	int failed;

	recorder->writer = iq_writer_open(recorder->options.output, &description, err);
	if (!recorder->writer)
		return -1;
	console_catch_signals();
	failed = copy_samples(recorder, err);
	console_end_progress();
	if (failed < 0 || !recorder->samples) {
		iq_writer_discard(recorder->writer);
		return failed ? -1 : error_set(err, "interrupted before the first sample");
	}
	if (failed)
		console_warn("%s; what came before is kept", err->text);
	return commit(recorder, err) ?: failed ? EXIT_BAD_INPUT : EXIT_OK;
}

static int record_main(const struct options *options, struct error *err)
{
	struct recorder recorder = { .options = *options };
	int status;

	if (!sdr_is_uri(options->operand))
		return error_set(err,
				 "%s: not a libiio URI, such as ip:pluto.local, usb: or local:",
				 options->operand);
	recorder.options.seconds = options->seconds ?: DEFAULT_SECONDS;
	recorder.source = input_open_alone(&recorder.options, NULL, err);
	if (!recorder.source)
		return -1;
	status = record(&recorder, err);
	iq_close(recorder.source);
	return status;
}

const struct command record_command = {
	.name = "record",
	.summary = "a recording from a libiio device",
	.about = "Receives from a libiio device, such as ip:pluto.local, usb: or local:, and\n"
		 "writes SigMF: by default 0.5 s at 7.68 Msps. Ctrl-C ends it and keeps it.\n",
	.example = "usb: --frequency 2140M --output downlink",
	.syntax = {
		.operand = "URI",
		.required = OPT(OUTPUT),
		.optional = OPT(RATE) | OPT(SWAP_IQ) | OPTS_DEVICE | OPT(SECONDS) | OPT(JSON),
	},
	.run = record_main,
};
