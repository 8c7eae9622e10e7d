// SPDX-License-Identifier: GPL-2.0-or-later
#include "tdscdma/loops.h"
#include "tdscdma/tracker.h"

/* In sub-frames. */
#define LOCK_AFTER		3
#define SETTLED_AFTER		16
#define STALE_AFTER		16
#define LOST_AFTER		40
#define DC_MEMORY		16
#define PROFILE_MEMORY		8
#define POWER_MEMORY		4
/* A sub-frame with the cell makes up for so many without, which noise can't keep up. */
#define PRESENCE_WORTH		4
/* In even frames: the cell once, or a trace of it twice. */
#define EVEN_EVIDENCE		2

/* 110 ppm and 160 kHz: just beyond what an anchor may say. */
#define MAX_DRIFT		945000
#define MAX_CARRIER_STEP	0x20000000
/* Another path takes the clock over once it is so much stronger. */
#define RIVAL_RATIO		3
/* Against Io. */
#define WEAKEST_CELL		7
#define WEAKEST_TRACE		16
#define WEAKEST_PATH		12
#define SAMPLE_NS		(NSEC_PER_SEC / RACH_LCR_SAMPLE_RATE)
#define FULL_SCALE_POWER	((u64)RACH_ADC_MIN * RACH_ADC_MIN << RACH_LCR_POWER_BITS)

void rach_lcr_tracker_anchor(struct rach_lcr_tracker *tracker, const struct rach_anchor *anchor)
{
	const struct rach_config *config = tracker->config;
	struct rach_host *host = tracker->host;

	memset(tracker, 0, sizeof(*tracker));
	tracker->host = host;
	tracker->config = config;
	rach_lcr_clock_set(&tracker->clock, anchor);
	tracker->cell = anchor->code;
	for (u32 odd = 0; odd < 2; odd++)
		rach_lcr_inverse_make(&tracker->inverse[odd], (anchor->code & ~1) | odd);
	tracker->slot.dsp = host->dsp;
}

bool rach_lcr_tracker_has_cell(const struct rach_lcr_tracker *tracker)
{
	s64 age = tracker->host->rx.end - tracker->clock.start.sample;

	return tracker->absence < LOST_AFTER && age < RACH_LCR_CLOCK_REACH &&
	       age > -RACH_LCR_CLOCK_REACH;
}

s64 rach_lcr_tracker_due(struct rach_lcr_tracker *tracker)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1);
	u64 oldest = rach_clock_from(&tracker->clock, tracker->host->rx.first, 0);

	tracker->next = max(tracker->next, oldest);
	/* Nothing is sent on a timing that a gap or a fade has left to drift. */
	if (tracker->seen && tracker->next > tracker->clock.period + STALE_AFTER) {
		tracker->locked = false;
		tracker->seen = 0;
		tracker->even_evidence = 0;
		tracker->identity = (struct rach_lcr_identity){ };
	}
	return rach_lcr_slot_end(&tracker->clock, tracker->next, &beacon) +
	       (tracker->locked ? 0 : RACH_LCR_IDENTITY_SAMPLES);
}

static void watch_level(struct rach_lcr_tracker *tracker)
{
	struct rach_lcr_slot *slot = &tracker->slot;
	const u32 count = ARRAY_SIZE(slot->samples);
	struct rach_iq32 *dc = &tracker->dc_q8;
	struct rach_level level = { };

	rach_dsp_enter(slot->dsp);
	slot->dsp->measure(slot->samples, count, &level);
	rach_dsp_leave(slot->dsp);
	tracker->looks = min_t(u32, tracker->looks + 1, DC_MEMORY);
	dc->i = rach_average(dc->i, div_s64(level.sum_i * 256, count), tracker->looks, DC_MEMORY);
	dc->q = rach_average(dc->q, div_s64(level.sum_q * 256, count), tracker->looks, DC_MEMORY);
	slot->dc = (struct rach_iq){ (dc->i + 128) >> 8, (dc->q + 128) >> 8 };
	tracker->host->counters[RACHPHY_A_COUNTER_CLIPPED_SAMPLES] += level.clipped;
	tracker->clipping = level.clipped > (tracker->clipping ? 0 : count / 100);
}

static void estimate(struct rach_lcr_tracker *tracker, u32 parameter)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1);

	rach_lcr_slot_estimate(&tracker->slot, &tracker->inverse[parameter % 2], &beacon,
			       &tracker->response);
}

