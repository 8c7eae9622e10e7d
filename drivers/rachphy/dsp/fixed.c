// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/fixed.h"

#define MDB_PER_OCTAVE_Q16	197283018LL	/* 10000 log10(2) */
#define OCTAVES_PER_MDB_Q32	713379LL	/* of amplitude: log2(10) / 20000 */

s32 rach_ratio(s64 dividend, u64 divisor, s32 limit)
{
	u64 magnitude = abs(dividend);
	int excess = max(fls64(magnitude) - 47, 0);
	s32 ratio = limit;

	magnitude >>= excess;
	divisor >>= excess;
	if (!magnitude)
		return 0;
	if (divisor)
		ratio = min_t(u64, div64_u64(magnitude << 16, divisor), limit);
	return dividend < 0 ? -ratio : ratio;
}

s32 rach_log2(u64 value)
{
	int octave = fls64(value | 1) - 1;
	u64 mantissa = (value << (63 - octave)) >> 32;	/* 1..2 in Q31 */
	s32 log = octave * RACH_Q16;

	/* Squaring doubles the logarithm, which brings its next bit to the top. */
	for (s32 bit = RACH_Q16 / 2; bit; bit /= 2) {
		mantissa = (mantissa * mantissa) >> 31;
		if (mantissa >> 32) {
			mantissa >>= 1;
			log += bit;
		}
	}
	return log;
}

s32 rach_power_to_mdb(u64 power)
{
	return (rach_log2(power) * MDB_PER_OCTAVE_Q16 + (1LL << 31)) >> 32;
}

u64 rach_amplify(u32 amplitude, s32 mdb)
{
	s32 octaves = (mdb * OCTAVES_PER_MDB_Q32) >> 16;
	u64 x = octaves & 0xffff;
	/* A cubic that is within 0.002 dB of 2^x for x in 0..1. */
	u64 factor = RACH_Q16 + ((x * (45576 + ((x * (14872 + ((x * 5072) >> 16))) >> 16))) >> 16);
	int shift = 16 - (octaves >> 16);

	return (amplitude * factor + (1ULL << (shift - 1))) >> shift;
}

void rach_hadamard16(struct rach_iq32 values[16])
{
	for (u32 span = 1; span < 16; span *= 2) {
		for (u32 low = 0; low < 16; low = (low + span + 1) & ~span) {
			struct rach_iq32 a = values[low], b = values[low + span];

			values[low] = rach_add(a, b);
			values[low + span] = rach_subtract(a, b);
		}
	}
}
