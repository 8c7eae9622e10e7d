/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The engine's bits and chips, in the forms in which the references give them. */
#ifndef TESTS_ENGINE_CHIPS_H
#define TESTS_ENGINE_CHIPS_H

#include "tests/support/expect.h"
#include "tests/support/testdata.h"
#include "wcdma/burst.h"

#define MOST_CHIPS	(2 * RACH_FRAME_CHIPS)

struct chips {
	size_t count;
	int8_t iq[MOST_CHIPS][2];
};

/* The results of these two hold until the next call of either. */
const struct chips *chips_of_code(const u8 *code, size_t count);
/* Unscaled. @message is NULL for a preamble. */
const struct chips *chips_of_burst(u32 code, const struct rach_message *message, u32 signature);

/* The first chips' signs, from hex strings. */
void assert_signs(const struct chips *chips, const char *i, const char *q);
void assert_crc32(const struct chips *chips, u32 crc);
/* Both the chips and the samples that each DSP makes of them are those of a .ci8 file. */
void assert_burst(const char *name, u32 code, const struct rach_message *message, u32 signature);

#endif
