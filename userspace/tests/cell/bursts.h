/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The chips of uplink bursts, at any scale. All are to be freed. */
#ifndef TESTS_CELL_BURSTS_H
#define TESTS_CELL_BURSTS_H

#include "cell/wcdma/cell.h"

int signature_chip(int signature, int index);

/* From a file of 8-bit I and Q in the test data. */
float complex *load_chips(const char *folder, const char *file, size_t count);

float complex *make_preamble(int code, int signature);
size_t message_chips(const struct cell_format *format);
float complex *make_message(int code, int signature, const struct cell_format *format,
			    const uint8_t *data);

#endif
