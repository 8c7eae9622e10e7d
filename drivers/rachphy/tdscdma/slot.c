// SPDX-License-Identifier: GPL-2.0-or-later
#include "tdscdma/chips.h"
#include "tdscdma/slot.h"
#include "tdscdma/unconfirmed.h"

#define GAIN_BITS		(RACH_LCR_POWER_BITS / 2)
/* The inverse lifts the noise by 0.4 to 0.6 dB, so 128 chips gain this much. */
#define MIDAMBLE_GAIN		114
/* Against the noise. Noise reaches the first in one slot of 35. */
#define PRESENT_RATIO		7
#define PATH_RATIO		3
/* A tap this far under the strongest adds nothing. */
#define WEAKEST_PATH		64
/* Sixteen such gains make a filter whose sums fit. */
#define RAKE_GAIN_BITS		9
#define FILTER_CHIPS		(2 * RACH_LCR_CODE_CHIPS)
/* The taps of a raised-cosine pulse, at two a chip, have 1.89 times the power of its peak. */
#define PULSE_SHARE_Q16		34675

static u32 window_chips(const struct rach_lcr_channel *channel)
{
	return min_t(u32, RACH_LCR_BASIC_CHIPS / channel->midambles, RACH_LCR_PREFIX_CHIPS);
}

static u32 lead_taps(const struct rach_lcr_channel *channel)
{
	return RACH_LCR_LEAD(2 * window_chips(channel));
}

/* The taps stand still through a slot, so they are made right for its middle. */
static struct rach_instant first_tap(const struct rach_clock *clock, u64 subframe,
				     const struct rach_lcr_channel *channel)
{
	u32 middle = rach_lcr_slot_start(channel->slot) + RACH_LCR_BURST_CHIPS / 2;
	struct rach_instant first = rach_clock_at(clock, subframe, middle);

	first.sample -= RACH_LCR_BURST_CHIPS + lead_taps(channel);
	return first;
}

s64 rach_lcr_slot_end(const struct rach_clock *clock, u64 subframe,
		      const struct rach_lcr_channel *channel)
{
	return first_tap(clock, subframe, channel).sample + 2LL * RACH_LCR_SLOT_CHIPS;
}

bool rach_lcr_slot_take(struct rach_lcr_slot *slot, const struct rach_rx *rx,
			const struct rach_clock *clock, u64 subframe,
			const struct rach_lcr_channel *channel)
{
	struct rach_instant first = first_tap(clock, subframe, channel);
	u32 place = first.sample & rx->mask;
	u32 before_wrap = min_t(u32, ARRAY_SIZE(slot->samples), rx->mask + 1 - place);

	if (first.sample < (s64)rx->first)
		return false;
	slot->taps = 2 * window_chips(channel);
	slot->lead = lead_taps(channel);
	slot->fraction = first.fraction;
	memcpy(slot->samples, rx->ring + place, before_wrap * sizeof(*rx->ring));
	/* FORTIFY_SOURCE would give a memcpy() here a path that prints. */
	for (u32 n = before_wrap; n < ARRAY_SIZE(slot->samples); n++)
		slot->samples[n] = rx->ring[n - before_wrap];
	rach_carrier_tune(&slot->carrier, -clock->carrier_step);
	rach_dsp_enter(slot->dsp);
	slot->dsp->downmix(slot->samples, RACH_LCR_SLOT_CHIPS, slot->dc, &slot->carrier, 0,
			   slot->planes[0], slot->planes[1]);
	rach_dsp_leave(slot->dsp);
	return true;
}

static u64 median(const u64 *values, u32 count)
{
	u64 least = U64_MAX;

	for (u32 n = 0; n < count; n++) {
		u32 not_above = 0;

		for (u32 m = 0; m < count; m++)
			not_above += values[m] <= values[n];
		if (2 * not_above > count)
			least = min(least, values[n]);
	}
	return least;
}

static void rate_taps(struct rach_lcr_response *response, u32 taps)
{
	for (u32 tap = 0; tap < taps; tap++) {
		response->power[tap] = rach_dot(response->gain[tap], response->gain[tap]);
		if (response->power[tap] > response->power[response->strongest])
			response->strongest = tap;
	}
	/*
	 * The mean of noise is 1.44 times its median. The cell's other midambles are in
	 * Io and not in the taps; paths that fill the taps are in the median and not noise.
	 */
	response->noise = min(div_u64(response->received, MIDAMBLE_GAIN),
			      median(response->power, taps) * 23 / 16);
}

