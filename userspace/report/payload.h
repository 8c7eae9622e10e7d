/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A transport block set as users write it: hex, with the first bit on top. */
#ifndef REPORT_PAYLOAD_H
#define REPORT_PAYLOAD_H

#include <stddef.h>
#include <stdint.h>

#include <linux/rachphy.h>

#include "util/error.h"

struct payload {
	size_t bytes;
	uint8_t data[RACHPHY_MAX_DATA_BYTES];
};

struct payload_format {
	uint32_t mode;
	uint32_t tfci;
	size_t bits;		/* of a transport block set */
	size_t tti_ms;
	size_t max_frames;	/* of a CPCH packet */
};

/* Takes either case, a leading 0x, and spaces or colons between bytes. Returns 0 or -1. */
int payload_parse(struct payload *payload, const char *hex, struct error *err);
/*
 * What --data and --ttis ask for. Without @hex, bytes that count up from 0; for a CPCH packet
 * without @ttis, 8 frames of them, as far as @format and the payload allow. Returns 0 or -1.
 */
int payload_make(struct payload *payload, const struct payload_format *format, const char *hex,
		 size_t ttis, struct error *err);
/* To be freed. */
char *payload_hex(const uint8_t *data, size_t bytes);

#endif
