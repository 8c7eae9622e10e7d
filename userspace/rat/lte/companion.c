// SPDX-License-Identifier: GPL-2.0-or-later
/* Hands the terminal each sub-frame's responses, and then its timing. */
#include <stdlib.h>

#include "iq/adc.h"
#include "rat/lte/row.h"
#include "search/lte/follower.h"

#define FRACTION_BITS	16
#define MOST_MOVED_SAMPLES 0.25
/* Of each block so many samples are looked at, and it takes a share of all those to warn. */
#define CLIP_LOOK	256
#define CLIP_SAMPLES	16384
#define CLIPPED_SHARE	0.01

_Static_assert(LTE_MAX_BLOCK_BYTES <= RACHPHY_MAX_PDU_BYTES, "any PDU can be handed in");

struct companion {
	struct rat_host *host;
	struct lte_follower *follower;
	unsigned int code;
	size_t looked, at_rail;
	bool clipping;
};

static void *open_companion(const struct rat_cell *found, uint64_t origin, struct rat_host *host)
{
	struct companion *companion = xcalloc(1, sizeof(*companion));
	const struct lte_cell cell = eutra_cell(found);

	companion->host = host;
	companion->follower = lte_follower_new(&cell, origin);
	companion->code = cell.carrier.id;
	return companion;
}

static void close_companion(void *context)
{
	struct companion *companion = context;

	lte_follower_free(companion->follower);
	free(companion);
}

static void hand_in(struct companion *companion, const struct lte_subframe *subframe,
		    uint64_t origin)
{
	/* A sub-frame may start just before the first sample, but not before the count's 0. */
	int64_t start = llrint(ldexp(fmax(subframe->timing.start, -(double)origin), FRACTION_BITS));
	/* If it had to be moved for that, no preamble may be timed by it. */
	bool timed = subframe->heard && subframe->timing.start + origin > -MOST_MOVED_SAMPLES;
	struct rachphy_track track = {
		.flags = (timed ? 0 : RACHPHY_FLAG_UNHEARD) |
			 (companion->clipping ? RACHPHY_FLAG_CLIPPING : 0),
		.code = companion->code,
		.sample = origin + (start >> FRACTION_BITS),
		.fraction = start & (BIT(FRACTION_BITS) - 1),
		.sfn = subframe->tick / LTE_FRAME_SUBFRAMES,
		.subframe = subframe->tick % LTE_FRAME_SUBFRAMES,
		.freq_offset_millihz = lrint(1e3 * subframe->timing.freq_hz),
		.clock_offset_ppb = lrint(1e3 * subframe->timing.clock_ppm),
		.rsrp_mdb = lrint(1e3 * subframe->rsrp_dbfs),
		.ec_io_mdb = lrint(1e3 * subframe->rsrq_db),
	};

	for (int i = 0; i < subframe->response_count; i++) {
		const struct lte_response *heard = &subframe->responses[i];
		struct rachphy_response response = {
			.sfn = track.sfn,
			.subframe = track.subframe,
			.ra_rnti = heard->ra_rnti,
			.bytes = heard->bytes,
		};

		memcpy(response.pdu, heard->pdu, heard->bytes);
		companion->host->respond(companion->host, &response, track.sample);
	}
	companion->host->track(companion->host, &track);
}

static void drain(struct companion *companion)
{
	struct lte_subframe subframe;
	uint64_t origin;

	while (lte_follower_next(companion->follower, &subframe, &origin))
		hand_in(companion, &subframe, origin);
}

static void watch_rails(struct companion *companion, const int16_t *iq, size_t count)
{
	for (size_t i = 0; i < 2 * count; i++)
		companion->at_rail += iq[i] <= IQ_ADC_MIN || iq[i] >= IQ_ADC_MAX;
	companion->looked += count;
	if (companion->looked < CLIP_SAMPLES)
		return;
	companion->clipping = companion->at_rail > CLIPPED_SHARE * companion->looked;
	companion->looked = 0;
	companion->at_rail = 0;
}

static void receive(void *context, uint64_t first, const int16_t *iq, size_t count)
{
	struct companion *companion = context;

	watch_rails(companion, iq, count < CLIP_LOOK ? count : CLIP_LOOK);
	lte_follower_push(companion->follower, first, iq, count);
	drain(companion);
}

static void finish(void *context)
{
	struct companion *companion = context;

	lte_follower_finish(companion->follower);
	drain(companion);
}

const struct rat_companion_ops eutra_companion = {
	.open = open_companion,
	.receive = receive,
	.finish = finish,
	.close = close_companion,
};
