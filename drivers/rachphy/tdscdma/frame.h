/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The sub-frame and the burst of 1.28 Mcps TDD (TS 25.221 5A), in chips. */
#ifndef RACH_TDSCDMA_FRAME_H
#define RACH_TDSCDMA_FRAME_H

#include <rachphy/env.h>

#define RACH_LCR_CHIP_RATE		1280000
#define RACH_LCR_SAMPLE_RATE		(2 * RACH_LCR_CHIP_RATE)
#define RACH_LCR_SUBFRAME_CHIPS		6400
/* An advance is set in eighths of a chip. */
#define RACH_LCR_EIGHTHS		8
#define RACH_LCR_SFNS			4096
#define RACH_LCR_SLOTS			7
#define RACH_LCR_SLOT_CHIPS		864
#define RACH_LCR_SYNC_DL_START		896
#define RACH_LCR_SYNC_DL_CHIPS		64
#define RACH_LCR_SYNC_UL_START		1056
#define RACH_LCR_SYNC_UL_CHIPS		128
#define RACH_LCR_SLOT_1_START		1216

/* A burst is a field of data, the midamble, and another field. */
#define RACH_LCR_FIELD_CHIPS		352
#define RACH_LCR_MIDAMBLE_CHIPS		144
#define RACH_LCR_SECOND_FIELD		(RACH_LCR_FIELD_CHIPS + RACH_LCR_MIDAMBLE_CHIPS)
#define RACH_LCR_BURST_CHIPS		(RACH_LCR_SECOND_FIELD + RACH_LCR_FIELD_CHIPS)
#define RACH_LCR_BASIC_CHIPS		128
#define RACH_LCR_PREFIX_CHIPS		(RACH_LCR_MIDAMBLE_CHIPS - RACH_LCR_BASIC_CHIPS)
/* Of the scrambling code; also the downlink's spreading factor. */
#define RACH_LCR_CODE_CHIPS		16

#define RACH_LCR_CELLS			128
#define RACH_LCR_GROUP_CELLS		4
#define RACH_LCR_GROUPS			(RACH_LCR_CELLS / RACH_LCR_GROUP_CELLS)

/* One code of one slot. Codes and midambles count from 1. */
struct rach_lcr_channel {
	u8 slot;
	u8 factor;		/* Q */
	u8 code;
	u8 midambles;		/* K */
	u8 midamble;
};

/* The P-CCPCH has codes 1 and 2, and the power of both is in their one midamble. */
#define RACH_LCR_BEACON_CODES		2
#define RACH_LCR_BEACON_MIDAMBLES	8

static inline struct rach_lcr_channel rach_lcr_beacon(u32 code)
{
	return (struct rach_lcr_channel){ 0, RACH_LCR_CODE_CHIPS, code,
					  RACH_LCR_BEACON_MIDAMBLES, 1 };
}

static inline u32 rach_lcr_slot_start(u32 slot)
{
	return slot ? RACH_LCR_SLOT_1_START + (slot - 1) * RACH_LCR_SLOT_CHIPS : 0;
}

static inline u32 rach_lcr_burst_bits(u32 factor)
{
	return 4 * RACH_LCR_FIELD_CHIPS / factor;
}

static inline u32 rach_lcr_sfn(u64 subframe)
{
	return (subframe >> 1) & (RACH_LCR_SFNS - 1);
}

/* The parameter that a cell's scrambling code and midamble have in @subframe. */
static inline u32 rach_lcr_parameter(u32 cell, bool cycling, u64 subframe)
{
	return cell ^ (cycling && rach_lcr_sfn(subframe) % 2);
}

#endif
