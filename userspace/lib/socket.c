// SPDX-License-Identifier: LGPL-2.1-or-later
/*
 * The netlink socket: the family's look-up, exchanges and the queue of events.
 *
 * The kernel answers inside sendto(), and carries a dump on inside recv(), so an
 * exchange never has to wait: a reply that isn't there was dropped.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>
#include <sys/socket.h>

#include "socket.h"

#define RECEIVE_BUFFER_BYTES (1 << 20)

struct kept_event {
	STAILQ_ENTRY(kept_event) link;
	bool overflow;		/* no event, but the place where some were dropped */
	uint32_t device;
	struct rachphy_event event;
};

struct rachphy_nl {
	struct mnl_socket *socket;
	uint16_t family;
	uint32_t version;
	uint32_t event_group;
	uint32_t sequence;

	STAILQ_HEAD(, kept_event) events;
	/* The exchange that runs, if any, and its first failure. */
	const struct rphy_exchange *exchange;
	int result;

	char request[RPHY_MESSAGE_BYTES] __attribute__((aligned(8)));
	char received[RPHY_MESSAGE_BYTES] __attribute__((aligned(8)));
};

static int keep_event(struct rachphy_nl *nl, const struct nlmsghdr *message)
{
	struct kept_event *kept = calloc(1, sizeof(*kept));
	int error;

	if (!kept)
		return rphy_fail(ENOMEM, "out of memory");
	kept->overflow = !message;
	error = message ? rphy_decode_event(message, &kept->device, &kept->event) : 0;
	if (error) {
		free(kept);
		return error;
	}
	STAILQ_INSERT_TAIL(&nl->events, kept, link);
	return 0;
}

/* @skip bytes of the payload come before the extended acknowledgment. */
static int explain_refusal(struct rachphy_nl *nl, const struct nlmsghdr *ack, size_t skip,
			   int error)
{
	const char *reason = NULL;
	const struct nlattr *wire;
	char name[128] = "";

	if (error == EPERM)
		reason = "not permitted: it takes CAP_NET_ADMIN";
	mnl_attr_for_each(wire, ack, skip) {
		if (!(ack->nlmsg_flags & NLM_F_ACK_TLVS))
			break;
		if (mnl_attr_get_type(wire) == NLMSGERR_ATTR_MSG &&
		    !mnl_attr_validate(wire, MNL_TYPE_NUL_STRING))
			reason = mnl_attr_get_str(wire);
		if (mnl_attr_get_type(wire) == NLMSGERR_ATTR_OFFS &&
		    !mnl_attr_validate(wire, MNL_TYPE_U32))
			rphy_name_attr((void *)nl->request, nl->exchange->set,
				       mnl_attr_get_u32(wire), name, sizeof(name));
	}
	/* Netlink's own answers for a family that has gone, and for a dump while it goes. */
	if (!reason && (error == ENOENT || error == EPROTONOSUPPORT))
		return rphy_fail_no_module();
	reason = reason ?: strerror(error);
	if (*name)
		return rphy_fail(error, "%s (attribute %s)", reason, name);
	return rphy_fail(error, "%s", reason);
}

static void take_reply(struct rachphy_nl *nl, const struct nlmsghdr *message)
{
	const struct rphy_exchange *exchange = nl->exchange;
	const int *error = mnl_nlmsg_get_payload(message);
	size_t skip = message->nlmsg_type == NLMSG_ERROR ? sizeof(struct nlmsgerr) : sizeof(*error);

	if (message->nlmsg_type == NLMSG_ERROR || message->nlmsg_type == NLMSG_DONE) {
		if (mnl_nlmsg_get_payload_len(message) >= skip && *error < 0)
			nl->result = explain_refusal(nl, message, skip, -*error);
		nl->exchange = NULL;
	} else if (message->nlmsg_type >= NLMSG_MIN_TYPE && exchange->take && !nl->result) {
		nl->result = exchange->take(message, exchange->context);
	}
}

