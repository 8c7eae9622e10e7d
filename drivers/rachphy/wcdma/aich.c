// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The Hadamard transform of the combined symbols has the indicators in its real
 * parts. Its imaginary parts, and the same transform of the pilot's residue, have
 * only the noise, however many indicators there are. Echoes, fades and clipping add
 * to the real parts alone, so each has a term of its own in the threshold.
 */
#include "wcdma/aich.h"

/* No cell may set its indicators lower (TS 25.331 10.3.6.3). */
#define LOWEST_OFFSET_MDB	(-22000)
/*
 * The residue's bins that are taken as noise. A steady change of the channel
 * falls into bins 1, 2, 4 and 8, and the second antenna's pilot into bin 3.
 */
#define QUIET_BINS		0xfee0
#define QUIET_SAMPLES		20
#define SECOND_PILOT_BIN	3
/* With a pilot that noise could turn round, an ACK could be read as a NACK. */
#define LEAST_PILOT_SIGMAS	4
#define CLEAR_PILOT		800	/* its square over the variance */
/* With every sample at a rail, the strongest channel over the largest product of three. */
#define DISTORTION_RATIO	10

#define AICH_CHIPS		(RACH_AICH_SYMBOLS * RACH_SYMBOL_CHIPS)
#define PAUSE_SYMBOLS		(RACH_SLOT_SYMBOLS - RACH_AICH_SYMBOLS)
#define PAUSE_SLOTS		16
#define PAUSE_LEAST_SLOTS	8
/* Over the first, the power in the pause says that there is none, until it is under the second. */
#define PAUSE_FILLED_Q16	(RACH_Q16 * 9 / 4)
#define PAUSE_EMPTY_Q16		(RACH_Q16 * 3 / 2)
/* In thousandths, a level must fit in 32 bits. */
#define MAX_LEVEL_Q16		(30 * RACH_Q16)

void rach_aich_configure(struct rach_aich *aich, const struct rach_config *config)
{
	s32 offset_mdb = config->aich_power_offset_mdb;

	rach_noise_set_rate(&aich->noise, config->false_alarm_ppb);
	aich->least_q16 = rach_amplify(RACH_Q16 / 2,
				       offset_mdb == RACH_UNSET ? LOWEST_OFFSET_MDB : offset_mdb);
}

void rach_aich_forget(struct rach_aich *aich)
{
	rach_noise_forget(&aich->noise);
	aich->pauses = 0;
	aich->never_pauses = false;
}

/* A limiter's third-order term grows about as the root of the share that it clips. */
void rach_aich_set_clipping(struct rach_aich *aich, u32 clipped, u32 samples)
{
	aich->distortion_q16 = int_sqrt64(div_u64((u64)clipped << 32, samples)) / DISTORTION_RATIO;
}

static u64 square(s32 value)
{
	return (s64)value * value;
}

static u64 quiet_energy(const struct rach_iq32 residue[RACH_AICH_SYMBOLS])
{
	u64 energy = 0;

	for (u32 bin = 0; bin < RACH_AICH_SYMBOLS; bin++)
		if (QUIET_BINS & BIT(bin))
			energy += rach_dot(residue[bin], residue[bin]);
	return energy;
}

static u64 measure_variance(const struct rach_combined *bins)
{
	u64 energy = quiet_energy(bins->residue);

	for (u32 s = 0; s < RACH_SIGNATURES; s++)
		energy += square(bins->data[s].q);
	return div_u64(energy, RACH_NOISE_SAMPLES);
}

/*
 * What two paths pick up of each other adds up, for the AICH and the pilot, to a real
 * number. So the real parts are noisier than @variance. Paths too close for two fingers
 * can't be seen, and are allowed for where the pilot is so clear that it costs little.
 */
static u64 echo_variance(const struct rach_combined *bins, u32 fingers, u64 variance)
{
	u64 energy = square(bins->pilot), seen, unseen = 0;

	if (energy > CLEAR_PILOT * variance)
		unseen = min(div_u64(energy, CLEAR_PILOT) - variance, variance) / 2;
	for (u32 s = 0; s < RACH_SIGNATURES; s++)
		energy += square(bins->data[s].i);
	seen = rach_scale(energy, max_t(s32, RACH_Q16 - bins->focus_q16, 0)) / AICH_CHIPS;
	/* Pairs of paths that are equally far apart add in amplitude. */
	return max(seen * fingers / 2, unseen);
}

/* Indicator s leaks into s ^ @k, by as much as the pilot leaks @energy. */
static void add_leak(const struct rach_combined *bins, u32 k, s64 energy,
		     u64 leaks[RACH_SIGNATURES])
{
	u64 share_q24;

	if (energy <= 0)
		return;
	share_q24 = rach_ratio(energy, square(bins->pilot) >> 8, 1 << 24);
	for (u32 s = 0; s < RACH_SIGNATURES; s++)
		leaks[s ^ k] += (square(bins->data[s].i) >> 12) * share_q24 >> 12;
}

/*
 * A channel that changes within the slot leaks the pilot into the residue's bins,
 * and the indicators into each other. Bins 4, 8 and 12 take most of a fade; from
 * the others, what noise often gives is taken off.
 */
