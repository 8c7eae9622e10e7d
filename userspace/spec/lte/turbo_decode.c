// SPDX-License-Identifier: GPL-2.0-or-later
/* Max-log-MAP, which needs no noise estimate. The eight states are two vectors of four. */
#include <string.h>

#include "spec/lte/bits.h"
#include "spec/lte/dsp.h"
#include "spec/lte/turbo.h"

#define ITERATIONS	8
/* Max-log overrates what it has learnt. */
#define EXTRINSIC_SCALE	0.75f
#define IMPOSSIBLE	(-1e30f)
#define MAX_STEPS	(LTE_TURBO_MAX_BITS + LTE_TURBO_TAIL_STEPS)
#define NORMALISE_STEPS	16

/* States 0 to 3, and 4 to 7. */
struct metrics {
	quad low, high;
};

/* What one of the two decoders works on. */
struct constituent {
	float input[MAX_STEPS];		/* the channel's word and the other decoder's */
	float parity[MAX_STEPS];
};

/*
 * Butterfly j joins states 2j and 2j + 1 to states j and j + 4. These are the signs
 * on the branch from 2j to j, and from 2j + 1 to j + 4. The other two have the opposite.
 */
static const quad input_signs = { 1, -1, 1, -1 }, parity_signs = { 1, 1, -1, -1 };
static const struct metrics in_state_0 = {
	{ 0, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE },
	{ IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE },
};

static inline float larger(float a, float b)
{
	return a > b ? a : b;
}

static inline quad best_of(quad a, quad b)
{
	quad best;

	for (int i = 0; i < 4; i++)
		best[i] = larger(a[i], b[i]);
	return best;
}

static inline quad evens(struct metrics m)
{
	return (quad){ m.low[0], m.low[2], m.high[0], m.high[2] };
}

static inline quad odds(struct metrics m)
{
	return (quad){ m.low[1], m.low[3], m.high[1], m.high[3] };
}

static inline quad branches(const struct constituent *code, int i)
{
	return input_signs * code->input[i] + parity_signs * code->parity[i];
}

static inline struct metrics normalised(struct metrics m, int i)
{
	return i % NORMALISE_STEPS ? m : (struct metrics){ m.low - m.low[0], m.high - m.low[0] };
}

static void run_backward(const struct constituent *code, int count, struct metrics *after)
{
	struct metrics m = in_state_0;

	for (int i = count + LTE_TURBO_TAIL_STEPS - 1; i >= 0; i--) {
		quad branch = branches(code, i);
		quad even = best_of(m.low + branch, m.high - branch);
		quad odd = best_of(m.low - branch, m.high + branch);

		after[i] = m;
		m.low = (quad){ even[0], odd[0], even[1], odd[1] };
		m.high = (quad){ even[2], odd[2], even[3], odd[3] };
		m = normalised(m, i);
	}
}

/* Gives each bit's soft value, in the light of the whole block. */
static void run_constituent(const struct constituent *code, int count, float *verdict)
{
	struct metrics after[MAX_STEPS], m = in_state_0;

	run_backward(code, count, after);
	for (int i = 0; i < count; i++) {
		quad branch = branches(code, i), even = evens(m), odd = odds(m);
		quad with = best_of(even + after[i].low, odd + after[i].high) + branch;
		quad against = best_of(even + after[i].high, odd + after[i].low) - branch;
		float zero = larger(larger(with[0], with[2]), larger(against[1], against[3]));
		float one = larger(larger(with[1], with[3]), larger(against[0], against[2]));

		verdict[i] = (zero - one) / 2;
		m.low = best_of(even + branch, odd - branch);
		m.high = best_of(even - branch, odd + branch);
		m = normalised(m, i);
	}
}

static void load(struct constituent *code, int which, const float *soft, int count)
{
	const float *tail = soft + 3 * count + 2 * LTE_TURBO_TAIL_STEPS * which;

	for (int i = 0; i < count; i++)
		code->parity[i] = soft[3 * i + 1 + which];
	for (int i = 0; i < LTE_TURBO_TAIL_STEPS; i++) {
		code->input[count + i] = tail[2 * i];
		code->parity[count + i] = tail[2 * i + 1];
	}
}

bool lte_turbo_decode(const float *soft, int count, uint8_t *bits)
{
	float learnt[LTE_TURBO_MAX_BITS], verdict[LTE_TURBO_MAX_BITS];
	uint16_t order[LTE_TURBO_MAX_BITS];
	struct constituent codes[2];

	if (!lte_turbo_interleaver(count, order))
		return false;
	load(&codes[0], 0, soft, count);
	load(&codes[1], 1, soft, count);
	memset(learnt, 0, count * sizeof(*learnt));
	for (int pass = 0; pass < 2 * ITERATIONS; pass++) {
		struct constituent *code = &codes[pass % 2];
		bool undecided = false;

		for (int i = 0; i < count; i++) {
			int bit = pass % 2 ? order[i] : i;

			code->input[i] = soft[3 * bit] + learnt[bit];
		}
		run_constituent(code, count, verdict);
		for (int i = 0; i < count; i++) {
			int bit = pass % 2 ? order[i] : i;

			learnt[bit] = EXTRINSIC_SCALE * (verdict[i] - code->input[i]);
			bits[bit] = verdict[i] < 0;
			undecided |= !isnormal(verdict[i]);
		}
		/* Silence would read as all zeros, which pass the CRC. */
		if (!undecided && !lte_crc_mask(bits, count - LTE_CRC24_BITS, LTE_CRC24_BITS))
			return true;
	}
	return false;
}
