// SPDX-License-Identifier: LGPL-2.1-or-later
/* The commands of the netlink family. */
#include <stdio.h>

#include "socket.h"

static const struct rphy_spec device_spec = { "device", RPHY_NEST, true, &rphy_dev_set };
static const struct rphy_spec list_spec = { "devices", RPHY_NEST, false, NULL };
static const struct rphy_spec request_spec = { "request", RPHY_NEST, false, &rphy_request_set };

_Static_assert((int)RACHPHY_A_DEV_DEVICE == (int)RACHPHY_A_ANCHOR_DEVICE &&
	       (int)RACHPHY_A_DEV_DEVICE == (int)RACHPHY_A_REQUEST_DEVICE &&
	       (int)RACHPHY_A_DEV_DEVICE == (int)RACHPHY_A_TRACK_DEVICE &&
	       (int)RACHPHY_A_DEV_DEVICE == (int)RACHPHY_A_RESPONSE_DEVICE,
	       "every set names the device alike");

static struct nlmsghdr *begin(struct rachphy_nl *nl, uint8_t command, uint32_t device)
{
	struct nlmsghdr *message = rphy_begin(nl, command, NLM_F_ACK);

	mnl_attr_put_u32(message, RACHPHY_A_DEV_DEVICE, device);
	return message;
}

static int finish(struct rachphy_nl *nl, const struct rphy_set *set)
{
	return rphy_exchange(nl, &(struct rphy_exchange){ .set = set });
}

static int take_one(const struct nlmsghdr *reply, void *root)
{
	return rphy_decode(reply, root);
}

static int take_device(const struct nlmsghdr *reply, void *list)
{
	struct rachphy_attr *device = rphy_attr_append(list, &device_spec, 0);

	return device ? rphy_decode(reply, device) : -ENOMEM;
}

static int finish_with_tree(struct rachphy_nl *nl, const struct rphy_spec *spec,
			    struct rachphy_attr **tree)
{
	const struct rphy_exchange exchange = {
		.set = spec->members,
		.take = spec == &list_spec ? take_device : take_one,
		.context = rphy_attr_new_root(spec),
	};
	int error = exchange.context ? rphy_exchange(nl, &exchange) : -ENOMEM;

	if (error)
		rachphy_attr_free(exchange.context);
	*tree = error ? NULL : exchange.context;
	return error;
}

int rachphy_nl_list(struct rachphy_nl *nl, struct rachphy_attr **devices)
{
	rphy_begin(nl, RACHPHY_CMD_DEV_GET, NLM_F_DUMP);
	return finish_with_tree(nl, &list_spec, devices);
}

int rachphy_nl_get(struct rachphy_nl *nl, uint32_t device, struct rachphy_attr **description)
{
	begin(nl, RACHPHY_CMD_DEV_GET, device);
	return finish_with_tree(nl, &device_spec, description);
}

int rachphy_nl_counters(struct rachphy_nl *nl, uint32_t device, struct rachphy_attr **counters)
{
	begin(nl, RACHPHY_CMD_COUNTERS_GET, device);
	return finish_with_tree(nl, &device_spec, counters);
}

int rachphy_nl_configure(struct rachphy_nl *nl, uint32_t device, const struct rachphy_attr *config)
{
	struct nlmsghdr *message = begin(nl, RACHPHY_CMD_CONFIGURE, device);
	struct nlattr *nest = mnl_attr_nest_start(message, RACHPHY_A_DEV_CONFIG);
	int error = rphy_attr_check(config, rphy_dev_set.specs[RACHPHY_A_DEV_CONFIG].members);

	error = error ?: rphy_encode(message, config);
	mnl_attr_nest_end(message, nest);
	return error ?: finish(nl, &rphy_dev_set);
}

int rachphy_nl_anchor(struct rachphy_nl *nl, uint32_t device, const struct rachphy_attr *anchor)
{
	int error = rphy_attr_check(anchor, &rphy_anchor_set);

	error = error ?: rphy_encode(begin(nl, RACHPHY_CMD_ANCHOR, device), anchor);
	return error ?: finish(nl, &rphy_anchor_set);
}

int rachphy_nl_release(struct rachphy_nl *nl, uint32_t device)
{
	begin(nl, RACHPHY_CMD_RELEASE, device);
	return finish(nl, &rphy_dev_set);
}

/* As the kernel does: a structure of a later header will do while its new members are 0. */
static int check_size(const void *structure, size_t known, const char *name)
{
	uint32_t size = *(const uint32_t *)structure;

	if (size < known)
		return rphy_fail(EINVAL, "the %s's size must be %zu", name, known);
	for (size_t at = known; at < size; at++)
		if (((const char *)structure)[at])
			return rphy_fail(E2BIG, "the %s has members that librachphy doesn't know",
					 name);
	return 0;
}

static int give_reason(char *reason, int error)
{
	snprintf(reason, RACHPHY_REASON_SIZE, "%s", error ? rachphy_last_error() : "");
	return error;
}

