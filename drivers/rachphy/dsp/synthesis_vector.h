/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Part of vector.h: the loops of synthesis.h. */
#ifndef RACH_DSP_SYNTHESIS_VECTOR_H
#define RACH_DSP_SYNTHESIS_VECTOR_H

static void butterflies(const struct rach_iq *from, const struct rach_stage *stage,
			struct rach_iq *to)
{
	size_t run = max_t(u32, stage->run, LANES);

	for (size_t n = 0; n < RACH_PERIOD / 2;) {
		struct rotors by = spread_rotors(load(stage->twiddles + n));
		words gains = load(stage->gains + n);

		for (size_t end = n + run; n != end; n += LANES) {
			words a = load(from + 2 * n), b = load(from + 2 * n + LANES);
			words even = multiply(evens(a, b), gains), odd = turn(odds(a, b), by);

			store(to + n, even + odd);
			store(to + n + RACH_PERIOD / 2, even - odd);
		}
	}
}

static void fit_cubics(const struct rach_iq *period, const s16 weights[RACH_TERMS][2],
		       struct rach_cubics *__restrict cubics)
{
	for (size_t n = 0; n < RACH_PERIOD + RACH_PERIOD_OVERLAP; n += LANES) {
		words a = load(period + n), b = load(period + n + 1);
		words c = load(period + n + 2), d = load(period + n + 3);

#pragma GCC unroll 4
		for (u32 power = 0; power < RACH_TERMS; power++)
			store(cubics->terms[power] + n,
			      multiply(power % 2 ? c - b : c + b, (words){ } + weights[power][0]) +
			      multiply(power % 2 ? d - a : d + a, (words){ } + weights[power][1]));
	}
}

/* @places count from cubic @first, and stay under LANES. */
static __always_inline words evaluate(const struct rach_cubics *cubics, size_t first, lanes places)
{
	words variable = twice_i((words)places) ^ S16_MIN;
	words sum = arrange(load(cubics->terms[RACH_TERMS - 1] + first), places >> 16);

#pragma GCC unroll 4
	for (int power = RACH_TERMS - 2; power >= 0; power--)
		sum = multiply(sum, variable) +
		      arrange(load(cubics->terms[power] + first), places >> 16);
	return sum;
}

static __always_inline void resample_block(const struct rach_cubics *cubics,
					   const struct rach_resampler *resampler, u64 position,
					   struct rach_iq rotor, struct rach_iq *samples)
{
	struct rotors coarse = spread_rotors(every(rotor.i, rotor.q));
	s32 place = rach_block_place(position);

#pragma GCC unroll 8
	for (u32 n = 0; n < RACH_BLOCK; n += LANES) {
		struct rotors fine = { load(resampler->cos_cos + n),
				       load(resampler->minus_sin_sin + n) };
		s32 skip = (place + resampler->places[n]) >> 16;
		words value = evaluate(cubics, rach_block_start(position) + skip,
				       (lanes)load(resampler->places + n) + (place - (skip << 16)));

		store(samples + n, turn(turn(value, fine), coarse));
	}
}

static void resample(const struct rach_cubics *cubics, const struct rach_resampler *resampler,
		     u64 position, u32 phase, size_t blocks, struct rach_iq *samples)
{
	/* The cubics for one vector must fit in one. */
	if (resampler->stride >> 32) {
		rach_dsp_scalar.resample(cubics, resampler, position, phase, blocks, samples);
		return;
	}
	for (; blocks; blocks--, samples += RACH_BLOCK) {
		resample_block(cubics, resampler, position,
			       rach_fine_rotor(phase, resampler->level), samples);
		position += RACH_BLOCK * resampler->stride;
		phase += RACH_BLOCK * resampler->step;
	}
}

#endif
