/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writes a pcapng file of Wireshark's "exported PDUs", each of which names its dissector. */
#ifndef REPORT_PCAPNG_H
#define REPORT_PCAPNG_H

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

struct pcapng_packet {
	uint64_t time_ns;
	const char *comment;
	const char *dissector;
	const char *protocol;	/* for that column, unless the dissector fills it */
	const uint8_t *data;
	size_t bytes;
};

struct pcapng;

enum pcapng_use {
	PCAPNG_WHOLE,	/* a file takes its name only when it is committed */
	PCAPNG_LIVE,	/* it has its name at once, to be read as it grows */
};

/*
 * "-" is standard output, and what the program prints there then goes to standard
 * error. Returns NULL on failure.
 */
struct pcapng *pcapng_open(const char *path, enum pcapng_use use, struct error *err);
/* Keeps a copy until the next flush. */
void pcapng_add(struct pcapng *file, const struct pcapng_packet *packet);
/* Writes what was added, in order of time. These two return 0 or -1. */
int pcapng_flush(struct pcapng *file, struct error *err);
int pcapng_commit(struct pcapng *file, struct error *err);
/* Accepts NULL. */
void pcapng_free(struct pcapng *file);

#endif
