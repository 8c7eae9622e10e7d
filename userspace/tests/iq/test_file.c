// SPDX-License-Identifier: GPL-2.0-or-later
/* The reader: every type and layout gives the same samples, and bad files a plain message. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "iq/file.h"
#include "tests/iq/scratch.h"
#include "util/memory.h"

/* Two samples: 0.5 - j, and -0.25. */
#define CI8		"\x40\x80\xe0\x00"
#define RATE		"\"core:sample_rate\": 7.68e6"
#define FORMAT		"\"core:datatype\": \"ci8\", " RATE
#define GLOBAL(fields)	"{\"global\": {" fields "}}"
#define CAPTURES(list)	"{\"global\": {" FORMAT "}, \"captures\": " list "}"
#define HEADER_AT(n)	"{\"core:sample_start\": " #n ", \"core:header_bytes\": 1}"

static const struct iq_file_options raw_ci8 = { 7.68e6, "ci8", false };

static void assert_samples(struct iq_source *source, const struct error *why)
{
	float complex samples[3];
	struct error err;

	if (!source) {
		fail_msg("%s", why->text);
		return;
	}
	assert_true(source->rate_hz == 7.68e6);
	assert_int_equal(iq_read(source, samples, 3, &err), 2);
	assert_true(samples[0] == CMPLXF(0.5f, -1) && samples[1] == -0.25f);
	assert_int_equal(iq_read(source, samples, 3, &err), 0);
	iq_close(source);
}

static void assert_reads(const char *path, const struct iq_file_options *options)
{
	struct error err;

	assert_samples(iq_file_open(path, options, &err), &err);
}

static void assert_refused(const char *path, const struct iq_file_options *options,
			   const char *cause)
{
	struct error err;
	struct iq_source *source = iq_file_open(path, options, &err);
	float complex samples[8];

	if (source)
		assert_int_equal(iq_read(source, samples, ARRAY_SIZE(samples), &err), -1);
	iq_close(source);
	assert_contains(err.text, path);
	assert_contains(err.text, cause);
}

static void write_pair(const char *meta)
{
	scratch_write_text("a.sigmf-meta", meta);
	scratch_write("a.sigmf-data", CI8, 4);
}

static void every_type_gives_the_same_samples(void **state)
{
	/* The top two bytes of each of the four values. */
	static const struct {
		const char *name;
		int bytes;
		uint16_t tops[4];
	} types[] = {
		{ "ci8", 1, { 0x4000, 0x8000, 0xe000, 0 } },
		{ "ci16", 2, { 0x4000, 0x8000, 0xe000, 0 } },
		{ "ci32", 4, { 0x4000, 0x8000, 0xe000, 0 } },
		{ "cu8", 1, { 0xc000, 0, 0x6000, 0x8000 } },
		{ "cu16", 2, { 0xc000, 0, 0x6000, 0x8000 } },
		{ "cu32", 4, { 0xc000, 0, 0x6000, 0x8000 } },
		{ "cf32", 4, { 0x3f00, 0xbf80, 0xbe80, 0 } },
		{ "cf64", 8, { 0x3fe0, 0xbff0, 0xbfd0, 0 } },
	};
	static const char * const orders[] = { "", "_le", "_be" };

	for (size_t n = 0; n < 3 * ARRAY_SIZE(types); n++) {
		char *name = xasprintf("%s%s", types[n / 3].name, orders[n % 3]);
		struct iq_file_options options = { 7.68e6, name, false };
		int size = types[n / 3].bytes;
		uint8_t bytes[32] = { 0 };

		for (int value = 0; value < 4; value++)
			for (int i = 0; i < 2 && i < size; i++)
				bytes[value * size + (n % 3 == 2 ? i : size - 1 - i)] =
					types[n / 3].tops[value] >> (8 - 8 * i);
		scratch_write("raw", bytes, 4 * size);
		assert_reads("raw", &options);
		free(name);
	}
}

static void a_pair_has_several_names(void **state)
{
	struct iq_source *source;
	struct error err;

	write_pair("\xef\xbb\xbf{\"global\": {" FORMAT "},\r\n"
		   "\"captures\": [{\"core:frequency\": 2140000000}]}");
	assert_reads("a.sigmf-meta", NULL);
	assert_reads("a.sigmf-data", NULL);
	assert_reads("a.sigmf-", NULL);
	source = iq_file_open("a", NULL, &err);
	assert_true(source && source->centre_hz == 2140e6);
	assert_samples(source, &err);
}

