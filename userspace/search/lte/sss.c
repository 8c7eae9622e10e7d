// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "search/lte/sss.h"
#include "spec/lte/signals.h"
#include "util/memory.h"

#define LENGTH		LTE_SYNC_LENGTH
#define WIDTH		(LTE_MIN_PRB * LTE_RB_SUBCARRIERS)
#define EDGE		((WIDTH - LENGTH) / 2)
#define HALF_FRAME_TS	(5 * LTE_SUBFRAME_TS)
/* The PSS gives the channel, averaged over so many subcarriers on either side. */
#define SMOOTHING	4
/* Noise has a merit of 1, and passes this at one peak in 40. */
#define LEAST_MERIT	11

/* TS 36.211 6.11: where the two signals are, after their prefixes. */
static const struct layout {
	bool tdd, extended_cp;
	int pss_ts;		/* from the start of the half frame */
	int sss_lead_ts;
} layouts[] = {
	{ false, false, 15360 - 2048, 2048 + 144 },
	{ false, true, 15360 - 2048, 2048 + 512 },
	{ true, false, 30720 + 160 + 2 * (2048 + 144), 160 + 2 * 144 + 3 * 2048 },
	{ true, true, 30720 + 512 + 2 * (2048 + 512), 3 * (2048 + 512) },
};

struct identifier {
	const struct band *band;
	int id;
	struct lte_grid *grid;
	/* The SSS of the even half frames from the peak's, then that of the odd ones. */
	float complex heard[ARRAY_SIZE(layouts)][2 * LENGTH];
	/* Those of both halves of a frame and the first again, so either may lead. */
	float complex codes[LTE_CELL_IDS][3 * LENGTH];
};

static void make_codes(struct identifier *identifier)
{
	int8_t sss[LENGTH];

	for (int id = 0; id < LTE_CELL_IDS; id++) {
		for (int half = 0; half < 3; half++) {
			lte_sss(id, half % 2, sss);
			for (int n = 0; n < LENGTH; n++)
				identifier->codes[id][half * LENGTH + n] = sss[n];
		}
	}
}

static void estimate_channel(const float complex *received, const float complex *pss,
			     float complex *channel)
{
	float complex sums[LENGTH + 1] = { 0 };

	for (int n = 0; n < LENGTH; n++)
		sums[n + 1] = sums[n] + received[n] * conjf(pss[n]);
	for (int n = 0; n < LENGTH; n++)
		channel[n] = sums[n + SMOOTHING < LENGTH ? n + SMOOTHING + 1 : LENGTH] -
			     sums[n > SMOOTHING ? n - SMOOTHING : 0];
}

static void hear_half_frame(struct identifier *identifier, const float complex *pss, int half)
{
	float complex symbol[WIDTH], channel[LENGTH];
	float pss_energy;

	lte_grid_demodulate(identifier->grid, half * HALF_FRAME_TS, symbol);
	pss_energy = lte_energy(symbol, WIDTH);
	estimate_channel(symbol + EDGE, pss, channel);
	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		float complex *heard = identifier->heard[i] + (half & 1) * LENGTH;
		float weight;

		lte_grid_demodulate(identifier->grid, half * HALF_FRAME_TS - layouts[i].sss_lead_ts,
				    symbol);
		weight = 1 / (pss_energy + lte_energy(symbol, WIDTH) + 1 / 1e9f);
		for (int n = 0; n < LENGTH; n++)
			heard[n] += weight * symbol[EDGE + n] * conjf(channel[n]);
	}
}

static void hear(struct identifier *identifier, const struct sighting *peak)
{
	double period = BAND_HALF_FRAME_SAMPLES * (1 + peak->timing.clock_ppm / 1e6);
	float complex pss[LENGTH];

	lte_pss(peak->id, pss);
	memset(identifier->heard, 0, sizeof(identifier->heard));
	lte_grid_begin(identifier->grid, identifier->band->iq, &peak->timing);
	for (int half = -(int)(peak->timing.start / period);
	     peak->timing.start + half * period < identifier->band->count; half++)
		hear_half_frame(identifier, pss, half);
}

/* The phase of @match is how far the carrier turned from the PSS back to the SSS. */
static struct sighting sighting_of(const struct sighting *peak, const struct layout *layout, int id,
				   int half, float complex match)
{
	struct sighting sighting = *peak;

	sighting.id = id;
	sighting.tdd = layout->tdd;
	sighting.extended_cp = layout->extended_cp;
	sighting.timing.start -= (layout->pss_ts + half * HALF_FRAME_TS) *
				 (1 + peak->timing.clock_ppm / 1e6) / BAND_TS_PER_SAMPLE;
	sighting.timing.freq_hz -= cargf(match) / (2 * M_PI) * LTE_TS_HZ / layout->sss_lead_ts;
	return sighting;
}

/* @best has room for one more than it keeps. */
static int identify(struct identifier *identifier, const struct sighting *peak,
		    struct sighting best[SSS_MAX_CELLS + 1])
{
	int count = 0;

	hear(identifier, peak);
	for (size_t i = 0; i < ARRAY_SIZE(layouts); i++) {
		const float complex *heard = identifier->heard[i];
		float energy = lte_energy(heard, 2 * LENGTH);

		for (int n = 0; n < 2 * LTE_GROUPS; n++) {
			int id = n / 2 * LTE_SECTORS + peak->id, half = n % 2;
			float complex match;

			if (identifier->id != LTE_ANY_CELL && id != identifier->id)
				continue;
			match = lte_dot(heard, identifier->codes[id] + half * LENGTH, 2 * LENGTH);
			if (power_of(match) <= LEAST_MERIT * energy)
				continue;
			best[count] = sighting_of(peak, &layouts[i], id, half, match);
			/* The SSS, judged against its own PSS, is blind to a poor timing. */
			best[count].merit *= power_of(match) / energy;
			sightings_sort(best, count + 1);
			count += count < SSS_MAX_CELLS;
		}
	}
	return count;
}

int sss_identify(const struct band *band, int id, const struct sighting *peaks, int count,
		 struct sighting *sightings)
{
	const struct lte_carrier narrow = { .prb = LTE_MIN_PRB };
	struct identifier *identifier = xcalloc(1, sizeof(*identifier));
	struct sighting best[SSS_MAX_CELLS + 1];
	int total = 0;

	identifier->band = band;
	identifier->id = id;
	identifier->grid = lte_grid_new(&narrow);
	make_codes(identifier);
	for (int i = 0; i < count; i++) {
		int found = identify(identifier, &peaks[i], best);

		memcpy(sightings + total, best, found * sizeof(*best));
		total += found;
	}
	lte_grid_free(identifier->grid);
	free(identifier);
	return total;
}
