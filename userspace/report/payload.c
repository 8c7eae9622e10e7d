// SPDX-License-Identifier: GPL-2.0-or-later
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "report/payload.h"
#include "util/memory.h"

#define TEST_FRAMES 8

static int digit_value(char digit)
{
	return digit <= '9' ? digit - '0' : tolower(digit) - 'a' + 10;
}

int payload_parse(struct payload *payload, const char *hex, struct error *err)
{
	const char *next = hex + strspn(hex, " \t");

	if (!strncasecmp(next, "0x", 2))
		next += 2;
	for (payload->bytes = 0; *(next += strspn(next, ": \t\r\n")); next += 2) {
		bool whole = isxdigit((unsigned char)next[0]) && isxdigit((unsigned char)next[1]);
		const char *bad = next + !!isxdigit((unsigned char)next[0]);

		if (!whole && strchr(": \t\r\n", *bad))
			return error_set(err, "the data has half a byte: a byte is two digits");
		if (!whole)
			return error_set(err, "character %td of the data is not a hex digit",
					 bad - hex + 1);
		if (payload->bytes == sizeof(payload->data))
			return error_set(err, "the data is over %zu bytes long", payload->bytes);
		payload->data[payload->bytes++] = digit_value(next[0]) << 4 | digit_value(next[1]);
	}
	return 0;
}

static void test_pattern(struct payload *payload, size_t bits)
{
	if (bits > 8 * sizeof(payload->data))
		bits = 8 * sizeof(payload->data);
	payload->bytes = (bits + 7) / 8;
	for (size_t i = 0; i < payload->bytes; i++)
		payload->data[i] = i;
	if (bits % 8)
		payload->data[bits / 8] &= 0xff00 >> bits % 8;
}

static bool is_packet(const struct payload_format *format)
{
	return format->mode == RACHPHY_MODE_CPCH && format->bits && format->tti_ms;
}

static int test_packet(struct payload *payload, const struct payload_format *format, size_t ttis,
		       struct error *err)
{
	size_t bits = format->bits, bytes = (bits + 7) / 8, room = sizeof(payload->data) / bytes;

	ttis = ttis ?: MIN(MIN(format->max_frames, TEST_FRAMES) * 10 / format->tti_ms, room);
	if (ttis > room)
		return error_set(err,
				 "%zu TTIs of %zu bytes are over the %zu bytes of a command's packet",
				 ttis, bytes, sizeof(payload->data));
	test_pattern(payload, 8 * ttis * bytes);
	for (size_t end = bytes; bits % 8 && end <= payload->bytes; end += bytes)
		payload->data[end - 1] &= 0xff00 >> bits % 8;
	return 0;
}

static int take_hex(struct payload *payload, const struct payload_format *format, const char *hex,
		    struct error *err)
{
	size_t bytes = (format->bits + 7) / 8;

	if (!bytes && *hex)
		return error_set(err,
				 "--data: this mode sends none, and its length must be 0. The preamble is the message: choose it with --format");
	if (payload_parse(payload, hex, err))
		error_set(err, "--data: %s;", err->text);
	else if (is_packet(format) ? !payload->bytes || payload->bytes % bytes :
				     payload->bytes != bytes)
		error_set(err, "--data has a length of %zu byte%s, but", payload->bytes,
			  payload->bytes == 1 ? "" : "s");
	else
		return 0;
	return error_set(err, "%s format %u takes %zu bytes (%zu hex digits) for %s%zu bits",
			 err->text, format->tfci, bytes, 2 * bytes,
			 is_packet(format) ? "each TTI's " : "its ", format->bits);
}

int payload_make(struct payload *payload, const struct payload_format *format, const char *hex,
		 size_t ttis, struct error *err)
{
	if (ttis && (hex || !is_packet(format)))
		return error_set(err, "--ttis is for the test pattern of mode cpch");
	if (hex)
		return take_hex(payload, format, hex, err);
	if (is_packet(format))
		return test_packet(payload, format, ttis, err);
	test_pattern(payload, format->bits);
	return 0;
}

char *payload_hex(const uint8_t *data, size_t bytes)
{
	char *hex = xcalloc(2 * bytes + 1, 1);

	for (size_t i = 0; i < bytes; i++)
		snprintf(hex + 2 * i, 3, "%02x", data[i]);
	return hex;
}