static void options_override_and_swap(void **state)
{
	struct iq_file_options options = { 7.68e6, "ci8", .swap_iq = true };

	write_pair(GLOBAL("\"core:datatype\": \"cf64_le\""));
	assert_reads("a", &raw_ci8);
	scratch_write("swapped", "\x80\x40\x00\xe0", 4);
	assert_reads("swapped", &options);
}

static void headers_and_trailers_are_skipped(void **state)
{
	assert_int_equal(mkdir("in", 0700), 0);
	scratch_write("in/other.dat", "HHH\x40\x80H\xe0\x00TT", 10);
	scratch_write_text("in/a.sigmf-meta",
			   "{\"global\": {" FORMAT ", \"core:dataset\": \"other.dat\",\n"
			   "\"core:trailing_bytes\": 2, \"core:offset\": 100}, \"captures\": [\n"
			   "{\"core:sample_start\": 100, \"core:header_bytes\": 3},\n"
			   "{\"core:sample_start\": 101, \"core:header_bytes\": 1}]}");
	assert_reads("in/a", NULL);
}

static void archives_are_read_in_place(void **state)
{
	static const char * const formats[] = { "ustar", "gnu", "pax" };

	write_pair(GLOBAL(FORMAT));
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		char *command = xasprintf("tar -H %s -cf b.sigmf --transform 's,^,%0110d/,' a.*",
					  formats[i], 0);

		assert_int_equal(system(command), 0);
		assert_reads("b.sigmf", NULL);
		free(command);
	}
	assert_int_equal(system("tar -cf b.sigmf a.sigmf-meta"), 0);
	assert_refused("b.sigmf", NULL, "holds no .sigmf-data");
	assert_int_equal(system("tar -cf b.sigmf a.* ./a.*"), 0);
	assert_refused("b.sigmf", NULL, "several recordings");
	assert_int_equal(system("tar -cf - a.sigmf-meta a.sigmf-data | head -c 1538 >b.sigmf"), 0);
	assert_refused("b.sigmf", NULL, "cut short");
	scratch_write_text("b.sigmf", "text");
	assert_refused("b.sigmf", NULL, "not a SigMF archive");
}

/* Past the octal size of a tar header, each format has its own way. The file is a hole. */
static void archives_of_over_8_gib(void **state)
{
	static const char * const formats[] = { "gnu", "pax" };
	const off_t bytes = 9LL << 30;

	write_pair(GLOBAL(FORMAT));
	assert_int_equal(truncate("a.sigmf-data", bytes), 0);
	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		char *command = xasprintf("tar -H %s -cf - a.sigmf-meta a.sigmf-data | %s",
					  formats[i], "head -c 8192 >b.sigmf");
		struct iq_source *source;
		float complex first;
		struct error err;

		assert_int_equal(system(command), 0);
		free(command);
		assert_int_equal(truncate("b.sigmf", bytes), 0);
		assert_refused("b.sigmf", NULL, "cut short");
		assert_int_equal(truncate("b.sigmf", bytes + 8192), 0);
		source = iq_file_open("b.sigmf", NULL, &err);
		assert_non_null(source);
		assert_int_equal(iq_read(source, &first, 1, &err), 1);
		assert_true(first == CMPLXF(0.5f, -1));
		iq_close(source);
	}
}

static void archives_may_hold_other_files(void **state)
{
	write_pair(GLOBAL(FORMAT));
	scratch_write_text("README", "text");
	scratch_write_text("._a.sigmf-data", "from macOS");
	assert_int_equal(system("tar -cf b.sigmf README ._a.sigmf-data a.*"), 0);
	assert_reads("b.sigmf", NULL);
}

/* The path holds until the next call. */
static const char *pipe_of(const char *bytes, size_t count)
{
	static char path[32];
	int ends[2];

	assert_int_equal(pipe(ends), 0);
	assert_int_equal(write(ends[1], bytes, count), count);
	close(ends[1]);
	snprintf(path, sizeof(path), "/dev/fd/%d", ends[0]);
	return path;
}

static void a_pipe_is_read_like_a_file(void **state)
{
	struct error err;

	assert_samples(iq_file_open(pipe_of(CI8, 4), &raw_ci8, &err), &err);
	assert_refused(pipe_of(CI8, 3), &raw_ci8, "part of a sample");
	assert_refused(pipe_of(CI8, 0), &raw_ci8, "empty");
}

