// SPDX-License-Identifier: GPL-2.0-or-later
#include <endian.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "iq/quantise.h"
#include "iq/sigmf.h"
#include "iq/writer.h"
#include "util/memory.h"
#include "util/staged_file.h"
#include "util/utf8.h"

#define SIGMF_VERSION	"1.2.0"
#define FULL_SCALE	32768
#define BLOCK_SAMPLES	4096

struct iq_writer {
	struct staged_file data;
	struct staged_file meta;
	json_t *root;
	json_t *annotations;	/* within the root */
	double centre_hz;
	uint64_t clipped;
};

/* Other readers expect a whole rate to look like one. */
static json_t *number(double value)
{
	return value == (json_int_t)value ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *date_and_time(time_t when)
{
	struct tm parts;
	char text[32];

	if (!when || !gmtime_r(&when, &parts) || !strftime(text, sizeof(text), "%FT%TZ", &parts))
		return NULL;
	return json_string(text);
}

static json_t *describe(const struct iq_writer_options *options)
{
	return json_pack("{s:{s:s, s:o, s:s, s:s, s:o*, s:o*}, s:[{s:i, s:o*, s:o*}], s:[]}",
			 "global",
			 "core:datatype", "ci16_le",
			 "core:sample_rate", number(options->rate_hz),
			 "core:version", SIGMF_VERSION,
			 "core:recorder", "rachphy",
			 "core:description", utf8_json(options->description),
			 "core:hw", utf8_json(options->hardware),
			 "captures",
			 "core:sample_start", 0,
			 "core:frequency", options->centre_hz ? number(options->centre_hz) : NULL,
			 "core:datetime", date_and_time(options->start),
			 "annotations");
}

static int open_half(struct staged_file *file, const char *path, const char *suffix,
		     struct error *err)
{
	char *name = sigmf_path(path, suffix);
	int status = staged_file_open(file, name, err);

	free(name);
	return status;
}

/* A folder, a device or standard output is never meant as the stem of two new files. */
static int check_name(const char *path, struct error *err)
{
	struct stat status;

	if (!*basename(path) || !strcmp(path, "-") ||
	    (!stat(path, &status) && !S_ISREG(status.st_mode) && !strstr(path, ".sigmf-")))
		return error_set(err, "cannot write \"%s\": a SigMF pair needs a file name", path);
	return 0;
}

struct iq_writer *iq_writer_open(const char *path, const struct iq_writer_options *options,
				 struct error *err)
{
	struct iq_writer *writer = xcalloc(1, sizeof(*writer));

	writer->centre_hz = options->centre_hz;
	writer->root = describe(options);
	writer->annotations = json_object_get(writer->root, "annotations");
	if (check_name(path, err) || open_half(&writer->data, path, SIGMF_DATA_SUFFIX, err) ||
	    open_half(&writer->meta, path, SIGMF_META_SUFFIX, err)) {
		iq_writer_discard(writer);
		return NULL;
	}
	return writer;
}

int iq_writer_write(struct iq_writer *writer, const float complex *samples, size_t count,
		    struct error *err)
{
	int16_t block[BLOCK_SAMPLES][2];

	for (size_t done = 0; done < count; done += BLOCK_SAMPLES) {
		size_t length = count - done < BLOCK_SAMPLES ? count - done : BLOCK_SAMPLES;

		for (size_t i = 0; i < length; i++) {
			writer->clipped += iq_quantise(samples[done + i], FULL_SCALE, block[i]);
			block[i][0] = htole16(block[i][0]);
			block[i][1] = htole16(block[i][1]);
		}
		if (staged_file_write(&writer->data, block, length * sizeof(*block), err))
			return -1;
	}
	return 0;
}

static uint64_t annotation_start(const struct iq_writer *writer, size_t index)
{
	const json_t *annotation = json_array_get(writer->annotations, index);

	return json_integer_value(json_object_get(annotation, "core:sample_start"));
}

void iq_writer_describe(struct iq_writer *writer, const char *description)
{
	json_object_set_new(json_object_get(writer->root, "global"), "core:description",
			    utf8_json(description));
}

/* SigMF wants them in order of their start. */
void iq_writer_annotate(struct iq_writer *writer, uint64_t first_sample, uint64_t count,
			const struct iq_band *band, const char *label)
{
	json_t *lower = band ? number(writer->centre_hz + band->lower_hz) : NULL;
	json_t *upper = band ? number(writer->centre_hz + band->upper_hz) : NULL;
	size_t index = json_array_size(writer->annotations);

	while (index && annotation_start(writer, index - 1) > first_sample)
		index--;
	json_array_insert_new(writer->annotations, index,
			      json_pack("{s:I, s:I, s:o*, s:o*, s:o*}",
					"core:sample_start", (json_int_t)first_sample,
					"core:sample_count", (json_int_t)count,
					"core:freq_lower_edge", lower,
					"core:freq_upper_edge", upper,
					"core:label", utf8_json(label)));
}

uint64_t iq_writer_clipped(const struct iq_writer *writer)
{
	return writer->clipped;
}

int iq_writer_commit(struct iq_writer *writer, struct error *err)
{
	char *text = json_dumps(writer->root, JSON_INDENT(2));
	int status;

	if (!text)
		status = error_set(err, "cannot write %s: out of memory", writer->meta.name);
	else
		status = staged_file_write(&writer->meta, text, strlen(text), err) ?:
			 staged_file_write(&writer->meta, "\n", 1, err) ?:
			 staged_file_commit_pair(&writer->meta, &writer->data, err);
	free(text);
	iq_writer_discard(writer);
	return status;
}

void iq_writer_discard(struct iq_writer *writer)
{
	if (!writer)
		return;
	staged_file_release(&writer->data);
	staged_file_release(&writer->meta);
	json_decref(writer->root);
	free(writer);
}
