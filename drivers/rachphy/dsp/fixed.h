/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Fixed-point arithmetic. A number "in Qn" is scaled by 2^n. */
#ifndef RACH_DSP_FIXED_H
#define RACH_DSP_FIXED_H

#include <rachphy/env.h>

#define RACH_Q16	65536

struct rach_iq32 {
	s32 i, q;
};

/* Of a byte, without the call that hweight8() is on many processors. */
static inline u32 rach_parity(u8 bits)
{
	return (0x6996 >> ((bits ^ bits >> 4) & 15)) & 1;
}

/* The lowest @bits of @value, in reverse order. */
static inline u32 rach_reverse_bits(u32 value, u32 bits)
{
	u32 reversed = 0;

	for (; bits; bits--, value /= 2)
		reversed = 2 * reversed + value % 2;
	return reversed;
}

/* Chip n of a code of the OVSF tree is negative where n & this has odd parity. */
static inline u8 rach_ovsf_mask(u32 spreading_factor, u32 number)
{
	return rach_reverse_bits(number, __ffs64(spreading_factor));
}

/* The real and the imaginary part of @a times the conjugate of @b. */
static inline s64 rach_dot(struct rach_iq32 a, struct rach_iq32 b)
{
	return (s64)a.i * b.i + (s64)a.q * b.q;
}

static inline s64 rach_cross(struct rach_iq32 a, struct rach_iq32 b)
{
	return (s64)a.q * b.i - (s64)a.i * b.q;
}

static inline struct rach_iq32 rach_add(struct rach_iq32 a, struct rach_iq32 b)
{
	return (struct rach_iq32){ a.i + b.i, a.q + b.q };
}

static inline struct rach_iq32 rach_subtract(struct rach_iq32 a, struct rach_iq32 b)
{
	return (struct rach_iq32){ a.i - b.i, a.q - b.q };
}

/* The sum of @a and @b with weights in Q16. */
static inline struct rach_iq32 rach_blend(struct rach_iq32 a, s32 weight_a,
					  struct rach_iq32 b, s32 weight_b)
{
	return (struct rach_iq32){
		((s64)a.i * weight_a + (s64)b.i * weight_b + RACH_Q16 / 2) >> 16,
		((s64)a.q * weight_a + (s64)b.q * weight_b + RACH_Q16 / 2) >> 16,
	};
}

/* The mean of the first @count values, and then of about the last 2 * @memory. */
static inline s64 rach_average(s64 mean, s64 value, u32 count, u32 memory)
{
	return mean + div_s64(value - mean, min(count, memory));
}

/* @value times a factor in Q16. */
static inline u64 rach_scale(u64 value, u32 factor)
{
	return (value >> 16) * factor + (((value & 0xffff) * factor) >> 16);
}

/* @dividend / @divisor in Q16, held within @limit either way. */
s32 rach_ratio(s64 dividend, u64 divisor, s32 limit);
/* In Q16. 0 is taken as 1. */
s32 rach_log2(u64 value);
s32 rach_power_to_mdb(u64 power);
/* @amplitude after a gain of @mdb, which is under 90 dB either way. */
u64 rach_amplify(u32 amplitude, s32 mdb);
/* In place and unscaled; output s is the correlation with (-1)^parity(s & m). */
void rach_hadamard16(struct rach_iq32 values[16]);

#endif
