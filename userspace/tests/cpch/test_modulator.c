// SPDX-License-Identifier: GPL-2.0-or-later
/* The PCPCH's samples against the formula of TS 25.213 4.2.3, worked out in floats. */
#include <stdlib.h>

#include "cell/dsp.h"
#include "cell/random.h"
#include "cell/wcdma/prach_codes.h"
#include "spec/umts/codes.h"
#include "spec/umts/pulse.h"
#include "tests/cell/numbers.h"
#include "wcdma/modulator.h"

#define CODE		40959
#define FIRST_SLOT	7
#define SLOTS		20
#define SLOT_CHIPS	2560
#define START		100
#define ROOM		(2 * SLOTS * SLOT_CHIPS + 2 * START)

struct burst {
	struct rach_modulator modulator;
	struct cell_long_code code;
	double complex chips[SLOTS * SLOT_CHIPS];
	struct rach_iq samples[ROOM];
	u64 end;
};

static void model_slot(struct burst *burst, int slot, const struct rach_slot_plan *plan)
{
	double data_gain = plan->data ? plan->gain_data : 0;
	double level = RACHPHY_REFERENCE_LEVEL * pow(10, plan->gain_mdb / 20e3) /
		       (M_SQRT2 * hypot(data_gain, plan->gain_control));
	int8_t ovsf[256];

	umts_ovsf(plan->factor, plan->factor / 4, ovsf);
	for (int n = 0; n < SLOT_CHIPS; n++) {
		int at = ((FIRST_SLOT + slot) * SLOT_CHIPS + n) % UMTS_FRAME_CHIPS;
		int data = plan->data && plan->data[n / plan->factor] ? -1 : 1;
		int control = plan->control >> (9 - n / 256) & 1 ? -1 : 1;
		double turns = ldexp(plan->carrier_step, -32) * (slot * SLOT_CHIPS + n);

		burst->chips[slot * SLOT_CHIPS + n] =
			level * CMPLX(data_gain * data * ovsf[n % plan->factor],
				      (int)plan->gain_control * control) *
			CMPLX(burst->code.i[at], burst->code.q[at]) * cexp(2 * M_PI * I * turns);
	}
}

static void keep(struct burst *burst, struct rach_piece piece)
{
	assert_int_equal(piece.starts, !burst->end);
	assert_true(piece.starts || piece.first == burst->end);
	memcpy(burst->samples + piece.first, piece.samples, piece.count * sizeof(*piece.samples));
	burst->end = piece.first + piece.count;
}

/* Every spreading factor, steps of up to 24 dB either way, and slots with no data. */
static struct burst *make(const struct rach_dsp *dsp, s32 drift)
{
	static const s32 gains_db[] = { -12, -11, -13, 0, -24, -6, -5, -7, -18, -19, -3 };
	struct burst *burst = xcalloc(1, sizeof(*burst));
	const struct rach_instant start = { START, 0 };
	u8 data[SLOT_CHIPS / 4];

	cell_make_long_code(CODE, &burst->code);
	rach_modulator_init(&burst->modulator, dsp);
	rach_modulator_begin(&burst->modulator, CODE, FIRST_SLOT, start);
	for (int slot = 0; slot < SLOTS; slot++) {
		const struct rach_slot_plan plan = {
			.control = cell_random(1, slot) % 1024,
			.data = slot % 5 ? data : NULL,
			.factor = 4 << slot % 7,
			.gain_control = 1 + slot % 15,
			.gain_data = 15,
			.gain_mdb = 1000 * gains_db[slot % ARRAY_SIZE(gains_db)],
			.start = rach_instant_add(start, rach_chips_to_samples(slot * SLOT_CHIPS,
									       drift)),
			.drift = drift,
			.carrier_step = 50000000,
		};

		for (size_t n = 0; n < sizeof(data); n++)
			data[n] = cell_random(slot, n) & 1;
		model_slot(burst, slot, &plan);
		rach_modulator_load(&burst->modulator, &plan);
		keep(burst, rach_modulator_make(&burst->modulator, 256));
		keep(burst, rach_modulator_make(&burst->modulator, SLOT_CHIPS - 256));
	}
	keep(burst, rach_modulator_end(&burst->modulator));
	return burst;
}

static void each_chip_is_that_of_the_formula(void **state)
{
	/* The carrier is the product of two rotors, each within half a step of the table. */
	const double carrier_error = 2 * M_PI / RACH_SINE_STEPS;
	struct burst *burst = make(&rach_dsp_scalar, 0);

	for (int n = 0; n < SLOTS * SLOT_CHIPS; n++) {
		struct rach_iq sample = burst->samples[START + 2 * n];

		assert_near(cabs(CMPLX(sample.i, sample.q) - burst->chips[n]), 0,
			    carrier_error * cabs(burst->chips[n]) + 4);
	}
	free(burst);
}

/* What the radio's pulse and a matched filter make of the samples, at @at. */
static double complex received(const struct burst *burst, double at)
{
	double complex sum = 0;

	for (int n = at - 30; n < at + 30; n++)
		sum += CMPLX(burst->samples[n].i, burst->samples[n].q) *
		       umts_raised_cosine((at - n) / 2);
	return sum;
}

/* At 60 ppm the burst slips by 6 samples, and each slip is in some piece or between two. */
static void the_timing_follows_the_clock(void **state)
{
	for (int ppm = -60; ppm <= 60; ppm += 120) {
		struct burst *burst = make(&rach_dsp_scalar, ldexp(2 * ppm / 1e6, 32));

		for (int slot = 0; slot < SLOTS; slot++) {
			double error = 0, power = 0;

			/* A louder neighbour's pulses would count as the error of this slot. */
			for (int chip = 16; chip < SLOT_CHIPS - 16; chip++) {
				int n = slot * SLOT_CHIPS + chip;
				double at = START + 2 * n * (1 + ppm / 1e6);

				error += power_of(received(burst, at) - burst->chips[n]);
				power += power_of(burst->chips[n]);
			}
			assert_near(sqrt(error / power), 0, 0.03);
		}
		free(burst);
	}
}

static void all_vector_code_gives_the_same_samples(void **state)
{
	struct burst *scalar = make(&rach_dsp_scalar, 200000);

	for (const struct rach_dsp *const *dsp = rach_dsps; *dsp; dsp++) {
		struct burst *burst;

		if (!rach_dsp_select((*dsp)->name))
			continue;
		burst = make(*dsp, 200000);
		assert_memory_equal(burst->samples, scalar->samples, sizeof(burst->samples));
		free(burst);
	}
	free(scalar);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_chip_is_that_of_the_formula),
		cmocka_unit_test(the_timing_follows_the_clock),
		cmocka_unit_test(all_vector_code_gives_the_same_samples),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
