// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "iq/sigmf.h"
#include "rachlab/output.h"
#include "rat/table.h"
#include "report/event.h"
#include "util/staged_file.h"

/* TS 25.101 and 25.102, 6.8.1 */
#define ROLL_OFF 0.22

static const char *const halves[] = { SIGMF_DATA_SUFFIX, SIGMF_META_SUFFIX };

/* Links and other spellings of a name count too. */
static bool same_file(const char *input, const char *output)
{
	struct stat in, out;

	if (strcmp(input, "-") ? stat(input, &in) : fstat(STDIN_FILENO, &in))
		return false;
	return !stat(output, &out) && in.st_dev == out.st_dev && in.st_ino == out.st_ino;
}

/* An input may be a file, or stand for a SigMF pair. */
static bool belongs_to(const char *input, const char *output)
{
	bool same = same_file(input, output);

	for (size_t i = 0; i < ARRAY_SIZE(halves); i++) {
		char *half = sigmf_path(input, halves[i]);

		same |= same_file(half, output);
		free(half);
	}
	return same;
}

int output_check(const char *path, const char *input, struct error *err)
{
	if (input && belongs_to(input, path))
		return error_set(err, "writing %s would overwrite the input %s", path, input);
	return 0;
}

int output_write(const char *path, const void *bytes, size_t count, struct error *err)
{
	struct staged_file file;
	int failed = staged_file_open(&file, path, err) ?:
		     staged_file_write(&file, bytes, count, err) ?: staged_file_commit(&file, err);

	staged_file_release(&file);
	return failed;
}

static int check_spares(const char *path, const char *input, struct error *err)
{
	int status = 0;

	for (size_t i = 0; i < ARRAY_SIZE(halves) && !status; i++) {
		char *half = sigmf_path(path, halves[i]);

		status = output_check(half, input, err);
		free(half);
	}
	return status;
}

void output_describe(struct iq_writer *file, const struct rach_config *config,
		     const char *description)
{
	const char *caveat = rat_caveat(rat_of(config), config);
	char *remark = caveat ? xasprintf("%s (%s)", description, caveat) : NULL;

	iq_writer_describe(file, remark ?: description);
	free(remark);
}

struct iq_writer *output_open(const char *path, const char *const *inputs,
			      const struct rach_config *config, const char *description,
			      struct error *err)
{
	const struct rat *rat = rat_of(config);
	const struct iq_writer_options options = {
		.rate_hz = rat->oversampling * rat->rate_hz(config),
		.centre_hz = config->uplink_khz == RACH_UNSET ? 0 : 1e3 * config->uplink_khz,
		.description = description,
	};
	struct iq_writer *file;

	for (; *inputs; inputs++)
		if (check_spares(path, *inputs, err))
			return NULL;
	file = iq_writer_open(path, &options, err);
	if (file)
		output_describe(file, config, description);
	return file;
}

struct pcapng *output_open_pcap(const struct options *options, const char *dataset,
				struct error *err)
{
	const char *const inputs[] = { options->config, options->operand, options->downlink,
				       dataset };

	for (size_t i = 0; i < ARRAY_SIZE(inputs); i++)
		if (output_check(options->pcap, inputs[i], err))
			return NULL;
	return pcapng_open(options->pcap, PCAPNG_WHOLE, err);
}

void output_label(struct iq_writer *file, const struct rach_config *config,
		  const struct rachphy_event *burst, const char *label)
{
	const struct rat *rat = rat_of(config);
	double edge_hz = round((1 + ROLL_OFF) * rat->chip_rate_hz / 2);
	struct iq_band band = { -edge_hz, edge_hz };

	if (rat->band)
		band = rat->band(config, burst->frequency_offset);
	iq_writer_annotate(file, burst->sample * rat->oversampling,
			   burst->samples * rat->oversampling, &band, label);
}

void output_label_all(struct iq_writer *file, const struct rach_config *config,
		      const struct report *report, uint32_t delay, const char *prefix)
{
	for (size_t i = 0; i < report->count; i++) {
		struct rachphy_event burst = report->events[i];
		char *label;

		if (burst.type == RACHPHY_EVENT_TYPE_STATUS || !burst.samples)
			continue;
		label = xasprintf("%s%s: SFN %u, %s %u, signature %u, %g dBm", prefix,
				  event_word(RACHPHY_NAMES_EVENT_TYPE, burst.type), burst.sfn,
				  event_slot_word(config->mode), burst.slot, burst.signature,
				  burst.power_mdbm / 1e3);
		burst.sample += delay;
		output_label(file, config, &burst, label);
		free(label);
	}
}
