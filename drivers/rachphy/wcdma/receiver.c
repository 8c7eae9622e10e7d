// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/observation.h"
#include "wcdma/receiver.h"

#define LOCK_SLOTS		3
/* The tracker takes every slot at first, to settle quickly, and then one in four. */
#define SETTLING_SLOTS		64
#define UPDATE_INTERVAL		4
/* 100 ms without the pilot, or without a lock: longer than a fade at walking speed. */
#define PATIENCE_SLOTS		75
/* A step is kept short, so that on a small processor it can't hold a burst up. */
#define STEP_SYMBOLS		5
#define STEP_DELAYS		5
/* 15 kHz as a carrier step, and how many of those a lock is checked against either way. */
#define SYMBOL_RATE_STEP	((s32)BIT(24))
#define ALIASES			6

void rach_receiver_configure(struct rach_receiver *receiver, struct rach_host *host,
			     const struct rach_config *config)
{
	struct rach_window *window = &receiver->window;
	u8 mask = rach_ovsf_mask(RACH_SYMBOL_CHIPS, config->aich_code);

	receiver->host = host;
	window->scrambler = &receiver->scrambler;
	receiver->hears_all = config->report_answers;
	receiver->tracker.sttd = config->sttd;
	rach_aich_configure(&receiver->aich, config);
	if (!window->dsp || mask != window->walsh.mask) {
		window->dsp = host->dsp;
		rach_walsh_init(&window->walsh, mask);
		rach_aich_forget(&receiver->aich);
		receiver->open = false;
	}
}

void rach_receiver_anchor(struct rach_receiver *receiver, const struct rach_anchor *anchor)
{
	rach_tracker_anchor(&receiver->tracker, anchor);
	rach_aich_forget(&receiver->aich);
	rach_scrambler_make(&receiver->scrambler, anchor->code);
	receiver->awaited = RACH_NO_SLOT;
	receiver->suspicion = 0;
	receiver->started = false;
	receiver->open = false;
}

/* The first slot whose window starts at @sample or later. */
static u64 first_window_from(const struct rach_receiver *receiver, s64 sample)
{
	return rach_clock_from(&receiver->tracker.clock, sample + RACH_WINDOW_LEAD + 1, 0);
}

bool rach_receiver_has_cell(struct rach_receiver *receiver)
{
	const struct rach_tracker *tracker = &receiver->tracker;
	s64 now = receiver->host->rx.end, age = now - tracker->clock.start.sample;
	u64 since;

	if (age > RACH_CLOCK_REACH || age < -RACH_CLOCK_REACH)
		return false;
	if (!receiver->started) {
		receiver->started = true;
		receiver->first_slot = first_window_from(receiver, now);
		receiver->next_slot = receiver->first_slot;
		receiver->next_update = receiver->first_slot;
	}
	since = tracker->locked ? tracker->last_heard : receiver->first_slot;
	return now < rach_clock_at(&tracker->clock, since + PATIENCE_SLOTS, 0).sample;
}

static u64 next_wanted_slot(const struct rach_receiver *receiver)
{
	u64 slot = max(receiver->next_slot, min(receiver->next_update, receiver->awaited));

	if (receiver->hears_all)
		return receiver->next_slot;
	/* An update just ahead of an answer would still be in its way, so it waits a slot. */
	return slot + (slot + 1 == receiver->awaited);
}

/*
 * How many symbols must have arrived for the next step. An awaited slot is taken in
 * parts, so that little is left to do when its last sample arrives. Until the lock, the
 * tracker has to see a slot before it can be decided.
 */
static u32 next_stage(const struct rach_receiver *receiver, u64 slot, u32 done)
{
	static const u8 parts[] = { STEP_SYMBOLS, 2 * STEP_SYMBOLS, RACH_AICH_SYMBOLS - 2 };

	if (!receiver->tracker.locked || done >= RACH_AICH_SYMBOLS)
		return RACH_SLOT_SYMBOLS;
	for (u32 n = 0; slot == receiver->awaited && n < ARRAY_SIZE(parts); n++)
		if (parts[n] > done)
			return parts[n];
	return RACH_AICH_SYMBOLS;
}

