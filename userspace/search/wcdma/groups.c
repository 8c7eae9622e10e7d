// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "maths/hadamard.h"
#include "search/wcdma/groups.h"
#include "spec/umts/sync.h"

#define WORD		16
#define GUESSES		(UMTS_CODE_GROUPS * UMTS_FRAME_SLOTS)
/* In noise the best of the 960 guesses stands about 3.2 deviations above their mean. */
#define MIN_DEVIATIONS	3.5

struct sync_codes {
	int8_t psc[UMTS_SYNC_CHIPS];
	int8_t first_ssc[UMTS_SYNC_CHIPS];
};

static float complex word_sum(const struct chips *chips, const int8_t *code, int word)
{
	float re = 0, im = 0;

	for (int i = WORD * word; i < WORD * (word + 1); i++) {
		re += code[i] * chips->re[i];
		im += code[i] * chips->im[i];
	}
	return CMPLXF(re, im);
}

/*
 * The secondary codes are the first one under the rows of a Hadamard matrix.
 * Each is sent in phase with the primary code, so the two are added coherently.
 */
static void add_slot(const struct chips *chips, const struct sync_codes *codes,
		     float power[UMTS_SSC_COUNT])
{
	float complex primary = 0, secondary[WORD];

	for (int word = 0; word < WORD; word++) {
		primary += word_sum(chips, codes->psc, word);
		secondary[word] = word_sum(chips, codes->first_ssc, word);
	}
	hadamard(secondary, WORD, 1);
	for (int k = 0; k < UMTS_SSC_COUNT; k++)
		power[k] += power_of(primary + secondary[k]);
}

/* A guess is a group, and the slot of the track in which its frames start. */
static void score_guesses(const struct signal *signal, struct span span,
			  const struct track *slots, double scores[GUESSES])
{
	int first = track_symbol(slots, span.first_frame * FRAME_SAMPLES) / SLOT_SYMBOLS + 1;
	float power[UMTS_FRAME_SLOTS][UMTS_SSC_COUNT] = { 0 };
	struct chip_reader reader;
	struct sync_codes codes;
	struct chips chips;

	umts_psc(codes.psc);
	umts_ssc(1, codes.first_ssc);
	chip_reader_init(&reader, signal, slots);
	for (int slot = first; slot < first + span.frames * UMTS_FRAME_SLOTS; slot++) {
		chip_reader_get(&reader, slot * SLOT_SYMBOLS, &chips);
		add_slot(&chips, &codes, power[slot % UMTS_FRAME_SLOTS]);
	}
	for (int guess = 0; guess < GUESSES; guess++) {
		const uint8_t *sent = umts_ssc_allocation[guess / UMTS_FRAME_SLOTS];

		scores[guess] = 0;
		for (int slot = 0; slot < UMTS_FRAME_SLOTS; slot++)
			scores[guess] += power[(guess + slot) % UMTS_FRAME_SLOTS][sent[slot] - 1];
	}
}

static double threshold_of(const double scores[GUESSES])
{
	double mean = 0, variance = 0;

	for (int i = 0; i < GUESSES; i++)
		mean += scores[i] / GUESSES;
	for (int i = 0; i < GUESSES; i++)
		variance += (scores[i] - mean) * (scores[i] - mean) / GUESSES;
	return mean + MIN_DEVIATIONS * sqrt(variance);
}

int groups_find(const struct signal *signal, struct span span, const struct track *slots,
		struct group_guess guesses[MAX_GROUP_GUESSES])
{
	double scores[GUESSES], threshold;
	int count;

	score_guesses(signal, span, slots, scores);
	threshold = threshold_of(scores);
	for (count = 0; count < MAX_GROUP_GUESSES; count++) {
		struct track *track = &guesses[count].track;
		int best = 0;

		for (int i = 1; i < GUESSES; i++)
			if (scores[i] > scores[best])
				best = i;
		if (scores[best] <= threshold)
			break;
		scores[best] = 0;
		guesses[count].group = best / UMTS_FRAME_SLOTS;
		*track = *slots;
		track->origin = track_sample(slots, best % UMTS_FRAME_SLOTS * UMTS_SLOT_CHIPS);
		track_normalise(track);
	}
	return count;
}
