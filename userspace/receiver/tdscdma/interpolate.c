// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "maths/lanczos.h"
#include "maths/power.h"
#include "receiver/tdscdma/interpolate.h"

/* The taps on either side. The peak's search uses the rest of the reach. */
#define HALF		4
#define PEAK_ROUNDS	3

void tdd_interpolate(const float complex *samples, double position, float complex *out, int count)
{
	int first = (int)floor(position) - HALF + 1;
	float taps[2 * HALF];

	for (int tap = 0; tap < 2 * HALF; tap++)
		taps[tap] = lanczos(first + tap - position, HALF);
	for (int i = 0; i < count; i++) {
		out[i] = 0;
		for (int tap = 0; tap < 2 * HALF; tap++)
			out[i] += taps[tap] * samples[first + i + tap];
	}
}

static float power_at(const float complex *samples, double position)
{
	float complex value;

	tdd_interpolate(samples, position, &value, 1);
	return power_of(value);
}

/* Each round moves to the top of the parabola through three points half a sample apart. */
double tdd_peak(const float complex *samples, int index, float complex *value)
{
	double at = index;

	for (int round = 0; round < PEAK_ROUNDS; round++) {
		float early = power_at(samples, at - 0.5), late = power_at(samples, at + 0.5);
		float bend = 2 * power_at(samples, at) - early - late;

		if (bend > 0)
			at += fmax(fmin((late - early) / (4 * bend), 0.5), -0.5);
		else if (late != early)
			at += late > early ? 0.5 : -0.5;
		at = fmax(fmin(at, index + 1), index - 1);
	}
	tdd_interpolate(samples, at, value, 1);
	return at;
}
