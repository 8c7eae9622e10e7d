// SPDX-License-Identifier: GPL-2.0-or-later
/* The modes on offer, and the checks that all of them make. */
#include "engine/engine.h"
#include "engine/modes.h"
#include "proc/reference.h"

#define MODES	(RACHPHY_MODE_EUTRA + 1)

static const struct rach_air_ops *const modes[MODES] = {
	[RACHPHY_MODE_FDD] = &rach_wcdma_ops,
	[RACHPHY_MODE_FDD_1999] = &rach_wcdma_ops,
	[RACHPHY_MODE_FDD_SUB_RACH] = &rach_wcdma_ops,
	[RACHPHY_MODE_CPCH] = &rach_wcdma_ops,
	[RACHPHY_MODE_LCR_TDD] = &rach_tdscdma_ops,
	[RACHPHY_MODE_EUTRA] = &rach_lte_ops,
};

const struct rach_air_ops *rach_mode_ops(u32 mode)
{
	return mode < MODES ? modes[mode] : NULL;
}

u32 rach_modes(void)
{
	u32 set = 0;

	for (u32 mode = 0; mode < MODES; mode++)
		if (modes[mode])
			set |= BIT(mode);
	return set;
}

u32 rach_config_sample_rate(const struct rach_config *config)
{
	return rach_mode_ops(config->mode)->sample_rate(config);
}

s32 rach_config_tx_reference(const struct rach_config *config)
{
	if (config->tx_reference_mdbm != RACH_UNSET)
		return config->tx_reference_mdbm;
	return rach_mode_ops(config->mode)->top_power(config);
}

static int check_ranges(const struct rach_param *params, const void *object, enum rach_scope scope,
			struct rach_refusal *why)
{
	for (const struct rach_param *param = params; param->name; param++) {
		s32 value = rach_param_get(param, object);

		if (value != param->fallback && (value < param->min || value > param->max))
			return rach_refuse(why, -ERANGE, scope, param->attr, param->range);
	}
	return 0;
}

static int check_format(const struct rach_config *config, const struct rach_format *format,
			struct rach_refusal *why)
{
	if (rach_config_format(config, format->tfci) != format)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_FORMAT, RACHPHY_A_FORMAT_TFCI,
				   "two formats have this TFCI");
	return check_ranges(rach_format_params, format, RACH_SCOPE_FORMAT, why);
}

static int check_radio(const struct rach_config *config, struct rach_refusal *why)
{
	bool has_uplink = config->uplink_khz != RACH_UNSET;

	if (has_uplink && config->downlink_khz == RACH_UNSET)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_CONFIG, RACHPHY_A_CONFIG_UPLINK_KHZ,
				   "an uplink carrier needs a downlink carrier");
	if (has_uplink && (config->uplink_khz > 2 * config->downlink_khz ||
			   config->downlink_khz > 2 * config->uplink_khz))
		return rach_refuse(why, -EINVAL, RACH_SCOPE_CONFIG, RACHPHY_A_CONFIG_UPLINK_KHZ,
				   "the carriers are more than a factor of 2 apart");
	if (config->tx_reference_mdbm == RACH_UNSET)
		return 0;
	if (config->tx_reference_mdbm < config->max_power_mdbm)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_CONFIG,
				   RACHPHY_A_CONFIG_TX_REFERENCE_MDBM,
				   "the maximum power is above the radio's reference power");
	/* Further down, the noise of rounding would carry a burst over the maximum. */
	if (config->tx_reference_mdbm > config->max_power_mdbm + RACH_DAC_RANGE_MDB)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_CONFIG,
				   RACHPHY_A_CONFIG_TX_REFERENCE_MDBM,
				   "the maximum power is more than 54 dB under the reference power");
	return 0;
}

int rach_config_check(const struct rach_config *config, struct rach_refusal *why)
{
	int error = check_ranges(rach_config_params, config, RACH_SCOPE_CONFIG, why);

	if (error)
		return error;
	if (!rach_mode_ops(config->mode))
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_CONFIG, RACHPHY_A_CONFIG_MODE,
				   "this version does not have that mode");
	for (u32 n = 0; n < config->formats; n++) {
		error = check_format(config, &config->format[n], why);
		if (error) {
			why->index = n;
			return error;
		}
	}
	for (u32 n = 0; n < RACH_FPACHS; n++) {
		if (config->fpach[n].defined &&
		    check_ranges(rach_fpach_params, &config->fpach[n], RACH_SCOPE_FPACH, why)) {
			why->index = n;
			return -ERANGE;
		}
	}
	for (u32 n = 0; n < RACH_PCPCHS; n++) {
		if (check_ranges(rach_pcpch_params, &config->pcpch[n], RACH_SCOPE_PCPCH, why)) {
			why->index = n;
			return -ERANGE;
		}
	}
	error = check_radio(config, why);
	return error ? error : rach_mode_ops(config->mode)->check_config(config, why);
}