/* Returns whether it is known by now if the cell changes its parameter in odd frames. */
static bool learn_cycling(struct rach_lcr_tracker *tracker, u64 subframe)
{
	const struct rach_lcr_response *response = &tracker->response;

	if (tracker->config->cycling != RACH_UNSET) {
		tracker->cycling = tracker->config->cycling;
		return true;
	}
	if (rach_lcr_sfn(subframe) % 2 && tracker->seen < SETTLED_AFTER) {
		for (u32 cycled = 0; cycled < 2; cycled++) {
			estimate(tracker, tracker->cell ^ cycled);
			if (rach_lcr_response_is_present(response))
				tracker->odd_power[cycled] += response->power[response->strongest];
		}
		tracker->cycling = tracker->odd_power[1] > tracker->odd_power[0];
	}
	return tracker->odd_power[0] || tracker->odd_power[1];
}

static void average(struct rach_lcr_tracker *tracker)
{
	const struct rach_lcr_response *response = &tracker->response;

	for (u32 tap = 0; tap < RACH_LCR_TAPS; tap++)
		tracker->profile[tap] = rach_average(tracker->profile[tap], response->power[tap],
						     tracker->seen, PROFILE_MEMORY);
	tracker->power = rach_average(tracker->power, rach_lcr_response_power(response),
				      tracker->seen, POWER_MEMORY);
	tracker->received = rach_average(tracker->received, response->received, tracker->seen,
					 POWER_MEMORY);
}

static u64 followed_power(const struct rach_lcr_tracker *tracker)
{
	return max(tracker->profile[tracker->slot.lead], tracker->profile[tracker->slot.lead + 1]);
}

/* Moves the clock by whole samples to a path that has grown well above its own, if any has. */
static bool change_path(struct rach_lcr_tracker *tracker, u64 subframe)
{
	u64 *profile = tracker->profile;
	s32 best = 0, move;

	for (u32 tap = 0; tap < RACH_LCR_TAPS; tap++)
		if (profile[tap] > profile[best])
			best = tap;
	if (profile[best] <= RIVAL_RATIO * followed_power(tracker))
		return false;
	move = best - tracker->slot.lead - (tracker->slot.fraction >> 31);
	for (s32 n = 0; n < RACH_LCR_TAPS; n++) {
		s32 tap = move > 0 ? n : RACH_LCR_TAPS - 1 - n;

		profile[tap] = (u32)(tap + move) < RACH_LCR_TAPS ? profile[tap + move] : 0;
	}
	rach_clock_adjust(&tracker->clock, subframe, move * RACH_Q16);
	return true;
}

/* Each loop takes one part in so many of its error. */
struct loop_divisors {
	s32 timing, drift, carrier;
};

static const struct loop_divisors *loop_divisors(const struct rach_lcr_tracker *tracker)
{
	static const struct loop_divisors unlocked = { 1, 32, 8 }, locked = { 2, 32, 8 };
	static const struct loop_divisors settled = { 4, 256, 32 };

	if (tracker->seen >= SETTLED_AFTER)
		return &settled;
	return tracker->locked ? &locked : &unlocked;
}

static void follow_timing(struct rach_lcr_tracker *tracker, u64 subframe)
{
	s32 error = rach_lcr_timing_error(&tracker->slot, &tracker->response,
					  followed_power(tracker));
	struct rach_clock *clock = &tracker->clock;
	const struct loop_divisors *by = loop_divisors(tracker);
	s32 drift = div_s64((s64)error * RACH_Q16, RACH_LCR_SUBFRAME_CHIPS * by->drift);

	/* Until the lock, the error is the anchor's and says nothing of the drift. */
	rach_clock_adjust(clock, subframe, error / by->timing);
	if (tracker->locked)
		clock->drift = clamp(clock->drift + drift, -MAX_DRIFT, MAX_DRIFT);
}

static void follow_carrier(struct rach_lcr_tracker *tracker, u32 parameter)
{
	s32 step = tracker->clock.carrier_step;

	for (u32 code = 1; code <= RACH_LCR_BEACON_CODES; code++) {
		const struct rach_lcr_channel beacon = rach_lcr_beacon(code);

		rach_lcr_slot_despread(&tracker->slot, parameter, &beacon, &tracker->response,
				       tracker->symbols);
		step += rach_lcr_carrier_error(tracker->symbols) / loop_divisors(tracker)->carrier;
	}
	tracker->clock.carrier_step = clamp(step, -MAX_CARRIER_STEP, MAX_CARRIER_STEP);
}

/* Another cell's midamble gives a peak too, and a few pass this: see is_confirmed(). */
static bool is_cell(const struct rach_lcr_tracker *tracker)
{
	const struct rach_lcr_response *response = &tracker->response;
	u64 peak = response->power[response->strongest];

	return rach_lcr_response_is_present(response) && peak > response->received / WEAKEST_CELL;
}

