// SPDX-License-Identifier: GPL-2.0-or-later
#include <float.h>
#include <stdlib.h>

#include "receiver/lte/mib.h"
#include "search/lte/examine.h"
#include "util/memory.h"

#define POINTS		(LTE_MIN_PRB * LTE_RB_COMB_POINTS)
#define MAX_SUBFRAMES	81
#define MAX_FRAMES	(MAX_SUBFRAMES / LTE_FRAME_SUBFRAMES + 1)
#define PORT_COUNTS	3
#define SLOT_S		0.0005
/* From one slot to the next, the phase tells the frequency only to within 2 kHz. */
#define ALIAS_HZ	2000
#define FREQ_STEPS	3
#define MAX_CLOCK_PPM	(1.5 * LTE_MAX_CLOCK_PPM)
#define FINEST_STEP	0.005
/* In standard deviations of noise: to try for a MIB, and to count as a cell without one. */
#define PLAUSIBLE	4
#define CERTAIN		10

/* Ports 0 and 1 of one sub-frame, each with an energy of 1. */
struct look {
	int number;		/* sub-frames from the frame start */
	float complex mean[2][POINTS], change[2][POINTS];
};

struct examiner {
	const struct band *band;
	bool tdd;
	struct lte_timing frame;
	struct lte_grid *grid;
	struct lte_channel *channel;
	double energy;		/* of the looks, before they were scaled */
	int count;
	struct look looks[MAX_SUBFRAMES];
	/* For 1, 2 and 4 ports. */
	struct lte_pbch_frame pbch[PORT_COUNTS][MAX_FRAMES];
};

/* A correction to the timing, in samples: at the middle of the band, and more at its end. */
struct shift {
	double delay, drift;
};

static double subframe_start(const struct examiner *e, int number)
{
	return e->frame.start + number * BAND_SUBFRAME_SAMPLES * (1 + e->frame.clock_ppm / 1e6);
}

static void gather(struct examiner *e, int number)
{
	struct lte_timing timing = e->frame;

	timing.start = subframe_start(e, number);
	lte_grid_begin(e->grid, e->band->iq, &timing);
	lte_channel_gather(e->channel, e->grid, lte_wrap(number, LTE_FRAME_SUBFRAMES));
}

/* At each sub-frame that is whole, give or take a prefix, and is sure to be a downlink. */
static void look_at_all(struct examiner *e)
{
	const int slack = 8;

	e->count = 0;
	e->energy = 0;
	for (int number = (int)floor(-e->frame.start / BAND_SUBFRAME_SAMPLES) - 1;
	     subframe_start(e, number + 1) < e->band->count + slack; number++) {
		struct look *look = &e->looks[e->count];

		if (subframe_start(e, number) < -slack || (e->tdd && number % 5))
			continue;
		gather(e, number);
		look->number = number;
		for (int port = 0; port < 2; port++) {
			const struct lte_comb *raw = &e->channel->raw[port];
			float energy = lte_energy(raw->mean, POINTS) +
				       lte_energy(raw->change, POINTS);
			float scale = 1 / sqrtf(energy + FLT_MIN);

			e->energy += energy;
			for (int i = 0; i < POINTS; i++) {
				look->mean[port][i] = scale * raw->mean[i];
				look->change[port][i] = scale * raw->change[i];
			}
		}
		e->count++;
	}
}

/* The power of one path, shifted @by, which is 1 for noise, and its @turn from slot to slot. */
static double path_power(const struct examiner *e, struct shift by, float complex *turn)
{
	double power = 0;

	*turn = 0;
	for (const struct look *look = e->looks; look < e->looks + e->count; look++) {
		double along = 2 * subframe_start(e, look->number) / e->band->count - 1;
		double delay = by.delay + along * by.drift;
		float complex path[POINTS], step = lte_phasor(-delay * LTE_COMB_HZ / BAND_RATE_HZ);

		path[0] = 1;
		for (int i = 1; i < POINTS; i++)
			path[i] = path[i - 1] * step;
		/* The subcarriers above the centre are one further up. */
		step = lte_phasor(-delay * LTE_SUBCARRIER_HZ / BAND_RATE_HZ);
		for (int i = POINTS / 2; i < POINTS; i++)
			path[i] *= step;
		for (int port = 0; port < 2; port++) {
			float complex mean = lte_dot(look->mean[port], path, POINTS);
			float complex change = lte_dot(look->change[port], path, POINTS);

			power += power_of(mean) + power_of(change);
			*turn += (mean + change) * conjf(mean - change);
		}
	}
	return e->count ? power / (2 * e->count) : 0;
}

/* At 4 kHz off, the phases fit as well as ever: only the power that leaks away tells. */
static void choose_frequency(struct examiner *e, double step_hz)
{
	double around_hz = e->frame.freq_hz, best_hz = around_hz, best = 0;
	float complex turn;

	for (int step = -FREQ_STEPS; step <= FREQ_STEPS; step++) {
		double power;

		e->frame.freq_hz = around_hz + step * step_hz;
		look_at_all(e);
		power = e->energy * path_power(e, (struct shift){ 0 }, &turn);
		if (power > best) {
			best = power;
			best_hz = e->frame.freq_hz + cargf(turn) / (2 * M_PI * SLOT_S);
		}
	}
	e->frame.freq_hz = best_hz;
}

