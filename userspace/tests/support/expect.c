// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/expect.h"
#include "tests/support/testdata.h"
#include "util/memory.h"

void check_near(double value, double wanted, double tolerance, const char *what, const char *file,
		int line)
{
	if (fabs(value - wanted) <= tolerance)
		return;
	print_error("%s is %g, not within %g of %g\n", what, value, tolerance, wanted);
	_fail(file, line);
}

void assert_contains(const char *text, const char *part)
{
	if (!strstr(text, part))
		fail_msg("\"%s\" lacks \"%s\"", text, part);
}

void assert_digits(const uint8_t *digits, const char *text)
{
	assert_true(*text);
	for (size_t n = 0; text[n]; n++)
		if (digits[n] != text[n] - '0')
			fail_msg("digit %zu is %u, and not that of %s", n, digits[n], text);
}

void assert_hex_bits(const uint8_t *bits, const char *hex)
{
	assert_true(*hex);
	for (size_t n = 0; n < 4 * strlen(hex); n++)
		if (bits[n] != hex_bit(hex, n))
			fail_msg("bit %zu is not that of %s", n, hex);
}

/* Not liquid-dsp's, since the tests for ARM don't have that library. */
uint32_t crc32_of(const void *bytes, size_t count)
{
	uint32_t crc = UINT32_MAX;

	for (const uint8_t *byte = bytes; count--; byte++) {
		crc ^= *byte;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}
	return ~crc;
}

uint32_t crc32_of_digits(const uint8_t *digits, size_t count)
{
	char *text = xcalloc(count, 1);
	uint32_t crc;

	for (size_t n = 0; n < count; n++)
		text[n] = '0' + digits[n];
	crc = crc32_of(text, count);
	free(text);
	return crc;
}