s64 rach_receiver_due(const struct rach_receiver *receiver)
{
	const struct rach_window *window = &receiver->window;
	u64 slot;

	if (receiver->open)
		return window->first +
		       rach_window_samples(next_stage(receiver, window->slot, receiver->symbols));
	slot = next_wanted_slot(receiver);
	return rach_window_start(&receiver->tracker.clock, slot) +
	       rach_window_samples(next_stage(receiver, slot, 0));
}

static void close_window(struct rach_receiver *receiver, u64 next_slot)
{
	receiver->open = false;
	receiver->next_slot = next_slot;
}

void rach_receiver_catch_up(struct rach_receiver *receiver)
{
	s64 now = receiver->host->rx.end;
	u64 awaited = receiver->awaited;

	if (!receiver->open) {
		u64 recent = first_window_from(receiver, now - 2 * RACH_SLOT_SAMPLES);

		receiver->next_update = max(receiver->next_update, recent);
	}
	/* The slot just before ends inside the awaited one, and is open only for a listener. */
	if (awaited != RACH_NO_SLOT &&
	    awaited > (receiver->open ? receiver->window.slot : receiver->next_slot) &&
	    now >= rach_window_start(&receiver->tracker.clock, awaited) +
		   (receiver->hears_all ? rach_window_samples(STEP_SYMBOLS) : 0))
		close_window(receiver, awaited);
}

static bool skip_gap(struct rach_receiver *receiver, struct rach_hearing *hearing)
{
	close_window(receiver, max(receiver->window.slot + 1,
				   first_window_from(receiver, receiver->host->rx.first)));
	if (receiver->awaited >= receiver->next_slot)
		return false;
	*hearing = (struct rach_hearing){ .slot = receiver->awaited, .lost = true };
	return true;
}

static void measure(struct rach_receiver *receiver)
{
	struct rach_level level = rach_window_measure(&receiver->window, &receiver->host->rx);

	receiver->host->counters[RACHPHY_A_COUNTER_CLIPPED_SAMPLES] += level.clipped;
	receiver->window.dc = rach_tracker_level(&receiver->tracker, &level);
	/* Under an rms of one count, the converter's steps distort as its rails do. */
	if (receiver->tracker.noise < 2 * RACH_PILOT_GAIN)
		level.clipped = RACH_SLOT_SAMPLES;
	rach_aich_set_clipping(&receiver->aich, level.clipped, RACH_SLOT_SAMPLES);
}

static void despread_to(struct rach_receiver *receiver, u32 symbols)
{
	rach_window_fill(&receiver->window, &receiver->host->rx, symbols);
	rach_rake_despread(&receiver->tracker.rake, &receiver->window, receiver->symbols, symbols);
	receiver->symbols = symbols;
}

static void decide(struct rach_receiver *receiver, struct rach_hearing *hearing)
{
	hearing->slot = receiver->window.slot;
	hearing->lost = false;
	rach_aich_decide(&receiver->aich, &receiver->tracker.rake, &receiver->window,
			 &hearing->indicators);
}

static bool update_tracker(struct rach_receiver *receiver)
{
	u64 slot = receiver->window.slot;

	rach_aich_check_pause(&receiver->aich, &receiver->tracker.rake, &receiver->window);
	receiver->next_update = slot + (slot < receiver->first_slot + SETTLING_SLOTS ||
					!receiver->tracker.locked ? 1 : UPDATE_INTERVAL);
	return rach_tracker_update(&receiver->tracker, &receiver->window);
}

