// SPDX-License-Identifier: GPL-2.0-or-later
#include <complex.h>
#include <math.h>
#include <stdlib.h>

#include "frontend/echo.h"
#include "iq/adc.h"
#include "maths/fft.h"
#include "maths/power.h"

#define SIZE		RACHPHY_SOUNDING_SAMPLES
/* The filters' pulse has died away so far from its peak. */
#define PULSE_SAMPLES	12
#define LEAST_CLEARANCE_DB 10
/* In parts of a sample. */
#define FINEST_STEP	256

/* The spectrum of the correlation, without the receiver's DC. */
static void cross_spectrum(const struct rach_iq *sent, const struct rach_iq *heard, bool inverted,
			   float complex *cross)
{
	float complex reference[SIZE];

	for (int n = 0; n < SIZE; n++) {
		reference[n] = CMPLXF(sent[n].i, sent[n].q);
		cross[n] = CMPLXF(heard[n].i, inverted ? -heard[n].q : heard[n].q);
	}
	fft_once(reference, SIZE, FFTW_FORWARD);
	fft_once(cross, SIZE, FFTW_FORWARD);
	for (int bin = 0; bin < SIZE; bin++)
		cross[bin] *= bin ? conjf(reference[bin]) / SIZE : 0;
}

static int signed_index(int index)
{
	return index < SIZE / 2 ? index : index - SIZE;
}

static double correlation_at(const float complex *cross, double delay)
{
	double complex turn = cexp(2 * M_PI * I * delay / SIZE), sum = 0;

	for (int bin = SIZE / 2; bin-- > -SIZE / 2;)
		sum = sum * turn + cross[bin & (SIZE - 1)];
	return cabs(sum);
}

/* Climbs to the peak in steps that halve. */
static double refine(const float complex *cross, double delay)
{
	for (int parts = 2; parts <= FINEST_STEP; parts *= 2) {
		double step = 1.0 / parts;

		delay += correlation_at(cross, delay + step) > correlation_at(cross, delay - step) ?
			 step : -step;
	}
	return delay;
}

static struct echo search(const struct rach_iq *sent, const struct rach_iq *heard, bool inverted)
{
	float complex cross[SIZE], lags[SIZE];
	struct echo echo = { .inverted = inverted };
	float power[SIZE], rival = 0;
	int peak = 0;

	cross_spectrum(sent, heard, inverted, cross);
	memcpy(lags, cross, sizeof(lags));
	fft_once(lags, SIZE, FFTW_BACKWARD);
	for (int lag = 0; lag < SIZE; lag++) {
		power[lag] = power_of(lags[lag]);
		peak = power[lag] > power[peak] ? lag : peak;
	}
	for (int apart = PULSE_SAMPLES; apart <= SIZE - PULSE_SAMPLES; apart++)
		rival = fmaxf(rival, power[(peak + apart) % SIZE]);
	echo.clearance_db = rival ? 10 * log10f(power[peak] / rival) : 0;
	echo.found = echo.clearance_db >= LEAST_CLEARANCE_DB;
	if (echo.found)
		echo.delay_samples = refine(cross, signed_index(peak));
	return echo;
}

struct echo echo_find(const struct rach_iq *sent, const struct rach_iq *heard)
{
	struct echo echo = search(sent, heard, false);
	int highest = 1;

	if (!echo.found)
		echo = search(sent, heard, true);
	for (int n = 0; n < SIZE; n++)
		highest = max(highest, max(abs(heard[n].i), abs(heard[n].q)));
	echo.level_dbfs = 20 * log10((double)highest / -IQ_ADC_MIN);
	return echo;
}
