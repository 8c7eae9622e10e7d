// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Page's test on the pilot. Each stretch gives the log-likelihood that the pilot
 * is in it; their sum falls until the cell begins, and climbs from there.
 */
#include <math.h>
#include <stdlib.h>

#include "iq/level.h"
#include "iq/rx_filter.h"
#include "rat/wcdma/onset.h"
#include "spec/umts/codes.h"
#include "util/memory.h"

/* Two symbols, over which a second antenna's pilot cancels. */
#define STRETCH_CHIPS	512
/* Expecting no more of a strong cell keeps its fades from being taken for absence. */
#define MOST_SNR	4.0
#define SURE_NATS	15
/* A stronger pilot is scaled down to this, or its pulse's side lobe would pass for it. */
#define SIDE_LOBE_SNR	12.0
/* Drift is measured on one stretch in so many, and this part of it is made good each frame. */
#define DRIFT_STRETCHES	5
#define DRIFT_GAIN	0.25

struct pilot {
	const struct iq_block *block;
	struct umts_scrambling code;
	float complex dc;
	double origin;		/* a frame start before the block */
	double samples_per_chip;
	float complex turn;	/* undoes one chip of the carrier's turning */
};

static size_t chip_sample(const struct pilot *pilot, long chip)
{
	return lround(pilot->origin + chip * pilot->samples_per_chip);
}

/* The pilot's power in a stretch, on a scale on which noise of any level averages 1. */
static double strength(const struct pilot *pilot, long first_chip)
{
	float complex sum = 0, carrier = 1;
	double energy = 0;

	for (long chip = first_chip; chip < first_chip + STRETCH_CHIPS; chip++) {
		float complex sample = pilot->block->samples[chip_sample(pilot, chip)] - pilot->dc;
		int i = chip % UMTS_FRAME_CHIPS;

		sum += sample * carrier * CMPLXF(pilot->code.i[i], -pilot->code.q[i]);
		energy += crealf(sample * conjf(sample));
		carrier *= pilot->turn;
	}
	return energy > 0 ? pow(cabsf(sum), 2) / (2 * energy) : 0;
}

static double presence(double found, double snr)
{
	return found * snr / (1 + snr) - log1p(snr);
}

static long first_stretch(const struct pilot *pilot)
{
	return STRETCH_CHIPS * lround(ceil(-pilot->origin / pilot->samples_per_chip /
					   STRETCH_CHIPS));
}

static size_t first_presence(const struct pilot *pilot, double snr)
{
	long chip = first_stretch(pilot);
	double sum = 0, lowest = 0;
	size_t onset = 0;

	for (; chip_sample(pilot, chip + STRETCH_CHIPS) < pilot->block->count;
	     chip += STRETCH_CHIPS) {
		sum += presence(strength(pilot, chip), snr);
		if (sum > lowest + SURE_NATS)
			return lowest < -SURE_NATS ? onset : 0;
		if (sum < lowest) {
			lowest = sum;
			onset = chip_sample(pilot, chip + STRETCH_CHIPS);
		}
	}
	return 0;
}

static double expected_snr(const struct search_cell *cell)
{
	/* Half of what the search measured: the nearest sample is not the pulse's peak. */
	return STRETCH_CHIPS * pow(10, cell->ec_io_db / 10) / 2;
}

/* @cell counts from @first samples before @block. */
static void place(struct pilot *pilot, const struct search_cell *cell,
		  const struct iq_block *block, uint64_t first)
{
	pilot->block = block;
	pilot->samples_per_chip = IQ_SAMPLES_PER_CHIP * (1 + cell->clock_offset_ppm / 1e6);
	pilot->origin = cell->frame_start - first - UMTS_FRAME_CHIPS * pilot->samples_per_chip;
	pilot->turn = cexp(-2 * M_PI * I * cell->freq_offset_hz / UMTS_CHIP_RATE_HZ);
}

size_t onset_find(const struct iq_block *block, const struct search_cell *cell)
{
	struct pilot *pilot = xcalloc(1, sizeof(*pilot));
	size_t onset;

	umts_downlink_scrambling(cell->code * UMTS_PRIMARY_CODE_STEP, &pilot->code);
	place(pilot, cell, block, 0);
	pilot->dc = iq_measure_level(block->samples, block->count).dc;
	onset = first_presence(pilot, fmin(expected_snr(cell), MOST_SNR));
	free(pilot);
	return onset;
}

struct watch {
	struct pilot pilot;
	long chip;		/* of the next stretch */
	double doubt;		/* the log-likelihood that the pilot is gone */
	bool absent;
	uint64_t since;		/* where the doubt was last 0 */
	double early, late;	/* strengths a sample to either side, summed over a frame */
};

void *onset_watch(const struct search_cell *cell, uint64_t first)
{
	struct watch *watch = xcalloc(1, sizeof(*watch));

	umts_downlink_scrambling(cell->code * UMTS_PRIMARY_CODE_STEP, &watch->pilot.code);
	place(&watch->pilot, cell, NULL, first);
	watch->chip = first_stretch(&watch->pilot) + STRETCH_CHIPS;
	watch->since = first;
	return watch;
}

static double strength_aside(struct pilot *pilot, long chip, int samples)
{
	double found;

	pilot->origin += samples;
	found = strength(pilot, chip);
	pilot->origin -= samples;
	return found;
}

/* An early-late loop, for what the search's clock offset leaves over. */
static void follow_drift(struct watch *watch, struct search_cell *cell)
{
	double move;

	if (watch->absent || watch->chip / STRETCH_CHIPS % DRIFT_STRETCHES)
		return;
	watch->early += strength_aside(&watch->pilot, watch->chip, -1);
	watch->late += strength_aside(&watch->pilot, watch->chip, 1);
	if (watch->chip % UMTS_FRAME_CHIPS)
		return;
	move = DRIFT_GAIN * (watch->late - watch->early) / (watch->late + watch->early + 1);
	cell->frame_start += move;
	watch->pilot.origin += move;
	watch->early = 0;
	watch->late = 0;
}

static float complex stretch_mean(const struct pilot *pilot, long chip)
{
	const float complex *samples = pilot->block->samples + chip_sample(pilot, chip);
	float complex sum = 0;

	for (int i = 0; i < IQ_SAMPLES_PER_CHIP * STRETCH_CHIPS; i++)
		sum += samples[i];
	return sum / (IQ_SAMPLES_PER_CHIP * STRETCH_CHIPS);
}

bool onset_is_absent(void *memory, struct search_cell *cell, const struct iq_block *block,
		     uint64_t first, uint64_t *since)
{
	double snr = fmin(expected_snr(cell), MOST_SNR);
	double scale = fmin(SIDE_LOBE_SNR / expected_snr(cell), 1);
	struct watch *watch = memory;
	struct pilot *pilot = &watch->pilot;

	place(pilot, cell, block, first);
	for (; chip_sample(pilot, watch->chip + STRETCH_CHIPS + 1) < block->count;
	     watch->chip += STRETCH_CHIPS) {
		pilot->dc = stretch_mean(pilot, watch->chip);
		watch->doubt -= presence(scale * strength(pilot, watch->chip), snr);
		watch->doubt = fmin(watch->doubt, SURE_NATS);
		watch->absent |= watch->doubt >= SURE_NATS;
		if (watch->doubt <= 0) {
			watch->doubt = 0;
			watch->absent = false;
			watch->since = first + chip_sample(pilot, watch->chip);
		}
		follow_drift(watch, cell);
	}
	*since = watch->since;
	return watch->absent;
}
