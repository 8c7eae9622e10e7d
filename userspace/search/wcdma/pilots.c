// SPDX-License-Identifier: GPL-2.0-or-later
/* Descrambled with the right code, the pilot is a spectral line at the carrier's offset. */
#include <complex.h>
#include <stdlib.h>

#include "maths/fft.h"
#include "search/wcdma/despread.h"
#include "search/wcdma/pilots.h"
#include "util/memory.h"

#define SYMBOLS		128
#define PARTS		(SYMBOLS * SYMBOL_PARTS)
#define BINS		(2 * PARTS)
#define BIN_HZ		((double)UMTS_CHIP_RATE_HZ * SYMBOL_PARTS / SYMBOL_CHIPS / BINS)
/* Over the mean of the spectrum. Noise gets there once in a million tests. */
#define MIN_LINE_POWER	22

struct pilot_tester {
	struct fft fft;	/* the second half of its input stays zero */
	struct chips chips[SYMBOLS];
	struct code code;
};

struct pilot_tester *pilot_tester_new(void)
{
	struct pilot_tester *tester = xcalloc(1, sizeof(*tester));

	fft_init(&tester->fft, BINS, FFTW_FORWARD);
	return tester;
}

void pilot_tester_free(struct pilot_tester *tester)
{
	fft_release(&tester->fft);
	free(tester);
}

/* Returns the power of the strongest line, as an Ec, or 0 if none stands out. */
static double find_line(struct pilot_tester *tester, int first_symbol, double *freq_hz)
{
	float total = 0, peak = 0;

	for (int i = 0; i < SYMBOLS; i++)
		despread_parts(&tester->chips[i], &tester->code, first_symbol + i,
			       tester->fft.in + i * SYMBOL_PARTS);
	fft_transform(&tester->fft);
	for (int bin = 0; bin < BINS; bin++) {
		float power = power_of(tester->fft.out[bin]);

		total += power;
		if (power > peak) {
			peak = power;
			*freq_hz = (bin < BINS / 2 ? bin : bin - BINS) * BIN_HZ;
		}
	}
	return peak > MIN_LINE_POWER * total / BINS ? peak / (SYMBOLS * SYMBOLS) : 0;
}

int pilots_find(struct pilot_tester *tester, const struct signal *signal,
		const struct group_guess *guess, struct sighting sightings[UMTS_CODES_PER_GROUP])
{
	int first = track_symbol(&guess->track, guess->track.known_at) - SYMBOLS / 2;
	struct chip_reader reader;
	int count = 0;

	if (first < 0)
		first = 0;
	chip_reader_init(&reader, signal, &guess->track);
	for (int i = 0; i < SYMBOLS; i++)
		chip_reader_get(&reader, first + i, &tester->chips[i]);

	for (int i = 0; i < UMTS_CODES_PER_GROUP; i++) {
		struct sighting *sighting = &sightings[count];
		double freq_hz = 0;

		sighting->code = guess->group * UMTS_CODES_PER_GROUP + i;
		code_init(&tester->code, sighting->code);
		sighting->ec_io = find_line(tester, first, &freq_hz) / signal->power;
		sighting->track = guess->track;
		sighting->track.freq_hz += freq_hz;
		count += sighting->ec_io > 0;
	}
	return count;
}
