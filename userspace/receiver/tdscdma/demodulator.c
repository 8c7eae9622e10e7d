// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "receiver/tdscdma/demodulator.h"
#include "tdscdma/tables.h"
#include "tdscdma/unconfirmed.h"

#define BASIC		RACH_LCR_BASIC_CHIPS
/* The inverse lifts the noise by about 0.5 dB, so 128 chips gain this much. */
#define MIDAMBLE_GAIN	114
/* Against the noise: what is worth combining, and what noise hardly ever gives. */
#define USEFUL_RATIO	3
#define PATH_RATIO	12
/* A raised cosine's first sidelobe is 14.6 dB down, and two paths' may add. */
#define WEAKEST_PATH	0.1
#define TURNING_STEP_HZ	50

void tdd_codes_init(struct tdd_codes *codes, int parameter)
{
	float complex chips[BASIC], roots[BASIC];

	*codes = (struct tdd_codes){ .parameter = parameter };
	tdd_code_chips(rach_lcr_midambles[parameter], BASIC, chips);
	for (int n = 0; n < BASIC; n++)
		roots[n] = cexp(2 * M_PI * I * n / BASIC);
	for (int bin = 0; bin < BASIC; bin++) {
		float complex sum = 0;

		for (int n = 0; n < BASIC; n++)
			sum += chips[n] * conjf(roots[bin * n % BASIC]);
		sum /= BASIC * power_of(sum);
		for (int n = 0; n < BASIC; n++)
			codes->inverse[n] += sum * roots[bin * n % BASIC];
	}
	memcpy(codes->inverse + BASIC, codes->inverse, sizeof(chips));
}

static int compare_floats(const void *a, const void *b)
{
	float left = *(const float *)a, right = *(const float *)b;

	return (left > right) - (left < right);
}

static void rate_taps(struct tdd_response *response, int first, int count)
{
	float powers[TDD_TAPS];

	response->strongest = first;
	for (int n = 0; n < count; n++) {
		powers[n] = power_of(tdd_taps(response)[first + n]);
		if (powers[n] > powers[response->strongest - first])
			response->strongest = first + n;
	}
	qsort(powers, count, sizeof(*powers), compare_floats);
	response->noise = fminf(response->received / MIDAMBLE_GAIN, powers[count / 2] / M_LN2);
}

void tdd_estimate(const struct tdd_codes *codes, const struct rach_lcr_channel *channel,
		  const float complex *burst, struct tdd_response *response)
{
	int delays = MIN(BASIC / channel->midambles, RACH_LCR_PREFIX_CHIPS);
	int lead = delays * TDD_BEFORE / TDD_TAPS, first = TDD_BEFORE - 2 * lead;
	/* Past the prefix, every path has one whole turn of the basic code. */
	const float complex *turn = burst +
				    2L * (RACH_LCR_FIELD_CHIPS + RACH_LCR_PREFIX_CHIPS - lead);

	*response = (struct tdd_response){ 0 };
	for (int tap = 0; tap < 2 * delays; tap++) {
		int start = rach_lcr_midamble_start(channel) + RACH_LCR_PREFIX_CHIPS - tap / 2;
		const float complex *inverse = codes->inverse + start % BASIC;
		float complex sum = 0;

		for (int n = 0; n < BASIC; n++)
			sum += turn[2 * n + tap % 2] * conjf(inverse[n]);
		response->room[TDD_REACH + first + tap] = sum;
	}
	for (int n = 0; n < 2 * BASIC; n++)
		response->received += power_of(turn[n]) / (2 * BASIC);
	rate_taps(response, first, 2 * delays);
}

static bool is_useful(const struct tdd_response *response, int tap)
{
	return power_of(tdd_taps(response)[tap]) > USEFUL_RATIO * response->noise;
}

