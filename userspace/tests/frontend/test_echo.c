// SPDX-License-Identifier: GPL-2.0-or-later
/* The search for a sounding's burst, after a loop with a pulse, a phase, DC and noise. */
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "cell/random.h"
#include "frontend/echo.h"
#include "spec/umts/pulse.h"

#define SAMPLES		RACHPHY_SOUNDING_SAMPLES
#define FIRST_CHIP	128
#define CHIPS		2048
#define NOISE		20

struct loop {
	double delay_samples;
	double level;
	bool swapped;
};

static struct echo sound(struct loop loop)
{
	static struct rach_iq sent[SAMPLES], heard[SAMPLES];
	static float complex noise[SAMPLES];
	struct cell_noise source;

	cell_noise_init(&source, 1, NOISE * NOISE);
	cell_noise_fill(&source, 0, noise, SAMPLES);
	for (size_t chip = FIRST_CHIP; chip < FIRST_CHIP + CHIPS; chip++) {
		uint64_t bits = cell_random(2, chip);

		sent[2 * chip] = (struct rach_iq){ bits & 1 ? -1 : 1, bits & 2 ? -1 : 1 };
	}
	for (int n = 0; n < SAMPLES; n++) {
		double t_chips = (n - loop.delay_samples) / 2;
		double complex sum = 0;

		for (long chip = max(0, (int)t_chips - UMTS_PULSE_REACH_CHIPS);
		     chip < t_chips + UMTS_PULSE_REACH_CHIPS && chip < SAMPLES / 2; chip++)
			sum += CMPLX(sent[2 * chip].i, sent[2 * chip].q) *
			       umts_raised_cosine(t_chips - chip);
		sum = sum * loop.level * cexp(2 * I) + noise[n] + 300;
		heard[n] = loop.swapped ? (struct rach_iq){ lrint(cimag(sum)), lrint(creal(sum)) } :
					  (struct rach_iq){ lrint(creal(sum)), lrint(cimag(sum)) };
	}
	return echo_find(sent, heard);
}

static void delay_is_found_between_samples(void **state)
{
	static const double delays[] = { -0.3, 31.75, 80.5, 1321.1, 3800 };

	for (size_t i = 0; i < ARRAY_SIZE(delays); i++) {
		struct echo echo = sound((struct loop){ delays[i], NOISE, false });

		assert_true(echo.found && !echo.inverted);
		if (fabs(echo.delay_samples - delays[i]) > 0.05)
			fail_msg("%g samples were found as %g", delays[i], echo.delay_samples);
	}
}

static void noise_is_no_echo(void **state)
{
	assert_false(sound((struct loop){ }).found);
}

static void swapped_way_is_told(void **state)
{
	struct echo echo = sound((struct loop){ 80, NOISE, true });

	assert_true(echo.found && echo.inverted);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(delay_is_found_between_samples),
		cmocka_unit_test(noise_is_no_echo),
		cmocka_unit_test(swapped_way_is_told),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
