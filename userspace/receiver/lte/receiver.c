// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "receiver/lte/mib.h"
#include "receiver/lte/profile.h"
#include "receiver/lte/receiver.h"
#include "receiver/lte/sync.h"
#include "util/memory.h"

#define TS_PER_US	(LTE_TS_HZ / 1e6)
#define SLOT_S		0.0005
/* Far below one step of a converter. */
#define LEAST_DB	(-120)

/* In standard deviations of noise. It takes more to come back than to stay. */
#define HEARD		3
#define HEARD_AGAIN	4.5
#define LOST_SUBFRAMES	16
#define SETTLING_SUBFRAMES 16
/* Sub-frames 0, 4, 5 and 9. Others may have reference signals only in their control region. */
#define NEVER_MBSFN	0x231

/*
 * Each average grows to its memory, in sub-frames. The timing and the frequency
 * begin with some, for what the search has seen.
 */
#define SEARCH_WORTH	12
#define TIMING_MEMORY	128
#define FREQ_MEMORY	48
#define LEVEL_MEMORY	32
/* Of each sub-frame. What leaks into the average is 16 dB below one subcarrier. */
#define DC_SHARE	0.25

struct lte_receiver {
	struct lte_carrier carrier;
	int tick;
	struct lte_timing timing;	/* of the path that is followed */
	int heard_count;		/* up to TIMING_MEMORY */
	int measured;			/* sub-frames in the levels, up to LEVEL_MEMORY */
	int settling;			/* sub-frames until the clock is followed again */
	int unheard_run;
	bool adrift;			/* nothing counts as heard until the PSS and SSS are */
	double signal, noise, rssi, turn_size;
	struct lte_grid *grid;
	struct lte_channel *channel;
	struct lte_response_reader *reader;
	struct lte_profile profile;
	struct lte_sync sync;
};

struct lte_receiver *lte_receiver_new(const struct lte_carrier *carrier, int tick,
				      const struct lte_timing *timing)
{
	struct lte_receiver *receiver = xcalloc(1, sizeof(*receiver));

	receiver->carrier = *carrier;
	receiver->tick = tick;
	receiver->timing = *timing;
	receiver->grid = lte_grid_new(carrier);
	receiver->channel = lte_channel_new(carrier);
	receiver->reader = lte_response_reader_new(carrier);
	lte_profile_init(&receiver->profile, carrier);
	lte_sync_init(&receiver->sync, carrier->id);
	return receiver;
}

void lte_receiver_free(struct lte_receiver *receiver)
{
	if (!receiver)
		return;
	lte_sync_release(&receiver->sync);
	lte_profile_release(&receiver->profile);
	free(receiver->reader);
	free(receiver->channel);
	lte_grid_free(receiver->grid);
	free(receiver);
}

static double samples_in(const struct lte_receiver *receiver, double us)
{
	return us * TS_PER_US * lte_grid_samples_per_ts(receiver->grid, &receiver->timing);
}

double lte_receiver_start(const struct lte_receiver *receiver)
{
	return receiver->timing.start;
}

double lte_receiver_span(const struct lte_receiver *receiver)
{
	return samples_in(receiver, 1000);
}

void lte_receiver_rebase(struct lte_receiver *receiver, double samples)
{
	receiver->timing.start -= samples;
}

void lte_receiver_skip(struct lte_receiver *receiver)
{
	receiver->timing.start += lte_receiver_span(receiver);
	receiver->tick = (receiver->tick + 1) % LTE_TICKS;
}

void lte_receiver_doubt(struct lte_receiver *receiver)
{
	receiver->adrift = true;
}

static double weight(const struct lte_receiver *receiver, int head_start, int memory)
{
	return 1 / fmin(receiver->heard_count + 1 + head_start, memory);
}

LTE_VECTORISED
static float complex mean_of(const int16_t *iq, long count)
{
	int32_t re = 0, im = 0;

	for (long n = 0; n < count; n++) {
		re += iq[2 * n];
		im += iq[2 * n + 1];
	}
	return CMPLXF(re, im) / count;
}

static void begin(struct lte_receiver *receiver, const int16_t *iq)
{
	const struct lte_profile *profile = &receiver->profile;
	struct lte_grid *grid = receiver->grid;
	double prefix_ts = lte_prefix_ts(&receiver->carrier, 1);
	double middle_ts = TS_PER_US * (profile->earliest_us + profile->latest_us) / 2;
	float complex dc = mean_of(iq + 2 * lround(receiver->timing.start),
				   lround(DC_SHARE * lte_receiver_span(receiver)));

	grid->dc += (dc - grid->dc) * (float)weight(receiver, 0, LEVEL_MEMORY);
	/* The paths are to lie in the middle of the prefix. */
	grid->early_ts = fmax(0, fmin(prefix_ts, prefix_ts / 2 - middle_ts));
	lte_grid_begin(grid, iq, &receiver->timing);
}

/* Samples that are lost a whole frame at a time show in nothing but the SFN. */
static void check_sfn(struct lte_receiver *receiver)
{
	const struct lte_carrier *carrier = &receiver->carrier;
	struct lte_pbch_frame frame;
	struct lte_mib mib = { 0 };

	lte_pbch_receive(receiver->channel, receiver->grid, carrier->ports, &frame);
	lte_mib_read(carrier, &frame, 1, &mib);
	if (mib.agreement && mib.carrier.prb == carrier->prb &&
	    mib.carrier.phich_extended == carrier->phich_extended &&
	    mib.carrier.phich_ng == carrier->phich_ng)
		receiver->tick = mib.sfn * LTE_FRAME_SUBFRAMES;
}

