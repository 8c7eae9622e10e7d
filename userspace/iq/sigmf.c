// SPDX-License-Identifier: GPL-2.0-or-later
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "iq/sigmf.h"
#include "util/memory.h"
#include "util/utf8.h"

#define UTF8_MARK	"\xef\xbb\xbf"
/* Up to here a double holds every whole number. */
#define MAX_COUNT	0x1p53
/* Jansson takes up to 250 bytes for each. */
#define MAX_VALUES	2000000

bool sigmf_has_suffix(const char *path, const char *suffix)
{
	size_t length = strlen(path);

	return length >= strlen(suffix) && !strcmp(path + length - strlen(suffix), suffix);
}

char *sigmf_path(const char *path, const char *suffix)
{
	/* The last is where a shell's completion stops. */
	static const char * const known[] = {
		SIGMF_META_SUFFIX, SIGMF_DATA_SUFFIX, SIGMF_ARCHIVE_SUFFIX, ".sigmf-",
	};
	int stem = strlen(path);

	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (sigmf_has_suffix(path, known[i]))
			stem -= strlen(known[i]);
	return xasprintf("%.*s%s", stem, path, suffix);
}

/* Each getter leaves its result alone if the key is absent or null. */
static const json_t *field(const json_t *object, const char *key)
{
	const json_t *value = json_object_get(object, key);

	return json_is_null(value) ? NULL : value;
}

static int get_text(const json_t *object, const char *key, char **text, struct error *err)
{
	const json_t *value = field(object, key);

	if (value && !json_is_string(value))
		return error_set(err, "%s must be a string", key);
	if (value)
		*text = xasprintf("%s", json_string_value(value));
	return 0;
}

static int get_number(const json_t *object, const char *key, double *number, struct error *err)
{
	const json_t *value = field(object, key);

	if (value && !json_is_number(value))
		return error_set(err, "%s must be a number, without quotes", key);
	if (value)
		*number = json_number_value(value);
	return 0;
}

static int get_count(const json_t *object, const char *key, uint64_t *count, struct error *err)
{
	double number = *count;

	if (get_number(object, key, &number, err))
		return -1;
	if (number < 0 || number > MAX_COUNT || number != floor(number))
		return error_set(err, "%s must be a whole number from 0 to 2^53, not %g", key,
				 number);
	*count = number;
	return 0;
}

static int parse_global(const json_t *global, struct sigmf_meta *meta, struct error *err)
{
	uint64_t channels = 1;

	if (!json_is_object(global))
		return error_set(err, "not SigMF metadata: it has no \"global\" object");
	if (get_text(global, "core:datatype", &meta->type, err) ||
	    get_text(global, "core:dataset", &meta->dataset, err) ||
	    get_number(global, "core:sample_rate", &meta->rate_hz, err) ||
	    get_count(global, "core:trailing_bytes", &meta->trailing_bytes, err) ||
	    get_count(global, "core:num_channels", &channels, err))
		return -1;
	if (channels != 1)
		return error_set(err, "core:num_channels is %llu, but only one channel can be read",
				 (unsigned long long)channels);
	if (meta->dataset && (!*meta->dataset || strchr(meta->dataset, '/')))
		return error_set(err, "core:dataset must name a file in the same folder");
	if (!meta->dataset && json_is_true(field(global, "core:metadata_only")))
		return error_set(err, "core:metadata_only says that there are no samples");
	return 0;
}

/* @offset is the index of the file's first sample, from which the captures count on. */
static int parse_capture(const json_t *capture, uint64_t offset, struct sigmf_meta *meta,
			 struct error *err)
{
	struct sigmf_header header = { 0 };

	if (get_count(capture, "core:sample_start", &header.sample, err) ||
	    get_count(capture, "core:header_bytes", &header.bytes, err))
		return -1;
	if (!header.bytes)
		return 0;
	header.sample -= header.sample >= offset ? offset : 0;
	if (meta->header_count && header.sample < meta->headers[meta->header_count - 1].sample)
		return error_set(err, "the captures are not in order of core:sample_start");
	meta->headers[meta->header_count++] = header;
	return 0;
}

static int parse_root(const json_t *root, struct sigmf_meta *meta, struct error *err)
{
	const json_t *global = field(root, "global");
	const json_t *captures = field(root, "captures");
	uint64_t offset = 0;

	if (parse_global(global, meta, err) || get_count(global, "core:offset", &offset, err))
		return -1;
	if (captures && !json_is_array(captures))
		return error_set(err, "\"captures\" must be an array");
	meta->headers = xcalloc(json_array_size(captures), sizeof(*meta->headers));
	for (size_t i = 0; i < json_array_size(captures); i++)
		if (parse_capture(json_array_get(captures, i), offset, meta, err))
			return -1;
	return get_number(json_array_get(captures, 0), "core:frequency", &meta->centre_hz, err);
}

/* Windows saves UTF-16 with a byte-order mark. Returns NULL if @text is not that. */
static char *from_utf16(const char *text, size_t length)
{
	bool whole;

	if (length < 2 || (memcmp(text, "\xff\xfe", 2) != 0 && memcmp(text, "\xfe\xff", 2) != 0))
		return NULL;
	/* What follows a fault is left out, and the parser then names the line. */
	return utf8_convert("UTF-16", text, length, &whole);
}

/* A legacy code page can touch only descriptions and the like, which aren't used. */
static json_t *load(const char *text, size_t length, json_error_t *syntax)
{
	size_t mark = strlen(UTF8_MARK);
	char *copy = from_utf16(text, length);
	json_t *root;

	if (length < mark || memcmp(text, UTF8_MARK, mark) != 0)
		mark = 0;
	copy = copy ?: xasprintf("%.*s", (int)(length - mark), text + mark);
	utf8_mend(copy);
	root = json_loads(copy, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, syntax);
	free(copy);
	return root;
}

/* No fewer than there are: these marks count within strings too. */
static size_t count_values(const char *text, size_t length)
{
	size_t values = 1;

	for (size_t i = 0; i < length; i++)
		values += text[i] == ',' || text[i] == '[' || text[i] == '{';
	return values;
}

int sigmf_parse(const char *name, const char *text, size_t length, struct sigmf_meta *meta,
		struct error *err)
{
	json_error_t syntax;
	json_t *root;
	int status;

	*meta = (struct sigmf_meta){ .rate_hz = NAN };
	if (!length)
		return error_set(err, "%s: the file is empty", name);
	if (length >= 2 && memchr(text, 0, 2))
		return error_set(err, "%s: not UTF-8 text (UTF-16?): save it as UTF-8", name);
	if (count_values(text, length) > MAX_VALUES)
		return error_set(err, "%s: the metadata has over %d values: remove annotations",
				 name, MAX_VALUES);
	root = load(text, length, &syntax);
	if (!root)
		return error_set(err, "%s:%d: not valid JSON: %s", name, syntax.line,
				 syntax.text);
	status = parse_root(root, meta, err);
	json_decref(root);
	return status ? error_set(err, "%s: %s", name, err->text) : 0;
}

void sigmf_release(struct sigmf_meta *meta)
{
	free(meta->type);
	free(meta->dataset);
	free(meta->headers);
}
