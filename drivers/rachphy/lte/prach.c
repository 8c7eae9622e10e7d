// SPDX-License-Identifier: GPL-2.0-or-later
#include "lte/cell.h"
#include "lte/prach.h"
#include "lte/tables.h"

#define SEQUENCE_TS	24576
#define MIDDLE		(RACH_ZC_LENGTH / 2)
#define STAGES		(RACH_PERIOD_BITS - 1)
#define QUARTER_TURN	0x40000000U
#define ONE_Q15		0x8000
/* 5.7.3, in the PRACH's subcarriers: a resource block, and phi + K / 2. */
#define BLOCK_SUBCARRIERS	144
#define EDGE_SUBCARRIERS	13

/* Table 5.7.1-1, in Ts. */
static const struct {
	u32 prefix, sequence;
} formats[] = {
	{ 3168, SEQUENCE_TS },
	{ 21024, SEQUENCE_TS },
	{ 6240, 2 * SEQUENCE_TS },
	{ 21024, 2 * SEQUENCE_TS },
};

/* @count / 839 of a turn. */
static u32 zc_phase(u32 count)
{
	return div_u64(((u64)count << 32) + MIDDLE, RACH_ZC_LENGTH);
}

static void make_stage(struct rach_stage *stage, u32 number)
{
	s16 gain = rach_fine_rotor(0, RACH_PRACH_STAGE_GAIN).i;

	stage->run = RACH_PERIOD / 4 >> number;
	for (u32 n = 0; n < RACH_PERIOD / 2; n++) {
		stage->gains[n] = (struct rach_iq){ gain, gain };
		stage->twiddles[n] = rach_fine_rotor(n / stage->run * (QUARTER_TURN >> number),
						     RACH_PRACH_STAGE_GAIN);
	}
}

/*
 * The stage that only copies would have negated the second copy of each subcarrier below
 * the middle. The one after it does that, and gives every subcarrier its amplitude.
 */
static void weigh_subcarrier(struct rach_stage *stage, u32 bin, s16 amplitude)
{
	u32 first = bin / 2, second = first + RACH_PERIOD / 4;

	if (bin % 2) {
		stage->twiddles[first] = (struct rach_iq){ amplitude, 0 };
		stage->twiddles[second] = (struct rach_iq){ 0, -amplitude };
	} else {
		stage->gains[first] = (struct rach_iq){ amplitude, amplitude };
		stage->gains[second] = stage->gains[first];
	}
}

void rach_prach_init(struct rach_prach *prach, const struct rach_dsp *dsp)
{
	prach->dsp = dsp;
	for (u32 m = 0; m < RACH_ZC_LENGTH; m++) {
		prach->unit_roots[m] = rach_fine_rotor(zc_phase(m), ONE_Q15);
		prach->bins[m] = rach_reverse_bits(m - MIDDLE, STAGES);
		weigh_subcarrier(&prach->stages[0], prach->bins[m], rach_prach_amplitudes[m]);
	}
	for (u32 number = 1; number < STAGES; number++)
		make_stage(&prach->stages[number], number);
}

/*
 * The DFT of a Zadoff-Chu sequence is another. With p the root's inverse, subcarrier m has
 * a constant times the phase (105 u + C m + m (p m + 1) / 2) / 839 turns, whose second
 * difference is p. The rounding errors add up to under a tenth of a step.
 */
static void make_spectrum(struct rach_prach *prach, struct rach_sequence sequence)
{
	const u32 half = (RACH_ZC_LENGTH + 1) / 2;
	u32 inverse = rach_root_inverse(sequence.root), bend = zc_phase(inverse);
	u32 phase = zc_phase(105 * sequence.root) + zc_phase(1) / 2;
	u32 step = zc_phase(sequence.shift + half * (inverse + 1));

#pragma GCC unroll 4
	for (u32 m = 0; m < RACH_ZC_LENGTH; m++, phase += step, step += bend)
		prach->spectrum[prach->bins[m]] =
			prach->unit_roots[(u64)phase * RACH_ZC_LENGTH >> 32];
	memcpy(prach->spectrum + RACH_PERIOD / 2, prach->spectrum, sizeof(prach->spectrum) / 2);
}

