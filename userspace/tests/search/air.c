// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "iq/file.h"
#include "iq/rx_filter.h"
#include "spec/umts/frame.h"
#include "tests/search/air.h"
#include "util/memory.h"

#define MAX_FILE_SAMPLES	(1 << 20)
#define SINC_REACH		24
#define SINC_STEPS		1024

double air_uniform(void)
{
	static unsigned short seed[3] = { 1, 2, 3 };

	return erand48(seed);
}

struct air air_load(const char *name)
{
	struct error err;
	struct iq_source *file = iq_file_open(testdata_path(name), NULL, &err);
	struct air air = { .samples = xcalloc(MAX_FILE_SAMPLES, sizeof(*air.samples)) };

	assert_non_null(file);
	air.count = iq_read(file, air.samples, MAX_FILE_SAMPLES, &err);
	air.rate_hz = file->rate_hz;
	assert_in_range(air.count, 1, MAX_FILE_SAMPLES - 1);
	iq_close(file);
	return air;
}

struct air air_noise(double seconds, double power_db)
{
	size_t count = lround(seconds * AIR_RATE_HZ);
	struct air air = { xcalloc(count, sizeof(*air.samples)), count, AIR_RATE_HZ };
	double power = 2 * pow(10, power_db / 10);

	for (size_t i = 0; i < count; i++) {
		double x, y, radius;

		/* Marsaglia's polar method. */
		do {
			x = 2 * air_uniform() - 1;
			y = 2 * air_uniform() - 1;
			radius = x * x + y * y;
		} while (radius >= 1 || !radius);
		air.samples[i] = CMPLX(x, y) * sqrt(-power * log(radius) / radius);
	}
	return air;
}

/* A Hann-windowed sinc that passes @share of the input's band, from its peak outwards. */
static float *make_sinc(double share)
{
	float *table = xcalloc(SINC_REACH * SINC_STEPS + 1, sizeof(*table));

	table[0] = share;
	for (int i = 1; i < SINC_REACH * SINC_STEPS; i++) {
		double x = M_PI * i / SINC_STEPS;

		table[i] = sin(share * x) / x * (0.5 + 0.5 * cos(x / SINC_REACH));
	}
	return table;
}

struct air air_resample(struct air air, double rate_hz, double clock_ppm)
{
	double step = air.rate_hz / rate_hz / (1 + clock_ppm / 1e6);
	size_t count = (size_t)(air.count / step);
	struct air out = { xcalloc(count, sizeof(*out.samples)), count, rate_hz };
	float *sinc = make_sinc(fmin(1, rate_hz / air.rate_hz));

	for (size_t i = 0; i < count; i++) {
		long long time = llround(i * step * SINC_STEPS), whole = time / SINC_STEPS;
		float complex sum = 0;

		for (long long k = whole - SINC_REACH + 1; k <= whole + SINC_REACH; k++)
			if (k >= 0 && k < air.count)
				sum += air.samples[k] * sinc[llabs(k * SINC_STEPS - time)];
		out.samples[i] = sum;
	}
	free(sinc);
	free(air.samples);
	return out;
}

void air_shift(struct air *air, double freq_hz)
{
	double complex step = cexp(2 * M_PI * I * freq_hz / air->rate_hz), turn = 1;

	for (size_t i = 0; i < air->count; i++, turn *= step)
		air->samples[i] *= turn;
}

struct search_result air_search(const struct air *air, enum search_goal goal, unsigned int code)
{
	struct iq_source *input = iq_memory_open(air->samples, air->count, air->rate_hz);
	struct search_request request = { .goal = goal, .code = code };
	struct search_result result = { 0 };
	size_t room = air->count * (IQ_SAMPLES_PER_CHIP * UMTS_CHIP_RATE_HZ / air->rate_hz) + 1;
	float complex *filtered = xcalloc(room, sizeof(*filtered));
	ssize_t count;
	struct error err;

	input = iq_rx_filter_open(input, UMTS_CHIP_RATE_HZ, &err);
	count = input ? iq_read(input, filtered, room, &err) : -1;
	if (count < 0 || search_cells(filtered, count, &request, &result, &err))
		fail_msg("%s", err.text);
	iq_close(input);
	free(filtered);
	return result;
}
