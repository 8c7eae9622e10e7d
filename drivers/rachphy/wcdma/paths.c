// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/paths.h"

#define PROFILE_VISITS		4
/* A finger must keep this share of the strongest. A new one needs half as much again. */
#define KEEP_RATIO		32
#define LEADER_RATIO		2
#define KEEP_STRENGTH		(2 * RACH_NOISE_STRENGTH)
/* Fingers much closer than a chip would sit on one path. */
#define TAKE_DISTANCE_Q16	(RACH_Q16 * 7 / 4)
#define KEEP_DISTANCE_Q16	(RACH_Q16 * 5 / 4)

/*
 * A finger on the skirt of another's pulse, or on its side lobes at -14 and -20 dB,
 * adds only noise. Within each reach it needs that share of the other's strength.
 */
static const struct {
	s32 reach_q16;
	u32 ratio;
} lobes[] = {
	{ RACH_Q16 * 13 / 8, 4 },
	{ RACH_Q16 * 17 / 4, 16 },
	{ RACH_Q16 * 25 / 4, 64 },
};

void rach_paths_search(struct rach_profile *profile, const struct rach_window *window,
		       u32 antennas, u64 noise, u32 count)
{
	u32 first_tap = (window->lead_q16 + RACH_Q16 / 2) / RACH_Q16 + RACH_MIN_DELAY;

	/* Their number is odd, so this takes the even delays and the odd ones in turn. */
	for (; count; count--, profile->next = (profile->next + 2) % RACH_DELAYS) {
		u32 n = profile->next;
		struct rach_pilot pilot = rach_pilot_at_tap(window, first_tap + n);
		u32 strength = rach_strength(rach_pilot_energy(&pilot, antennas), antennas * noise);

		profile->visits[n] = min(profile->visits[n] + 1, PROFILE_VISITS);
		profile->strength[n] = rach_average(profile->strength[n], strength,
						    profile->visits[n], PROFILE_VISITS);
	}
}

static u32 strongest_finger(const struct rach_rake *rake)
{
	u32 strongest = 0;

	for (u32 n = 1; n < rake->fingers; n++)
		if (rake->finger[n].strength > rake->finger[strongest].strength)
			strongest = n;
	return strongest;
}

u32 rach_paths_strongest(const struct rach_rake *rake)
{
	return rake->finger[strongest_finger(rake)].strength;
}

static s32 distance(const struct rach_finger *finger, s32 delay_q16)
{
	return abs(finger->delay_q16 - delay_q16);
}

/* To the nearest other finger of at least @strength. A finger also yields to the leader. */
static s32 clearance(const struct rach_rake *rake, const struct rach_finger *self, s32 delay_q16,
		     u32 strength)
{
	s32 nearest = S32_MAX;

	for (const struct rach_finger *f = rake->finger; f < rake->finger + rake->fingers; f++)
		if (f != self && (f->strength >= strength || (self && f == rake->finger)))
			nearest = min(nearest, distance(f, delay_q16));
	return nearest;
}

bool rach_paths_may_move(const struct rach_rake *rake, const struct rach_finger *finger,
			 s32 step_q16)
{
	s32 before = clearance(rake, finger, finger->delay_q16, finger->strength);
	s32 after = clearance(rake, finger, finger->delay_q16 + step_q16, finger->strength);

	return finger == rake->finger || after >= min_t(s32, before, TAKE_DISTANCE_Q16);
}

static u32 lobe_of(const struct rach_finger *finger, s32 delay_q16)
{
	for (u32 n = 0; n < ARRAY_SIZE(lobes); n++)
		if (distance(finger, delay_q16) < lobes[n].reach_q16)
			return finger->strength / lobes[n].ratio;
	return 0;
}

/* The strength that a path must have, beside the fingers other than @self, to be one. */
static u32 shadow(const struct rach_rake *rake, const struct rach_finger *self, s32 delay_q16)
{
	u32 sum = 0;

	for (const struct rach_finger *f = rake->finger; f < rake->finger + rake->fingers; f++)
		if (f != self)
			sum += lobe_of(f, delay_q16);
	return max(sum, rach_paths_strongest(rake) / KEEP_RATIO);
}

static bool is_worth_keeping(const struct rach_rake *rake, const struct rach_finger *finger)
{
	return finger->strength >= KEEP_STRENGTH + shadow(rake, finger, finger->delay_q16) &&
	       clearance(rake, finger, finger->delay_q16, finger->strength) >= KEEP_DISTANCE_Q16;
}

/* Never the leader. */
static struct rach_finger *weakest(struct rach_rake *rake, bool of_the_worthless)
{
	struct rach_finger *found = NULL;

	for (struct rach_finger *f = rake->finger + 1; f < rake->finger + rake->fingers; f++)
		if ((!found || f->strength < found->strength) &&
		    !(of_the_worthless && is_worth_keeping(rake, f)))
			found = f;
	return found;
}

/* The strongest delay that no finger covers and that noise is unlikely to give, or -1. */
static int best_free_delay(const struct rach_profile *profile, const struct rach_rake *rake)
{
	u32 least = KEEP_STRENGTH;
	int best = -1;

	for (int n = 0; n < RACH_DELAYS; n++) {
		u32 strength = profile->strength[n];
		s32 delay_q16 = (n + RACH_MIN_DELAY) * RACH_Q16;
		u32 noise;

		if (strength <= least)
			continue;
		noise = KEEP_STRENGTH + 4 * RACH_NOISE_STRENGTH / profile->visits[n];
		/* A finger that has strayed off its path doesn't keep a better one out. */
		if (strength <= noise + shadow(rake, NULL, delay_q16) * 3 / 2 ||
		    clearance(rake, NULL, delay_q16, strength / 4) < TAKE_DISTANCE_Q16)
			continue;
		least = strength;
		best = n;
	}
	return best;
}

static bool add_finger(const struct rach_profile *profile, struct rach_rake *rake)
{
	int n = best_free_delay(profile, rake);
	struct rach_finger *finger;

	if (n < 0)
		return false;
	if (rake->fingers < RACH_PATHS) {
		finger = &rake->finger[rake->fingers++];
	} else {
		finger = weakest(rake, false);
		if (profile->strength[n] < 2 * finger->strength)
			return false;
	}
	finger->delay_q16 = (n + RACH_MIN_DELAY) * RACH_Q16;
	finger->strength = profile->strength[n];
	finger->age = 0;
	return true;
}

/* The profile is older than the finger's own measurements, and would put it straight back. */
static void drop_finger(struct rach_profile *profile, struct rach_rake *rake,
			struct rach_finger *finger)
{
	int below = (finger->delay_q16 >> 16) - RACH_MIN_DELAY;

	for (int n = max(below - 1, 0); n < min(below + 3, RACH_DELAYS); n++)
		profile->strength[n] = min(profile->strength[n], finger->strength);
	*finger = rake->finger[--rake->fingers];
}

/* Were the lead to pass freely along a row of close paths, nothing would hold the clock. */
static void choose_leader(struct rach_rake *rake)
{
	struct rach_finger *leader = rake->finger, *rival = leader + strongest_finger(rake);

	if (rival->strength <= LEADER_RATIO * leader->strength)
		return;
	swap(*leader, *rival);
	rake->leader_age = 0;
}

void rach_paths_assign(struct rach_profile *profile, struct rach_rake *rake)
{
	struct rach_finger *finger;

	for (u32 added = 0; added < RACH_PATHS && add_finger(profile, rake);)
		added++;
	choose_leader(rake);
	while ((finger = weakest(rake, true)))
		drop_finger(profile, rake, finger);
}
