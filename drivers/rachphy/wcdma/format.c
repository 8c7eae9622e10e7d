// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/fixed.h"
#include "fec/crc.h"
#include "fec/transport.h"
#include "wcdma/clock.h"
#include "wcdma/format.h"

u32 rach_format_frames(const struct rach_format *format)
{
	return format->tti_ms / 10;
}

u32 rach_format_unmatched_bits(const struct rach_format *format)
{
	/* The coded bits are even in number, so there is nothing to equalise. */
	return rach_transport_coded_bits(format) / rach_format_frames(format);
}

u32 rach_format_factor_from(const struct rach_format *format, u32 least)
{
	u32 bits = rach_format_unmatched_bits(format), factor = RACH_MAX_SF;

	if (format->spreading_factor != RACH_UNSET)
		return format->spreading_factor;
	while (factor > least && RACH_FRAME_CHIPS / factor < bits)
		factor /= 2;
	return factor;
}

s32 rach_format_total_mdb(const struct rach_format *format)
{
	u32 control = format->gain_control * format->gain_control;
	u32 data = format->gain_data * format->gain_data;

	return rach_power_to_mdb(control + data) - rach_power_to_mdb(control);
}

int rach_format_check_from(const struct rach_format *format, u32 least, struct rach_refusal *why)
{
	u32 factor, bits;

	if (!rach_crc_exists(format->crc_bits))
		return rach_refuse_format(why, RACHPHY_A_FORMAT_CRC_BITS,
					  "crc_bits must be 0, 8, 12, 16 or 24");
	if (format->tti_ms != 10 && format->tti_ms != 20)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TTI_MS,
					  "the TTI must be 10 or 20 ms");

	factor = rach_format_factor_from(format, least);
	if (factor < least || hweight32(factor) != 1)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_SPREADING_FACTOR,
					  least == RACH_MIN_SF ?
					  "spreading_factor must be 32, 64, 128 or 256" :
					  "spreading_factor must be a power of two");

	bits = rach_format_unmatched_bits(format);
	if (bits * least > RACH_MAX_UNMATCHED_BITS * RACH_MIN_SF)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_BLOCK_BITS,
					  "block_bits times blocks is more than a message of this TTI can carry");
	if (bits * factor > RACH_MAX_UNMATCHED_BITS * RACH_MIN_SF)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_SPREADING_FACTOR,
					  "spreading_factor is too large: over 60 % of the bits would be punctured");
	return 0;
}