static bool is_event(const struct rachphy_nl *nl, const struct nlmsghdr *message)
{
	const struct genlmsghdr *header = mnl_nlmsg_get_payload(message);

	return message->nlmsg_type == nl->family && nl->family != GENL_ID_CTRL &&
	       mnl_nlmsg_get_payload_len(message) >= GENL_HDRLEN &&
	       header->cmd == RACHPHY_CMD_EVENT_NTF;
}

/* Deals with one datagram. Returns 1, or 0 if none waits. */
static int receive(struct rachphy_nl *nl)
{
	int left = mnl_socket_recvfrom(nl->socket, nl->received, sizeof(nl->received));
	const struct nlmsghdr *message = (void *)nl->received;
	int error = 0;

	if (left < 0 && errno == ENOBUFS)
		return keep_event(nl, NULL) ?: 1;
	if (left < 0)
		return errno == EAGAIN ? 0 : rphy_fail(errno, "reading from netlink: %m");
	for (; !error && mnl_nlmsg_ok(message, left); message = mnl_nlmsg_next(message, &left)) {
		if (is_event(nl, message))
			error = keep_event(nl, message);
		else if (nl->exchange && message->nlmsg_seq == nl->sequence)
			take_reply(nl, message);
	}
	return error ?: 1;
}

struct nlmsghdr *rphy_begin(struct rachphy_nl *nl, uint8_t command, uint16_t flags)
{
	struct nlmsghdr *message;
	struct genlmsghdr *header;

	/* libmnl leaves the padding of attributes as it finds it. */
	memset(nl->request, 0, sizeof(nl->request));
	message = mnl_nlmsg_put_header(nl->request);
	message->nlmsg_type = nl->family;
	message->nlmsg_flags = NLM_F_REQUEST | flags;
	message->nlmsg_seq = ++nl->sequence;
	header = mnl_nlmsg_put_extra_header(message, sizeof(*header));
	header->cmd = command;
	header->version = RACHPHY_FAMILY_VERSION;
	return message;
}

int rphy_exchange(struct rachphy_nl *nl, const struct rphy_exchange *exchange)
{
	const struct nlmsghdr *request = (void *)nl->request;
	int got;

	/* Makes room for the reply. */
	do {
		got = receive(nl);
	} while (got > 0);
	if (got < 0)
		return got;
	if (mnl_socket_sendto(nl->socket, request, request->nlmsg_len) < 0)
		return rphy_fail(errno, "writing to netlink: %m");
	nl->exchange = exchange;
	nl->result = 0;
	do {
		got = receive(nl);
	} while (got > 0 && nl->exchange);
	nl->exchange = NULL;
	if (!got)
		return rphy_fail(ENOBUFS, "the kernel dropped its reply: the socket is full");
	return got < 0 ? got : nl->result;
}

static void take_group(struct rachphy_nl *nl, const struct nlattr *group)
{
	const struct nlattr *wire;
	bool ours = false;
	uint32_t id = 0;

	mnl_attr_for_each_nested(wire, group) {
		if (mnl_attr_get_type(wire) == CTRL_ATTR_MCAST_GRP_NAME)
			ours = !strcmp(mnl_attr_get_str(wire), RACHPHY_MCGRP_EVENTS);
		if (mnl_attr_get_type(wire) == CTRL_ATTR_MCAST_GRP_ID)
			id = mnl_attr_get_u32(wire);
	}
	if (ours)
		nl->event_group = id;
}

static int take_family(const struct nlmsghdr *reply, void *context)
{
	const struct nlattr *wire, *group;
	struct rachphy_nl *nl = context;

	mnl_attr_for_each(wire, reply, GENL_HDRLEN) {
		if (mnl_attr_get_type(wire) == CTRL_ATTR_FAMILY_ID)
			nl->family = mnl_attr_get_u16(wire);
		if (mnl_attr_get_type(wire) == CTRL_ATTR_VERSION)
			nl->version = mnl_attr_get_u32(wire);
		if (mnl_attr_get_type(wire) != CTRL_ATTR_MCAST_GROUPS)
			continue;
		mnl_attr_for_each_nested(group, wire)
			take_group(nl, group);
	}
	return 0;
}

