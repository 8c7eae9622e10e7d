// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "search/wcdma/despread.h"
#include "spec/umts/codes.h"

#define PART_CHIPS	(SYMBOL_CHIPS / SYMBOL_PARTS)
#define LANES		4

void code_init(struct code *code, unsigned int number)
{
	/* Despreading then gives the mean of a symbol's chips, against a code of unit power. */
	const float scale = M_SQRT1_2 / SYMBOL_CHIPS;
	struct umts_scrambling chips;

	umts_downlink_scrambling(number * UMTS_PRIMARY_CODE_STEP, &chips);
	code->number = number;
	for (int symbol = 0; symbol < FRAME_SYMBOLS; symbol++) {
		for (int i = 0; i < SYMBOL_CHIPS; i++) {
			code->symbols[symbol].re[i] = scale * chips.i[symbol * SYMBOL_CHIPS + i];
			code->symbols[symbol].im[i] = scale * chips.q[symbol * SYMBOL_CHIPS + i];
		}
	}
}

/* In lanes, since the compiler may not reorder a sum of floats itself. */
static float part_sum(const float *values)
{
	float sum[LANES];

	for (int lane = 0; lane < LANES; lane++) {
		sum[lane] = values[lane];
#pragma GCC unroll 8
		for (int i = LANES; i < PART_CHIPS; i += LANES)
			sum[lane] += values[i + lane];
	}
	return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

void despread_parts(const struct chips *chips, const struct code *code, int symbol,
		    float complex parts[SYMBOL_PARTS])
{
	const struct chips *scrambling = &code->symbols[symbol % FRAME_SYMBOLS];
	struct chips plain;

	for (int i = 0; i < SYMBOL_CHIPS; i++) {
		plain.re[i] = chips->re[i] * scrambling->re[i] + chips->im[i] * scrambling->im[i];
		plain.im[i] = chips->im[i] * scrambling->re[i] - chips->re[i] * scrambling->im[i];
	}
	for (int part = 0; part < SYMBOL_PARTS; part++)
		parts[part] = CMPLXF(part_sum(plain.re + part * PART_CHIPS),
				     part_sum(plain.im + part * PART_CHIPS));
}

void despread(const struct signal *signal, const struct track *track, const struct code *code,
	      struct slot_range slots, struct symbols *symbols)
{
	struct chip_reader reader;

	chip_reader_init(&reader, signal, track);
	for (int symbol = slots.first * SLOT_SYMBOLS; symbol < slots.end * SLOT_SYMBOLS; symbol++) {
		float complex parts[SYMBOL_PARTS], early, late;
		struct chips chips;

		chip_reader_get(&reader, symbol, &chips);
		despread_parts(&chips, code, symbol, parts);
		early = parts[0] + parts[1] + parts[2] + parts[3];
		late = parts[4] + parts[5] + parts[6] + parts[7];
		symbols->pilot[symbol] = early + late;
		symbols->broadcast[symbol] = early - late;
	}
}

struct slot_range slots_within(const struct signal *signal, const struct track *track,
			       double reach)
{
	double from = fmax(track->known_at - reach, 0);
	double to = fmin(track->known_at + reach, 2.0 * signal->chips);

	return (struct slot_range){
		.first = track_symbol(track, from) / SLOT_SYMBOLS + 1,
		.end = track_symbol(track, to) / SLOT_SYMBOLS,
	};
}

float complex pilot_mean(const struct symbols *symbols, int antenna, int first, int count)
{
	float complex sum = 0;

	for (int i = first; i < first + count; i++)
		sum += antenna && second_pilot_sign(i) < 0 ? -symbols->pilot[i] : symbols->pilot[i];
	return sum / (float)count;
}
