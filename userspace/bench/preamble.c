// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * preamble. The peer has the signature's chips ready as floats, and rounds where
 * the engine dithers. Both end with two 16-bit samples a chip, between two counts.
 */
#include <stdlib.h>

#include <linux/rachphy_virtual.h>
#include <volk/volk.h>

#include "bench/bench.h"
#include "bench/peer.h"
#include "cell/wcdma/prach_codes.h"
#include "wcdma/burst.h"

#define SECONDS		1.0
#define TOLERANCE	0.01
#define CODE		5856
#define SIGNATURE	11
#define GAIN_DB		(-17)
#define OFFSET_HZ	4875
#define DELAY_STEPS	(RACH_DELAY_STEPS * 5 / 16)
#define CHIPS		RACH_PREAMBLE_CHIPS
#define BLOCK_CHIPS	512
/* Silence before the first chip, for the filter: a cache line of it. */
#define MARGIN		8

struct preamble {
	struct rach_uplink_code code;
	struct rach_burst burst;
	struct rach_burst_plan plan;
	struct rach_piece ours;

	float complex chips[CHIPS] __aligned(64);
	float complex turned[MARGIN + CHIPS] __aligned(64);
	float sum[2 * BLOCK_CHIPS] __aligned(64);
	struct rach_iq planes[2][BLOCK_CHIPS] __aligned(64), zeros[BLOCK_CHIPS] __aligned(64);
	struct rach_iq theirs[2 * CHIPS] __aligned(64);
};

static void run_ours(void *context, int variant)
{
	struct preamble *p = context;

	rach_burst_begin(&p->burst, &p->plan);
	p->ours = rach_burst_make(&p->burst, CHIPS);
}

/* By Horner's rule, so that the conversion's own factor does for the last tap. */
static void filter(struct preamble *p, const float complex *chips, int odd, float level)
{
	const s16 *taps = rach_delay_taps[DELAY_STEPS];
	const float *sum = (const float *)chips;
	int tap;

	for (tap = odd; tap + 2 < RACH_DELAY_TAPS; tap += 2) {
		volk_32f_s32f_multiply_32f_a(p->sum, sum, (float)taps[tap] / taps[tap + 2],
					     2 * BLOCK_CHIPS);
		chips--;
		volk_32f_x2_add_32f_u(p->sum, p->sum, (const float *)chips, 2 * BLOCK_CHIPS);
		sum = p->sum;
	}
	volk_32f_s32f_convert_16i_a(&p->planes[odd]->i, sum, level * taps[tap] / 32768,
				    2 * BLOCK_CHIPS);
}

static float turn(struct preamble *p, bool by_table)
{
	peer_turn(p->turned + MARGIN, p->chips, step_radians(p->plan.carrier_step), by_table);
	return RACHPHY_REFERENCE_LEVEL * powf(10, p->plan.gain_mdb / 20000.0f);
}

/* A sample has the size of a float, so the kernel for I and Q joins even and odd. */
static void interleave(struct preamble *p, size_t chip, const struct rach_iq *odd)
{
	volk_32f_x2_interleave_32fc_a((void *)(p->theirs + 2 * chip), (void *)p->planes[0],
				      (void *)odd, BLOCK_CHIPS);
}

static void run_volk(void *context, int by_table)
{
	struct preamble *p = context;
	float level = turn(p, by_table);

	for (size_t n = 0; n < CHIPS; n += BLOCK_CHIPS) {
		for (int odd = 0; odd < 2; odd++)
			filter(p, p->turned + MARGIN + n, odd, level);
		interleave(p, n, p->planes[1]);
	}
}

static void run_volk_unfiltered(void *context, int by_table)
{
	struct preamble *p = context;
	float level = turn(p, by_table);

	for (size_t n = 0; n < CHIPS; n += BLOCK_CHIPS) {
		volk_32f_s32f_convert_16i_a(&p->planes[0]->i, (float *)(p->turned + MARGIN + n),
					    level, 2 * BLOCK_CHIPS);
		interleave(p, n, p->zeros);
	}
}

/* TS 25.213 4.3.3 */
static void make_chips(float complex *chips)
{
	struct cell_long_code *code = xcalloc(1, sizeof(*code));

	cell_make_long_code(CODE, code);
	for (int n = 0; n < CHIPS; n++)
		chips[n] = code->i[n] * (__builtin_parity(n & SIGNATURE) ? -1 : 1) *
			   cexp(I * (M_PI_4 + M_PI_2 * n));
	free(code);
}

static struct preamble *preamble_new(const struct rach_dsp *dsp)
{
	struct preamble *p = xcalloc(1, sizeof(*p));

	rach_uplink_code_make(&p->code, CODE);
	rach_burst_init(&p->burst, dsp);
	p->plan = (struct rach_burst_plan){
		.code = &p->code,
		.signature = SIGNATURE,
		.gain_mdb = GAIN_DB * 1000,
		.start = { RACH_SLOT_SAMPLES, DELAY_STEPS << (32 - RACH_DELAY_BITS) },
		.carrier_step = lrint(OFFSET_HZ * 0x1p32 / RACH_CHIP_RATE),
	};
	make_chips(p->chips);
	return p;
}

static int check(struct preamble *p, const struct contender *peer, struct error *err)
{
	const size_t count = ARRAY_SIZE(p->theirs);
	float complex *ours = xcalloc(2 * count, sizeof(*ours)), *theirs = ours + count;
	int error;

	memset(p->theirs, 0, sizeof(p->theirs));
	peer->run(p, peer->variant);
	for (size_t n = 0; n < count; n++) {
		if (n < p->ours.count)
			ours[n] = CMPLXF(p->ours.samples[n].i, p->ours.samples[n].q);
		theirs[n] = CMPLXF(p->theirs[n].i, p->theirs[n].q);
	}
	error = check_agreement(ours, theirs, count, TOLERANCE, peer->name, err);
	free(ours);
	return error;
}

int bench_preamble(const struct bench *bench, struct result *result, struct error *err)
{
	enum { OURS, UNFILTERED, PEERS = UNFILTERED + 2 };
	struct contender all[] = {
		[OURS] = { .run = run_ours },
		[UNFILTERED] = { .run = run_volk_unfiltered },
		{ .run = run_volk_unfiltered, .variant = true },
		{ .name = "volk, rotator", .run = run_volk },
		{ .name = "volk, table", .run = run_volk, .variant = true },
	};
	struct preamble *p = preamble_new(bench->dsp);
	int error = 0;

	race(all, ARRAY_SIZE(all), p, SECONDS * bench->effort);
	for (size_t n = PEERS; n < ARRAY_SIZE(all) && !error; n++)
		error = check(p, &all[n], err);
	result->ns = all[OURS].ns;
	result_add_peers(result, all + PEERS, ARRAY_SIZE(all) - PEERS, 3);
	result_add_detail(result, "less work: volk, timed to a whole sample",
			  fastest(all + UNFILTERED, PEERS - UNFILTERED)->ns);
	free(p);
	return error;
}
