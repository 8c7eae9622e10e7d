// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "iq/shaper.h"
#include "spec/umts/frame.h"
#include "tests/air/analyser.h"
#include "tests/cell/bursts.h"

#define OVERSAMPLING	4
#define RATE_HZ		(OVERSAMPLING * CELL_SAMPLE_RATE_HZ)
#define PAD_SAMPLES	128
#define PULSE_STEPS	4096
#define PREAMBLE_CHIPS	4096
/* TS 25.101 6.5.2: the first and last 25 us of a burst don't count. */
#define EDGE_CHIPS	96
#define TIMING_CHIPS	512
#define BLOCK_CHIPS	976

struct capture {
	float complex *samples;
	size_t count;
	double start;		/* where the first chip should peak */
	double per_chip;
	float complex *sent;
	size_t chips;
};

static float pulse(double chips)
{
	static float table[UMTS_PULSE_REACH_CHIPS * PULSE_STEPS + 1];

	if (table[0] == 0)
		for (size_t i = 0; i < ARRAY_SIZE(table); i++)
			table[i] = umts_rrc((double)i / PULSE_STEPS);
	return table[(int)(fabs(chips) * PULSE_STEPS + 0.5)];
}

static float complex filtered(const struct capture *capture, double chip)
{
	double at = capture->start + chip * capture->per_chip, step = 1 / capture->per_chip;
	double reach = UMTS_PULSE_REACH_CHIPS * capture->per_chip;
	float complex sum = 0;

	for (long n = ceil(at - reach), end = at + reach; n < end; n++)
		sum += capture->samples[n] * pulse(((double)n - at) * step);
	return sum;
}

static void shift_down(struct capture *capture, double hz)
{
	double complex turn = cexp(-2 * M_PI * I * hz / RATE_HZ), phasor = 1;

	for (size_t n = 0; n < capture->count; n++, phasor *= turn)
		capture->samples[n] *= phasor;
}

static void shape(struct capture *capture, const struct ue_burst *burst, bool dac_12_bits)
{
	struct iq_shaper *shaper = iq_shaper_new(OVERSAMPLING);
	int16_t *iq = xcalloc(2 * burst->count, sizeof(*iq));
	size_t length = burst->count + 2 * PAD_SAMPLES;

	for (size_t i = 0; i < 2 * burst->count; i++)
		iq[i] = dac_12_bits ? burst->iq[i] & ~15 : burst->iq[i];
	capture->count = OVERSAMPLING * length;
	capture->samples = xcalloc(capture->count, sizeof(*capture->samples));
	iq_shaper_add(shaper, PAD_SAMPLES, iq, burst->count);
	iq_shaper_read(shaper, capture->samples, length);
	for (size_t n = 0; dac_12_bits && n < capture->count; n++)
		capture->samples[n] = CMPLXF(roundf(2048 * crealf(capture->samples[n])),
					     roundf(2048 * cimagf(capture->samples[n])));
	iq_shaper_free(shaper);
	free(iq);
}

static const struct ue_burst *burst_of(const struct ue *ue, const struct rachphy_event *event)
{
	for (size_t i = 0; i < ue->burst_count; i++)
		if (event->sample - ue->bursts[i].first < ue->bursts[i].count)
			return &ue->bursts[i];
	fail_msg("the burst that was reported did not leave");
	return NULL;
}

static struct capture capture_burst(const struct rig *rig, const struct ue *ue,
				    const struct rachphy_event *event, bool dac_12_bits)
{
	const struct cell_format *format = &rig->settings.formats[0];
	const struct ue_burst *burst = burst_of(ue, event);
	double first = rig_sample(rig, burst->first);
	double slot = cell_burst_sample(rig->cell, event->sfn, event->slot, first);
	struct capture capture = {
		.start = OVERSAMPLING * (slot - first + PAD_SAMPLES),
		.per_chip = OVERSAMPLING * rig->truth.samples_per_chip,
		.chips = PREAMBLE_CHIPS,
	};

	assert_near(first, slot, PAD_SAMPLES / 4.0);
	if (event->type == RACHPHY_EVENT_TYPE_MESSAGE) {
		capture.sent = make_message(rig->settings.preamble_code, event->signature, format,
					    ue_data);
		capture.chips = message_chips(format);
	} else {
		capture.sent = make_preamble(rig->settings.preamble_code, event->signature);
	}
	assert_near(burst->count, capture.chips * rig->truth.samples_per_chip, PAD_SAMPLES / 4.0);
	shape(&capture, burst, dac_12_bits);
	shift_down(&capture, rig->truth.uplink_offset_hz);
	return capture;
}

/* The share of the power that is the burst's, which peaks where the EVM is least. */
static double likeness(const struct capture *capture, double late_chips)
{
	double complex sum = 0;
	double power = 0;

	for (int chip = EDGE_CHIPS; chip < EDGE_CHIPS + TIMING_CHIPS; chip++) {
		float complex value = filtered(capture, chip + late_chips);

		sum += value * conjf(capture->sent[chip]);
		power += power_of(value);
	}
	return power_of(sum) / power;
}