static void add_leaks(const struct rach_combined *bins, u64 variance, u64 leaks[RACH_SIGNATURES])
{
	const struct rach_iq32 second = bins->residue[SECOND_PILOT_BIN];

	for (u32 k = 1; k < RACH_SIGNATURES; k++)
		add_leak(bins, k, square(bins->residue[k].i) - (k % 4 ? 2 * variance : 0), leaks);
	/* A second antenna that has not been recognised yet. */
	add_leak(bins, 1, rach_dot(second, second) - 6 * variance, leaks);
}

/*
 * With two antennas a change is spread over four bins of the residue, and it also
 * mixes the two symbols of a pair, as does the noise in the measured channel.
 */
static void add_sttd_leaks(const struct rach_combined *bins, u64 variance,
			   u64 leaks[RACH_SIGNATURES])
{
	for (u32 k = 0; k < RACH_SIGNATURES; k += 4) {
		s64 change = k ? -4 * variance : 0;

		for (u32 n = 0; n < 4; n++)
			change += rach_dot(bins->residue[k + n], bins->residue[k + n]);
		add_leak(bins, k ?: 2, change / 2, leaks);
		add_leak(bins, k + 1, change / 2, leaks);
	}
}

/* The most that clipping makes of the products of three channels, in an empty bin. */
static s32 distortion(const struct rach_aich *aich, const struct rach_combined *bins)
{
	s32 largest = bins->pilot;

	for (u32 s = 0; s < RACH_SIGNATURES; s++)
		largest = max(largest, abs(bins->data[s].i));
	return rach_scale(largest, aich->distortion_q16);
}

void rach_aich_decide(struct rach_aich *aich, const struct rach_rake *rake,
		      const struct rach_window *window, struct rach_indicators *indicators)
{
	u64 leaks[RACH_SIGNATURES] = { };
	struct rach_threshold threshold;
	struct rach_combined bins;
	s32 least, spurious;

	rach_rake_combine(rake, window, RACH_AICH_SYMBOLS, &bins);
	rach_hadamard16(bins.data);
	rach_hadamard16(bins.residue);
	threshold = rach_noise_update(&aich->noise, measure_variance(&bins));

	*indicators = (struct rach_indicators){ .pilot = bins.pilot };
	if (square(bins.pilot) <= square(LEAST_PILOT_SIGMAS) * threshold.variance)
		return;

	if (rake->antennas == 1)
		add_leaks(&bins, threshold.variance, leaks);
	else
		add_sttd_leaks(&bins, threshold.variance, leaks);
	threshold.variance += echo_variance(&bins, rake->fingers, threshold.variance);
	spurious = distortion(aich, &bins);
	least = max_t(s32, rach_scale(bins.pilot, aich->least_q16), spurious);
	for (u32 s = 0; s < RACH_SIGNATURES; s++) {
		s32 amplitude = bins.data[s].i;
		u64 noise = rach_scale(threshold.variance + leaks[s], threshold.factor_q16);

		indicators->amplitude[s] = amplitude;
		if (abs(amplitude) <= least || square(abs(amplitude) - spurious) <= noise)
			continue;
		if (amplitude > 0)
			indicators->acks |= BIT(s);
		else
			indicators->nacks |= BIT(s);
	}
}

void rach_aich_check_pause(struct rach_aich *aich, const struct rach_rake *rake,
			   const struct rach_window *window)
{
	struct rach_combined combined;
	u64 energy = 0, noise, least;
	s32 ratio;

	rach_rake_combine(rake, window, RACH_SLOT_SYMBOLS, &combined);
	for (u32 m = RACH_AICH_SYMBOLS; m < RACH_SLOT_SYMBOLS; m++)
		energy += rach_dot(combined.data[m], combined.data[m]);

	/* Both as the energy of the pause: what noise gives, and the weakest indicator. */
	rach_hadamard16(combined.residue);
	noise = div_u64(quiet_energy(combined.residue) * 2 * PAUSE_SYMBOLS,
			QUIET_SAMPLES * RACH_AICH_SYMBOLS);
	least = PAUSE_SYMBOLS * square(rach_amplify(combined.pilot / RACH_AICH_SYMBOLS,
						    LOWEST_OFFSET_MDB));
	ratio = rach_ratio(energy, noise + least / 4, 4 * RACH_Q16);

	aich->pauses = min_t(u32, aich->pauses + 1, PAUSE_SLOTS);
	aich->pause_q16 = rach_average(aich->pause_q16, ratio, aich->pauses, PAUSE_SLOTS);
	if (aich->pauses >= PAUSE_LEAST_SLOTS && aich->pause_q16 > PAUSE_FILLED_Q16)
		aich->never_pauses = true;
	else if (aich->pause_q16 < PAUSE_EMPTY_Q16)
		aich->never_pauses = false;
}

s32 rach_level_permille(const struct rach_indicators *indicators, u32 signature)
{
	s32 level_q16 = rach_ratio(indicators->amplitude[signature], indicators->pilot,
				   MAX_LEVEL_Q16);

	return (level_q16 * 1000 + RACH_Q16 / 2) >> 16;
}
