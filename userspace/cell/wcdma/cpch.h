/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's side of the CPCH: it shows what is free, settles contention, and takes packets. */
#ifndef CELL_WCDMA_CPCH_H
#define CELL_WCDMA_CPCH_H

#include "cell/uplink_channel.h"
#include "cell/wcdma/downlink.h"
#include "cell/wcdma/events.h"

struct cell_cpch;

/* All three must outlive it. */
struct cell_cpch *cell_cpch_new(const struct cell_settings *settings,
				const struct cell_uplink_channel *channel,
				struct cell_events *events);
/* Accepts NULL. */
void cell_cpch_free(struct cell_cpch *cpch);
/* Deals with all that the channel has been given. */
void cell_cpch_advance(struct cell_cpch *cpch);
bool cell_cpch_is_receiving(const struct cell_cpch *cpch);
void cell_cpch_watch(struct cell_cpch *cpch, cell_dpcch_fn watch, void *context);

/* The AP-AICH, as cell_rach_answers(). */
unsigned int cell_cpch_answers(const struct cell_cpch *cpch, int64_t access_slot,
			       int8_t indicators[CELL_SIGNATURES]);
/* The CSICH, the CD/CA-ICH and the DL-DPCCHs: a cell_channels_fn. */
int cell_cpch_channels(void *context, int antenna, int64_t symbol, struct cell_channel *channels);

#endif
