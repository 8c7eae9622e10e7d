// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "spec/lte/turbo.h"
#include "util/memory.h"

/* Table 5.1.3-3, as far as a response reaches. */
static const struct {
	uint16_t bits, f1, f2;
} polynomials[] = {
	{ 40, 3, 10 }, { 48, 7, 12 }, { 56, 19, 42 }, { 64, 7, 16 },
	{ 72, 7, 18 }, { 80, 11, 20 }, { 88, 5, 22 }, { 96, 11, 24 },
	{ 104, 7, 26 }, { 112, 41, 84 }, { 120, 103, 90 }, { 128, 15, 32 },
	{ 136, 9, 34 }, { 144, 17, 108 }, { 152, 9, 38 }, { 160, 21, 120 },
	{ 168, 101, 84 }, { 176, 21, 44 }, { 184, 57, 46 }, { 192, 23, 48 },
	{ 200, 13, 50 }, { 208, 27, 52 }, { 216, 11, 36 }, { 224, 27, 56 },
	{ 232, 85, 58 }, { 240, 29, 60 }, { 248, 33, 62 }, { 256, 15, 32 },
	{ 264, 17, 198 }, { 272, 33, 68 }, { 280, 103, 210 }, { 288, 19, 36 },
	{ 296, 19, 74 }, { 304, 37, 76 }, { 312, 19, 78 }, { 320, 21, 120 },
	{ 328, 21, 82 }, { 336, 115, 84 }, { 344, 193, 86 }, { 352, 21, 44 },
	{ 360, 133, 90 }, { 368, 81, 46 }, { 376, 45, 94 }, { 384, 23, 48 },
	{ 392, 243, 98 }, { 400, 151, 40 }, { 408, 155, 102 }, { 416, 25, 52 },
	{ 424, 51, 106 }, { 432, 47, 72 }, { 440, 91, 110 }, { 448, 29, 168 },
	{ 456, 29, 114 }, { 464, 247, 58 }, { 472, 29, 118 }, { 480, 89, 180 },
	{ 488, 91, 122 }, { 496, 157, 62 }, { 504, 55, 84 }, { 512, 31, 64 },
	{ 528, 17, 66 }, { 544, 35, 68 }, { 560, 227, 420 }, { 576, 65, 96 },
	{ 592, 19, 74 }, { 608, 37, 76 }, { 624, 41, 234 }, { 640, 39, 80 },
	{ 656, 185, 82 }, { 672, 43, 252 }, { 688, 21, 86 }, { 704, 155, 44 },
	{ 720, 79, 120 }, { 736, 139, 92 }, { 752, 23, 94 }, { 768, 217, 48 },
	{ 784, 25, 98 }, { 800, 17, 80 }, { 816, 127, 102 }, { 832, 25, 52 },
	{ 848, 239, 106 }, { 864, 17, 48 }, { 880, 137, 110 }, { 896, 215, 112 },
	{ 912, 29, 114 }, { 928, 15, 58 }, { 944, 147, 118 }, { 960, 29, 60 },
	{ 976, 59, 122 }, { 992, 65, 124 }, { 1008, 55, 84 }, { 1024, 31, 64 },
	{ 1056, 17, 66 }, { 1088, 171, 204 }, { 1120, 67, 140 }, { 1152, 35, 72 },
	{ 1184, 19, 74 }, { 1216, 39, 76 }, { 1248, 19, 78 }, { 1280, 199, 240 },
	{ 1312, 21, 82 }, { 1344, 211, 252 }, { 1376, 21, 86 }, { 1408, 43, 88 },
	{ 1440, 149, 60 }, { 1472, 45, 92 }, { 1504, 49, 846 }, { 1536, 71, 48 },
	{ 1568, 13, 28 }, { 1600, 17, 80 }, { 1632, 25, 102 }, { 1664, 183, 104 },
	{ 1696, 55, 954 }, { 1728, 127, 96 }, { 1760, 27, 110 }, { 1792, 29, 112 },
	{ 1824, 29, 114 }, { 1856, 57, 116 }, { 1888, 45, 354 }, { 1920, 31, 120 },
	{ 1952, 59, 610 }, { 1984, 185, 124 }, { 2016, 113, 420 }, { 2048, 31, 64 },
	{ 2112, 17, 66 }, { 2176, 171, 136 }, { 2240, 209, 420 },
};

bool lte_turbo_interleaver(int count, uint16_t *order)
{
	size_t row = 0;
	int place = 0, step, growth;

	while (polynomials[row].bits != count)
		if (++row == ARRAY_SIZE(polynomials))
			return false;
	/* f1 i + f2 i^2, by its differences. */
	step = (polynomials[row].f1 + polynomials[row].f2) % count;
	growth = 2 * polynomials[row].f2 % count;
	for (int i = 0; i < count; i++) {
		order[i] = place;
		place += step - (place + step >= count ? count : 0);
		step += growth - (step + growth >= count ? count : 0);
	}
	return true;
}

/* The newest bit of @state is bit 2. Returns the parity. */
static uint8_t shift_in(unsigned int *state, uint8_t bit)
{
	unsigned int fed = (bit ^ *state >> 1 ^ *state) & 1;
	uint8_t parity = (fed ^ *state >> 2 ^ *state) & 1;

	*state = fed << 2 | *state >> 1;
	return parity;
}

void lte_turbo_encode(const uint8_t *bits, int count, uint8_t *coded)
{
	uint16_t order[LTE_TURBO_MAX_BITS];
	unsigned int states[2] = { 0 };

	if (!lte_turbo_interleaver(count, order))
		abort();
	for (int i = 0; i < count; i++) {
		*coded++ = bits[i];
		*coded++ = shift_in(&states[0], bits[i]);
		*coded++ = shift_in(&states[1], bits[order[i]]);
	}
	for (int encoder = 0; encoder < 2; encoder++) {
		for (int i = 0; i < LTE_TURBO_TAIL_STEPS; i++) {
			uint8_t bit = (states[encoder] >> 1 ^ states[encoder]) & 1;

			*coded++ = bit;
			*coded++ = shift_in(&states[encoder], bit);
		}
	}
}
