// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/fdd.h"
#include "wcdma/check.h"
#include "wcdma/codes.h"
#include "wcdma/cpch_check.h"
#include "wcdma/format.h"

static int check_asc(const struct rach_asc *asc, struct rach_refusal *why)
{
	if (!asc->defined)
		return 0;
	if (!asc->signatures || asc->signatures >> RACH_SIGNATURES)
		return rach_refuse_asc(why, RACHPHY_A_ASC_SIGNATURES,
				       "signatures must be one or more of 0 to 15");
	if (!asc->groups || asc->groups > RACH_GROUPS)
		return rach_refuse_asc(why, RACHPHY_A_ASC_GROUP,
				       "an ASC must have 1 to 12 groups of sub-channels");
	for (u32 n = 0; n < asc->groups; n++)
		if (!asc->group[n] || asc->group[n] >> RACH_SUBCHANNELS)
			return rach_refuse_asc(why, RACHPHY_A_ASC_GROUP,
					       "a group must have one or more of sub-channels 0 to 11");
	return 0;
}

static const char *fault_of_extra_code(const struct rach_config *config, u32 index)
{
	u32 code = config->extra_code[index];
	bool repeated = code == config->preamble_code;

	if (config->preamble_code == RACH_UNSET)
		return "extra preamble codes need a first one";
	if (code >= RACH_PRIMARY_CODES * RACH_CODES_PER_CELL)
		return "a preamble code must be 0 to 8191";
	for (u32 n = 0; n < index; n++)
		repeated |= code == config->extra_code[n];
	return repeated ? "a preamble code is given twice" : NULL;
}

static int check_procedure(const struct rach_fdd_ops *procedure, const struct rach_config *config,
			   struct rach_refusal *why)
{
	if (!config->ramp_step_mdb)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_RAMP_STEP_MDB,
					  "the ramp step must be above 0 in this mode");
	if (procedure && procedure->check && procedure->check(config, why))
		return -EINVAL;
	if (config->extra_codes && !(procedure && procedure->draw_code))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_EXTRA_PREAMBLE_CODE,
					  "only mode fdd-sub-rach takes more than one preamble code");
	for (u32 n = 0; n < config->extra_codes; n++) {
		const char *fault = fault_of_extra_code(config, n);

		if (fault)
			return rach_refuse_config(why, RACHPHY_A_CONFIG_EXTRA_PREAMBLE_CODE, fault);
	}
	return 0;
}

int rach_wcdma_check_config(const struct rach_mode *mode, const struct rach_config *config,
			    struct rach_refusal *why)
{
	int error = check_procedure(mode->procedure, config, why);

	if (mode->has_packets)
		return error ?: rach_cpch_check_config(config, why);
	for (u32 n = 0; !error && n < RACH_ASCS; n++)
		error = rach_blame(why, n, check_asc(&config->asc[n], why));
	for (u32 n = 0; !error && n < config->formats; n++)
		error = rach_blame(why, n, rach_format_check(&config->format[n], why));
	return error;
}
