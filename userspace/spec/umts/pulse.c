// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "spec/umts/pulse.h"

#define FADE_CHIPS	8.0
/* This near to a zero of its denominator, a formula gives way to its limit. */
#define SINGULAR	0.0000001

/* A plain cut would leak into the next channel. */
static double fade(double t_chips)
{
	double left = UMTS_PULSE_REACH_CHIPS - fabs(t_chips);

	if (left <= 0)
		return 0;
	return left >= FADE_CHIPS ? 1 : 0.5 - 0.5 * cos(M_PI * left / FADE_CHIPS);
}

static double sinc(double x)
{
	return fabs(x) < SINGULAR ? 1 : sin(M_PI * x) / (M_PI * x);
}

/* The clause's formula, rearranged as three sincs so that it has no pole. */
double umts_rrc(double t_chips)
{
	const double a = UMTS_ROLL_OFF;
	double edges = cos(M_PI * (t_chips + 0.25)) * sinc(a * t_chips + 0.25) +
		       cos(M_PI * (t_chips - 0.25)) * sinc(a * t_chips - 0.25);

	return fade(t_chips) * ((1 - a) * sinc((1 - a) * t_chips) + a * edges);
}

double umts_raised_cosine(double t_chips)
{
	double u = UMTS_ROLL_OFF * t_chips;

	return fade(t_chips) * sinc(t_chips) * M_PI_4 * (sinc(u + 0.5) + sinc(u - 0.5));
}
