/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The power of a sample, without the root that cabsf() would take. */
#ifndef MATHS_POWER_H
#define MATHS_POWER_H

#include <complex.h>

static inline float power_of(float complex z)
{
	return crealf(z) * crealf(z) + cimagf(z) * cimagf(z);
}

#endif
