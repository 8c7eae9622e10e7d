/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The MAC's side of one access, as a command line asks for it. */
#ifndef RACHLAB_ACCESS_H
#define RACHLAB_ACCESS_H

#include "rachlab/link.h"
#include "report/packets.h"
#include "report/report.h"

struct access {
	const struct options *options;
	struct config config;
	struct payload payload;
	struct rach_request request;
	size_t given_bytes;	/* of the payload; a CPCH packet goes a TTI at a time */
	struct link link;
	bool found;
	struct report report;	/* ends with the status */
	struct packets packets;	/* for --pcap */
};

/*
 * Those with @err return 0 or -1. A prepared access holds nothing to release and may be
 * copied. Its link is anchored before it begins.
 */
int access_prepare(struct access *access, const struct options *options, struct error *err);
int access_begin(struct access *access, struct error *err);
/* All that the MAC has to do after a block of the air. */
int access_attend(struct access *access, struct error *err);
/* It has its status, and the simulated cell has had time to decode it. */
bool access_is_over(const struct access *access);
/* Ends it with cell-lost instead of beginning it. */
void access_give_up(struct access *access);
/* Once it is over. */
void access_add_packets(const struct access *access, struct packets *packets);
/* Once it has a link. */
void access_release(struct access *access);

#endif
