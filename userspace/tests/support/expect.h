/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Assertions that cmocka lacks. Bits and digits take a byte each. */
#ifndef TESTS_SUPPORT_EXPECT_H
#define TESTS_SUPPORT_EXPECT_H

#include <stddef.h>
#include <stdint.h>

/* Unlike cmocka's assert_float_equal(), it keeps doubles, and fails on a NaN or an infinity. */
#define assert_near(value, wanted, tolerance) \
	check_near(value, wanted, tolerance, #value, __FILE__, __LINE__)

void check_near(double value, double wanted, double tolerance, const char *what, const char *file,
		int line);

void assert_contains(const char *text, const char *part);

/* As many of them as the text gives. */
void assert_digits(const uint8_t *digits, const char *text);
void assert_hex_bits(const uint8_t *bits, const char *hex);

/* zlib's CRC. The second is over the digits in ASCII. */
uint32_t crc32_of(const void *bytes, size_t count);
uint32_t crc32_of_digits(const uint8_t *digits, size_t count);

#endif
