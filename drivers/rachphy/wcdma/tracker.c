// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/timing.h"
#include "wcdma/tracker.h"

/* Noise alone runs the evidence up to this less than once in 10,000 tries. */
#define FULL_EVIDENCE		(8 * RACH_NOISE_STRENGTH)
/* Above this strength half a radian from one quarter to the next is not noise. */
#define CLEAR_STRENGTH		(16 * RACH_NOISE_STRENGTH)

/* How many updates each average and loop remembers. */
#define LEVEL_UPDATES		16
#define UNLOCKED_LEVEL_UPDATES	2
#define STRENGTH_UPDATES	8
#define FREQUENCY_UPDATES	32
/* The anchor's frequency counts for this many slots' measurements. */
#define ANCHOR_UPDATES		3
/* A second pilot that was seen so often is believed from then on, through any fade. */
#define STTD_SIGHTINGS		16

/* Clipping begins at one sample in so many, and ends at one in so many. */
#define CLIPPING_BEGINS		100
#define CLIPPING_ENDS		400

#define STEP_PER_HZ		1118
#define MAX_CARRIER_STEP	(200000 * STEP_PER_HZ)
/* A radian from one symbol to the next: 2^32 / 256 / 2 pi, or 2387 Hz. */
#define STEP_PER_RADIAN		2670177
#define QUARTER_SYMBOLS		(RACH_AICH_SYMBOLS / RACH_QUARTERS)

static void set_antennas(struct rach_tracker *tracker)
{
	s64 first = tracker->pilot_energy[0], second = tracker->pilot_energy[1];
	s64 noise = tracker->rake.fingers * tracker->mean_noise;

	if (second > 2 * noise + first / 16)
		tracker->sttd_sightings = min_t(u32, tracker->sttd_sightings + 1, STTD_SIGHTINGS);
	else if (second < noise / 2 + first / 64 && tracker->sttd_sightings < STTD_SIGHTINGS)
		tracker->sttd_sightings = 0;
	tracker->rake.antennas = 1 + (tracker->sttd == RACH_UNSET ? tracker->sttd_sightings > 0 :
								    tracker->sttd);
}

void rach_tracker_anchor(struct rach_tracker *tracker, const struct rach_anchor *anchor)
{
	s32 sttd = tracker->sttd;

	memset(tracker, 0, sizeof(*tracker));
	tracker->sttd = sttd;
	rach_clock_set(&tracker->clock, anchor);
	tracker->updates = ANCHOR_UPDATES;
	tracker->rake.fingers = 1;
	set_antennas(tracker);
}

struct rach_iq rach_tracker_level(struct rach_tracker *tracker, const struct rach_level *level)
{
	const s32 count = RACH_SLOT_SAMPLES;
	u64 dc_energy = div_u64(level->sum_i * level->sum_i + level->sum_q * level->sum_q, count);

	tracker->noise = div_u64((level->energy - dc_energy) * 2 * RACH_PILOT_GAIN, count) + 1;
	tracker->clipping = level->clipped >
			    count / (tracker->clipping ? CLIPPING_ENDS : CLIPPING_BEGINS);
	return (struct rach_iq){
		(div_s64(2 * level->sum_i, count) + (level->sum_i >= 0)) >> 1,
		(div_s64(2 * level->sum_q, count) + (level->sum_q >= 0)) >> 1,
	};
}

/* Of the antennas that are in use. */
static s64 total_energy(const struct rach_tracker *tracker, const s64 energy[RACH_ANTENNAS])
{
	return energy[0] + (tracker->rake.antennas == 2 ? energy[1] : 0);
}

static void update_levels(struct rach_tracker *tracker, const struct rach_observation *seen)
{
	/* Until the lock the fingers may have been off the paths, so the past counts for little. */
	u32 memory = tracker->locked ? LEVEL_UPDATES : UNLOCKED_LEVEL_UPDATES;

	tracker->levels = min(tracker->levels + 1, memory);
	for (u32 a = 0; a < RACH_ANTENNAS; a++)
		tracker->pilot_energy[a] = rach_average(tracker->pilot_energy[a], seen->energy[a],
							tracker->levels, memory);
	tracker->mean_noise = rach_average(tracker->mean_noise, tracker->noise, tracker->levels,
					   memory);
}

static void update_strengths(struct rach_rake *rake, const struct rach_observation *seen)
{
	for (u32 n = 0; n < rake->fingers; n++) {
		struct rach_finger *finger = &rake->finger[n];

		finger->age = min_t(u32, finger->age + 1, STRENGTH_UPDATES);
		finger->strength = rach_average(finger->strength, seen->finger[n].strength,
						finger->age, STRENGTH_UPDATES);
	}
}

static void move_carrier(struct rach_clock *clock, s32 radians_a_symbol_q16)
{
	s32 step = clock->carrier_step + (((s64)radians_a_symbol_q16 * STEP_PER_RADIAN) >> 16);

	clock->carrier_step = clamp_t(s32, step, -MAX_CARRIER_STEP, MAX_CARRIER_STEP);
}

/* Returns whether the frequency was clearly far off, and then moves it most of the way. */
static bool pull_in(struct rach_tracker *tracker, const struct rach_observation *seen, s32 strength)
{
	struct rach_turn coarse = seen->symbol_turn;
	s64 clear = seen->symbol_energy / 4 + tracker->noise;
	s32 fine_q16 = rach_turn_radians(seen->quarter_turn);

	/* The turn of a quarter is the more exact, but comes full circle at 3750 Hz. */
	if (abs(coarse.q) > clear || coarse.i < -clear)
		move_carrier(&tracker->clock, rach_turn_radians(coarse) * 7 / 8);
	else if (strength > CLEAR_STRENGTH && abs(fine_q16) > RACH_Q16 / 2)
		move_carrier(&tracker->clock, fine_q16 * 7 / 8 / QUARTER_SYMBOLS);
	else
		return false;
	return true;
}

