// SPDX-License-Identifier: GPL-2.0-or-later
/* TS 25.223 5 and 6, and TS 25.221 5A.2 */
#include "tdscdma/chips.h"
#include "tdscdma/tables.h"
#include "tdscdma/unconfirmed.h"

void rach_lcr_spreading_code(u32 parameter, const struct rach_lcr_channel *channel,
			     u8 chips[RACH_LCR_CODE_CHIPS])
{
	u32 multiplier = rach_lcr_multiplier(channel->factor, channel->code);
	u8 mask = rach_ovsf_mask(channel->factor, channel->code - 1);

	for (u32 n = 0; n < RACH_LCR_CODE_CHIPS; n++)
		chips[n] = (multiplier + 2 * rach_parity(n & mask) +
			    rach_lcr_chip(rach_lcr_scrambling[parameter], n)) % 4;
}

static const u8 *spread_field(const u8 *code, u32 factor, const u8 *bits, u8 *chips)
{
	static const u8 symbols[2][2] = { { 1, 0 }, { 2, 3 } };

	for (u32 first = 0; first < RACH_LCR_FIELD_CHIPS; first += factor, bits += 2)
		for (u32 n = first; n < first + factor; n++)
			chips[n] = (symbols[bits[0]][bits[1]] + code[n % RACH_LCR_CODE_CHIPS]) % 4;
	return bits;
}

void rach_lcr_burst_chips(u32 parameter, const struct rach_lcr_channel *channel, const u8 *bits,
			  u8 chips[RACH_LCR_BURST_CHIPS])
{
	u32 start = rach_lcr_midamble_start(channel);
	u8 code[RACH_LCR_CODE_CHIPS];

	rach_lcr_spreading_code(parameter, channel, code);
	bits = spread_field(code, channel->factor, bits, chips);
	for (u32 n = 0; n < RACH_LCR_MIDAMBLE_CHIPS; n++)
		chips[RACH_LCR_FIELD_CHIPS + n] = rach_lcr_chip(rach_lcr_midambles[parameter],
								(start + n) % RACH_LCR_BASIC_CHIPS);
	spread_field(code, channel->factor, bits, chips + RACH_LCR_SECOND_FIELD);
}
