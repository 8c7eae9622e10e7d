/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One packet on a PCPCH at the Node B: its receiver, its DL-DPCCH, and both power loops. */
#ifndef CELL_WCDMA_CPCH_LINK_H
#define CELL_WCDMA_CPCH_LINK_H

#include "cell/uplink_channel.h"
#include "cell/wcdma/cell.h"

struct cell_link;

/*
 * The burst's first chip is due at @first_chip, and comes @delay_chips later. @message has
 * the event's place and signature. The settings must outlive the link.
 */
struct cell_link *cell_link_new(const struct cell_settings *settings, int pcpch, int64_t first_chip,
				const struct cell_event *message);
void cell_link_free(struct cell_link *link);

/* The chip by which its next uplink slot has arrived, or INFINITY once it has ended. */
double cell_link_due(const struct cell_link *link);
/* Receives that slot. If that ends a packet, returns its event, which the link keeps. */
const struct cell_event *cell_link_step(struct cell_link *link,
					const struct cell_uplink_channel *channel);
/* The chip at which the DL-DPCCH ends, or INT64_MAX while that is not known. */
int64_t cell_link_end_chip(const struct cell_link *link);

/* What one antenna sends on the parent code in a symbol of 256 chips, against the P-CPICH. */
float complex cell_link_dpcch(const struct cell_link *link, int antenna, int64_t symbol);
/* The power of the pilot in the burst's @slot, one of the latest, against the cell's. */
double cell_link_dpcch_db(const struct cell_link *link, int slot);
/* How many slots it has received. */
int cell_link_slots(const struct cell_link *link);

#endif