/* One step of the tracker's work on a window that has all its symbols. The last closes it. */
static void keep_up(struct rach_receiver *receiver)
{
	struct rach_tracker *tracker = &receiver->tracker;
	struct rach_window *window = &receiver->window;
	u32 delays = tracker->locked ? RACH_DELAYS_PER_SLOT : RACH_DELAYS;

	if (receiver->slopes < tracker->rake.fingers) {
		rach_finger_measure_slope(&tracker->rake.finger[receiver->slopes++], window);
		if (receiver->slopes == tracker->rake.fingers && !update_tracker(receiver))
			close_window(receiver, window->slot + 1);
		return;
	}
	rach_tracker_search(tracker, window, min_t(u32, delays - receiver->delays, STEP_DELAYS));
	receiver->delays += STEP_DELAYS;
	if (receiver->delays < delays)
		return;
	rach_paths_assign(&tracker->profile, &tracker->rake);
	close_window(receiver, window->slot + 1);
}

/* The steady tone on the pilot's code, were the carrier @step further on. */
static u64 tone_at(struct rach_receiver *receiver, s32 step)
{
	struct rach_clock clock = receiver->tracker.clock;
	struct rach_window *window = &receiver->window;

	clock.carrier_step += step;
	rach_window_realign(window, &clock);
	rach_window_fill(window, &receiver->host->rx, RACH_SLOT_SYMBOLS);
	return rach_observe_tone(&receiver->tracker.rake, window);
}

/* At a wrong frequency, a steady channel such as an idle PICH can pass for a weak pilot. */
static bool is_alias(struct rach_receiver *receiver)
{
	const struct rach_tracker *tracker = &receiver->tracker;
	u64 noise = tracker->rake.antennas * tracker->noise;
	/* A strength counts sums of 8 symbols, so it is 8 times their energy. */
	u64 own = noise * tracker->rake.finger[0].strength / RACH_NOISE_STRENGTH / 8;

	for (s32 n = -ALIASES; n <= ALIASES; n++)
		if (tone_at(receiver, n * SYMBOL_RATE_STEP) > (3 * own + tracker->noise) / 2)
			return true;
	return false;
}

/* Nothing is sent before the lock, so this step may be long. Returns whether it decided. */
static bool acquire(struct rach_receiver *receiver, struct rach_hearing *hearing)
{
	struct rach_tracker *tracker = &receiver->tracker;
	struct rach_window *window = &receiver->window;

	measure(receiver);
	despread_to(receiver, RACH_SLOT_SYMBOLS);
	while (receiver->open)
		keep_up(receiver);
	if (!tracker->good_slots)
		receiver->suspicion = 0;
	if (tracker->last_heard != window->slot)
		return false;
	if (tracker->good_slots >= LOCK_SLOTS) {
		/* A majority of the slots must pass, or an alias would only have to wait. */
		receiver->suspicion += is_alias(receiver) ? 1 : -1;
		if (receiver->suspicion >= 0)
			return false;
		rach_tracker_lock(tracker);
	}

	/* Again, with the paths and the frequency just found. */
	rach_window_realign(window, &tracker->clock);
	receiver->symbols = 0;
	despread_to(receiver, RACH_AICH_SYMBOLS);
	decide(receiver, hearing);
	return true;
}

bool rach_receiver_step(struct rach_receiver *receiver, struct rach_hearing *hearing)
{
	struct rach_window *window = &receiver->window;

	if (!receiver->open) {
		rach_window_open(window, &receiver->tracker.clock, next_wanted_slot(receiver));
		receiver->open = true;
		receiver->symbols = 0;
		receiver->slopes = 0;
		receiver->delays = 0;
	}
	if (receiver->symbols == RACH_SLOT_SYMBOLS) {
		keep_up(receiver);
		return false;
	}
	if (window->first < (s64)receiver->host->rx.first)
		return skip_gap(receiver, hearing);
	if (!receiver->tracker.locked)
		return acquire(receiver, hearing);

	despread_to(receiver, min(next_stage(receiver, window->slot, receiver->symbols),
				  receiver->symbols + STEP_SYMBOLS));
	if (receiver->symbols == RACH_SLOT_SYMBOLS) {
		measure(receiver);
	} else if (receiver->symbols == RACH_AICH_SYMBOLS) {
		decide(receiver, hearing);
		if (window->slot < receiver->next_update)
			close_window(receiver, window->slot + 1);
		return true;
	}
	return false;
}
