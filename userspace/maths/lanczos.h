/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The kernel of the searches' interpolators. */
#ifndef MATHS_LANCZOS_H
#define MATHS_LANCZOS_H

#include <math.h>

/* At @t samples from its peak. It reaches @width samples either way. */
static inline double lanczos(double t, double width)
{
	double x = M_PI * t;

	return t ? width * sin(x) * sin(x / width) / (x * x) : 1;
}

#endif