/* Returns false if the timing was wrong or in doubt, and then mends it if it can. */
static bool check_timing(struct lte_receiver *receiver, int subframe)
{
	double late_us;

	if (subframe % (LTE_FRAME_SUBFRAMES / 2) ||
	    !lte_sync_find(&receiver->sync, receiver->grid, subframe, &late_us))
		return !receiver->adrift;
	if (!receiver->adrift && fabs(late_us) < LTE_SYNC_NEAR_US)
		return true;
	receiver->timing.start += samples_in(receiver, late_us);
	receiver->adrift = false;
	/* As after a search, the timing is rough and the paths are unknown. */
	receiver->heard_count = 0;
	receiver->settling = SETTLING_SUBFRAMES;
	receiver->profile.learnt = 0;
	return false;
}

/* A straight line, fitted to the latest sub-frames by least squares. */
static void follow_timing(struct lte_receiver *receiver, double late_us)
{
	double n = 1 / weight(receiver, SEARCH_WORTH, TIMING_MEMORY);

	receiver->timing.start += samples_in(receiver, late_us) * 2 * (2 * n - 1) / (n * (n + 1));
	/* What a rough timing has left is no error of the clock. */
	if (receiver->settling)
		receiver->settling--;
	else
		receiver->timing.clock_ppm += 1e3 * late_us * 6 / (n * (n + 1));
}

static void follow_levels(struct lte_receiver *receiver, int subframe)
{
	const struct lte_channel *channel = receiver->channel;
	int pilots_l = lte_slot_symbols(&receiver->carrier) - 3;
	double share, rssi;

	if (!(NEVER_MBSFN >> subframe & 1) && receiver->measured)
		return;
	/* Any other sub-frame gives a level only until one of those has come. */
	if (NEVER_MBSFN >> subframe & 1)
		receiver->measured += receiver->measured < LEVEL_MEMORY;
	share = 1 / fmax(receiver->measured, 1);
	rssi = lte_energy(lte_grid_symbol(receiver->grid, pilots_l),
			  lte_subcarriers(&receiver->carrier));
	receiver->rssi += share * (rssi - receiver->rssi);
	receiver->signal += share * (channel->signal[0] - receiver->signal);
	receiver->noise += share * (channel->noise - receiver->noise);
}

static void follow_frequency(struct lte_receiver *receiver)
{
	const struct lte_channel *channel = receiver->channel;
	double size = cabsf(channel->turn);

	receiver->turn_size += weight(receiver, 0, LEVEL_MEMORY) * (size - receiver->turn_size);
	/* The phase is least sure in a fade. */
	if (size > 0)
		receiver->timing.freq_hz += weight(receiver, SEARCH_WORTH, FREQ_MEMORY) *
					    fmin(size / receiver->turn_size, 2) *
					    cargf(channel->turn) / (2 * M_PI * SLOT_S);
}

static double decibels(double power)
{
	return fmax(10 * log10(power), LEAST_DB);
}

static void describe(const struct lte_receiver *receiver, struct lte_subframe *result)
{
	result->tick = receiver->tick;
	result->timing = receiver->timing;
	result->timing.start += samples_in(receiver, receiver->profile.first_path_us);
	result->lost = receiver->unheard_run >= LOST_SUBFRAMES;
	result->rsrp_dbfs = decibels(receiver->signal);
	result->snr_db = result->rsrp_dbfs - decibels(receiver->noise);
	result->rsrq_db = result->rsrp_dbfs - decibels(receiver->rssi / receiver->carrier.prb);
}

void lte_receiver_run(struct lte_receiver *receiver, const int16_t *iq, struct lte_subframe *result)
{
	int subframe = receiver->tick % LTE_FRAME_SUBFRAMES;
	struct lte_profile *profile = &receiver->profile;
	double match, moved_us;

	begin(receiver, iq);
	lte_channel_gather(receiver->channel, receiver->grid, subframe);
	match = lte_profile_measure(profile, receiver->channel);
	lte_channel_estimate(receiver->channel, lte_profile_reach_us(profile));
	result->response_count = lte_read_responses(receiver->reader, receiver->channel,
						    receiver->grid, subframe, result->responses);
	result->heard = check_timing(receiver, subframe) &&
			(result->response_count ||
			 match > (receiver->unheard_run > 1 ? HEARD_AGAIN : HEARD));
	if (result->heard) {
		if (!subframe)
			check_sfn(receiver);
		follow_timing(receiver, lte_profile_lateness_us(profile));
		moved_us = lte_profile_learn(profile, &receiver->carrier);
		receiver->timing.start += samples_in(receiver, moved_us);
		follow_levels(receiver, subframe);
		follow_frequency(receiver);
		receiver->heard_count += receiver->heard_count < TIMING_MEMORY;
	}
	receiver->unheard_run = result->heard ? 0 : receiver->unheard_run + 1;
	describe(receiver, result);
	lte_receiver_skip(receiver);
}
