/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Events as packets that Wireshark dissects (Documentation/other-tools.rst). */
#ifndef REPORT_PACKETS_H
#define REPORT_PACKETS_H

#include <stdbool.h>

#include "report/payload.h"
#include "report/pcapng.h"

/* The caller sets all but the last three members, and may change them between events. */
struct packets {
	struct pcapng *file;
	char prefix[24];	/* of the events' comments */
	uint32_t mode;
	uint32_t sample_rate;
	/* The count @origin_sample stands for the time @origin_ns. */
	uint64_t origin_sample;
	uint64_t origin_ns;
	/* What the next message holds; no @blocks if that is unknown. */
	struct payload payload;
	size_t blocks;
	size_t block_bits, tti_ms;

	uint64_t latest_ns;	/* of any packet */
	uint32_t preambles;	/* of the request under way */
	uint32_t ra_rnti;	/* of the last of them */
};

void packets_add_event(struct packets *packets, const struct rachphy_event *event);
/* @sample is the start of its sub-frame. */
void packets_add_response(struct packets *packets, const struct rachphy_response *response,
			  uint64_t sample);
/* For a caller that sees no responses: the part of one that an eutra @status reports. */
void packets_add_own_response(struct packets *packets, const struct rachphy_event *status);
/* Commits and frees the file, if there is one. Returns 0 or -1. */
int packets_commit(struct packets *packets, struct error *err);

#endif
