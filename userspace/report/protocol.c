// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

#include "report/protocol.h"
#include "report/tree.h"
#include "util/memory.h"
#include "util/utf8.h"

#define MAX_POWER_DBM 1000

const char *protocol_socket(void)
{
	const char *path = getenv("RACHPHY_SOCKET");

	return path && *path ? path : PROTOCOL_SOCKET;
}

int protocol_address(struct sockaddr_un *address, const char *path, struct error *err)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (!*path || strlen(path) >= sizeof(address->sun_path))
		return error_set(err, "\"%s\": a socket's path has 1 to %zu characters", path,
				 sizeof(address->sun_path) - 1);
	memcpy(address->sun_path, path, strlen(path));
	return 0;
}

json_t *protocol_success(void)
{
	return json_pack("{s:b}", "ok", true);
}

static const char *error_word(int error)
{
	static const struct {
		int error;
		const char *word;
	} words[] = {
		{ EINVAL, "invalid" }, { ERANGE, "invalid" }, { EMSGSIZE, "too-long" },
		{ ENOPKG, "no-module" }, { ENODEV, "no-device" }, { ENOLINK, "no-cell" },
		{ EPERM, "transmit-off" }, { EACCES, "denied" }, { EBUSY, "busy" },
		{ EOPNOTSUPP, "unsupported" }, { ENOENT, "not-found" }, { EPROTO, "version" },
		{ ECONNREFUSED, "no-daemon" }, { ECONNRESET, "disconnected" },
		{ EIO, "radio-failed" }, { EUSERS, "busy" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (words[i].error == error)
			return words[i].word;
	return "failed";
}

json_t *protocol_refusal(int error, const char *format, ...)
{
	struct error reason;
	va_list args;

	va_start(args, format);
	error_vset(&reason, format, args);
	va_end(args);
	return json_pack("{s:b, s:s, s:o}", "ok", false, "error", error_word(error), "reason",
			 utf8_json(reason.text));
}

json_t *protocol_library_refusal(int result)
{
	/* Only from a request does EPERM mean that the transmitter is off. */
	return protocol_refusal(result == -EPERM ? EACCES : -result, "%s", rachphy_last_error());
}

int protocol_number(const json_t *command, const char *field, uint64_t most, uint64_t *value,
		    struct error *err)
{
	const json_t *json = json_object_get(command, field);
	json_int_t number = json_integer_value(json);

	*value = number;
	if (json && (!json_is_integer(json) || number < 0 || *value > most))
		return error_set(err, "%s must be a whole number from 0 to %" PRIu64, field, most);
	return 0;
}

static int parse_numbers(const json_t *command, struct rachphy_request *request, struct error *err)
{
	uint64_t asc, format, cookie, seed, id;

	if (protocol_number(command, "asc", UINT32_MAX, &asc, err) ||
	    protocol_number(command, "format", UINT32_MAX, &format, err) ||
	    protocol_number(command, "cookie", INT64_MAX, &cookie, err) ||
	    protocol_number(command, "seed", INT64_MAX, &seed, err) ||
	    protocol_number(command, "id", INT64_MAX, &id, err))
		return -1;
	*request = (struct rachphy_request){
		.size = sizeof(*request),
		.flags = json_object_get(command, "seed") ? RACHPHY_REQUEST_SEED : 0,
		.asc = asc,
		.format = format,
		.cookie = cookie,
		.seed = seed,
		.id = id,
	};
	return 0;
}

static int parse_formats(const json_t *list, struct rachphy_request *request, struct error *err)
{
	bool good = !list || json_is_array(list);

	for (size_t i = 0; good && i < json_array_size(list); i++) {
		uint64_t tfci = json_integer_value(json_array_get(list, i));

		good = json_is_integer(json_array_get(list, i)) && tfci < PROTOCOL_QUERY_TFCIS;
		request->formats |= good ? 1U << tfci : 0;
	}
	return good ? 0 : error_set(err, "formats must be a list of TFCIs from 0 to %d",
				    PROTOCOL_QUERY_TFCIS - 1);
}

int protocol_parse_request(const json_t *command, struct rachphy_request *request,
			   struct payload *payload, struct error *err)
{
	const json_t *power = json_object_get(command, "power_dbm");
	const json_t *kind = json_object_get(command, "kind");
	const json_t *data = json_object_get(command, "data");
	const json_t *more = json_object_get(command, "more");
	const char *kind_name = kind ? json_string_value(kind) : "data";
	int kind_value = rachphy_value(RACHPHY_NAMES_KIND, kind_name ?: "");

	if (parse_numbers(command, request, err) ||
	    parse_formats(json_object_get(command, "formats"), request, err))
		return -1;
	if (kind_value < 0)
		return error_set(err, "kind must be data, query or more-data");
	if (power && (!json_is_number(power) || fabs(json_number_value(power)) > MAX_POWER_DBM))
		return error_set(err, "power_dbm must be a power in dBm");
	if (more && !json_is_boolean(more))
		return error_set(err, "more must be true or false");
	if (data && !json_is_string(data))
		return error_set(err, "data must be a string of hex digits");
	if (payload_parse(payload, json_string_value(data) ?: "", err))
		return -1;
	request->kind = kind_value;
	request->flags |= power ? RACHPHY_REQUEST_POWER : 0;
	request->flags |= json_is_true(more) ? RACHPHY_REQUEST_MORE : 0;
	request->power_mdbm = lrint(json_number_value(power) * 1e3);
	request->data = (uintptr_t)payload->data;
	request->data_bytes = payload->bytes;
	return 0;
}

json_t *protocol_request(struct rachphy_dev *dev, const json_t *command,
			 struct rachphy_request *request)
{
	struct payload payload;
	struct error err;
	int error;

	if (protocol_parse_request(command, request, &payload, &err))
		return protocol_refusal(EINVAL, "%s", err.text);
	error = rachphy_dev_request(dev, request);
	request->data = 0;
	if (error)
		return protocol_refusal(-error, "%s", rachphy_last_error());
	return json_pack("{s:b, s:I}", "ok", true, "id", (json_int_t)request->id);
}

json_t *protocol_stats(struct rachphy_nl *nl, uint32_t device)
{
	struct rachphy_attr *tree;
	int error = rachphy_nl_counters(nl, device, &tree);
	json_t *reply;

	if (error)
		return protocol_library_refusal(error);
	reply = protocol_success();
	json_object_update_new(reply, tree_take_json(tree));
	return reply;
}
