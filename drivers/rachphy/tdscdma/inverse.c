// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/dsp.h"
#include "tdscdma/chips.h"
#include "tdscdma/inverse.h"
#include "tdscdma/tables.h"

static struct rach_iq harmonic(u32 bin, u32 n)
{
	return rach_rotor(bin * n * (u32)((1ULL << 32) / RACH_LCR_BASIC_CHIPS));
}

/* A bin of 1 / the conjugate spectrum of a code's signs, in Q20. No bin is under 5.6. */
static struct rach_iq32 inverse_bin(const u8 *code, u32 bin)
{
	struct rach_iq32 sum = { };
	s64 scale = (s64)rach_sine[RACH_SINE_STEPS / 4] << 20, power;

	for (u32 n = 0; n < RACH_LCR_BASIC_CHIPS; n++) {
		struct rach_iq rotor = harmonic(bin, n);

		sum = rach_add(sum, rach_lcr_turn((struct rach_iq32){ rotor.i, -rotor.q },
						  rach_lcr_chip(code, n) - n - 1));
	}
	power = rach_dot(sum, sum);
	return (struct rach_iq32){ div64_s64(sum.i * scale, power),
				   div64_s64(sum.q * scale, power) };
}

void rach_lcr_inverse_make(struct rach_lcr_inverse *inverse, u32 parameter)
{
	/* The sums are in Q20, and 2^7 times too large. */
	const u32 shift = 20 + 7 - RACH_LCR_INVERSE_BITS;
	s32 real[RACH_LCR_BASIC_CHIPS] = { };

	for (u32 bin = 0; bin < RACH_LCR_BASIC_CHIPS; bin++) {
		struct rach_iq32 value = inverse_bin(rach_lcr_midambles[parameter], bin);

		for (u32 n = 0; n < RACH_LCR_BASIC_CHIPS; n++) {
			struct rach_iq rotor = harmonic(bin, n);

			real[n] += rach_dot(value, (struct rach_iq32){ rotor.i, -rotor.q }) >> 15;
		}
	}
	for (u32 n = 0; n < ARRAY_SIZE(inverse->chips); n++) {
		s32 value = ((real[n % RACH_LCR_BASIC_CHIPS] >> (shift - 1)) + 1) >> 1;
		struct rach_iq32 chip = rach_lcr_turn((struct rach_iq32){ value, 0 }, n + 1);

		inverse->chips[n] = (struct rach_iq){ chip.i, chip.q };
	}
}
