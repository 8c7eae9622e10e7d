// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/rake.h"

#define WEIGHT_BITS	14
/* What the inverse of a magnitude has beyond those. */
#define INVERSE_BITS	25

/* A delay as the mix of two neighbouring taps. */
struct mix {
	u32 tap;
	s32 early, late;	/* Q16 */
};

/*
 * Linear interpolation at two samples a chip costs under 0.1 dB. It lowers signal
 * and noise alike, by up to a tenth halfway between the taps, which is made good.
 */
static struct mix mix_for(const struct rach_finger *finger, const struct rach_window *window)
{
	/* The bounds leave a tap either side for the slope. */
	u32 position = clamp_t(s32, window->lead_q16 + finger->delay_q16, RACH_Q16,
			       (RACH_WINDOW_TAPS - 3) * RACH_Q16);
	u32 late = position % RACH_Q16, early = RACH_Q16 - late;
	u32 gain = RACH_Q16 + ((early * late) >> 16) * 43 / 100;

	return (struct mix){ position / RACH_Q16, rach_scale(early, gain), rach_scale(late, gain) };
}

void rach_rake_despread(struct rach_rake *rake, const struct rach_window *window, u32 first,
			u32 end)
{
	struct rach_symbol late[RACH_SLOT_SYMBOLS];

	for (u32 n = 0; n < rake->fingers; n++) {
		struct rach_symbol *symbols = rake->finger[n].symbols;
		struct mix mix = mix_for(&rake->finger[n], window);

		rach_window_despread(window, mix.tap, first, end, symbols);
		rach_window_despread(window, mix.tap + 1, first, end, late);
		for (u32 m = first; m < end; m++)
			symbols[m] = (struct rach_symbol){
				rach_blend(symbols[m].pilot, mix.early, late[m].pilot, mix.late),
				rach_blend(symbols[m].data, mix.early, late[m].data, mix.late),
			};
	}
}

void rach_finger_measure_slope(struct rach_finger *finger, const struct rach_window *window)
{
	struct mix mix = mix_for(finger, window);
	struct rach_pilot taps[4];

	for (u32 n = 0; n < ARRAY_SIZE(taps); n++)
		taps[n] = rach_pilot_at_tap(window, mix.tap - 1 + n);
	for (u32 a = 0; a < RACH_ANTENNAS; a++)
		for (u32 q = 0; q < RACH_QUARTERS; q++)
			finger->slope.quarters[a][q] =
				rach_blend(rach_subtract(taps[2].quarters[a][q],
							 taps[0].quarters[a][q]), mix.early,
					   rach_subtract(taps[3].quarters[a][q],
							 taps[1].quarters[a][q]), mix.late);
}

static struct rach_iq32 weighted(s64 i, s64 q)
{
	const s32 half = 1 << (WEIGHT_BITS - 1);

	return (struct rach_iq32){ (i + half) >> WEIGHT_BITS, (q + half) >> WEIGHT_BITS };
}

/*
 * The second antenna sends (-conj(s1), conj(s0)) (TS 25.211 5.3.1.1.1), and
 * the factors of j come of the 1 + j in the weights.
 */
void rach_combine_pair(struct rach_iq32 sum[2], struct rach_iq32 r0, struct rach_iq32 r1,
		       const struct rach_iq32 *weights, u32 antennas)
{
	struct rach_iq32 w = weights[0];

	sum[0] = rach_add(sum[0], weighted(rach_dot(r0, w), rach_cross(r0, w)));
	sum[1] = rach_add(sum[1], weighted(rach_dot(r1, w), rach_cross(r1, w)));
	if (antennas == 1)
		return;
	w = weights[1];
	sum[0] = rach_add(sum[0], weighted(rach_cross(w, r1), -rach_dot(w, r1)));
	sum[1] = rach_add(sum[1], weighted(-rach_cross(w, r0), rach_dot(w, r0)));
}

void rach_make_weights(struct rach_iq32 weights[RACH_ANTENNAS],
		       const struct rach_iq32 channel[RACH_ANTENNAS], u32 magnitude)
{
	s64 inverse = div_u64(BIT_ULL(WEIGHT_BITS + INVERSE_BITS), magnitude);

	for (u32 a = 0; a < RACH_ANTENNAS; a++)
		weights[a] = (struct rach_iq32){ (channel[a].i * inverse) >> INVERSE_BITS,
						 (channel[a].q * inverse) >> INVERSE_BITS };
}

u32 rach_weights_share_q16(const struct rach_iq32 weights[RACH_ANTENNAS])
{
	u32 share_q16 = 0;

	for (u32 a = 0; a < RACH_ANTENNAS; a++)
		share_q16 += rach_dot(weights[a], weights[a]) >> (2 * WEIGHT_BITS - 16);
	return share_q16;
}

static struct rach_iq32 residue(const struct rach_finger *finger, const struct rach_window *window,
				const struct rach_iq32 *channel, u32 m)
{
	struct rach_iq32 sum = window->second_pilot & BIT(m) ?
		rach_subtract(channel[0], channel[1]) : rach_add(channel[0], channel[1]);

	return rach_subtract(finger->symbols[m].pilot, (struct rach_iq32){
		sum.i / RACH_AICH_SYMBOLS, sum.q / RACH_AICH_SYMBOLS });
}

static void combine_finger(struct rach_combined *combined, const struct rach_finger *finger,
			   const struct rach_window *window, const struct rach_iq32 *channel,
			   u32 antennas, u32 symbols)
{
	struct rach_iq32 weights[RACH_ANTENNAS];
	u64 share_q16;

	rach_make_weights(weights, channel, combined->pilot);
	share_q16 = rach_weights_share_q16(weights);
	combined->focus_q16 += (share_q16 * share_q16) >> 16;
	for (u32 m = 0; m < symbols; m += 2)
		rach_combine_pair(combined->data + m, finger->symbols[m].data,
				  finger->symbols[m + 1].data, weights, antennas);
	for (u32 m = 0; m < RACH_AICH_SYMBOLS; m += 2)
		rach_combine_pair(combined->residue + m, residue(finger, window, channel, m),
				  residue(finger, window, channel, m + 1), weights, antennas);
}

void rach_rake_combine(const struct rach_rake *rake, const struct rach_window *window, u32 symbols,
		       struct rach_combined *combined)
{
	struct rach_iq32 channels[RACH_PATHS][RACH_ANTENNAS] = { };
	u64 energy = 0;

	for (u32 n = 0; n < rake->fingers; n++) {
		struct rach_pilot pilot = rach_pilot_sum(window, rake->finger[n].symbols);

		for (u32 a = 0; a < rake->antennas; a++) {
			channels[n][a] = rach_pilot_channel(&pilot, a);
			energy += rach_dot(channels[n][a], channels[n][a]);
		}
	}

	memset(combined, 0, sizeof(*combined));
	combined->pilot = int_sqrt64(energy);
	for (u32 n = 0; n < rake->fingers && combined->pilot; n++)
		combine_finger(combined, &rake->finger[n], window, channels[n], rake->antennas,
			       symbols);
}