static double clock_ppm_after(const struct examiner *e, struct shift shift)
{
	return e->frame.clock_ppm + 2e6 * shift.drift / e->band->count;
}

/* Climbs to the nearest path by ever smaller steps. Returns its power. */
static double refine(struct examiner *e)
{
	static const struct shift ways[] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
	struct shift best = { 0 };
	float complex turn;
	double most;

	look_at_all(e);
	most = path_power(e, best, &turn);
	for (double step = 0.5; step > FINEST_STEP;) {
		double before = most;

		for (const struct shift *way = ways; way < ways + ARRAY_SIZE(ways); way++) {
			struct shift shift = { best.delay + step * way->delay,
					       best.drift + step * way->drift };
			double power = path_power(e, shift, &turn);

			if (power > most && fabs(clock_ppm_after(e, shift)) < MAX_CLOCK_PPM) {
				most = power;
				best = shift;
			}
		}
		step /= most > before ? 1 : 2;
	}
	path_power(e, best, &turn);
	e->frame.freq_hz += cargf(turn) / (2 * M_PI * SLOT_S);
	e->frame.start += best.delay + (2 * e->frame.start / e->band->count - 1) * best.drift;
	e->frame.clock_ppm = clock_ppm_after(e, best);
	return most;
}

/* Another cell's signals come round again with each frame, so further frames prove nothing. */
static double significance(const struct examiner *e, double power)
{
	return (power - 1) * sqrt(4 * fmin(e->count, e->tdd ? 2 : LTE_FRAME_SUBFRAMES));
}

/* Supposing paths within @reach_us. */
static void read_mib(struct examiner *e, double reach_us, struct lte_mib *mib)
{
	struct lte_carrier carrier = e->channel->carrier;
	int frames = 0;

	for (const struct look *look = e->looks; look < e->looks + e->count; look++) {
		if (look->number % LTE_FRAME_SUBFRAMES)
			continue;
		gather(e, look->number);
		lte_channel_estimate(e->channel, reach_us);
		for (int i = 0; i < PORT_COUNTS; i++)
			lte_pbch_receive(e->channel, e->grid, 1 << i, &e->pbch[i][frames]);
		frames++;
	}
	for (int i = 0; i < PORT_COUNTS; i++) {
		carrier.ports = 1 << i;
		lte_mib_read(&carrier, e->pbch[i], frames, mib);
	}
}

static void measure_level(struct examiner *e, double reach_us, struct lte_cell *cell)
{
	int ports = lte_dense_ports(&cell->carrier);
	double signal = FLT_MIN, noise = FLT_MIN;

	e->channel->carrier.ports = ports;
	for (const struct look *look = e->looks; look < e->looks + e->count; look++) {
		gather(e, look->number);
		lte_channel_estimate(e->channel, reach_us);
		for (int port = 0; port < ports; port++)
			signal += e->channel->signal[port] / ports;
		noise += e->channel->noise;
	}
	cell->rsrp_dbfs = 10 * log10(signal / e->count) - e->band->gain_db;
	cell->snr_db = 10 * log10(signal / noise);
}

static bool examine(struct examiner *e, struct lte_cell *cell)
{
	double wide_us = cell->carrier.extended_cp ? 7.5 : 4.2, sureness;
	struct lte_mib mib = { 0 };

	/* The first look finds some alias, and the second compares them on equal terms. */
	choose_frequency(e, 0.75 * ALIAS_HZ);
	choose_frequency(e, ALIAS_HZ);
	sureness = significance(e, refine(e));
	if (sureness < PLAUSIBLE)
		return false;
	refine(e);
	read_mib(e, 0, &mib);
	read_mib(e, wide_us, &mib);
	cell->frame = e->frame;
	if (mib.agreement) {
		cell->carrier = mib.carrier;
		cell->sfn = lte_wrap(mib.sfn - (int)ceil(e->looks[0].number / 10.0), LTE_SFN_COUNT);
	}
	measure_level(e, wide_us, cell);
	return mib.agreement || sureness >= CERTAIN;
}

bool examine_sighting(const struct band *band, const struct sighting *sighting,
		      struct lte_cell *cell)
{
	const struct lte_carrier supposed = {
		.id = sighting->id,
		.prb = LTE_MIN_PRB,
		.ports = LTE_MAX_PORTS,
		.extended_cp = sighting->extended_cp,
	};
	struct examiner *e = xcalloc(1, sizeof(*e));
	bool found;

	*cell = (struct lte_cell){
		.carrier = { .id = sighting->id, .extended_cp = sighting->extended_cp },
		.tdd = sighting->tdd,
		.sfn = LTE_SFN_UNKNOWN,
	};
	e->band = band;
	e->tdd = sighting->tdd;
	e->frame = sighting->timing;
	e->grid = lte_grid_new(&supposed);
	e->channel = lte_channel_new(&supposed);
	found = examine(e, cell);
	free(e->channel);
	lte_grid_free(e->grid);
	free(e);
	return found;
}