/* Early on, a large error on a clear pilot comes of a wrong clock offset in the anchor. */
static void hurry(s32 *error_q16)
{
	*error_q16 += 3 * (*error_q16 - clamp_t(s32, *error_q16, -RACH_Q16 / 3, RACH_Q16 / 3));
}

static void steer(struct rach_tracker *tracker, struct rach_observation *seen, u64 slot)
{
	u32 slots = clamp_t(s64, slot - tracker->last_steered, 1, RACH_SLOTS_PER_PAIR);
	s32 radians_q16 = rach_turn_radians(seen->quarter_turn) / QUARTER_SYMBOLS;

	tracker->last_steered = slot;
	tracker->updates = min_t(u32, tracker->updates + 1, FREQUENCY_UPDATES);
	move_carrier(&tracker->clock, radians_q16 / (s32)tracker->updates);
	if (tracker->locked && tracker->updates < FREQUENCY_UPDATES &&
	    seen->finger[0].strength > CLEAR_STRENGTH)
		hurry(&seen->finger[0].error_q16);
	rach_timing_move_fingers(&tracker->rake, seen);
	if (tracker->locked)
		rach_timing_steer_clock(&tracker->clock, &tracker->rake, seen, slots);
}

/*
 * A sequential test: a clear pilot passes in one slot, and a weak one in a few.
 * Only fingers from before this slot count, as a search always finds something in noise.
 */
static void weigh_and_steer(struct rach_tracker *tracker, struct rach_observation *seen,
			    s32 strength, u64 slot)
{
	s32 branches = tracker->rake.fingers * tracker->rake.antennas;
	s32 gain = strength - (2 + branches) * RACH_NOISE_STRENGTH / 2;

	tracker->evidence = clamp_t(s32, tracker->evidence + gain, 0, FULL_EVIDENCE);
	if (gain <= 0)
		return;
	steer(tracker, seen, slot);
	if (tracker->evidence == FULL_EVIDENCE) {
		tracker->last_heard = slot;
		tracker->good_slots += !tracker->locked;
	}
}

bool rach_tracker_update(struct rach_tracker *tracker, const struct rach_window *window)
{
	struct rach_rake *rake = &tracker->rake;
	struct rach_observation seen;
	s32 strength;

	rach_clock_adjust(&tracker->clock, window->slot, 0);
	rach_observe(rake, window, tracker->noise, &seen);
	strength = rach_strength(total_energy(tracker, seen.energy), tracker->noise);
	if (!tracker->locked && pull_in(tracker, &seen, strength)) {
		tracker->good_slots = 0;
		return false;
	}
	weigh_and_steer(tracker, &seen, strength, window->slot);
	update_strengths(rake, &seen);
	update_levels(tracker, &seen);
	set_antennas(tracker);
	return true;
}

void rach_tracker_search(struct rach_tracker *tracker, const struct rach_window *window, u32 delays)
{
	rach_paths_search(&tracker->profile, window, tracker->rake.antennas, tracker->noise,
			  delays);
}

/* Nothing has been sent yet, so the clock may jump. */
void rach_tracker_lock(struct rach_tracker *tracker)
{
	s32 jump_q16 = rach_timing_jump_to_path(&tracker->clock, &tracker->rake);

	if (abs(jump_q16) > RACH_Q16 / 2)
		memset(&tracker->profile, 0, sizeof(tracker->profile));
	tracker->locked = true;
}

s32 rach_tracker_rscp_mdbm(const struct rach_tracker *tracker, s32 full_scale_mdbm)
{
	u64 energy = max_t(s64, total_energy(tracker, tracker->pilot_energy), 1);

	/* A pilot of rms 2048 has an energy of 2 (2048 * 2048)^2. */
	return full_scale_mdbm + rach_power_to_mdb(energy) - rach_power_to_mdb(BIT_ULL(45));
}

static s32 ec_io_mdb(s64 pilot, u64 noise)
{
	return rach_power_to_mdb(max_t(s64, pilot, 1)) - rach_power_to_mdb(noise * RACH_PILOT_GAIN);
}

void rach_tracker_describe(const struct rach_tracker *tracker, s32 full_scale_mdbm,
			   struct rach_cell_info *info)
{
	const struct rach_rake *rake = &tracker->rake;

	info->freq_offset_millihz = rach_clock_freq_offset_millihz(&tracker->clock);
	info->clock_offset_ppb = rach_clock_offset_ppb(&tracker->clock);
	if (info->state != RACHPHY_STATE_LOCKED)
		return;
	info->rscp_mdbm = rach_tracker_rscp_mdbm(tracker, full_scale_mdbm);
	info->ec_io_mdb = ec_io_mdb(total_energy(tracker, tracker->pilot_energy),
				    tracker->mean_noise);
	info->paths = rake->fingers;
	for (u32 n = 0; n < rake->fingers; n++) {
		s64 pilot = (s64)rake->finger[n].strength - RACH_NOISE_STRENGTH;

		info->path[n].delay_ns = div_s64((s64)rake->finger[n].delay_q16 * NSEC_PER_SEC,
						 RACH_SAMPLE_RATE) >> 16;
		info->path[n].ec_io_mdb = ec_io_mdb(pilot * rake->antennas, RACH_NOISE_STRENGTH);
	}
}
