/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The loops of struct rach_dsp for any vector unit. The file that includes this
 * is built with that unit on, and has defined:
 *
 *   LANES		the samples in a vector, which has I and Q side by side
 *   words, unsigned_words, lanes	that vector as s16, u16 and s32
 *   multiply()		in Q15, rounded
 *   exchange()		I and Q of each sample
 *   twice_i(), twice_q()
 *   limit()		within +-RACH_ADC_MAX
 *   evens(), odds()	of the samples of two vectors
 *   weave_low(), weave_high()	their inverse
 *   arrange()		any of a vector's samples in each lane
 *   look_up()		LANES of 8 points
 *   struct dots, dots_add(), dots_total()	sums of each sample's dot products
 *   add_product()	of two lanes whose values fit in 16 bits
 *   store_totals()	the sums over the lanes of four vectors
 */
#ifndef RACH_DSP_VECTOR_H
#define RACH_DSP_VECTOR_H

#define VECTOR_BYTES	(LANES * sizeof(struct rach_iq))
#define GROUP_VECTORS	(RACH_WALSH_GROUP_CHIPS / LANES)
/* A lane holds the energy of this many vectors of 12-bit samples. */
#define MEASURE_VECTORS	128

static __always_inline words load(const void *from)
{
	words vector;

	__builtin_memcpy(&vector, from, VECTOR_BYTES);
	return vector;
}

static __always_inline void store(void *to, words vector)
{
	__builtin_memcpy(to, &vector, VECTOR_BYTES);
}

static __always_inline lanes every_lane(s32 value)
{
	const lanes zero = { };

	return zero + value;
}

static __always_inline words every(s16 i, s16 q)
{
	return (words)every_lane((u16)i | (u32)(u16)q << 16);
}

struct rotors {
	words cos_cos;
	words minus_sin_sin;
};

static __always_inline words turn(words samples, struct rotors by)
{
	return multiply(samples, by.cos_cos) + multiply(exchange(samples), by.minus_sin_sin);
}

static __always_inline struct rotors spread_rotors(words rotors)
{
	return (struct rotors){ twice_i(rotors), twice_q(rotors) * every(-1, 1) };
}

static __always_inline struct rotors coarse_rotors(u32 phase)
{
	struct rach_iq rotor = rach_rotor(phase);

	return (struct rotors){ every(rotor.i, rotor.i), every(-rotor.q, rotor.q) };
}

static __always_inline struct rotors fine_rotors(const struct rach_iq *fine, struct rotors coarse)
{
	return spread_rotors(turn(load(fine), coarse));
}

static void measure_vectors(const struct rach_iq *samples, size_t count, struct rach_level *level)
{
	struct dots sum_i = { }, sum_q = { }, energy = { };
	lanes minus_clipped = { };

	for (size_t n = 0; n < count; n += LANES) {
		words x = load(samples + n);
		words rails = (x >= RACH_ADC_MAX) | (x <= -RACH_ADC_MAX);

		sum_i = dots_add(sum_i, x, every(1, 0));
		sum_q = dots_add(sum_q, x, every(0, 1));
		energy = dots_add(energy, x, x);
		minus_clipped += (lanes)(rails | exchange(rails));
	}
	for (u32 lane = 0; lane < LANES; lane++) {
		level->sum_i += dots_total(sum_i)[lane];
		level->sum_q += dots_total(sum_q)[lane];
		level->energy += dots_total(energy)[lane];
		level->clipped -= minus_clipped[lane];
	}
}

static void measure(const struct rach_iq *samples, size_t count, struct rach_level *level)
{
	const size_t most = MEASURE_VECTORS * LANES;
	size_t whole = count - count % LANES;

	for (size_t n = 0; n < whole; n += most)
		measure_vectors(samples + n, min(whole - n, most), level);
	rach_dsp_scalar.measure(samples + whole, count - whole, level);
}

static void downmix(const struct rach_iq *samples, size_t chips, struct rach_iq dc,
		    const struct rach_carrier *carrier, u32 phase,
		    struct rach_iq *even, struct rach_iq *odd)
{
	words offset = every(dc.i, dc.q);

	for (; chips >= RACH_CARRIER_CHIPS; chips -= RACH_CARRIER_CHIPS) {
		struct rotors coarse = coarse_rotors(phase);

#pragma GCC unroll 4
		for (u32 chip = 0; chip < RACH_CARRIER_CHIPS; chip += LANES) {
			struct rotors by = fine_rotors(carrier->fine + chip, coarse);
			words a = load(samples) - offset, b = load(samples + LANES) - offset;

			store(even, limit(turn(evens(a, b), by)));
			store(odd, limit(turn(odds(a, b), by)));
			samples += 2 * LANES;
			even += LANES;
			odd += LANES;
		}
		phase += RACH_CARRIER_CHIPS * carrier->step;
	}
	rach_dsp_scalar.downmix(samples, chips, dc, carrier, phase, even, odd);
}

/* Over the lanes, these come to a struct rach_symbol. */
struct symbol_lanes {
	lanes pilot_i, pilot_q, data_i, data_q;
};