static double find_timing(const struct capture *capture)
{
	double late = 0, best = 0;

	for (int half_chips = -4; half_chips <= 4; half_chips++) {
		double value = likeness(capture, half_chips / 2.0);

		if (value > best) {
			best = value;
			late = half_chips / 2.0;
		}
	}
	for (int round = 1; round <= 3; round++) {
		double step = pow(4, -round), middle = likeness(capture, late);
		double before = likeness(capture, late - step);
		double after = likeness(capture, late + step);

		late += step * (after - before) / (2 * (2 * middle - before - after));
	}
	return late;
}

/* @gains are the chips as received over the chips as sent. Returns radians a chip. */
static double find_turn(const float complex *gains, size_t count)
{
	double complex last = 0;
	double angle = 0;
	int steps = -1;

	for (size_t first = 0; first + BLOCK_CHIPS <= count; first += BLOCK_CHIPS, steps++) {
		double complex block = 0;

		for (int i = 0; i < BLOCK_CHIPS; i++)
			block += gains[first + i];
		angle += first ? carg(block * conj(last)) : 0;
		last = block;
	}
	return angle / steps / BLOCK_CHIPS;
}

/* All chips of a burst have one magnitude, so the gains' scatter is the EVM. */
static void measure_modulation(const struct capture *capture, struct analysis *analysis)
{
	size_t count = capture->chips - 2 * EDGE_CHIPS;
	float complex *gains = xcalloc(count, sizeof(*gains));
	double complex mean = 0;
	double power = 0, turn;

	for (size_t i = 0; i < count; i++)
		gains[i] = filtered(capture, (double)(EDGE_CHIPS + i) + analysis->late_chips) /
			   capture->sent[EDGE_CHIPS + i];
	turn = find_turn(gains, count);
	for (size_t i = 0; i < count; i++) {
		mean += gains[i] * cexp(-I * turn * i) / count;
		power += power_of(gains[i]) / count;
	}
	analysis->error_hz = turn / (2 * M_PI) * UMTS_CHIP_RATE_HZ;
	analysis->evm = sqrt(power / power_of(mean) - 1);
	free(gains);
}

/* Over a preamble's length, with a step that meets every phase of the chips. */
static double channel_power(const struct capture *capture)
{
	double sum = 0;

	for (int i = 0; i < (PREAMBLE_CHIPS - 2 * EDGE_CHIPS) * 4 / 5; i++)
		sum += power_of(filtered(capture, EDGE_CHIPS + i * 1.25));
	return sum;
}

static double measure_aclr(struct capture *capture)
{
	double own = channel_power(capture), above;

	shift_down(capture, 5e6);
	above = channel_power(capture);
	shift_down(capture, -2 * 5e6);
	return db(own / fmax(above, channel_power(capture)));
}

struct analysis analyse(const struct rig *rig, const struct ue *ue,
			const struct rachphy_event *event, bool dac_12_bits)
{
	struct capture capture = capture_burst(rig, ue, event, dac_12_bits);
	struct analysis analysis = { .late_chips = find_timing(&capture) };

	measure_modulation(&capture, &analysis);
	analysis.aclr_db = measure_aclr(&capture);
	free(capture.samples);
	free(capture.sent);
	return analysis;
}

static void check_burst(const struct rig *rig, const struct ue *ue,
			const struct rachphy_event *event, struct analysis *worst)
{
	struct analysis analysis = analyse(rig, ue, event, false);

	assert_near(analysis.late_chips, 0, 0.5);
	assert_near(analysis.error_hz, 0, (rig->settings.uplink_hz ?: 2140e6) / 1e7);
	/* Anything but the right chips would have about 100 %. TS 25.101 6.8.2 allows this. */
	assert_near(analysis.evm, 0, 0.175);
	worst->late_chips = fmax(worst->late_chips, fabs(analysis.late_chips));
	worst->error_hz = fmax(worst->error_hz, fabs(analysis.error_hz));
	worst->evm = fmax(worst->evm, analysis.evm);
	worst->aclr_db = fmin(worst->aclr_db, analysis.aclr_db);
}

struct analysis check_bursts(const struct rig *rig, const struct ue *ue)
{
	struct analysis worst = { .aclr_db = INFINITY };

	assert_non_null(ue_event(ue, RACHPHY_EVENT_TYPE_PREAMBLE, 0));
	for (size_t i = ue->events_before_request; i < ue->event_count; i++)
		if (ue->events[i].type == RACHPHY_EVENT_TYPE_PREAMBLE ||
		    ue->events[i].type == RACHPHY_EVENT_TYPE_MESSAGE)
			check_burst(rig, ue, &ue->events[i], &worst);
	return worst;
}
