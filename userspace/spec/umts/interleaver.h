/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The second interleaver (TS 25.212 4.2.11). */
#ifndef SPEC_UMTS_INTERLEAVER_H
#define SPEC_UMTS_INTERLEAVER_H

#include <stddef.h>

/* Fills @source so that bit k of a frame of @count bits, as sent, is input bit @source[k]. */
void umts_second_interleaver(size_t count, unsigned int *source);

#endif
