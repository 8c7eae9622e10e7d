// SPDX-License-Identifier: GPL-2.0-or-later
/* What all modes ask of a request. */
#include "engine/engine.h"
#include "engine/modes.h"

/* The data is to be @sets transport block sets. */
static int check_data(const struct rach_format *format, const struct rach_request *request,
		      u32 sets, struct rach_refusal *why)
{
	u32 padding_bits = -rach_format_bits(format) % 8, bytes = rach_format_bytes(format);

	if (request->data_bytes < sets * bytes)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA,
					   "data is shorter than the format's transport block set");
	if (request->data_bytes > sets * bytes)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA,
					   "data is longer than the format's transport block set");
	for (u32 end = bytes; end <= request->data_bytes; end += bytes)
		if (request->data[end - 1] & (BIT(padding_bits) - 1))
			return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA,
						   "data has bits set after a transport block set");
	return 0;
}

static int check_packet(const struct rach_format *format, const struct rach_request *request,
			struct rach_refusal *why)
{
	if (!request->data_bytes || request->data_bytes % rach_format_bytes(format))
		return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA,
					   "data is not a whole number of transport block sets");
	return check_data(format, request, request->data_bytes / rach_format_bytes(format), why);
}

static int check_query(const struct rach_config *config, const struct rach_request *request,
		       struct rach_refusal *why)
{
	if (request->data_bytes || request->more)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA, "a query has no data");
	for (u32 asked = request->formats; asked; asked &= asked - 1)
		if (!rach_config_format(config, __ffs64(asked)))
			return rach_refuse_request(why, RACHPHY_A_REQUEST_FORMATS,
						   "formats has a TFCI that is not configured");
	return 0;
}

static int check_kind(const struct rach_config *config, const struct rach_request *request,
		      struct rach_refusal *why)
{
	bool has_packets = rach_mode(config->mode)->has_packets;

	if (request->kind > RACHPHY_KIND_MORE_DATA)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_KIND, "kind is unknown");
	if (!has_packets && request->kind != RACHPHY_KIND_DATA)
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_KIND,
				   "this mode has no request of that kind");
	if (!has_packets && request->more)
		return rach_refuse(why, -EOPNOTSUPP, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_MORE,
				   "only mode cpch takes more data");
	if (request->formats && request->kind != RACHPHY_KIND_QUERY)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_FORMATS,
					   "formats is for queries");
	return 0;
}

static int check_implicit_message(const struct rach_asc *asc, const struct rach_format *format,
				  const struct rach_request *request, struct rach_refusal *why)
{
	if (request->data_bytes)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_DATA,
					   "this mode sends no data: format is the implicit message");
	if (!(asc->signatures & format->preambles))
		return rach_refuse_request(why, RACHPHY_A_REQUEST_FORMAT,
					   "the ASC allows none of the format's preambles");
	return 0;
}

int rach_request_check(const struct rach_config *config, const struct rach_request *request,
		       struct rach_refusal *why)
{
	const struct rach_format *format = rach_config_format(config, request->format);
	const struct rach_mode *mode = rach_mode(config->mode);
	int error = check_kind(config, request, why);

	if (error)
		return error;
	if (request->kind == RACHPHY_KIND_QUERY)
		return check_query(config, request, why);
	/* This only ends its packet. */
	if (request->kind == RACHPHY_KIND_MORE_DATA && !request->data_bytes && !request->more)
		return 0;
	if (request->asc >= RACH_ASCS || !config->asc[request->asc].defined)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_ASC,
					   "asc is not a configured ASC");
	if (!format)
		return rach_refuse_request(why, RACHPHY_A_REQUEST_FORMAT,
					   "format is not a configured TFCI");
	if (request->power_mdbm != RACH_UNSET &&
	    (request->power_mdbm < -120000 || request->power_mdbm > 60000))
		return rach_refuse_request(why, RACHPHY_A_REQUEST_POWER_MDBM,
					   "power_mdbm must be -120000 to 60000");
	if (!rach_config_data_bits(config, format))
		return check_implicit_message(&config->asc[request->asc], format, request, why);
	error = mode->has_packets ? check_packet(format, request, why) :
				    check_data(format, request, 1, why);
	if (error || !mode->ops->check_request)
		return error;
	return mode->ops->check_request(config, request, why);
}
