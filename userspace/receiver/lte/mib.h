/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads the master information block out of one frame or several. */
#ifndef RECEIVER_LTE_MIB_H
#define RECEIVER_LTE_MIB_H

#include "receiver/lte/channel.h"
#include "spec/lte/pbch.h"

/* What one frame's PBCH holds, supposing some number of ports. */
struct lte_pbch_frame {
	int re_count;
	float soft[2 * LTE_PBCH_MAX_RES];
};

struct lte_mib {
	struct lte_carrier carrier;
	int sfn;		/* of the first of the frames */
	float agreement;	/* see lte_conv_agreement(); 0 until a block is read */
};

/* @grid and @channel hold sub-frame 0. */
void lte_pbch_receive(const struct lte_channel *channel, struct lte_grid *grid, int ports,
		      struct lte_pbch_frame *frame);
/*
 * Tries each way in which @count frames in a row can fall into blocks. It replaces
 * @best by a block whose CRC holds for @carrier's ports, and that is surer.
 */
void lte_mib_read(const struct lte_carrier *carrier, const struct lte_pbch_frame *frames, int count,
		  struct lte_mib *best);

#endif