/* That constant is -j if the root is a square modulo 839, and else j. */
static u32 spectrum_phase(u32 root)
{
	return rach_root_power(root, MIDDLE) == 1 ? -QUARTER_TURN : QUARTER_TURN;
}

static void make_cubics(struct rach_prach *prach)
{
	struct rach_iq *period = prach->samples + RACH_PERIOD;
	const struct rach_iq *from = prach->spectrum;

	rach_dsp_enter(prach->dsp);
	for (u32 number = 0; number < STAGES; number++) {
		struct rach_iq *to = (STAGES - number) % 2 ? period : prach->samples;

		prach->dsp->butterflies(from, &prach->stages[number], to);
		from = to;
	}
	memcpy(period + RACH_PERIOD, period, (RACH_PERIOD_ROOM - RACH_PERIOD) * sizeof(*period));
	prach->dsp->fit_cubics(period, rach_prach_weights, &prach->cubics);
	rach_dsp_leave(prach->dsp);
}

/* Each of the two rotors takes half of the gain, which leaves both enough bits. */
static void tune(struct rach_resampler *resampler, u64 stride, u32 step, s32 gain_mdb)
{
	resampler->stride = stride;
	resampler->step = step;
	resampler->level = rach_amplify(ONE_Q15, gain_mdb / 2);
	for (u32 n = 0; n < RACH_BLOCK; n++) {
		struct rach_iq rotor = rach_fine_rotor(n * step, resampler->level);

		resampler->places[n] = n * stride >> 16;
		resampler->cos_cos[n] = (struct rach_iq){ rotor.i, rotor.i };
		resampler->minus_sin_sin[n] = (struct rach_iq){ -rotor.q, rotor.q };
	}
}

/* How far the middle subcarrier is from the carrier: its turns in one period. */
static s32 middle_subcarrier(const struct rach_prach_plan *plan)
{
	return BLOCK_SUBCARRIERS * (s32)plan->frequency_offset -
	       BLOCK_SUBCARRIERS / 2 * (s32)plan->prb + EDGE_SUBCARRIERS + MIDDLE;
}

void rach_prach_begin(struct rach_prach *prach, const struct rach_prach_plan *plan)
{
	u32 subframe = rach_lte_subframe_samples(plan->prb), prefix = formats[plan->format].prefix;
	u32 period = SEQUENCE_TS * subframe / RACH_SUBFRAME_TS;
	u32 samples = (prefix + formats[plan->format].sequence) * subframe / RACH_SUBFRAME_TS;
	s64 stride = div_u64((u64)RACH_PERIOD << 32, period);
	s64 turns = middle_subcarrier(plan), position;

	stride -= div64_s64(stride * plan->drift, (1LL << 32) + plan->drift);
	prach->first = rach_instant_round(plan->start);
	prach->next = prach->first;
	prach->end = rach_instant_round(rach_instant_add(plan->start,
							 samples * ((1LL << 32) + plan->drift)));
	/* As an s32, the fraction is how far the start lies after the first sample. */
	position = -(((s32)plan->start.fraction * (stride >> 8)) >> 24) -
		   prefix / (SEQUENCE_TS / RACH_PERIOD) * (1LL << 32);
	prach->position = position;
	prach->phase = (turns * position >> RACH_PERIOD_BITS) + spectrum_phase(plan->sequence.root);

	tune(&prach->resampler, stride, (turns * stride >> RACH_PERIOD_BITS) + plan->carrier_step,
	     plan->gain_mdb);
	make_spectrum(prach, plan->sequence);
	make_cubics(prach);
}

struct rach_piece rach_prach_make(struct rach_prach *prach)
{
	u32 count = min_t(s64, prach->end - prach->next, RACH_PRACH_PIECE);
	struct rach_piece piece = {
		.first = prach->next,
		.samples = prach->samples,
		.count = count,
		.starts = prach->next == prach->first,
		.ends = prach->next + count == prach->end,
	};

	rach_dsp_enter(prach->dsp);
	prach->dsp->resample(&prach->cubics, &prach->resampler, prach->position, prach->phase,
			     DIV_ROUND_UP(count, RACH_BLOCK), prach->samples);
	rach_dsp_leave(prach->dsp);
	prach->next += count;
	prach->position += count * prach->resampler.stride;
	prach->phase += count * prach->resampler.step;
	return piece;
}