static void bad_metadata_is_refused(void **state)
{
	static const char * const cases[][2] = {
		{ "", "empty" },
		{ "{\n\"global\": {,}}", "a.sigmf-meta:2: not valid JSON" },
		{ "[]", "no \"global\"" },
		{ GLOBAL(RATE), "no sample type" },
		{ GLOBAL("\"core:datatype\": \"ci8\""), "no sample rate" },
		{ GLOBAL("\"core:datatype\": \"ci12_le\", " RATE), "unknown sample type" },
		{ GLOBAL("\"core:datatype\": \"ci16_me\", " RATE), "unknown sample type" },
		{ GLOBAL("\"core:datatype\": \"rf32_le\", " RATE), "is real" },
		{ GLOBAL("\"core:datatype\": 8, " RATE), "must be a string" },
		{ GLOBAL(FORMAT ", \"core:sample_rate\": 7.68"), "rate of 7.68 can't" },
		{ GLOBAL(FORMAT ", \"core:sample_rate\": -1e7"), "can't be right" },
		{ GLOBAL(FORMAT ", \"core:sample_rate\": 1e300"), "can't be right" },
		{ GLOBAL(FORMAT ", \"core:sample_rate\": \"8e6\""), "must be a number" },
		{ GLOBAL(FORMAT ", \"core:num_channels\": 2"), "only one channel" },
		{ GLOBAL(FORMAT ", \"core:trailing_bytes\": -1"), "whole number" },
		{ GLOBAL(FORMAT ", \"core:dataset\": \"../b\""), "same folder" },
		{ GLOBAL(FORMAT ", \"core:dataset\": \"b\""), "No such file" },
		{ CAPTURES("{}"), "must be an array" },
		{ CAPTURES("[{\"core:header_bytes\": 0.5}]"), "whole number" },
		{ CAPTURES("[" HEADER_AT(1) ", " HEADER_AT(0) "]"), "not in order" },
		{ GLOBAL(FORMAT ", \"core:metadata_only\": true"), "no samples" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		write_pair(cases[i][0]);
		assert_refused("a.sigmf-meta", NULL, cases[i][1]);
	}
	scratch_write("a.sigmf-meta", "{\0}\0", 4);
	assert_refused("a.sigmf-meta", NULL, "UTF-16");
}

static void bad_data_is_refused(void **state)
{
	const struct iq_file_options floats = { 7.68e6, "cf32_be", false };

	write_pair(GLOBAL(FORMAT ", \"core:trailing_bytes\": 5"));
	assert_refused("a.sigmf-data", NULL, "shorter than");
	write_pair(GLOBAL(FORMAT));
	scratch_write("a.sigmf-data", CI8, 3);
	assert_refused("a.sigmf-data", NULL, "part of a sample");
	scratch_write("a.sigmf-data", CI8, 0);
	assert_refused("a.sigmf-data", NULL, "empty");
	scratch_write("raw", "\0\0\0\0\0\0\0\0\0\0\0\0\x7f\xc0\0\0", 16);
	assert_refused("raw", &floats, "sample 1 is NaN");
	scratch_write("raw", "\xff\x80\0\0\0\0\0\0", 8);
	assert_refused("raw", &floats, "sample 0 is NaN, infinite");
}

static void missing_files_are_named(void **state)
{
	assert_refused("nothing", NULL, "No such file");
	assert_refused("nothing.sigmf-meta", NULL, "No such file");
	assert_int_equal(mkdir("folder", 0700), 0);
	assert_refused("folder", &raw_ci8, "directory");
	scratch_write_text("a.sigmf-meta", GLOBAL(FORMAT));
	assert_refused("a", NULL, "a.sigmf-data: No such file");
	scratch_write("b.sigmf-data", CI8, 4);
	assert_refused("b", NULL, "without a .sigmf-meta file");
	assert_reads("b", &raw_ci8);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		scratch_test(every_type_gives_the_same_samples),
		scratch_test(a_pair_has_several_names),
		scratch_test(options_override_and_swap),
		scratch_test(headers_and_trailers_are_skipped),
		scratch_test(archives_are_read_in_place),
		scratch_test(archives_of_over_8_gib),
		scratch_test(archives_may_hold_other_files),
		scratch_test(a_pipe_is_read_like_a_file),
		scratch_test(bad_metadata_is_refused),
		scratch_test(bad_data_is_refused),
		scratch_test(missing_files_are_named),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
