// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/cpch_set.h"
#include "wcdma/cpch_check.h"
#include "wcdma/packet.h"

#define PC_PREAMBLE_SLOTS	8
#define LEAST_CD_SUBCHANNELS	3
/* The pilot and the broadcast channel have the codes of 256 chips under this one. */
#define FIRST_FREE_CODE		2

/* The codes that are left to the cell are its own, and differ, whichever cell it is. */
static int check_set(const struct rach_config *config, struct rach_refusal *why)
{
	if (config->pc_preamble % PC_PREAMBLE_SLOTS)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_PC_PREAMBLE,
					  "pc_preamble must be 0 or 8 slots");
	if (config->tpc_step_mdb % 1000)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_TPC_STEP_MDB,
					  "the step must be 1 or 2 dB");
	if (config->channel_assignment && config->pcpchs > RACH_ASSIGNED_PCPCHS)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_PCPCHS,
					  "with channel_assignment there may be 57 PCPCHs at most");
	if (config->cd_ich_code == config->aich_code || config->cd_ich_code < FIRST_FREE_CODE)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_CD_ICH_CODE,
					  "cd_ich_code must differ from aich_code, and from 0 and 1");
	if (rach_codes_are_shared(rach_ap_code(config, 0), rach_cd_code(config, 0)) &&
	    hweight32(config->cd_subchannels) < LEAST_CD_SUBCHANNELS)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_CD_SUBCHANNELS,
					  "with a shared preamble code, cd_subchannels must be three or more");
	if (rach_config_format(config, config->empty_tfci) ||
	    (!config->formats && !config->empty_tfci))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_EMPTY_TFCI,
					  "empty_tfci is that of a format");
	return 0;
}

static int refuse_pcpch(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_PCPCH, attr, reason);
}

static int check_pair(const struct rach_config *config, u32 one, u32 other,
		      struct rach_refusal *why)
{
	struct rach_resource a = rach_pcpch_resource(config, one);
	struct rach_resource b = rach_pcpch_resource(config, other);

	if (rach_dpcch_code(config, one) == rach_dpcch_code(config, other))
		return refuse_pcpch(why, RACHPHY_A_PCPCH_DPCCH_CODE,
				    "two PCPCHs have the same dpcch_code");
	if (config->pcpch[one].code != RACH_UNSET &&
	    config->pcpch[one].code == config->pcpch[other].code)
		return refuse_pcpch(why, RACHPHY_A_PCPCH_CODE, "two PCPCHs have the same code");
	if (!config->channel_assignment && a.signatures & b.signatures &&
	    a.subchannels & b.subchannels)
		return refuse_pcpch(why, RACHPHY_A_PCPCH_SIGNATURES,
				    "two PCPCHs have signatures and subchannels in common");
	return 0;
}

static int check_pcpch(const struct rach_config *config, u32 index, struct rach_refusal *why)
{
	u32 parent = rach_dpcch_code(config, index) / 2;

	if (index >= config->pcpchs)
		return config->pcpch[index].defined ?
		       refuse_pcpch(why, RACHPHY_A_PCPCH_INDEX,
				    "its number must be under pcpchs") : 0;
	if (hweight32(config->pcpch[index].min_spreading_factor) != 1)
		return refuse_pcpch(why, RACHPHY_A_PCPCH_MIN_SPREADING_FACTOR,
				    "min_spreading_factor must be a power of two");
	if (parent < FIRST_FREE_CODE || parent == config->aich_code ||
	    parent == config->cd_ich_code)
		return refuse_pcpch(why, RACHPHY_A_PCPCH_DPCCH_CODE,
				    "half a dpcch_code may not be 0, 1, aich_code or cd_ich_code");
	/* Of two that clash, the one to blame is one that was given. */
	for (u32 other = 0; other < config->pcpchs; other++)
		if (other != index &&
		    (config->pcpch[other].defined == config->pcpch[index].defined ?
		     other < index : config->pcpch[index].defined) &&
		    check_pair(config, index, other, why))
			return -EINVAL;
	return 0;
}

static int check_assigned_format(const struct rach_config *config, const struct rach_format *format,
				 struct rach_refusal *why)
{
	u32 signatures = rach_format_resource(format).signatures;

	if (!signatures || (format->preambles != signatures && format->preambles != U64_MAX))
		return rach_refuse_format(why, RACHPHY_A_FORMAT_PREAMBLES,
					  "preambles must be one or more of 0 to 15");
	for (const struct rach_format *other = config->format; other < format; other++) {
		u32 theirs = rach_format_resource(other).signatures;

		if (theirs != signatures && theirs & signatures)
			return rach_refuse_format(why, RACHPHY_A_FORMAT_PREAMBLES,
						  "two formats have some preambles in common, but not all");
	}
	return 0;
}

static int check_format(const struct rach_config *config, const struct rach_format *format,
			struct rach_refusal *why)
{
	if (format->tfci >= RACH_FORMATS)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TFCI,
					  "a TFCI must be 0 to 31 in this mode");
	if (rach_format_check_from(format, RACH_PCPCH_MIN_SF, why))
		return -EINVAL;
	if (!rach_pcpchs_for(config, rach_pcpch_factor(format)))
		return rach_refuse_format(why, RACHPHY_A_FORMAT_SPREADING_FACTOR,
					  "spreading_factor is under every min_spreading_factor");
	if (rach_format_frames(format) > config->max_frames)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TTI_MS,
					  "the TTI is longer than max_frames");
	return config->channel_assignment ? check_assigned_format(config, format, why) : 0;
}

int rach_cpch_check_config(const struct rach_config *config, struct rach_refusal *why)
{
	int error = check_set(config, why);

	for (u32 n = 0; !error && n < RACH_PCPCHS; n++)
		error = rach_blame(why, n, check_pcpch(config, n, why));
	for (u32 n = 0; !error && n < config->formats; n++)
		error = rach_blame(why, n, check_format(config, &config->format[n], why));
	return error;
}
