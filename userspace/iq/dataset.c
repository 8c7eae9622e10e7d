// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "iq/dataset.h"
#include "iq/level.h"
#include "spec/umts/frame.h"
#include "util/memory.h"

#define BLOCK_SAMPLES	4096
/* More than a recorder's header, and less than a search takes. */
#define HOLLOW_SAMPLES	65536

struct dataset_source {
	struct iq_source source;
	struct iq_dataset set;
	uint64_t position;	/* in samples */
	uint64_t end;		/* likewise, or IQ_SIZE_UNKNOWN */
	size_t next_header;
	uint64_t hollow_samples;	/* in a row */
	uint8_t block[BLOCK_SAMPLES * IQ_MAX_SAMPLE_BYTES];
};

static int check_whole_samples(const struct iq_dataset *set, uint64_t bytes, struct error *err)
{
	unsigned int rest = bytes % set->type.bytes;

	if (!bytes)
		return error_set(err, "%s: the recording is empty", set->name);
	if (rest)
		return error_set(err,
				 "%s: ends in a part of a sample (%u of %u bytes): it is cut short, or not %s",
				 set->name, rest, set->type.bytes, set->meta.type);
	return 0;
}

static int count_samples(const struct iq_dataset *set, uint64_t *samples, struct error *err)
{
	const struct sigmf_meta *meta = &set->meta;
	uint64_t other = meta->trailing_bytes;

	*samples = IQ_SIZE_UNKNOWN;
	if (set->bytes == IQ_SIZE_UNKNOWN && other)
		return error_set(err, "%s: core:trailing_bytes can't be taken off a pipe",
				 set->name);
	if (set->bytes == IQ_SIZE_UNKNOWN)
		return 0;
	for (size_t i = 0; i < meta->header_count && other <= set->bytes; i++)
		other += meta->headers[i].bytes;
	if (set->bytes && other > set->bytes)
		return error_set(err, "%s: shorter than its header and trailing bytes", set->name);
	*samples = (set->bytes - other) / set->type.bytes;
	return check_whole_samples(set, set->bytes ? set->bytes - other : 0, err);
}

static int read_failed(const struct iq_dataset *set, struct error *err)
{
	return error_set(err, "%s: %s", set->name,
			 ferror(set->file) ? strerror(errno) : "the file ends too soon");
}

/* Steps over any headers that are due, and limits @count to the samples before the next. */
static int pass_headers(struct dataset_source *reader, size_t *count, struct error *err)
{
	const struct sigmf_meta *meta = &reader->set.meta;

	for (; reader->next_header < meta->header_count; reader->next_header++) {
		const struct sigmf_header *header = &meta->headers[reader->next_header];

		if (header->sample > reader->position) {
			if (*count > header->sample - reader->position)
				*count = header->sample - reader->position;
			break;
		}
		for (uint64_t i = 0; i < header->bytes; i++)
			if (getc(reader->set.file) == EOF)
				return read_failed(&reader->set, err);
	}
	return 0;
}

static ssize_t read_block(struct dataset_source *reader, size_t count, struct error *err)
{
	const struct iq_dataset *set = &reader->set;
	size_t got = fread(reader->block, 1, count * set->type.bytes, set->file);

	if (got == count * set->type.bytes)
		return count;
	if (ferror(set->file) || reader->end != IQ_SIZE_UNKNOWN)
		return read_failed(set, err);
	if (check_whole_samples(set, reader->position * set->type.bytes + got, err))
		return -1;
	reader->end = reader->position + got / set->type.bytes;
	return got / set->type.bytes;
}

/* Such a mistake keeps each sample's sign, so the cell would still be found, only badly. */
static int check_kind(struct dataset_source *reader, const float complex *samples, size_t count,
		      struct error *err)
{
	const struct iq_dataset *set = &reader->set;

	/* Unshaped chips may truly have no middle. */
	if (set->type.kind == 'f' || set->meta.rate_hz == UMTS_CHIP_RATE_HZ)
		return 0;
	reader->hollow_samples = iq_is_hollow(samples, count) ? reader->hollow_samples + count : 0;
	if (reader->hollow_samples < HOLLOW_SAMPLES)
		return 0;
	return error_set(err,
			 "%s: read as %s, hardly a sample is near zero: are they %s, or floats? Give --type",
			 set->name, set->meta.type, set->type.kind == 'u' ? "signed" : "unsigned");
}

static ssize_t dataset_read(struct iq_source *source, float complex *samples, size_t count,
			    struct error *err)
{
	struct dataset_source *reader = (struct dataset_source *)source;
	const struct iq_dataset *set = &reader->set;
	ssize_t got;
	size_t good;

	if (count > BLOCK_SAMPLES)
		count = BLOCK_SAMPLES;
	if (count > reader->end - reader->position)
		count = reader->end - reader->position;
	if (!count)
		return 0;
	if (pass_headers(reader, &count, err))
		return -1;
	got = read_block(reader, count, err);
	if (got < 0)
		return -1;

	good = iq_sample_type_decode(&set->type, reader->block, got, samples);
	if (good < got)
		return error_set(err,
				 "%s: sample %" PRIu64 " is NaN, infinite or huge: is the type %s?",
				 set->name, reader->position + good, set->meta.type);
	if (got && check_kind(reader, samples, got, err))
		return -1;
	for (ssize_t i = 0; set->swap_iq && i < got; i++)
		samples[i] = CMPLXF(cimagf(samples[i]), crealf(samples[i]));
	reader->position += got;
	return got;
}

void iq_dataset_release(struct iq_dataset *dataset)
{
	if (dataset->file && dataset->file != stdin)
		fclose(dataset->file);
	sigmf_release(&dataset->meta);
	free(dataset->name);
}

static void dataset_close(struct iq_source *source)
{
	iq_dataset_release(&((struct dataset_source *)source)->set);
	free(source);
}

struct iq_source *iq_dataset_open(const struct iq_dataset *dataset, struct error *err)
{
	struct dataset_source *reader;
	uint64_t samples;

	if (count_samples(dataset, &samples, err))
		return NULL;
	reader = xcalloc(1, sizeof(*reader));
	reader->source.name = dataset->name;
	reader->source.rate_hz = dataset->meta.rate_hz;
	reader->source.centre_hz = dataset->meta.centre_hz;
	reader->source.read = dataset_read;
	reader->source.close = dataset_close;
	reader->set = *dataset;
	reader->end = samples;
	return &reader->source;
}
