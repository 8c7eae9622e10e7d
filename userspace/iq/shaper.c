// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "iq/fir.h"
#include "iq/shaper.h"
#include "util/memory.h"

#define FULL_SCALE	32768.0
#define BLOCK_SAMPLES	2048
/* The first tap lies this far before the output; the last lies IQ_SHAPER_REACH after it. */
#define LEAD		(IQ_SHAPER_REACH - 1)
#define LENGTH		(2 * IQ_SHAPER_REACH)

_Static_assert(LENGTH % IQ_FIR_STEP == 0, "the filter is a whole number of steps");

struct piece {
	struct piece *next;
	int64_t start;
	int64_t end;
	int16_t iq[];
};

struct iq_shaper {
	unsigned int oversampling;
	bool plain;
	int64_t position;
	int64_t retired_end;	/* of the pieces that are played and gone */
	struct piece *pieces;	/* in the order of their adding */
	float complex window[BLOCK_SAMPLES + LENGTH];
	float taps[][2 * LENGTH];
};

struct iq_shaper *iq_shaper_new(unsigned int oversampling)
{
	struct iq_shaper *shaper;

	shaper = xcalloc(1, sizeof(*shaper) + oversampling * sizeof(*shaper->taps));
	shaper->oversampling = oversampling;
	for (unsigned int phase = 0; phase < oversampling; phase++) {
		for (int i = 0; i < LENGTH; i++) {
			double t_chips = (i - LEAD - (double)phase / oversampling) / 2;
			/* Unit energy at two samples a chip, so power passes unchanged. */
			float tap = umts_rrc(t_chips) * M_SQRT1_2 / FULL_SCALE;

			shaper->taps[phase][2 * i] = tap;
			shaper->taps[phase][2 * i + 1] = tap;
		}
	}
	return shaper;
}

struct iq_shaper *iq_shaper_new_plain(void)
{
	struct iq_shaper *shaper = xcalloc(1, sizeof(*shaper));

	shaper->oversampling = 1;
	shaper->plain = true;
	return shaper;
}

static void remove_piece(struct piece **link)
{
	struct piece *piece = *link;

	*link = piece->next;
	free(piece);
}

void iq_shaper_free(struct iq_shaper *shaper)
{
	while (shaper && shaper->pieces)
		remove_piece(&shaper->pieces);
	free(shaper);
}

void iq_shaper_add(struct iq_shaper *shaper, uint64_t first_sample, const int16_t *iq,
		   size_t count)
{
	struct piece **link = &shaper->pieces;
	size_t bytes = 2 * count * sizeof(*iq);
	struct piece *piece;

	if (!count)
		return;
	piece = xcalloc(1, sizeof(*piece) + bytes);
	piece->start = first_sample;
	piece->end = first_sample + count;
	memcpy(piece->iq, iq, bytes);
	while (*link)
		link = &(*link)->next;
	*link = piece;
}

void iq_shaper_cancel(struct iq_shaper *shaper, uint64_t first_sample)
{
	struct piece **link = &shaper->pieces;

	while (*link) {
		struct piece *piece = *link;

		if ((uint64_t)piece->start >= first_sample) {
			remove_piece(link);
			continue;
		}
		if ((uint64_t)piece->end > first_sample)
			piece->end = first_sample;
		link = &piece->next;
	}
}

static void retire_pieces(struct iq_shaper *shaper)
{
	while (shaper->pieces && shaper->pieces->end + LEAD <= shaper->position) {
		shaper->retired_end = MAX(shaper->retired_end, shaper->pieces->end);
		remove_piece(&shaper->pieces);
	}
}

/* Lays out the input behind the next @count outputs. Returns false if there is none. */
static bool fill_window(struct iq_shaper *shaper, int count)
{
	int64_t start = shaper->position - LEAD;
	int64_t end = start + count + LENGTH - 1;
	bool filled = false;

	for (const struct piece *piece = shaper->pieces; piece; piece = piece->next) {
		int64_t from = MAX(start, piece->start), to = MIN(end, piece->end);

		if (from < to && !filled) {
			memset(shaper->window, 0, (end - start) * sizeof(*shaper->window));
			filled = true;
		}
		for (int64_t t = from; t < to; t++) {
			const int16_t *pair = piece->iq + 2 * (t - piece->start);

			shaper->window[t - start] += CMPLXF(pair[0], pair[1]);
		}
	}
	return filled;
}

static bool read_block(struct iq_shaper *shaper, float complex *samples, int count)
{
	if (!fill_window(shaper, count)) {
		memset(samples, 0, count * shaper->oversampling * sizeof(*samples));
		return false;
	}
	if (shaper->plain) {
		for (int i = 0; i < count; i++)
			samples[i] = shaper->window[LEAD + i] * (float)(M_SQRT1_2 / FULL_SCALE);
		return true;
	}
	for (int i = 0; i < count; i++)
		for (unsigned int phase = 0; phase < shaper->oversampling; phase++)
			*samples++ = iq_fir(shaper->taps[phase], shaper->window + i, LENGTH);
	return true;
}

bool iq_shaper_read(struct iq_shaper *shaper, float complex *samples, size_t count)
{
	bool sounding = false;

	for (size_t done = 0; done < count; done += BLOCK_SAMPLES) {
		int block = MIN(count - done, BLOCK_SAMPLES);

		sounding |= read_block(shaper, samples + done * shaper->oversampling, block);
		shaper->position += block;
		retire_pieces(shaper);
	}
	return sounding;
}

uint64_t iq_shaper_position(const struct iq_shaper *shaper)
{
	return shaper->position;
}

uint64_t iq_shaper_end(const struct iq_shaper *shaper)
{
	int64_t end = shaper->retired_end;

	for (const struct piece *piece = shaper->pieces; piece; piece = piece->next)
		end = MAX(end, piece->end);
	return end && !shaper->plain ? end + LEAD : end;
}