static int refuse_request(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_REQUEST, attr, reason);
}

/* The data is to be @sets transport block sets. */
static int check_data(const struct rach_format *format, const struct rach_request *request,
		      u32 sets, struct rach_refusal *why)
{
	u32 padding_bits = -rach_format_bits(format) % 8, bytes = rach_format_bytes(format);

	if (request->data_bytes < sets * bytes)
		return refuse_request(why, RACHPHY_A_REQUEST_DATA,
				      "data is shorter than the format's transport block set");
	if (request->data_bytes > sets * bytes)
		return refuse_request(why, RACHPHY_A_REQUEST_DATA,
				      "data is longer than the format's transport block set");
	for (u32 end = bytes; end <= request->data_bytes; end += bytes)
		if (request->data[end - 1] & (BIT(padding_bits) - 1))
			return refuse_request(why, RACHPHY_A_REQUEST_DATA,
					      "data has bits set after a transport block set");
	return 0;
}

static int check_packet(const struct rach_format *format, const struct rach_request *request,
			struct rach_refusal *why)
{
	if (!request->data_bytes || request->data_bytes % rach_format_bytes(format))
		return refuse_request(why, RACHPHY_A_REQUEST_DATA,
				      "data is not a whole number of transport block sets");
	return check_data(format, request, request->data_bytes / rach_format_bytes(format), why);
}

static int check_query(const struct rach_config *config, const struct rach_request *request,
		       struct rach_refusal *why)
{
	if (request->data_bytes || request->more)
		return refuse_request(why, RACHPHY_A_REQUEST_DATA, "a query has no data");
	for (u32 asked = request->formats; asked; asked &= asked - 1)
		if (!rach_config_format(config, __ffs64(asked)))
			return refuse_request(why, RACHPHY_A_REQUEST_FORMATS,
					      "formats has a TFCI that is not configured");
	return 0;
}

static int check_kind(const struct rach_config *config, const struct rach_request *request,
		      struct rach_refusal *why)
{
	if (request->kind > RACHPHY_KIND_MORE_DATA)
		return refuse_request(why, RACHPHY_A_REQUEST_KIND, "kind is unknown");
	if (config->mode != RACHPHY_MODE_CPCH && request->kind != RACHPHY_KIND_DATA)
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_KIND,
				   "this mode has no request of that kind");
	if (config->mode != RACHPHY_MODE_CPCH && request->more)
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_MORE,
				   "only mode cpch takes more data");
	if (request->formats && request->kind != RACHPHY_KIND_QUERY)
		return refuse_request(why, RACHPHY_A_REQUEST_FORMATS, "formats is for queries");
	return 0;
}

static int check_implicit_message(const struct rach_asc *asc, const struct rach_format *format,
				  const struct rach_request *request, struct rach_refusal *why)
{
	if (request->data_bytes)
		return refuse_request(why, RACHPHY_A_REQUEST_DATA,
				      "this mode sends no data: format is the implicit message");
	if (!(asc->signatures & format->preambles))
		return refuse_request(why, RACHPHY_A_REQUEST_FORMAT,
				      "the ASC allows none of the format's preambles");
	return 0;
}

int rach_request_check(const struct rach_config *config, const struct rach_request *request,
		       struct rach_refusal *why)
{
	const struct rach_format *format = rach_config_format(config, request->format);
	const struct rach_air_ops *ops = rach_mode_ops(config->mode);
	int error = check_kind(config, request, why);

	if (error)
		return error;
	if (request->kind == RACHPHY_KIND_QUERY)
		return check_query(config, request, why);
	/* This only ends its packet. */
	if (request->kind == RACHPHY_KIND_MORE_DATA && !request->data_bytes && !request->more)
		return 0;
	if (request->asc >= RACH_ASCS || !config->asc[request->asc].defined)
		return refuse_request(why, RACHPHY_A_REQUEST_ASC, "asc is not a configured ASC");
	if (!format)
		return refuse_request(why, RACHPHY_A_REQUEST_FORMAT,
				      "format is not a configured TFCI");
	if (request->power_mdbm != RACH_UNSET &&
	    (request->power_mdbm < -120000 || request->power_mdbm > 60000))
		return refuse_request(why, RACHPHY_A_REQUEST_POWER_MDBM,
				      "power_mdbm must be -120000 to 60000");
	if (!rach_config_data_bits(config, format))
		return check_implicit_message(&config->asc[request->asc], format, request, why);
	error = config->mode == RACHPHY_MODE_CPCH ? check_packet(format, request, why) :
						    check_data(format, request, 1, why);
	return error ?: (ops->check_request ? ops->check_request(config, request, why) : 0);
}
