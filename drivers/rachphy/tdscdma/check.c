// SPDX-License-Identifier: GPL-2.0-or-later
#include "fec/crc.h"
#include "fec/transport.h"
#include "tdscdma/check.h"
#include "tdscdma/message.h"
#include "tdscdma/sync_ul.h"

#define ALL_SUBCHANNELS	GENMASK(7, 0)

static int check_cell(const struct rach_config *config, struct rach_refusal *why)
{
	const struct rach_sync_ul *table = &config->sync_ul_table;

	if (hweight32(config->subchannel_count) != 1)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_SUBCHANNEL_COUNT,
					  "subchannel_count must be 1, 2, 4 or 8");
	if (config->uplink_khz != RACH_UNSET && config->uplink_khz != config->downlink_khz)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_UPLINK_KHZ,
					  "in TDD the two carriers are the same");
	if (config->sync_ul == RACHPHY_SYNC_UL_FIRMWARE && !table->loaded)
		return rach_refuse(why, -ENOENT, RACH_SCOPE_CONFIG, RACHPHY_A_CONFIG_SYNC_UL,
				   "the firmware file " RACH_SYNC_UL_FIRMWARE
				   " is missing or empty");
	if (config->sync_ul_id != RACH_UNSET && (!table->loaded || table->id != config->sync_ul_id))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_SYNC_UL_ID,
					  "the firmware file " RACH_SYNC_UL_FIRMWARE
					  " has other codes");
	return 0;
}

static int check_asc(const struct rach_config *config, const struct rach_asc *asc,
		     struct rach_refusal *why)
{
	if (!asc->defined)
		return 0;
	if (!asc->signatures || asc->signatures >> RACH_LCR_SIGNATURES)
		return rach_refuse_asc(why, RACHPHY_A_ASC_SIGNATURES,
				       "signatures must be one or more of 0 to 7");
	if (asc->groups != 1)
		return rach_refuse_asc(why, RACHPHY_A_ASC_GROUP,
				       "in this mode an ASC has one group of sub-channels");
	/* The default is all of them, however many there are. */
	if (!asc->group[0] ||
	    (asc->group[0] != ALL_SUBCHANNELS && asc->group[0] >> config->subchannel_count))
		return rach_refuse_asc(why, RACHPHY_A_ASC_GROUP,
				       "an ASC has one or more sub-channels, all below subchannel_count");
	return 0;
}

static int check_format(const struct rach_format *format, struct rach_refusal *why)
{
	s32 factor = format->spreading_factor;

	if (!rach_crc_exists(format->crc_bits))
		return rach_refuse_format(why, RACHPHY_A_FORMAT_CRC_BITS,
					  "crc_bits must be 0, 8, 12, 16 or 24");
	if (format->tti_ms != 5 && format->tti_ms != 10 && format->tti_ms != 20)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TTI_MS,
					  "the TTI must be 5, 10 or 20 ms");
	if (factor != RACH_UNSET && factor != 4 && factor != 8 && factor != 16)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_SPREADING_FACTOR,
					  "spreading_factor must be 4, 8 or 16");
	return 0;
}

static int check_room(const struct rach_lcr_plan *plan, const struct rach_format *format,
		      struct rach_refusal *why)
{
	if (!rach_lcr_plan_signatures(plan, format))
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TTI_MS,
					  "no FPACH has PRACHs of this TTI and spreading factor");
	for (u32 n = 0; n < plan->routes; n++) {
		const struct rach_lcr_route *route = &plan->route[n];
		u32 room = route->rule.length * rach_lcr_burst_bits(route->prach[0].factor);

		if (rach_lcr_route_carries(route, format) &&
		    rach_transport_coded_bits(format) > RACH_LCR_MOST_CODED(room))
			return rach_refuse_format(why, RACHPHY_A_FORMAT_BLOCK_BITS,
						  "block_bits times blocks is more than the PRACH can carry");
	}
	return 0;
}

int rach_lcr_check_config(const struct rach_mode *mode, const struct rach_config *config,
			  struct rach_refusal *why)
{
	int error = check_cell(config, why);
	struct rach_lcr_plan plan;

	for (u32 n = 0; !error && n < RACH_ASCS; n++)
		error = rach_blame(why, n, check_asc(config, &config->asc[n], why));
	for (u32 n = 0; !error && n < config->formats; n++)
		error = rach_blame(why, n, check_format(&config->format[n], why));
	if (error)
		return error;
	rach_lcr_plan_make(&plan, config);
	error = rach_lcr_check_plan(config, &plan, why);
	for (u32 n = 0; !error && n < config->formats; n++)
		error = rach_blame(why, n, check_room(&plan, &config->format[n], why));
	return error;
}

int rach_lcr_check_request(const struct rach_config *config, const struct rach_request *request,
			   struct rach_refusal *why)
{
	struct rach_lcr_plan plan;

	rach_lcr_plan_make(&plan, config);
	if (config->asc[request->asc].signatures &
	    rach_lcr_plan_signatures(&plan, rach_config_format(config, request->format)))
		return 0;
	return rach_refuse_request(why, RACHPHY_A_REQUEST_FORMAT,
				   "no signature of this ASC leads to a PRACH for this format");
}
