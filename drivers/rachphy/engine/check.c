// SPDX-License-Identifier: GPL-2.0-or-later
/* What all modes ask of a configuration and of an anchor. */
#include "air/limits.h"
#include "air/reference.h"
#include "engine/engine.h"
#include "engine/modes.h"

#define MAX_FREQ_OFFSET_MILLIHZ	150000000
#define MAX_CLOCK_OFFSET_PPB	100000

static int check_format(const struct rach_config *config, const struct rach_format *format,
			struct rach_refusal *why)
{
	if (rach_config_format(config, format->tfci) != format)
		return rach_refuse_format(why, RACHPHY_A_FORMAT_TFCI, "two formats have this TFCI");
	return rach_check_limits(rach_format_params, format, RACH_SCOPE_FORMAT, why);
}

static int check_fpach(const struct rach_fpach *fpach, struct rach_refusal *why)
{
	if (!fpach->defined)
		return 0;
	return rach_check_limits(rach_fpach_params, fpach, RACH_SCOPE_FPACH, why);
}

static int check_pcpch(const struct rach_pcpch *pcpch, struct rach_refusal *why)
{
	return rach_check_limits(rach_pcpch_params, pcpch, RACH_SCOPE_PCPCH, why);
}

static int check_radio(const struct rach_config *config, struct rach_refusal *why)
{
	bool has_uplink = config->uplink_khz != RACH_UNSET;

	if (has_uplink && config->downlink_khz == RACH_UNSET)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_UPLINK_KHZ,
					  "an uplink carrier needs a downlink carrier");
	if (has_uplink && (config->uplink_khz > 2 * config->downlink_khz ||
			   config->downlink_khz > 2 * config->uplink_khz))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_UPLINK_KHZ,
					  "the carriers are more than a factor of 2 apart");
	if (config->tx_reference_mdbm == RACH_UNSET)
		return 0;
	if (config->tx_reference_mdbm < config->max_power_mdbm)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_TX_REFERENCE_MDBM,
					  "the maximum power is above the radio's reference power");
	/* Further down, the noise of rounding would carry a burst over the maximum. */
	if (config->tx_reference_mdbm > config->max_power_mdbm + RACH_DAC_RANGE_MDB)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_TX_REFERENCE_MDBM,
					  "the maximum power is more than 54 dB under the reference power");
	return 0;
}

int rach_config_check(const struct rach_config *config, struct rach_refusal *why)
{
	int error = rach_check_limits(rach_config_params, config, RACH_SCOPE_CONFIG, why);
	const struct rach_mode *mode = rach_mode(config->mode);

	for (u32 n = 0; !error && n < config->formats; n++)
		error = rach_blame(why, n, check_format(config, &config->format[n], why));
	for (u32 n = 0; !error && n < RACH_FPACHS; n++)
		error = rach_blame(why, n, check_fpach(&config->fpach[n], why));
	for (u32 n = 0; !error && n < RACH_PCPCHS; n++)
		error = rach_blame(why, n, check_pcpch(&config->pcpch[n], why));
	return error ?: check_radio(config, why) ?: mode->ops->check_config(mode, config, why);
}

static int refuse_anchor(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -ERANGE, RACH_SCOPE_ANCHOR, attr, reason);
}

/* Not by abs(), which leaves S32_MIN negative. */
static bool is_within(s32 value, s32 limit)
{
	return value >= -limit && value <= limit;
}

int rach_anchor_check(const struct rach_config *config, const struct rach_anchor *anchor,
		      struct rach_refusal *why)
{
	const struct rach_param *limits = rach_mode(config->mode)->ops->anchor_limits;
	int error = rach_check_limits(limits, anchor, RACH_SCOPE_ANCHOR, why);

	if (error)
		return error;
	if (!is_within(anchor->freq_offset_millihz, MAX_FREQ_OFFSET_MILLIHZ))
		return refuse_anchor(why, RACHPHY_A_ANCHOR_FREQ_OFFSET_MILLIHZ,
				     "the frequency offset must be within 150 kHz");
	if (!is_within(anchor->clock_offset_ppb, MAX_CLOCK_OFFSET_PPB))
		return refuse_anchor(why, RACHPHY_A_ANCHOR_CLOCK_OFFSET_PPB,
				     "the clock offset must be within 100 ppm");
	if (anchor->sample > RACH_LAST_SAMPLE)
		return refuse_anchor(why, RACHPHY_A_ANCHOR_SAMPLE, "sample must be under 2^62");
	if (anchor->fraction >= RACH_Q16)
		return refuse_anchor(why, RACHPHY_A_ANCHOR_FRACTION, "fraction must be 0 to 65535");
	return 0;
}
