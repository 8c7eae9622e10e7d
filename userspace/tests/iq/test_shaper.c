// SPDX-License-Identifier: GPL-2.0-or-later
/* The transmit filter, measured with an ideal root raised cosine applied in frequency. */
#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "iq/shaper.h"
#include "maths/fft.h"
#include "tests/support/testdata.h"

#define CHIPS		4096
#define BURST		(2 * CHIPS)
#define START		1001
#define SPAN		16384
#define MAX_OUTPUTS	(4 * SPAN)

static int16_t burst[BURST][2];
static float complex output[MAX_OUTPUTS], other[MAX_OUTPUTS];

static int make_burst(void **state)
{
	unsigned short seed[3] = { 7, 8, 9 };

	for (int i = 0; i < 2 * CHIPS; i++)
		burst[i & ~1][i & 1] = erand48(seed) < 0.5 ? 16384 : -16384;
	return 0;
}

static void shape_burst(unsigned int oversampling, uint64_t start, size_t count,
			float complex *samples)
{
	struct iq_shaper *shaper = iq_shaper_new(oversampling);

	iq_shaper_add(shaper, start, burst[0], count);
	assert_true(iq_shaper_read(shaper, samples, SPAN));
	iq_shaper_free(shaper);
}

/* Filters the output into @other, as a receiver @offset_hz away would. Returns its energy. */
static double receive(unsigned int oversampling, double offset_hz)
{
	int count = oversampling * SPAN;
	double energy = 0;

	memcpy(other, output, sizeof(other));
	fft_once(other, count, FFTW_FORWARD);
	for (int i = 0; i < count; i++) {
		double freq_hz = (i < count / 2 ? i : i - count) * 7.68e6 / SPAN - offset_hz;
		double into_edge = fmin(fmax((fabs(freq_hz) / 3.84e6 - 0.39) / 0.22, 0), 1);

		other[i] *= cos(M_PI_2 * into_edge) / count;
		energy += pow(cabsf(other[i]), 2);
	}
	fft_once(other, count, FFTW_BACKWARD);
	return energy;
}

static void chips_come_out_on_time_at_their_level(void **state)
{
	for (unsigned int oversampling = 1; oversampling <= 4; oversampling *= 4) {
		double energy = 0, error = 0, evm;

		shape_burst(oversampling, START, BURST, output);
		for (unsigned int i = 0; i < oversampling * SPAN; i++)
			energy += pow(cabsf(output[i]), 2) / oversampling;
		assert_true(fabs(32768 * sqrt(energy / BURST) - 16384) < 8);

		receive(oversampling, 0);
		for (int i = 0; i < BURST; i += 2) {
			double complex sent = CMPLX(burst[i][0], burst[i][1]) * M_SQRT1_2 / 32768;

			error += pow(cabs(other[oversampling * (START + i)] - sent), 2) / CHIPS;
		}
		evm = sqrt(error) / 0.5;
		print_message("# EVM %.3f %%\n", 100 * evm);
		assert_true(evm < 0.005);
	}
}

static void little_leaks_into_other_channels(void **state)
{
	shape_burst(4, START, BURST, output);
	for (int mhz = -10; mhz <= 10; mhz += 5) {
		double aclr_db = 10 * log10(receive(4, 0) / receive(4, mhz * 1e6));

		print_message("# ACLR %.1f dB at %d MHz\n", aclr_db, mhz);
		assert_true(!mhz || aclr_db > 55);
	}
}

static void assert_same(const float complex *a, const float complex *b, size_t count)
{
	for (size_t i = 0; i < count; i++)
		assert_true(a[i] == b[i]);
}

static void pieces_and_reads_may_be_cut_anywhere(void **state)
{
	struct iq_shaper *shaper = iq_shaper_new(4);
	int added = 0;

	shape_burst(4, START, BURST, output);
	for (int done = 0; done < SPAN; done += 16) {
		for (; added < BURST && START + added < done + 16 + IQ_SHAPER_REACH; added += 8)
			iq_shaper_add(shaper, START + added, burst[added], 8);
		assert_int_equal(iq_shaper_position(shaper), done);
		iq_shaper_read(shaper, other + 4 * done, 16);
	}
	assert_same(other, output, MAX_OUTPUTS);
	assert_in_range(iq_shaper_end(shaper), START + BURST, START + BURST + IQ_SHAPER_REACH);
	for (size_t i = 4 * iq_shaper_end(shaper); i < MAX_OUTPUTS; i++)
		assert_true(output[i] == 0);
	assert_false(iq_shaper_read(shaper, other, SPAN));
	iq_shaper_free(shaper);
}

static void what_falls_before_sample_0_is_cut(void **state)
{
	shape_burst(1, START, BURST, output);
	shape_burst(1, 0, BURST, other);
	assert_same(other, output + START, SPAN - START);
}

static void a_cancel_drops_the_rest(void **state)
{
	struct iq_shaper *shaper = iq_shaper_new(1);

	assert_int_equal(iq_shaper_end(shaper), 0);
	iq_shaper_add(shaper, START, burst[0], BURST);
	iq_shaper_add(shaper, START + BURST + 500, burst[0], BURST);
	iq_shaper_cancel(shaper, START + 3000);
	assert_in_range(iq_shaper_end(shaper), START + 3000, START + 3000 + IQ_SHAPER_REACH);
	iq_shaper_read(shaper, other, SPAN);
	shape_burst(1, START, 3000, output);
	assert_same(other, output, SPAN);
	iq_shaper_free(shaper);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(chips_come_out_on_time_at_their_level),
		cmocka_unit_test(little_leaks_into_other_channels),
		cmocka_unit_test(pieces_and_reads_may_be_cut_anywhere),
		cmocka_unit_test(what_falls_before_sample_0_is_cut),
		cmocka_unit_test(a_cancel_drops_the_rest),
	};

	return cmocka_run_group_tests(tests, make_burst, NULL);
}
