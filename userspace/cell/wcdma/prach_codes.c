// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/wcdma/prach_codes.h"

#define REGISTER_BITS	25
/* Bit k of a register is the sequence k chips on. */
#define X_FEEDBACK	(1 << 0 | 1 << 3)
#define Y_FEEDBACK	(1 << 0 | 1 << 1 | 1 << 2 | 1 << 3)
/* These sums are the sequences 16777232 chips on. */
#define X_JUMP		(1 << 4 | 1 << 7 | 1 << 18)
#define Y_JUMP		(1 << 4 | 1 << 6 | 1 << 17)

/* The first bit is on top. */
static const uint8_t pilots[UMTS_FRAME_SLOTS] = {
	0xfe, 0xae, 0xbb, 0xaa, 0xeb, 0xfe, 0xfa, 0xea, 0xbe, 0xff, 0xbb, 0xef, 0xea, 0xaf, 0xaf,
};

/* The rows of TS 25.212 table 8, with M(i,0) in the lowest bit. */
static const uint16_t tfci_basis[CELL_TFCI_CODED_BITS] = {
	0x021, 0x062, 0x223, 0x364, 0x225, 0x126, 0x0a7, 0x1a8, 0x1e9, 0x36a,
	0x32b, 0x1ac, 0x2ad, 0x26e, 0x3ef, 0x0f1, 0x2f2, 0x173, 0x3b4, 0x2b5,
	0x336, 0x3b7, 0x0b8, 0x2f9, 0x17a, 0x27b, 0x13c, 0x0fd, 0x1fe, 0x3ff,
};

static int sign(unsigned int bit)
{
	return bit ? -1 : 1;
}

static uint32_t shift(uint32_t state, uint32_t feedback)
{
	return state >> 1 | __builtin_parity(state & feedback) << (REGISTER_BITS - 1);
}

void cell_make_long_code(unsigned int number, struct cell_long_code *code)
{
	uint32_t x = number | 1 << (REGISTER_BITS - 1), y = (1 << REGISTER_BITS) - 1;
	int c2 = 0;

	for (int i = 0; i < CELL_LONG_CODE_CHIPS; i++) {
		int c1 = sign((x ^ y) & 1);

		c2 = i % 2 ? -c2 : sign(__builtin_parity((x & X_JUMP) ^ (y & Y_JUMP)));
		code->i[i] = c1;
		code->q[i] = c1 * c2;
		x = shift(x, X_FEEDBACK);
		y = shift(y, Y_FEEDBACK);
	}
}

int cell_pilot_bit(int slot, int bit)
{
	return sign(pilots[slot] >> (CELL_PILOT_BITS - 1 - bit) & 1);
}

int cell_tfci_bit(int tfci, int bit)
{
	return sign(__builtin_parity(tfci & tfci_basis[bit]));
}

int cell_decode_tfci(const float soft[CELL_TFCI_CODED_BITS])
{
	float best_match = -INFINITY;
	int best = 0;

	for (int tfci = 0; tfci < CELL_TFCI_COUNT; tfci++) {
		float match = 0;

		for (int i = 0; i < CELL_TFCI_CODED_BITS; i++)
			match += cell_tfci_bit(tfci, i) * soft[i];
		if (match > best_match) {
			best_match = match;
			best = tfci;
		}
	}
	return best;
}
