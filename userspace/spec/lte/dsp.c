// SPDX-License-Identifier: GPL-2.0-or-later

#include "spec/lte/dsp.h"

#define TURN_BLOCK	16
#define SUM_LANES	16

/* @out[n] = @in[n] * @by[n] * @phase */
static inline void multiply(float *out, const float *in, const float *by, size_t count,
			    float complex phase)
{
#pragma GCC ivdep
	for (size_t i = 0; i < 2 * count; i += 2) {
		float re = in[i] * by[i] - in[i + 1] * by[i + 1];
		float im = in[i + 1] * by[i] + in[i] * by[i + 1];

		out[i] = re * crealf(phase) - im * cimagf(phase);
		out[i + 1] = im * crealf(phase) + re * cimagf(phase);
	}
}

LTE_VECTORISED
void lte_turn(float complex *out, const float complex *in, size_t count, float complex gain,
	      double turns)
{
	double complex step = CMPLX(cos(2 * M_PI * turns), sin(2 * M_PI * turns));
	double complex stride = 1, phase = gain;
	float complex ramp[TURN_BLOCK];
	size_t done = 0;

	for (int i = 0; i < TURN_BLOCK; i++) {
		ramp[i] = stride;
		stride *= step;
	}
	for (; done + TURN_BLOCK <= count; done += TURN_BLOCK, phase *= stride)
		multiply((float *)(out + done), (const float *)(in + done), (const float *)ramp,
			 TURN_BLOCK, phase);
	multiply((float *)(out + done), (const float *)(in + done), (const float *)ramp,
		 count - done, phase);
}

/* The order of the sums is written out, so that they may be vectorised. */
LTE_VECTORISED
float complex lte_dot(const float complex *a, const float complex *b, size_t count)
{
	float straight[SUM_LANES] = { 0 }, crossed[SUM_LANES] = { 0 };
	float complex sum = 0;
	size_t done = 0;

	for (; done + SUM_LANES / 2 <= count; done += SUM_LANES / 2) {
		const float *x = (const float *)(a + done), *y = (const float *)(b + done);

#pragma GCC unroll 16
		for (int i = 0; i < SUM_LANES; i++) {
			straight[i] += x[i] * y[i];
			crossed[i] += x[i] * y[i ^ 1];
		}
	}
	for (int i = 0; i < SUM_LANES; i += 2)
		sum += CMPLXF(straight[i] + straight[i + 1], crossed[i + 1] - crossed[i]);
	for (; done < count; done++)
		sum += a[done] * conjf(b[done]);
	return sum;
}

float lte_energy(const float complex *values, size_t count)
{
	return crealf(lte_dot(values, values, count));
}

/* Hoare's selection. */
float lte_median(float *values, size_t count)
{
	long low = 0, high = (long)count - 1, middle = count / 2;

	while (low < high) {
		float pivot = values[middle];
		long i = low, j = high;

		while (i <= j) {
			float held;

			while (values[i] < pivot)
				i++;
			while (values[j] > pivot)
				j--;
			if (i > j)
				break;
			held = values[i];
			values[i++] = values[j];
			values[j--] = held;
		}
		if (j < middle)
			low = i;
		if (i > middle)
			high = j;
	}
	return values[middle];
}
