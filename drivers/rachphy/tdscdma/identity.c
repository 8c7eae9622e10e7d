// SPDX-License-Identifier: GPL-2.0-or-later
#include "tdscdma/chips.h"
#include "tdscdma/identity.h"
#include "tdscdma/tables.h"

/* In sub-frames. */
#define MEMORY		16
/* Each of these shares is enough alone. */
#define CLEAR_MIDAMBLE	(RACH_Q16 / 2)
#define CLEAR_SYNC_DL	(RACH_Q16 / 6)
/* Noise has 1/64 and 1/8, and the weakest cell 1/7 and 1/4. Another cell may pass one. */
#define LEAST_SYNC_DL	(RACH_Q16 / 20)
#define LEAST_BEACON	(RACH_Q16 / 6)

struct match {
	u64 found, possible;
};

/* @code is in powers of j. */
static void correlate(const struct rach_iq *chips, const u8 *code, u32 length, struct match *match)
{
	struct rach_iq32 sum = { };

	for (u32 n = 0; n < length; n++) {
		struct rach_iq32 chip = { chips[n].i, chips[n].q };

		sum = rach_add(sum, rach_lcr_turn(chip, -code[n]));
		match->possible += length * rach_dot(chip, chip);
	}
	match->found += rach_dot(sum, sum);
}

static s32 beacon_share(const struct rach_iq *burst, u32 parameter)
{
	struct match match = { };
	u8 code[RACH_LCR_CODE_CHIPS];

	for (u32 number = 1; number <= RACH_LCR_BEACON_CODES; number++) {
		const struct rach_lcr_channel beacon = rach_lcr_beacon(number);

		rach_lcr_spreading_code(parameter, &beacon, code);
		for (u32 n = 0; n < RACH_LCR_FIELD_CHIPS; n += RACH_LCR_CODE_CHIPS) {
			correlate(burst + n, code, ARRAY_SIZE(code), &match);
			correlate(burst + RACH_LCR_SECOND_FIELD + n, code, ARRAY_SIZE(code),
				  &match);
		}
	}
	return rach_ratio(RACH_LCR_BEACON_CODES * match.found, match.possible, RACH_Q16);
}

static s32 sync_dl_share(const struct rach_iq *chips, u32 parameter)
{
	u8 code[RACH_LCR_SYNC_DL_CHIPS];
	struct match match = { };

	for (u32 n = 0; n < ARRAY_SIZE(code); n++)
		code[n] = rach_lcr_chip(rach_lcr_sync_dl[parameter / RACH_LCR_GROUP_CELLS], n);
	correlate(chips, code, ARRAY_SIZE(code), &match);
	return rach_ratio(match.found, match.possible, RACH_Q16);
}

void rach_lcr_identity_add(struct rach_lcr_identity *identity, struct rach_lcr_slot *slot,
			   const struct rach_lcr_response *response, const struct rach_rx *rx,
			   const struct rach_clock *clock, u64 subframe, u32 parameter)
{
	const struct rach_lcr_channel channel = rach_lcr_beacon(1);
	const u32 tap = response->strongest;
	const struct rach_iq *path = slot->planes[tap % 2] + tap / 2;
	s32 midamble = rach_ratio(response->power[tap], response->received, RACH_Q16);
	s32 beacon = beacon_share(path, parameter), sync_dl;
	struct rach_clock later = *clock;

	later.start.sample += RACH_LCR_IDENTITY_SAMPLES;
	if (!rach_lcr_slot_take(slot, rx, &later, subframe, &channel))
		return;
	sync_dl = sync_dl_share(path + RACH_LCR_SYNC_DL_START - RACH_LCR_IDENTITY_SAMPLES / 2,
				parameter);
	identity->count++;
	identity->midamble = rach_average(identity->midamble, midamble, identity->count, MEMORY);
	identity->beacon = rach_average(identity->beacon, beacon, identity->count, MEMORY);
	identity->sync_dl = rach_average(identity->sync_dl, sync_dl, identity->count, MEMORY);
}

/* The cell's own traffic lowers its other shares, but not that of the SYNC-DL. */
bool rach_lcr_identity_is_confirmed(const struct rach_lcr_identity *identity)
{
	return identity->midamble > CLEAR_MIDAMBLE || identity->sync_dl > CLEAR_SYNC_DL ||
	       (identity->sync_dl > LEAST_SYNC_DL && identity->beacon > LEAST_BEACON);
}
