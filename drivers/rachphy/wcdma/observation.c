// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/observation.h"

#define PILOT_PERIOD	4	/* symbols, of both antennas */

/* The slope is 1.3 times the error. Interpolation adds a ripple of 0.02 sample, taken off here. */
static s32 timing_error(const struct rach_finger *finger, const struct rach_pilot *pilot,
			const struct rach_window *window, u32 antennas, u64 noise)
{
	/* A finger in a fade says less. */
	u64 usual = finger->strength * noise * antennas / RACH_NOISE_STRENGTH;
	s32 ratio = rach_ratio(rach_pilot_correlate(&finger->slope, pilot, antennas),
			       max(rach_pilot_energy(pilot, antennas), usual), RACH_Q16);
	s64 late = (u16)(window->lead_q16 + finger->delay_q16), early = RACH_Q16 - late;

	return ratio * 10 / 13 - ((late * early * (early - late)) >> 34);
}

static void add_turn(struct rach_turn *turn, struct rach_iq32 later, struct rach_iq32 earlier)
{
	turn->i += rach_dot(later, earlier);
	turn->q += rach_cross(later, earlier);
}

static void add_turns(struct rach_observation *seen, const struct rach_finger *finger,
		      const struct rach_pilot *pilot, u32 antennas)
{
	for (u32 a = 0; a < antennas; a++)
		for (u32 q = 1; q < RACH_QUARTERS; q++)
			add_turn(&seen->quarter_turn, pilot->quarters[a][q],
				 pilot->quarters[a][q - 1]);
	/* The second antenna's pilot cancels out of this one. */
	for (u32 m = 0; m < RACH_AICH_SYMBOLS; m++) {
		struct rach_iq32 symbol = finger->symbols[m].pilot;

		add_turn(&seen->symbol_turn, finger->symbols[m + 1].pilot, symbol);
		seen->symbol_energy += rach_dot(symbol, symbol);
	}
}

void rach_observe(const struct rach_rake *rake, const struct rach_window *window, u64 noise,
		  struct rach_observation *seen)
{
	u32 antennas = rake->antennas;

	memset(seen, 0, sizeof(*seen));
	for (u32 n = 0; n < rake->fingers; n++) {
		const struct rach_finger *finger = &rake->finger[n];
		struct rach_pilot pilot = rach_pilot_sum(window, finger->symbols);
		u64 first = rach_pilot_energy(&pilot, 1), both = rach_pilot_energy(&pilot, 2);

		seen->energy[0] += first - noise;
		seen->energy[1] += both - first - noise;
		seen->finger[n].strength = rach_strength(antennas == 1 ? first : both,
							 antennas * noise);
		seen->finger[n].error_q16 = timing_error(finger, &pilot, window, antennas, noise);
		add_turns(seen, finger, &pilot, antennas);
	}
}

u64 rach_observe_tone(const struct rach_rake *rake, const struct rach_window *window)
{
	s32 tap = (window->lead_q16 + rake->finger[0].delay_q16 + RACH_Q16 / 2) >> 16;
	struct rach_symbol symbols[RACH_SLOT_SYMBOLS];
	struct rach_turn turn = { };
	u64 in_pause = 0, i, q;

	rach_window_despread(window, clamp_t(s32, tap, 0, RACH_WINDOW_TAPS - 1), 0,
			     RACH_SLOT_SYMBOLS, symbols);
	for (u32 m = 0; m < RACH_AICH_SYMBOLS; m++)
		add_turn(&turn, symbols[m + PILOT_PERIOD].pilot, symbols[m].pilot);
	/* Strong indicators make tones too, but not in the AICH's pause. */
	for (u32 m = RACH_AICH_SYMBOLS; m < RACH_SLOT_SYMBOLS; m++)
		in_pause += rach_dot(symbols[m].pilot, symbols[m].pilot);
	i = abs(turn.i);
	q = abs(turn.q);
	return min(max(i, q) + min(i, q) / 2, 8 * in_pause);
}
