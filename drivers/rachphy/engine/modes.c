// SPDX-License-Identifier: GPL-2.0-or-later
/* The modes on offer. */
#include "engine/engine.h"
#include "engine/modes.h"

static const struct rach_mode modes[] = {
	[RACHPHY_MODE_FDD] = { .ops = &rach_wcdma_ops, .procedure = &rach_fdd_ops },
	[RACHPHY_MODE_FDD_1999] = { .ops = &rach_wcdma_ops, .procedure = &rach_fdd_1999_ops },
	[RACHPHY_MODE_FDD_SUB_RACH] = {
		.ops = &rach_wcdma_ops,
		.procedure = &rach_fdd_sub_rach_ops,
	},
	[RACHPHY_MODE_CPCH] = {
		.ops = &rach_wcdma_ops,
		.has_packets = true,
		.param = { RACHPHY_A_CONFIG_NACK_STEP_MDB, 1000 },
	},
	[RACHPHY_MODE_LCR_TDD] = {
		.ops = &rach_tdscdma_ops,
		.has_fpachs = true,
		.param = { RACHPHY_A_CONFIG_RAMP_STEP_MDB, 0 },
		.signatures = GENMASK(7, 0),
		.subchannels = GENMASK(7, 0),
	},
	[RACHPHY_MODE_EUTRA] = { .ops = &rach_lte_ops, .signatures = U64_MAX },
};

const struct rach_mode *rach_mode(u32 mode)
{
	return mode < ARRAY_SIZE(modes) ? &modes[mode] : NULL;
}

u32 rach_modes(void)
{
	return BIT(ARRAY_SIZE(modes)) - 1;
}

u32 rach_config_sample_rate(const struct rach_config *config)
{
	return rach_mode(config->mode)->ops->sample_rate(config);
}

s32 rach_config_tx_reference(const struct rach_config *config)
{
	const struct rach_mode *mode = rach_mode(config->mode);

	if (config->tx_reference_mdbm != RACH_UNSET)
		return config->tx_reference_mdbm;
	return mode->ops->top_power(mode, config);
}
