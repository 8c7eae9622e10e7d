// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/limits.h"
#include "lte/cell.h"
#include "lte/check.h"
#include "lte/prach.h"
#include "proc/subframe.h"

static int check_channels(const struct rach_config *config, struct rach_refusal *why)
{
	const u16 attr = RACHPHY_A_CONFIG_FREQUENCY_OFFSET;
	const u32 *offsets = config->frequency_offset;
	const char *too_high = config->prb == RACH_UNSET ?
			       "a frequency offset above 19 needs prb to be given" :
			       "a frequency offset must be 0 to prb - 6";

	if (!config->channels || config->channels > RACH_CHANNELS)
		return rach_refuse_config(why, attr, "there must be 1 to 16 channels");
	for (u32 n = 0; n < config->channels; n++) {
		if (offsets[n] > rach_lte_prb(config) - RACH_PRACH_PRB)
			return rach_refuse_config(why, attr, too_high);
		for (u32 other = 0; other < n; other++)
			if (offsets[n] < offsets[other] + RACH_PRACH_PRB &&
			    offsets[other] < offsets[n] + RACH_PRACH_PRB)
				return rach_refuse_config(why, attr,
							  "channels must be 6 resource blocks apart");
	}
	return 0;
}

static int refuse_empty(struct rach_refusal *why, enum rach_scope scope, u32 index, u16 attr)
{
	return rach_blame(why, index,
			  rach_refuse(why, -EINVAL, scope, attr, "the set of preambles is empty"));
}

static int check_sets(const struct rach_config *config, struct rach_refusal *why)
{
	for (u32 n = 0; n < RACH_ASCS; n++)
		if (config->asc[n].defined && !config->asc[n].signatures)
			return refuse_empty(why, RACH_SCOPE_ASC, n, RACHPHY_A_ASC_SIGNATURES);
	for (u32 n = 0; n < config->formats; n++)
		if (!config->format[n].preambles)
			return refuse_empty(why, RACH_SCOPE_FORMAT, n, RACHPHY_A_FORMAT_PREAMBLES);
	return 0;
}

int rach_lte_check_config(const struct rach_mode *mode, const struct rach_config *config,
			  struct rach_refusal *why)
{
	if (!rach_lte_sample_rate(config))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_PRB,
					  "prb must be 6, 15, 25, 50, 75 or 100");
	if (!rach_prach_index_is_valid(config->config_index))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_CONFIG_INDEX,
					  "FDD has no config_index 30, 46, 60, 61 or 62");
	if (config->high_speed && config->zero_correlation_zone == 15)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_ZERO_CORRELATION_ZONE,
					  "with high_speed, zero_correlation_zone must be 0 to 14");
	if (config->tx_reference_mdbm != RACH_UNSET &&
	    config->tx_reference_mdbm < config->max_power_mdbm + RACH_PRACH_HEADROOM_MDB)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_TX_REFERENCE_MDBM,
					  "a preamble's peaks need a reference 6 dB above the maximum");
	return check_channels(config, why) ?: check_sets(config, why);
}

#define TRACK(...)	RACH_LIMIT(rachphy_track, TRACK, __VA_ARGS__)
#define RESPONSE(...)	RACH_LIMIT(rachphy_response, RESPONSE, __VA_ARGS__)

static const struct rach_param track_limits[] = {
	TRACK(fraction, FRACTION, 0, 65535),
	TRACK(sfn, SFN, 0, 1023),
	TRACK(subframe, SUBFRAME, 0, 9),
	TRACK(freq_offset_millihz, FREQ_OFFSET_MILLIHZ, -150000000, 150000000),
	TRACK(clock_offset_ppb, CLOCK_OFFSET_PPB, -100000, 100000),
	TRACK(rsrp_mdb, RSRP_MDB, -200000, 20000),
	{ }
};

static const struct rach_param response_limits[] = {
	RESPONSE(sfn, SFN, 0, 1023),
	RESPONSE(subframe, SUBFRAME, 0, 9),
	RESPONSE(ra_rnti, RA_RNTI, 1, 10),
	RESPONSE(bytes, PDU, 1, 280),
	{ }
};

int rach_lte_check_track(const struct rachphy_track *track, u64 received, struct rach_refusal *why)
{
	if (track->flags & ~(RACHPHY_FLAG_CLIPPING | RACHPHY_FLAG_UNHEARD) || track->reserved)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_TRACK, RACHPHY_A_TRACK_FLAGS,
				   "flags may be clipping and unheard, and reserved must be 0");
	if (track->flags & RACHPHY_FLAG_UNHEARD)
		return 0;
	if (track->sample >= received)
		return rach_refuse(why, -ERANGE, RACH_SCOPE_TRACK, RACHPHY_A_TRACK_SAMPLE,
				   "that sample has yet to be received");
	return rach_check_limits(track_limits, track, RACH_SCOPE_TRACK, why);
}

int rach_lte_check_response(const struct rachphy_response *response, struct rach_refusal *why)
{
	if (response->flags)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_NONE, 0, "flags must be 0");
	return rach_check_limits(response_limits, response, RACH_SCOPE_RESPONSE, why);
}