/* Adds one half of the groups to @symbol. */
static __always_inline void despread_half(const struct rach_iq *chips,
					  const struct rach_iq *weights, const u8 *groups,
					  const s32 *sign, struct symbol_lanes *symbol)
{
	struct dots sums[GROUP_VECTORS] = { };

#pragma GCC unroll 8
	for (u32 n = 0; n < RACH_WALSH_GROUPS / 2; n++) {
		const struct rach_iq *chip = chips + groups[n], *weight = weights + groups[n];

#pragma GCC unroll 4
		for (u32 v = 0; v < GROUP_VECTORS; v++, chip += LANES, weight += LANES)
			sums[v] = dots_add(sums[v], load(chip), load(weight));
	}
#pragma GCC unroll 4
	for (u32 v = 0; v < GROUP_VECTORS; v++) {
		lanes sum = dots_total(sums[v]), signs = (lanes)load(sign + v * LANES);
		/* The sum over RACH_IMAGINARY, rounded, and what that leaves. */
		lanes q = (sum + (sum >> 15) + 0x4000) >> 15;
		lanes i = add_product(sum, q, every_lane(-RACH_IMAGINARY));

		symbol->pilot_i += i;
		symbol->pilot_q += q;
		symbol->data_i = add_product(symbol->data_i, i, signs);
		symbol->data_q = add_product(symbol->data_q, q, signs);
	}
}

static __always_inline void store_symbol(struct rach_symbol *to, struct symbol_lanes symbol)
{
	store_totals(to, symbol.pilot_i, symbol.pilot_q, symbol.data_i, symbol.data_q);
}

/* A symbol is totalled only during the next, when its products have long been ready. */
static void despread(const struct rach_iq *chips, const struct rach_iq *weights,
		     const struct rach_walsh *walsh, size_t count,
		     struct rach_symbol *__restrict symbols)
{
	struct symbol_lanes last = { };

	for (size_t n = 0; n < count; n++) {
		struct symbol_lanes sum = { };

		despread_half(chips, weights, walsh->groups[0], walsh->sign[0], &sum);
		despread_half(chips, weights, walsh->groups[1], walsh->sign[1], &sum);
		if (n)
			store_symbol(&symbols[n - 1], last);
		last = sum;
		chips += RACH_SYMBOL_CHIPS;
		weights += RACH_SYMBOL_CHIPS;
	}
	if (count)
		store_symbol(&symbols[count - 1], last);
}

static void correlate(const struct rach_iq *chips, const struct rach_iq *taps, size_t length,
		      size_t stride, size_t count, struct rach_iq32 *__restrict sums)
{
	for (; count; count--, chips += stride) {
		struct dots i = { }, q = { };
		struct rach_iq32 totals[2];

		for (size_t n = 0; n < length; n += LANES) {
			words x = load(chips + n), tap = load(taps + n);

			i = dots_add(i, x, tap);
			q = dots_add(q, exchange(x) * every(1, -1), tap);
		}
		store_totals(totals, dots_total(i), dots_total(q), dots_total(i), dots_total(q));
		*sums++ = totals[0];
	}
}

static void modulate(const u8 *indices, size_t count, const struct rach_iq points[8],
		     const struct rach_carrier *carrier, u32 phase,
		     struct rach_iq *__restrict chips)
{
	struct rotors coarse = coarse_rotors(phase);
	u8 last_indices[LANES] = { };
	u32 fine = 0;
	words last;

	for (; count >= LANES; count -= LANES, indices += LANES, chips += LANES) {
		struct rotors by = fine_rotors(carrier->fine + fine, coarse);

		store(chips, turn(look_up(points, indices), by));
		fine = (fine + LANES) % RACH_CARRIER_CHIPS;
		if (!fine) {
			phase += RACH_CARRIER_CHIPS * carrier->step;
			coarse = coarse_rotors(phase);
		}
	}
	if (!count)
		return;
	memcpy(last_indices, indices, count);
	last = turn(look_up(points, last_indices), fine_rotors(carrier->fine + fine, coarse));
	memcpy(chips, &last, count * sizeof(*chips));
}

/* One of the two samples of each chip. @taps starts with its first, and it takes every other. */
static __always_inline words filter(const struct rach_iq *chips, const words *taps)
{
	return multiply(load(chips), taps[0]) + multiply(load(chips - 1), taps[2]) +
	       (multiply(load(chips - 2), taps[4]) + multiply(load(chips - 3), taps[6]));
}

static __always_inline words divide(words samples, const u16 *dither, u32 shift)
{
	/* In two steps, since a shift by all 16 bits is undefined. */
	words chance = (words)((unsigned_words)load(dither) >> 1 >> (15 - shift));

	return (samples + chance) >> shift;
}

static void upsample(const struct rach_iq *chips, size_t count, const s16 taps[RACH_DELAY_TAPS],
		     const u16 *dither, u32 shift, struct rach_iq *samples)
{
	words wide[RACH_DELAY_TAPS];

	if (count < LANES) {
		rach_dsp_scalar.upsample(chips, count, taps, dither, shift, samples);
		return;
	}
#pragma GCC unroll 8
	for (u32 tap = 0; tap < RACH_DELAY_TAPS; tap++)
		wide[tap] = (words){ } + taps[tap];

	for (size_t next = 0; next < count; next += LANES) {
		/* The last vector may make some samples again. */
		size_t n = min_t(size_t, next, count - LANES);
		words even = filter(chips + n, wide), odd = filter(chips + n, wide + 1);

		store(samples + 2 * n, divide(weave_low(even, odd), dither + 4 * n, shift));
		store(samples + 2 * n + LANES,
		      divide(weave_high(even, odd), dither + 4 * n + 2 * LANES, shift));
	}
}

#include "dsp/synthesis_vector.h"

#define RACH_VECTOR_DSP(unit) {			\
	.name = #unit,				\
	.usable = rach_cpu_has_##unit,		\
	.uses_vectors = true,			\
	.measure = measure,			\
	.downmix = downmix,			\
	.despread = despread,			\
	.correlate = correlate,			\
	.modulate = modulate,			\
	.upsample = upsample,			\
	.butterflies = butterflies,		\
	.fit_cubics = fit_cubics,		\
	.resample = resample,			\
}

#endif
