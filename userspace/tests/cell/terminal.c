// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <sys/param.h>

#include "spec/umts/codes.h"
#include "spec/umts/pulse.h"
#include "tests/cell/bursts.h"
#include "tests/cell/terminal.h"
#include "util/memory.h"

#define REACH_CHIPS	8
#define PULSE_STEPS	2048

struct terminal *terminal_new(const struct cell_settings *settings)
{
	struct terminal *terminal = xcalloc(1, sizeof(*terminal));
	struct error err;

	terminal->settings = *settings;
	terminal->cell = cell_create(settings, &err);
	if (!terminal->cell)
		fail_msg("%s", err.text);
	terminal->truth = cell_get_truth(terminal->cell);
	terminal->block_samples = CELL_MAX_BLOCK_SAMPLES;
	return terminal;
}

void terminal_free(struct terminal *terminal)
{
	cell_destroy(terminal->cell);
	free(terminal->downlink);
	free(terminal);
}

int slot_sfn(const struct terminal *terminal, int access_slot)
{
	int pair = terminal->settings.first_sfn / 2 + access_slot / 15;

	return (2 * pair + (access_slot % 15 >= 8)) % UMTS_SFN_COUNT;
}

double aich_sample(const struct terminal *terminal, int access_slot)
{
	return cell_aich_sample(terminal->cell, slot_sfn(terminal, access_slot), access_slot % 15,
				terminal->now);
}

double burst_sample(const struct terminal *terminal, int access_slot)
{
	return cell_burst_sample(terminal->cell, slot_sfn(terminal, access_slot), access_slot % 15,
				 terminal->now);
}

static void exchange(struct terminal *terminal, const float complex *uplink, size_t count)
{
	struct error err;

	terminal->downlink = xreallocarray(terminal->downlink, terminal->now + count + 1,
					   sizeof(*terminal->downlink));
	for (size_t done = 0, part; done < count; done += part, terminal->now += part) {
		part = MIN(count - done, terminal->block_samples);
		assert_false(cell_pull_downlink(terminal->cell, terminal->downlink + terminal->now,
						part, &err));
		assert_false(cell_push_uplink(terminal->cell, uplink ? uplink + done : NULL, part,
					      &err));
	}
	while (cell_next_event(terminal->cell, &terminal->events[terminal->event_count]))
		assert_true(++terminal->event_count < MAX_EVENTS);
}

void terminal_wait(struct terminal *terminal, double until_sample)
{
	if (until_sample > terminal->now)
		exchange(terminal, NULL, until_sample - terminal->now);
}

void terminal_settle(struct terminal *terminal)
{
	do
		exchange(terminal, NULL, CELL_MAX_BLOCK_SAMPLES);
	while (cell_is_receiving(terminal->cell));
}

static float pulse(double t_chips)
{
	static float table[(REACH_CHIPS + 1) * PULSE_STEPS];

	if (table[0] == 0)
		for (size_t i = 0; i < ARRAY_SIZE(table); i++)
			table[i] = umts_rrc((double)i / PULSE_STEPS);
	return table[(int)(fabs(t_chips) * PULSE_STEPS + 0.5)];
}

static double complex carrier(double offset_hz, double sample)
{
	return cexp(2 * M_PI * I * offset_hz * sample / CELL_SAMPLE_RATE_HZ);
}

void terminal_send(struct terminal *terminal, float complex *chips, size_t count, double sample,
		   double dbm)
{
	const double per_chip = terminal->truth.samples_per_chip;
	size_t length = (count + 2 * REACH_CHIPS) * per_chip;
	float complex *uplink = xcalloc(length, sizeof(*uplink));
	double energy = 0, gain;

	assert_true(sample - REACH_CHIPS * per_chip >= terminal->now);
	terminal_wait(terminal, sample - REACH_CHIPS * per_chip);
	for (size_t i = 0; i < count; i++)
		energy += power_of(chips[i]);
	gain = sqrt(pow(10, dbm / 10) * count / energy);

	for (size_t n = 0; n < length; n++) {
		double t = (terminal->now + n - sample) / per_chip;
		int last = MIN((int)(t + REACH_CHIPS), (int)count - 1);
		float complex sum = 0;

		for (int i = MAX((int)t - REACH_CHIPS + 1, 0); i <= last; i++)
			sum += chips[i] * pulse(t - i);
		uplink[n] = gain * sum *
			    carrier(terminal->truth.uplink_offset_hz, terminal->now + n);
	}
	exchange(terminal, uplink, length);
	free(uplink);
	free(chips);
}

void terminal_send_preamble(struct terminal *terminal, int access_slot, int signature, double dbm)
{
	terminal_send(terminal, make_preamble(terminal->settings.preamble_code, signature),
		      PREAMBLE_CHIPS, burst_sample(terminal, access_slot), dbm);
}

float complex *terminal_chips(struct terminal *terminal, double sample, size_t count)
{
	const double per_chip = terminal->truth.samples_per_chip;
	const int first = sample - 2 * REACH_CHIPS;
	const int length = (count + 2 * REACH_CHIPS) * per_chip + 2;
	float complex *chips = xcalloc(count, sizeof(*chips));
	float complex *centred = xcalloc(length, sizeof(*centred));

	assert_true(first >= 0);
	terminal_wait(terminal, first + length);
	for (int n = 0; n < length; n++)
		centred[n] = terminal->downlink[first + n] *
			     carrier(-terminal->truth.downlink_offset_hz, first + n);
	for (size_t i = 0; i < count; i++) {
		double peak = sample - first + i * per_chip;

		for (int n = (int)peak - 2 * REACH_CHIPS + 1; n <= peak + 2 * REACH_CHIPS; n++)
			chips[i] += centred[n] * (pulse((n - peak) / per_chip) / 2);
	}
	free(centred);
	return chips;
}

double complex despread(const float complex *chips, int primary_code, int frame_chip, int code)
{
	static struct umts_scrambling scrambling;
	static int made_for = -1;
	double complex sum = 0;
	int8_t ovsf[256];

	if (made_for != primary_code)
		umts_downlink_scrambling(16 * primary_code, &scrambling);
	made_for = primary_code;
	umts_ovsf(256, code, ovsf);
	for (int i = 0, at = frame_chip % UMTS_FRAME_CHIPS; i < 256; i++, at++)
		sum += chips[i] * ovsf[i] * CMPLX(scrambling.i[at], -scrambling.q[at]);
	return sum / 256 / M_SQRT2;
}

double terminal_indicator(struct terminal *terminal, int access_slot, int signature)
{
	const struct cell_settings *settings = &terminal->settings;
	float complex *chips = terminal_chips(terminal, aich_sample(terminal, access_slot), 4096);
	double complex pilot = 0, aich = 0;

	for (int m = 0; m < 16; m++) {
		int frame_chip = access_slot % 15 * 5120 + 256 * m;

		pilot += despread(chips + 256 * m, settings->code, frame_chip, 0);
		aich += signature_chip(signature, m) *
			despread(chips + 256 * m, settings->code, frame_chip, settings->aich_code);
	}
	free(chips);
	return creal(aich / pilot) / pow(10, settings->aich_power_offset_db / 20);
}
