// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/cpch_set.h"

#define SIGNATURES		16
#define ALL_SUBCHANNELS		0xfff
#define FIRST_DPCCH_CODE	16

struct rach_resource rach_pcpch_resource(const struct rach_config *config, u32 pcpch)
{
	return (struct rach_resource){
		rach_given_or(config->pcpch[pcpch].signatures, BIT(pcpch % SIGNATURES)),
		config->pcpch[pcpch].subchannels,
	};
}

struct rach_resource rach_format_resource(const struct rach_format *format)
{
	return (struct rach_resource){
		format->preambles & (BIT(SIGNATURES) - 1),
		rach_given_or(format->subchannels, ALL_SUBCHANNELS),
	};
}

u64 rach_pcpchs_for(const struct rach_config *config, u32 factor)
{
	u64 set = 0;

	for (s32 n = 0; n < config->pcpchs; n++)
		if (config->pcpch[n].min_spreading_factor <= factor)
			set |= BIT_ULL(n);
	return set;
}

bool rach_is_on_offer(const struct rach_config *config, const struct rach_offer *offer, u32 factor)
{
	if (config->channel_assignment)
		return offer->least_factor && offer->least_factor <= factor;
	return offer->free & rach_pcpchs_for(config, factor);
}

/* TS 25.331's versatile channel assignment, for more PCPCHs than there are indices. */
u32 rach_assigned_pcpch(u32 pcpchs, u32 signatures, u32 signature, u32 index)
{
	u32 count = hweight32(signatures), place = hweight32(signatures & (BIT(signature) - 1));
	u32 period = count;

	if (pcpchs <= SIGNATURES)
		return index;
	while (period % pcpchs)
		period += count;
	return ((place + (place + index * count) / period) % count + index * count) % pcpchs;
}

static u32 code_of_cell(u32 cell, u32 index)
{
	return RACH_FIRST_CPCH_CODE + cell * RACH_CPCH_CODES_PER_CELL + index;
}

u32 rach_ap_code(const struct rach_config *config, u32 cell)
{
	return rach_given_or(config->ap_code,
			     rach_given_or(config->preamble_code, code_of_cell(cell, 0)));
}

u32 rach_cd_code(const struct rach_config *config, u32 cell)
{
	return rach_given_or(config->cd_code, code_of_cell(cell, 1));
}

u32 rach_pcpch_code(const struct rach_config *config, u32 cell, u32 pcpch)
{
	return rach_given_or(config->pcpch[pcpch].code, code_of_cell(cell, 2 + pcpch));
}

u32 rach_dpcch_code(const struct rach_config *config, u32 pcpch)
{
	return rach_given_or(config->pcpch[pcpch].dpcch_code, FIRST_DPCCH_CODE + pcpch);
}