float tdd_response_power(const struct tdd_response *response)
{
	float sum = 0;

	for (int tap = 0; tap < TDD_TAPS; tap++)
		if (is_useful(response, tap))
			sum += power_of(tdd_taps(response)[tap]) - response->noise;
	return sum / TDD_PULSE_POWER;
}

bool tdd_is_path(const struct tdd_response *response, int tap)
{
	const float complex *taps = tdd_taps(response);
	float power = power_of(taps[tap]);

	return power > power_of(taps[tap - 1]) && power >= power_of(taps[tap + 1]) &&
	       power > PATH_RATIO * response->noise &&
	       power > WEAKEST_PATH * power_of(taps[response->strongest]);
}

int tdd_despread(const struct tdd_codes *codes, const struct rach_lcr_channel *channel,
		 const float complex *burst, const struct tdd_response *response,
		 float complex *symbols)
{
	float complex code[RACH_LCR_CODE_CHIPS], chips[RACH_LCR_BURST_CHIPS] = { 0 };
	int count = 2 * RACH_LCR_FIELD_CHIPS / channel->factor;

	for (int tap = 0; tap < TDD_TAPS; tap++) {
		float complex gain = conjf(tdd_taps(response)[tap]);

		if (!is_useful(response, tap))
			continue;
		for (int n = 0; n < RACH_LCR_BURST_CHIPS; n++)
			chips[n] += gain * burst[2 * n + tap - TDD_BEFORE];
	}
	tdd_spreading_code(codes->parameter, channel, code);
	memset(symbols, 0, count * sizeof(*symbols));
	for (int n = 0; n < 2 * RACH_LCR_FIELD_CHIPS; n++)
		symbols[n / channel->factor] +=
			chips[n < RACH_LCR_FIELD_CHIPS ? n : n + RACH_LCR_MIDAMBLE_CHIPS] *
			conjf(code[n % RACH_LCR_CODE_CHIPS]);
	return count;
}

void tdd_turning_add(struct tdd_turning *turning, const float complex *symbols, int count)
{
	for (int n = 0; n < count; n++) {
		float magnitude = sqrt(creal(symbols[n]) * creal(symbols[n]) +
				       cimag(symbols[n]) * cimag(symbols[n]));
		float complex unit = magnitude ? symbols[n] / magnitude : 0;

		turning->sums[n] += magnitude * (unit * unit) * (unit * unit);
	}
}

/* The phase is 0 at the midamble. The fields lie either side of it, alike but for the sign. */
static double turning_fit(const struct tdd_turning *turning, int count, double hz)
{
	double radians = 4 * 2 * M_PI * hz / RACH_LCR_CHIP_RATE;
	double factor = 2.0 * RACH_LCR_FIELD_CHIPS / count;
	float complex rotor = cexp(I * radians * (RACH_LCR_MIDAMBLE_CHIPS + factor) / 2);
	float complex step = cexp(I * radians * factor);
	double fit = 0;

	for (int n = 0; n < count / 2; n++, rotor *= step)
		fit += crealf(turning->sums[count / 2 + n] * conjf(rotor) +
			      turning->sums[count / 2 - 1 - n] * rotor);
	return fit;
}

double tdd_turning_hz(const struct tdd_turning *turning, int count, double reach_hz)
{
	double best = turning_fit(turning, count, 0), best_hz = 0, below, above;
	int steps = reach_hz / TURNING_STEP_HZ;

	for (int step = -steps; step <= steps; step++) {
		double fit = turning_fit(turning, count, step * TURNING_STEP_HZ);

		if (fit > best) {
			best = fit;
			best_hz = step * TURNING_STEP_HZ;
		}
	}
	below = turning_fit(turning, count, best_hz - TURNING_STEP_HZ);
	above = turning_fit(turning, count, best_hz + TURNING_STEP_HZ);
	if (best <= below || best <= above)
		return best_hz;
	return best_hz + TURNING_STEP_HZ * (above - below) / (2 * (2 * best - below - above));
}