static int find_family(struct rachphy_nl *nl)
{
	const struct rphy_exchange exchange = { .take = take_family, .context = nl };

	nl->family = GENL_ID_CTRL;
	mnl_attr_put_strz(rphy_begin(nl, CTRL_CMD_GETFAMILY, NLM_F_ACK), CTRL_ATTR_FAMILY_NAME,
			  RACHPHY_FAMILY_NAME);
	return rphy_exchange(nl, &exchange) ?: rphy_check_version(nl->version);
}

static int open_socket(struct rachphy_nl *nl)
{
	int on = 1, bytes = RECEIVE_BUFFER_BYTES;

	nl->socket = mnl_socket_open2(NETLINK_GENERIC, SOCK_CLOEXEC | SOCK_NONBLOCK);
	if (!nl->socket && (errno == EPROTONOSUPPORT || errno == EAFNOSUPPORT))
		return rphy_fail_no_module();
	if (!nl->socket || mnl_socket_bind(nl->socket, 0, MNL_SOCKET_AUTOPID))
		return rphy_fail(errno, "opening a netlink socket: %m");
	/* Every kernel that can have the module has these two. */
	mnl_socket_setsockopt(nl->socket, NETLINK_EXT_ACK, &on, sizeof(on));
	mnl_socket_setsockopt(nl->socket, NETLINK_CAP_ACK, &on, sizeof(on));
	/* Without the right to force it, the usual size will do. */
	setsockopt(rachphy_nl_fd(nl), SOL_SOCKET, SO_RCVBUFFORCE, &bytes, sizeof(bytes));
	return 0;
}

int rachphy_nl_open(struct rachphy_nl **handle)
{
	struct rachphy_nl *nl = calloc(1, sizeof(*nl));
	int error;

	*handle = NULL;
	if (!nl)
		return rphy_fail(ENOMEM, "out of memory");
	STAILQ_INIT(&nl->events);
	error = open_socket(nl) ?: find_family(nl);
	if (error)
		rachphy_nl_close(nl);
	else
		*handle = nl;
	return error;
}

static struct kept_event take_kept(struct rachphy_nl *nl)
{
	struct kept_event *first = STAILQ_FIRST(&nl->events), copy = *first;

	STAILQ_REMOVE_HEAD(&nl->events, link);
	free(first);
	return copy;
}

void rachphy_nl_close(struct rachphy_nl *nl)
{
	if (!nl)
		return;
	while (!STAILQ_EMPTY(&nl->events))
		take_kept(nl);
	if (nl->socket)
		mnl_socket_close(nl->socket);
	free(nl);
}

int rachphy_nl_fd(const struct rachphy_nl *nl)
{
	return mnl_socket_get_fd(nl->socket);
}

int rachphy_nl_join_events(struct rachphy_nl *nl)
{
	if (!mnl_socket_setsockopt(nl->socket, NETLINK_ADD_MEMBERSHIP, &nl->event_group,
				   sizeof(nl->event_group)))
		return 0;
	if (errno == EPERM)
		return rphy_fail(EPERM, "the event group takes CAP_NET_ADMIN");
	return rphy_fail(errno, "joining the event group: %m");
}

int rachphy_nl_read_event(struct rachphy_nl *nl, uint32_t *device, struct rachphy_event *event,
			  int timeout_ms)
{
	int64_t deadline = rphy_deadline(timeout_ms);
	struct kept_event kept;

	while (STAILQ_EMPTY(&nl->events)) {
		int got = receive(nl) ?: rphy_wait(rachphy_nl_fd(nl), deadline);

		if (got <= 0)
			return got;
	}
	kept = take_kept(nl);
	if (kept.overflow)
		return rphy_fail(ENOBUFS, "events were lost: the netlink socket was full");
	if (device)
		*device = kept.device;
	*event = kept.event;
	return 1;
}
