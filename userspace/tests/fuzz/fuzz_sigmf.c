// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Recordings, as far as a receive filter's output. An input with tar's magic is an
 * archive. Any other is the metadata, a zero byte, and the samples.
 */
#include <math.h>
#include <tar.h>

#include "iq/file.h"
#include "rat/table.h"
#include "tests/fuzz/fuzz.h"

#define STEM		"recording"
#define MAGIC_AT	257

static const char *write_files(const uint8_t *data, size_t size)
{
	size_t meta_bytes = strnlen((const char *)data, size);
	size_t data_at = meta_bytes + (meta_bytes < size);

	if (size > MAGIC_AT + TMAGLEN && !memcmp(data + MAGIC_AT, TMAGIC, TMAGLEN - 1)) {
		fuzz_write_file(STEM ".sigmf", data, size);
		return STEM ".sigmf";
	}
	/* UTF-16 has zeros of its own. */
	if (size && *data >= 0xfe)
		meta_bytes = size;
	fuzz_write_file(STEM ".sigmf-meta", data, meta_bytes);
	fuzz_write_file(STEM ".sigmf-data", data + data_at, size - data_at);
	return STEM;
}

static void read_some(struct iq_source *source)
{
	float complex samples[64];
	struct error err = { "" };
	ssize_t got = iq_read(source, samples, ARRAY_SIZE(samples), &err);

	if (got < 0)
		require_blame(&err, source->name);
	for (ssize_t i = 0; i < got; i++)
		require(isfinite(crealf(samples[i])) && isfinite(cimagf(samples[i])));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const modes[] = { "fdd", "lcr-tdd", "eutra" };
	struct iq_source *source;
	struct rach_config phy;
	struct error err;

	source = iq_file_open(write_files(data, size), NULL, &err);
	if (!source) {
		require_blame(&err, "");
		return 0;
	}
	require(isfinite(source->centre_hz));
	require(!rat_default_phy(&phy, modes[size % ARRAY_SIZE(modes)], &err));
	source = rat_of(&phy)->open_receiver(source, &phy, &err);
	if (source)
		read_some(source);
	else
		require_blame(&err, "");
	iq_close(source);
	return 0;
}
