// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>
#include <sys/param.h>

#include "spec/lte/dsp.h"
#include "spec/lte/rate_match.h"

#define COLUMNS		32
#define RUN_BITS	256

/* The turbo code's permutation. The convolutional code's has the lowest bit inverted. */
static const uint8_t columns[COLUMNS] = {
	0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30,
	1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31,
};

static int rows_for(int count)
{
	return howmany(count, COLUMNS);
}

void lte_interleaver_order(int count, uint16_t *order)
{
	int nulls = COLUMNS * rows_for(count) - count;

	for (int column = 0; column < COLUMNS; column++)
		for (int i = (columns[column] ^ 1) - nulls; i < count; i += COLUMNS)
			if (i >= 0)
				*order++ = i;
}

void lte_conv_order(int stream_bits, uint16_t *order)
{
	lte_interleaver_order(stream_bits, order);
	for (int stream = 2; stream >= 0; stream--)
		for (int i = 0; i < stream_bits; i++)
			order[stream * stream_bits + i] = 3 * order[i] + stream;
}

/* The circular buffer has 96 columns: 32 of the systematic bits, and 64 of both parities. */
void lte_turbo_order(int stream_bits, int redundancy_version, uint16_t *order)
{
	int size = COLUMNS * rows_for(stream_bits), nulls = size - stream_bits;

	for (int done = 0; done < 3 * COLUMNS;) {
		int place = (24 * redundancy_version + 2 + done) % (3 * COLUMNS);
		int first_stream = place < COLUMNS ? 0 : 1, last_stream = 2 * first_stream;
		int column = place < COLUMNS ? place : (place - COLUMNS) / 2;

		for (int y = columns[column]; y < size; y += COLUMNS) {
			for (int stream = first_stream; stream <= last_stream; stream++) {
				int i = (stream < 2 ? y : y + 1 < size ? y + 1 : 0) - nulls;

				if (i >= 0)
					*order++ = 3 * i + stream;
			}
		}
		done += last_stream - first_stream + 1;
	}
}

void lte_rate_match(const uint16_t *order, const uint8_t *coded, size_t coded_count, uint8_t *sent,
		    size_t sent_count)
{
	for (size_t i = 0; i < sent_count; i++)
		sent[i] = coded[order[i % coded_count]];
}

LTE_VECTORISED
void lte_rate_unmatch(const uint16_t *order, float *coded, size_t coded_count, const float *sent,
		      size_t sent_count)
{
	/* The repeats are summed first, in a loop that vectorises. */
	for (size_t start = 0; start < coded_count && start < sent_count; start += RUN_BITS) {
		size_t run = MIN(RUN_BITS, MIN(coded_count, sent_count) - start);
		float sums[RUN_BITS];

		memcpy(sums, sent + start, run * sizeof(*sums));
		for (size_t first = start + coded_count; first < sent_count; first += coded_count)
			for (size_t i = 0; i < MIN(run, sent_count - first); i++)
				sums[i] += sent[first + i];
		for (size_t i = 0; i < run; i++)
			coded[order[start + i]] += sums[i];
	}
}
