/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The arithmetic that the LTE parts share. */
#ifndef SPEC_LTE_DSP_H
#define SPEC_LTE_DSP_H

#include <complex.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "maths/fft.h"
#include "maths/power.h"

/* For the few loops that set the receiver's speed. Their last bits differ by processor. */
#if defined(__x86_64__) && __GNUC__ >= 12 && !defined(__SANITIZE_THREAD__)
#define LTE_VECTORISED \
	__attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define LTE_VECTORISED
#endif

/* A width that every vector unit has. */
typedef float quad __attribute__((vector_size(16)));

static inline quad lte_quad(const float complex *low, const float complex *high)
{
	uint64_t halves __attribute__((vector_size(16)));
	uint64_t first, second;

	/* Moved whole, they stay in registers. */
	memcpy(&first, low, sizeof(first));
	memcpy(&second, high, sizeof(second));
	halves = (typeof(halves)){ first, second };
	return (quad)halves;
}

static inline float complex lte_phasor(double turns)
{
	float radians = 2 * M_PI * (turns - rint(turns));

	return CMPLXF(cosf(radians), sinf(radians));
}

static inline float complex lte_qpsk(const uint8_t *bits)
{
	return CMPLXF(1 - 2 * bits[0], 1 - 2 * bits[1]) * (float)M_SQRT1_2;
}

/* Where a parabola through three even-spaced values peaks, from the middle one. */
static inline double lte_vertex(double before, double at, double after)
{
	double curve = 2 * at - before - after;

	return curve > 0 ? fmax(-1, fmin(1, (after - before) / (2 * curve))) : 0;
}

/* @out[n] = @in[n] * @gain * exp(j 2 pi n @turns). The two may be the same array. */
void lte_turn(float complex *out, const float complex *in, size_t count, float complex gain,
	      double turns);
/* The sum of @a[n] * conj(@b[n]). */
float complex lte_dot(const float complex *a, const float complex *b, size_t count);
float lte_energy(const float complex *values, size_t count);
/* Reorders @values. */
float lte_median(float *values, size_t count);

#endif