static int check_request(const struct rachphy_request *request)
{
	if (request->flags & ~(RACHPHY_REQUEST_SEED | RACHPHY_REQUEST_POWER | RACHPHY_REQUEST_MORE))
		return rphy_fail(EINVAL, "the request has unknown flags");
	if (request->data_bytes > RACHPHY_MAX_DATA_BYTES)
		return rphy_fail(EINVAL, "the data is over %u bytes long", RACHPHY_MAX_DATA_BYTES);
	if (request->data_bytes && !request->data)
		return rphy_fail(EFAULT, "the request has no address for its data");
	return 0;
}

static void put_request(struct nlmsghdr *message, const struct rachphy_request *request)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	const void *data = (const void *)(uintptr_t)request->data;

	mnl_attr_put_u32(message, RACHPHY_A_REQUEST_KIND, request->kind);
	mnl_attr_put_u32(message, RACHPHY_A_REQUEST_ASC, request->asc);
	mnl_attr_put_u32(message, RACHPHY_A_REQUEST_FORMAT, request->format);
	mnl_attr_put_u64(message, RACHPHY_A_REQUEST_COOKIE, request->cookie);
	if (request->data_bytes)
		mnl_attr_put(message, RACHPHY_A_REQUEST_DATA, request->data_bytes, data);
	if (request->flags & RACHPHY_REQUEST_SEED)
		mnl_attr_put_u64(message, RACHPHY_A_REQUEST_SEED, request->seed);
	if (request->flags & RACHPHY_REQUEST_POWER)
		mnl_attr_put_u32(message, RACHPHY_A_REQUEST_POWER_MDBM, request->power_mdbm);
	if (request->flags & RACHPHY_REQUEST_MORE)
		mnl_attr_put_u32(message, RACHPHY_A_REQUEST_MORE, 1);
	if (request->formats)
		mnl_attr_put_u32(message, RACHPHY_A_REQUEST_FORMATS, request->formats);
	if (request->id)
		mnl_attr_put_u64(message, RACHPHY_A_REQUEST_ID, request->id);
}

int rachphy_nl_request(struct rachphy_nl *nl, uint32_t device, struct rachphy_request *request)
{
	struct rachphy_attr *reply = NULL;
	int error = check_size(request, sizeof(*request), "request");

	if (error)
		return error;
	error = check_request(request);
	if (!error) {
		put_request(begin(nl, RACHPHY_CMD_REQUEST, device), request);
		error = finish_with_tree(nl, &request_spec, &reply);
	}
	request->id = rachphy_attr_get(reply, RACHPHY_A_REQUEST_ID, request->id);
	rachphy_attr_free(reply);
	return give_reason(request->reason, error);
}

int rachphy_nl_cancel(struct rachphy_nl *nl, uint32_t device, uint64_t id)
{
	struct nlmsghdr *message = begin(nl, RACHPHY_CMD_CANCEL, device);

	if (id)
		mnl_attr_put_u64(message, RACHPHY_A_REQUEST_ID, id);
	return finish(nl, &rphy_request_set);
}

static int send_track(struct rachphy_nl *nl, uint32_t device, const struct rachphy_track *track)
{
	struct nlmsghdr *message = begin(nl, RACHPHY_CMD_TRACK, device);

	mnl_attr_put_u32(message, RACHPHY_A_TRACK_FLAGS, track->flags);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_EPOCH, track->epoch);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_CODE, track->code);
	mnl_attr_put_u64(message, RACHPHY_A_TRACK_SAMPLE, track->sample);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_FRACTION, track->fraction);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_SFN, track->sfn);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_SUBFRAME, track->subframe);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_FREQ_OFFSET_MILLIHZ, track->freq_offset_millihz);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_CLOCK_OFFSET_PPB, track->clock_offset_ppb);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_RSRP_MDB, track->rsrp_mdb);
	mnl_attr_put_u32(message, RACHPHY_A_TRACK_EC_IO_MDB, track->ec_io_mdb);
	return finish(nl, &rphy_track_set);
}

int rachphy_nl_track(struct rachphy_nl *nl, uint32_t device, struct rachphy_track *track)
{
	return check_size(track, sizeof(*track), "track") ?:
	       give_reason(track->reason, send_track(nl, device, track));
}

static int send_response(struct rachphy_nl *nl, uint32_t device,
			 const struct rachphy_response *response)
{
	struct nlmsghdr *message = begin(nl, RACHPHY_CMD_RESPOND, device);

	if (response->flags)
		return rphy_fail(EINVAL, "the response has unknown flags");
	if (response->bytes > sizeof(response->pdu))
		return rphy_fail(ERANGE, "the PDU is over %zu bytes long", sizeof(response->pdu));
	mnl_attr_put_u32(message, RACHPHY_A_RESPONSE_SFN, response->sfn);
	mnl_attr_put_u32(message, RACHPHY_A_RESPONSE_SUBFRAME, response->subframe);
	mnl_attr_put_u32(message, RACHPHY_A_RESPONSE_RA_RNTI, response->ra_rnti);
	mnl_attr_put(message, RACHPHY_A_RESPONSE_PDU, response->bytes, response->pdu);
	return finish(nl, &rphy_response_set);
}

int rachphy_nl_respond(struct rachphy_nl *nl, uint32_t device, struct rachphy_response *response)
{
	return check_size(response, sizeof(*response), "response") ?:
	       give_reason(response->reason, send_response(nl, device, response));
}