void rach_lcr_slot_estimate(const struct rach_lcr_slot *slot,
			    const struct rach_lcr_inverse *inverse,
			    const struct rach_lcr_channel *channel,
			    struct rach_lcr_response *response)
{
	const u32 delays = slot->taps / 2, shift = RACH_LCR_INVERSE_BITS - GAIN_BITS;
	u32 latest = rach_lcr_midamble_start(channel) + RACH_LCR_PREFIX_CHIPS - (delays - 1);
	struct rach_iq32 sums[RACH_LCR_PREFIX_CHIPS];
	struct rach_level level = { };

	memset(response, 0, sizeof(*response));
	for (u32 plane = 0; plane < 2; plane++) {
		/* Past the prefix, every path has one whole turn of the basic code. */
		const struct rach_iq *chips = slot->planes[plane] + RACH_LCR_FIELD_CHIPS +
					      RACH_LCR_PREFIX_CHIPS;

		rach_dsp_enter(slot->dsp);
		slot->dsp->measure(chips, RACH_LCR_BASIC_CHIPS, &level);
		slot->dsp->correlate(inverse->chips + latest % RACH_LCR_BASIC_CHIPS, chips,
				     RACH_LCR_BASIC_CHIPS, 1, delays, sums);
		rach_dsp_leave(slot->dsp);
		for (u32 n = 0; n < delays; n++)
			response->gain[2 * (delays - 1 - n) + plane] = (struct rach_iq32){
				(sums[n].i + (1 << (shift - 1))) >> shift,
				(-sums[n].q + (1 << (shift - 1))) >> shift,
			};
	}
	/* The sum over 256 samples is their mean in Q8. */
	response->received = level.energy;
	rate_taps(response, slot->taps);
}

bool rach_lcr_response_is_present(const struct rach_lcr_response *response)
{
	return response->power[response->strongest] > PRESENT_RATIO * response->noise;
}

static bool is_path(const struct rach_lcr_response *response, u32 tap)
{
	return response->power[tap] > PATH_RATIO * response->noise &&
	       response->power[tap] > response->power[response->strongest] / WEAKEST_PATH;
}

u64 rach_lcr_response_power(const struct rach_lcr_response *response)
{
	u64 sum = 0;

	for (u32 tap = 0; tap < RACH_LCR_TAPS; tap++)
		if (response->power[tap] > PATH_RATIO * response->noise)
			sum += response->power[tap] - response->noise;
	return rach_scale(sum, PULSE_SHARE_Q16);
}

/* One symbol of @code as it arrives in @plane. */
static void make_filter(const struct rach_lcr_response *response, u32 plane, const u8 *code,
			struct rach_iq filter[FILTER_CHIPS])
{
	u32 gain_bits = DIV_ROUND_UP(fls64(response->power[response->strongest]), 2);

	memset(filter, 0, FILTER_CHIPS * sizeof(*filter));
	for (u32 tap = plane; tap < RACH_LCR_TAPS; tap += 2) {
		struct rach_iq32 gain = {
			response->gain[tap].i * (1 << RAKE_GAIN_BITS) >> gain_bits,
			response->gain[tap].q * (1 << RAKE_GAIN_BITS) >> gain_bits,
		};

		for (u32 n = 0; is_path(response, tap) && n < RACH_LCR_CODE_CHIPS; n++) {
			struct rach_iq32 chip = rach_lcr_turn(gain, code[n]);

			filter[tap / 2 + n].i += chip.i;
			filter[tap / 2 + n].q += chip.q;
		}
	}
}

void rach_lcr_slot_despread(const struct rach_lcr_slot *slot, u32 parameter,
			    const struct rach_lcr_channel *channel,
			    const struct rach_lcr_response *response,
			    struct rach_iq32 symbols[RACH_LCR_SYMBOLS])
{
	struct rach_iq32 sums[RACH_LCR_SYMBOLS / 2];
	struct rach_iq filter[FILTER_CHIPS];
	u8 code[RACH_LCR_CODE_CHIPS];

	rach_lcr_spreading_code(parameter, channel, code);
	memset(symbols, 0, RACH_LCR_SYMBOLS * sizeof(*symbols));
	for (u32 plane = 0; plane < 2; plane++) {
		make_filter(response, plane, code, filter);
		for (size_t field = 0; field < 2; field++) {
			struct rach_iq32 *symbol = symbols + field * ARRAY_SIZE(sums);

			rach_dsp_enter(slot->dsp);
			slot->dsp->correlate(slot->planes[plane] + field * RACH_LCR_SECOND_FIELD,
					     filter, FILTER_CHIPS, RACH_LCR_CODE_CHIPS,
					     ARRAY_SIZE(sums), sums);
			rach_dsp_leave(slot->dsp);
			for (u32 n = 0; n < ARRAY_SIZE(sums); n++)
				symbol[n] = rach_add(symbol[n], sums[n]);
		}
	}
}
