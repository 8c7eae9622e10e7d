// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

#include "daemon.h"
#include "rachctl/target.h"
#include "report/event_json.h"
#include "util/clock.h"
#include "ways.h"

#define ROOMY_BYTES	(1 << 20)

static void *ioctl_open(void)
{
	struct rachphy_dev *dev;

	if (!rachphy_dev_open(&dev, DEVICE))
		rachphy_dev_subscribe(dev, 1U << RACHPHY_EVENT_TYPE_GAP);
	return dev;
}

static void ioctl_close(void *dev)
{
	rachphy_dev_close(dev);
}

static int ioctl_request(void *dev, struct rachphy_request *request)
{
	int error = rachphy_dev_request(dev, request);

	if (error)
		snprintf(request->reason, sizeof(request->reason), "%s", rachphy_last_error());
	return error;
}

static int ioctl_cancel(void *dev, uint64_t id)
{
	return rachphy_dev_cancel(dev, id);
}

static int ioctl_read(void *dev, struct rachphy_event *event, bool waits)
{
	return rachphy_dev_read_event(dev, event, waits ? -1 : 0);
}

static void *netlink_open(void)
{
	struct rachphy_nl *nl;

	rachphy_nl_open(&nl);
	return nl;
}

static void netlink_close(void *nl)
{
	rachphy_nl_close(nl);
}

static int netlink_request(void *nl, struct rachphy_request *request)
{
	return rachphy_nl_request(nl, DEVICE, request);
}

static int netlink_cancel(void *nl, uint64_t id)
{
	return rachphy_nl_cancel(nl, DEVICE, id);
}

static int netlink_read(void *nl, struct rachphy_event *event, bool waits)
{
	return rachphy_nl_read_event(nl, NULL, event, waits ? -1 : 0);
}

static void netlink_cramp(void *nl, bool cramped)
{
	int bytes = cramped ? 0 : ROOMY_BYTES;

	if (setsockopt(rachphy_nl_fd(nl), SOL_SOCKET, SO_RCVBUFFORCE, &bytes, sizeof(bytes)))
		err(1, "SO_RCVBUFFORCE");
}

static void *socket_open(void)
{
	struct target *target = NULL;

	json_decref(target_open_daemon(&target, DAEMON_SOCKET));
	return target;
}

static void socket_close(void *handle)
{
	struct target *target = handle;

	target->close(target);
}

/* Releases @command. */
static json_t *call(struct target *target, json_t *command)
{
	json_t *reply = target->call(target, command);

	json_decref(command);
	if (reply_is(reply, "failed"))
		errx(1, "%s", reply_text(reply, "reason"));
	return reply;
}

static int socket_request(void *target, struct rachphy_request *request)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	char *data = payload_hex((const void *)(uintptr_t)request->data, request->data_bytes);
	json_t *command = json_pack("{s:s, s:s, s:i, s:i, s:s, s:I, s:I, s:I, s:b}",
				    "command", "request",
				    "kind", rachphy_name(RACHPHY_NAMES_KIND, request->kind),
				    "asc", request->asc, "format", request->format, "data", data,
				    "cookie", request->cookie, "seed", request->seed,
				    "id", request->id,
				    "more", request->flags & RACHPHY_REQUEST_MORE);
	json_t *reply;
	int error;

	free(data);
	if (request->flags & RACHPHY_REQUEST_POWER)
		json_object_set_new(command, "power_dbm", json_real(request->power_mdbm / 1e3));
	reply = call(target, command);
	request->id = reply_whole(reply, "id");
	snprintf(request->reason, sizeof(request->reason), "%s", reply_text(reply, "reason"));
	error = reply_ok(reply) ? 0 : reply_is(reply, "busy") ? -EBUSY :
		reply_is(reply, "disconnected") ? -ECONNRESET : -EREMOTEIO;
	json_decref(reply);
	return error;
}

static int socket_cancel(void *target, uint64_t id)
{
	json_t *reply = call(target, json_pack("{s:s, s:I}", "command", "cancel", "id", id));
	int error = reply_ok(reply) ? 0 : -ENOENT;

	json_decref(reply);
	return error;
}

static int socket_read(void *handle, struct rachphy_event *event, bool waits)
{
	struct target *target = handle;
	json_t *message = target->next_event(target, waits ? CLOCK_NEVER : 0);
	int got = !message ? 0 : reply_get(message, "type") ? 1 : -ENODEV;

	event_from_json(event, message);
	json_decref(message);
	return got;
}

const struct way ways[WAYS] = {
	[WAY_IOCTL] = { "ioctl", ioctl_open, ioctl_close, ioctl_request, ioctl_cancel, ioctl_read },
	[WAY_NETLINK] = { "netlink", netlink_open, netlink_close, netlink_request, netlink_cancel,
			  netlink_read, .cramp = netlink_cramp },
	[WAY_SOCKET] = { "socket", socket_open, socket_close, socket_request, socket_cancel,
			 socket_read, .confirm_close = daemon_catch_up },
};