/* Whether the path that is followed still shows, if too faintly for is_cell(). */
static bool has_trace(const struct rach_lcr_tracker *tracker)
{
	const u64 *power = tracker->response.power + tracker->slot.lead;
	u64 least = max(tracker->response.received / WEAKEST_TRACE, followed_power(tracker) / 2);

	return tracker->seen && max(power[0], power[1]) > least;
}

/* Odd frames can't tell the two cells of a pair apart, since cycling swaps their codes. */
static void watch_even_frames(struct rach_lcr_tracker *tracker, u64 subframe)
{
	if (rach_lcr_sfn(subframe) % 2 == 0 && tracker->even_evidence < EVEN_EVIDENCE)
		tracker->even_evidence += is_cell(tracker) ? EVEN_EVIDENCE : has_trace(tracker);
}

static bool is_confirmed(struct rach_lcr_tracker *tracker, u64 subframe, u32 parameter)
{
	if (tracker->locked)
		return true;
	rach_lcr_identity_add(&tracker->identity, &tracker->slot, &tracker->response,
			      &tracker->host->rx, &tracker->clock, subframe, parameter);
	return tracker->even_evidence >= EVEN_EVIDENCE &&
	       rach_lcr_identity_is_confirmed(&tracker->identity);
}

void rach_lcr_tracker_step(struct rach_lcr_tracker *tracker)
{
	const struct rach_lcr_channel beacon = rach_lcr_beacon(1);
	u64 subframe = tracker->next++;
	bool knows_cycling, confirmed;
	u32 parameter;

	if (!rach_lcr_slot_take(&tracker->slot, &tracker->host->rx, &tracker->clock, subframe,
				&beacon))
		return;
	watch_level(tracker);
	knows_cycling = learn_cycling(tracker, subframe);
	parameter = rach_lcr_tracker_parameter(tracker, subframe);
	estimate(tracker, parameter);
	watch_even_frames(tracker, subframe);
	if (!is_cell(tracker)) {
		tracker->absence++;
		return;
	}
	tracker->seen = min_t(u32, tracker->seen + 1, SETTLED_AFTER);
	average(tracker);
	follow_carrier(tracker, parameter);
	confirmed = is_confirmed(tracker, subframe, parameter);
	if (confirmed || tracker->seen <= LOCK_AFTER)
		tracker->absence -= min_t(u32, tracker->absence, PRESENCE_WORTH);
	else
		tracker->absence++;
	if (!change_path(tracker, subframe))
		follow_timing(tracker, subframe);
	tracker->locked |= tracker->seen >= LOCK_AFTER && knows_cycling && confirmed;
}

static s32 rscp_mdbm(const struct rach_lcr_tracker *tracker)
{
	return tracker->config->rx_full_scale_mdbm + rach_power_to_mdb(tracker->power) -
	       rach_power_to_mdb(FULL_SCALE_POWER);
}

s32 rach_lcr_tracker_path_loss(const struct rach_lcr_tracker *tracker)
{
	return tracker->config->pccpch_power_mdbm - rscp_mdbm(tracker);
}

static void describe_paths(const struct rach_lcr_tracker *tracker, s32 io_mdb,
			   struct rach_cell_info *info)
{
	const u64 *profile = tracker->profile;

	for (s32 tap = 1; tap < RACH_LCR_TAPS - 1 && info->paths < RACH_PATHS; tap++) {
		if (profile[tap] <= profile[tap - 1] || profile[tap] < profile[tap + 1] ||
		    profile[tap] < tracker->received / WEAKEST_PATH)
			continue;
		info->path[info->paths].delay_ns = (tap - RACH_LCR_LEAD(RACH_LCR_TAPS)) * SAMPLE_NS;
		info->path[info->paths++].ec_io_mdb = rach_power_to_mdb(profile[tap]) - io_mdb;
	}
}

void rach_lcr_tracker_describe(const struct rach_lcr_tracker *tracker, struct rach_cell_info *info)
{
	s32 io_mdb = rach_power_to_mdb(tracker->received);

	info->freq_offset_millihz = rach_clock_freq_offset_millihz(&tracker->clock);
	info->clock_offset_ppb = rach_clock_offset_ppb(&tracker->clock);
	if (info->state != RACHPHY_STATE_LOCKED)
		return;
	info->rscp_mdbm = rscp_mdbm(tracker);
	info->ec_io_mdb = min(rach_power_to_mdb(tracker->power) - io_mdb, 0);
	describe_paths(tracker, io_mdb, info);
}
