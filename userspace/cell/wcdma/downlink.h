/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A Node B's transmitter: the chips of its common channels, with a mean power (Ior) of 1. */
#ifndef CELL_WCDMA_DOWNLINK_H
#define CELL_WCDMA_DOWNLINK_H

#include "cell/wcdma/slots.h"
#include "spec/umts/codes.h"
#include "spec/umts/sync.h"

#define CELL_MAX_ANTENNAS	2
#define CELL_BCH_FRAME_SYMBOLS	135

/* The symbol on a code of 256 chips. The P-CPICH's is 1 + j. */
struct cell_channel {
	int code;
	float complex value;
};

#define CELL_MAX_CHANNELS	(CELL_MAX_PCPCHS + 2)

/* Fills in further channels, which take the place of others on their codes. Returns how many. */
typedef int (*cell_channels_fn)(void *context, int antenna, int64_t symbol,
				struct cell_channel *channels);

struct cell_downlink {
	int antennas;
	int aich_code;
	int code_group;
	uint64_t filler_stream;
	/* Of I and of Q on each antenna, before scrambling. */
	float cpich_amplitude;
	float pccpch_amplitude;
	float pich_amplitude;
	float aich_amplitude;
	float filler_amplitude;
	float sch_amplitude;
	/* Those of the access slot that is being sent. */
	int8_t indicators[CELL_SIGNATURES];
	cell_channels_fn more;	/* may be NULL */
	void *more_context;
	int64_t bch_frame;
	float complex bch[CELL_BCH_FRAME_SYMBOLS];
	int8_t psc[UMTS_SYNC_CHIPS];
	int8_t ssc[UMTS_SSC_COUNT][UMTS_SYNC_CHIPS];
	struct umts_scrambling scrambling;
};

/* What the second antenna sends at @index, given the other symbol of the pair (5.3.1.1.1). */
static inline float complex cell_sttd(int64_t index, float complex partner)
{
	return index % 2 ? conjf(partner) : -conjf(partner);
}

/* Symbol @in_slot of an access slot of the AICH, or of a channel like it. */
float complex cell_indicator_symbol(const int8_t indicators[CELL_SIGNATURES], int in_slot);

/* The share of Ior that the common channels leave for the filler; negative if they exceed it. */
double cell_filler_share(const struct cell_settings *settings);

void cell_downlink_init(struct cell_downlink *downlink, const struct cell_settings *settings,
			int code);
/* One antenna's chips from chip 256 * @symbol of the cell's count. */
void cell_downlink_symbol(struct cell_downlink *downlink, int antenna, int64_t symbol,
			  float complex chips[CELL_SYMBOL_CHIPS]);

#endif
