// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "bench/bench.h"

static double energy(double complex value)
{
	return creal(value * conj(value));
}

int check_agreement(const float complex *ours, const float complex *theirs, size_t count,
		    double tolerance, const char *peer, struct error *err)
{
	double signal = 0, difference = 0;

	for (size_t n = 0; n < count; n++) {
		signal += energy(ours[n]);
		difference += energy(ours[n] - theirs[n]);
	}
	/* Silence and NaN both fail. */
	if (difference < signal * tolerance * tolerance)
		return 0;
	return error_set(err, "the engine disagrees with \"%s\" by %.2g %% rms; %g %% is allowed",
			 peer, 100 * sqrt(difference / signal), 100 * tolerance);
}
