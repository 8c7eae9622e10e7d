// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/paths.h"
#include "wcdma/timing.h"

/* The loop is of second order, and critically damped. */
#define TIMING_UPDATES		8
#define DRIFT_UPDATES		(4 * TIMING_UPDATES * TIMING_UPDATES)
#define DRIFT_PER_PPM		8590
#define MAX_DRIFT		(200 * DRIFT_PER_PPM)
/* The paths that the clock follows, and may jump to, are within these of the strongest. */
#define FOLLOW_RATIO		2
#define JUMP_RATIO		4
/* A newer leader's error is its own, not the clock's. */
#define SETTLED_AGE		5
/* TS 25.133 7.1.2: the uplink follows the first path by at most 1/4 chip in 200 ms. */
#define SLEW_Q16_PER_SLOT	(RACH_Q16 / 2 / 150)

static void move_finger(struct rach_finger *finger, s32 samples_q16)
{
	finger->delay_q16 = clamp_t(s32, finger->delay_q16 + samples_q16,
				    RACH_MIN_DELAY * RACH_Q16, RACH_MAX_DELAY * RACH_Q16);
}

/* Leaves the fingers where they are on the air. */
static void move_clock(struct rach_clock *clock, struct rach_rake *rake, s32 samples_q16)
{
	rach_clock_adjust(clock, clock->period, samples_q16);
	for (u32 n = 0; n < rake->fingers; n++)
		move_finger(&rake->finger[n], -samples_q16);
}

void rach_timing_move_fingers(struct rach_rake *rake, const struct rach_observation *seen)
{
	for (u32 n = 0; n < rake->fingers; n++) {
		struct rach_finger *finger = &rake->finger[n];
		u32 age = n ? finger->age : rake->leader_age;
		s32 step_q16 = seen->finger[n].error_q16 / min_t(s32, age + 1, TIMING_UPDATES);

		if (rach_paths_may_move(rake, finger, step_q16))
			move_finger(finger, step_q16);
	}
	rake->leader_age = min_t(u32, rake->leader_age + 1, TIMING_UPDATES);
}

/* Of the paths within a factor of @ratio of the strongest, the one nearest to @delay_q16. */
static s32 strong_path_near(const struct rach_rake *rake, u32 ratio, s32 delay_q16)
{
	u32 least = rach_paths_strongest(rake) / ratio;
	s64 best_square = S64_MAX;
	s32 best = 0;

	for (u32 n = 0; n < rake->fingers; n++) {
		s64 distance = rake->finger[n].delay_q16 - delay_q16;

		if (rake->finger[n].strength >= least && distance * distance < best_square) {
			best_square = distance * distance;
			best = rake->finger[n].delay_q16;
		}
	}
	return best;
}

static void follow_first_path(struct rach_clock *clock, struct rach_rake *rake, u32 slots)
{
	s32 delay_q16 = strong_path_near(rake, FOLLOW_RATIO, RACH_MIN_DELAY * RACH_Q16);
	s32 limit = SLEW_Q16_PER_SLOT * slots;

	move_clock(clock, rake, clamp_t(s32, delay_q16, -limit, limit));
}

/* Only the leader has a say: its neighbours are drawn to it, and that would read as a drift. */
void rach_timing_steer_clock(struct rach_clock *clock, struct rach_rake *rake,
			     const struct rach_observation *seen, u32 slots)
{
	s32 error_q16 = seen->finger[0].error_q16;

	if (rake->leader_age >= SETTLED_AGE) {
		s32 drift = clock->drift + div_s64((s64)error_q16 * RACH_Q16,
						   DRIFT_UPDATES * RACH_SLOT_CHIPS * slots);

		move_clock(clock, rake, error_q16 / TIMING_UPDATES);
		clock->drift = clamp_t(s32, drift, -MAX_DRIFT, MAX_DRIFT);
	}
	follow_first_path(clock, rake, slots);
}

s32 rach_timing_jump_to_path(struct rach_clock *clock, struct rach_rake *rake)
{
	s32 delay_q16 = strong_path_near(rake, JUMP_RATIO, 0);

	move_clock(clock, rake, delay_q16);
	return delay_q16;
}
