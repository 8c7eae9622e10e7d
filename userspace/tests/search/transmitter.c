// SPDX-License-Identifier: GPL-2.0-or-later
/* A small Node B, for what no recording at hand shows: diversity, fading and chosen levels. */
#include <math.h>
#include <stdlib.h>

#include "spec/umts/codes.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "spec/umts/pulse.h"
#include "spec/umts/sync.h"
#include "tests/search/air.h"
#include "util/memory.h"

#define SF		256
#define BCH_SYMBOLS	135
#define RAYS		12
#define PULSE_REACH	16
/* Against the pilot, as in TS 25.101 table C.3; traffic takes the whole to 7 dB. */
#define BCH_AMPLITUDE		0.794f
#define SCH_AMPLITUDE		0.562f
#define TRAFFIC_AMPLITUDE	1.82f

struct transmitter {
	const struct test_cell *cell;
	struct umts_scrambling code;
	uint8_t coded[540];
	float complex bch[2][BCH_SYMBOLS];
	double ray_hz[2][RAYS];
	double ray_phase[2][RAYS];
	float pulse[2 * PULSE_REACH];
};

static float complex qpsk(int i_bit, int q_bit)
{
	return CMPLXF(1 - 2 * i_bit, 1 - 2 * q_bit) * (float)M_SQRT1_2;
}

static void make_block(struct transmitter *tx, int sfn)
{
	uint8_t bits[262];

	for (int i = 0; i < 246; i++)
		bits[i] = i < 11 ? sfn >> (11 - i) & 1 :
			  !tx->cell->empty_blocks && air_uniform() < 0.5;
	umts_crc_attach(bits, 246, 16);
	umts_conv_encode(bits, 262, tx->coded);
}

static void make_bch_frame(struct transmitter *tx, int sfn)
{
	const uint8_t *half = tx->coded + sfn % 2;
	unsigned int source[2 * BCH_SYMBOLS];

	umts_second_interleaver(2 * BCH_SYMBOLS, source);
	for (int i = 0; i < BCH_SYMBOLS; i++)
		tx->bch[0][i] = qpsk(half[2 * source[2 * i]], half[2 * source[2 * i + 1]]);
	for (int i = 0; i + 1 < BCH_SYMBOLS; i += 2) {
		tx->bch[1][i] = -conjf(tx->bch[0][i + 1]);
		tx->bch[1][i + 1] = conjf(tx->bch[0][i]);
	}
	tx->bch[1][BCH_SYMBOLS - 1] = tx->bch[0][BCH_SYMBOLS - 1];
}

static float complex channel(const struct transmitter *tx, int antenna, double time_s)
{
	const struct test_cell *cell = tx->cell;
	double complex gain = pow(10, cell->pilot_db / 20) / hypot(1, cabsf(cell->second_antenna));
	double complex fading = !cell->doppler_hz;

	for (int ray = 0; cell->doppler_hz && ray < RAYS; ray++)
		fading += cexp(2 * M_PI * I * (tx->ray_hz[antenna][ray] * time_s +
					       tx->ray_phase[antenna][ray])) / sqrt(RAYS);
	return gain * fading * (antenna ? cell->second_antenna : 1);
}

static void add_sch(const struct transmitter *tx, int slot, float complex gain,
		    float complex *chips)
{
	int8_t psc[SF], ssc[SF];

	umts_psc(psc);
	umts_ssc(umts_ssc_allocation[tx->cell->code / 8][slot], ssc);
	for (int i = 0; i < SF; i++)
		chips[i] += gain * SCH_AMPLITUDE * qpsk(0, 0) * (float)(psc[i] + ssc[i]);
}

static void make_symbol(const struct transmitter *tx, int symbol, double time_s,
			float complex *chips)
{
	static const float second_pilot[] = { 1, -1, -1, 1 };
	float complex h0 = channel(tx, 0, time_s), h1 = channel(tx, 1, time_s);
	float complex pilot = qpsk(0, 0) * (h0 + h1 * second_pilot[symbol % 4]);
	float complex bch = 0, traffic = 0;
	int index = symbol - symbol / 10 - 1;

	if (symbol % 10 && !tx->cell->no_bch)
		bch = BCH_AMPLITUDE * (h0 * tx->bch[0][index] + h1 * tx->bch[1][index]);
	for (int i = 0; i < SF; i++) {
		int chip = symbol * SF + i;

		/* C_2,1 is orthogonal to the common channels. */
		if (i % 2)
			traffic = -traffic;
		else
			traffic = qpsk(air_uniform() < 0.5, air_uniform() < 0.5) *
				  TRAFFIC_AMPLITUDE * (i & 2 ? h0 + h1 : h0 - h1);
		chips[i] = (pilot + (i < SF / 2 ? bch : -bch) + traffic) *
			   qpsk(tx->code.i[chip] < 0, tx->code.q[chip] < 0);
	}
	if (symbol % 10 == 0)
		add_sch(tx, symbol / 10, !h1 ? -h0 : symbol % 20 ? h1 : h0, chips);
}

static void add_frame(const struct transmitter *tx, long first, struct air *air)
{
	for (int symbol = 0; symbol < UMTS_FRAME_CHIPS / SF; symbol++, first += 2 * SF) {
		float complex chips[SF];

		make_symbol(tx, symbol, first / AIR_RATE_HZ, chips);
		for (int i = 0; i < SF; i++) {
			long start = first + 2 * i - PULSE_REACH;

			if (start < 0 || start + 2 * PULSE_REACH > air->count)
				continue;
			for (int k = 0; k < 2 * PULSE_REACH; k++)
				air->samples[start + k] += chips[i] * tx->pulse[k];
		}
	}
}

void air_add_cell(struct air *air, const struct test_cell *cell)
{
	struct air own = { xcalloc(air->count, sizeof(*own.samples)), air->count, air->rate_hz };
	struct transmitter *tx = xcalloc(1, sizeof(*tx));
	long first = (long)cell->frame_start - AIR_FRAME_SAMPLES;

	tx->cell = cell;
	umts_downlink_scrambling(16 * cell->code, &tx->code);
	for (int k = 0; k < 2 * PULSE_REACH; k++)
		tx->pulse[k] = umts_rrc((k - PULSE_REACH - fmod(cell->frame_start, 1)) / 2);
	for (int i = 0; i < 2 * RAYS; i++) {
		tx->ray_hz[i % 2][i / 2] = cell->doppler_hz * cos(2 * M_PI * air_uniform());
		tx->ray_phase[i % 2][i / 2] = air_uniform();
	}
	for (int frame = -1; first < (long)air->count; frame++, first += AIR_FRAME_SAMPLES) {
		int sfn = (cell->sfn + frame + UMTS_SFN_COUNT) % UMTS_SFN_COUNT;

		if (frame < 0 || sfn % 2 == 0)
			make_block(tx, sfn);
		make_bch_frame(tx, sfn);
		add_frame(tx, first, &own);
	}
	air_shift(&own, cell->freq_hz);
	for (size_t i = 0; i < air->count; i++)
		air->samples[i] += own.samples[i];
	free(own.samples);
	free(tx);
}
