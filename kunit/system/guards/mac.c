// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "fault.h"
#include "mac.h"

/* Only an event that was lost takes so long. */
#define PATIENCE_MS	60000

void (*mac_witness)(const struct mac *mac, void *output, size_t bytes);
static uint16_t family;
static uint32_t group;

static uint64_t *find_owed(struct mac *mac, uint64_t id)
{
	for (size_t n = 0; n < ARRAY_SIZE(mac->owed); n++)
		if (mac->owed[n] == id)
			return &mac->owed[n];
	return NULL;
}

/* More data has the id of the request that it joins. */
static void note_request(struct mac *mac, uint64_t id)
{
	uint64_t *place = find_owed(mac, id) ?: find_owed(mac, 0);

	require(id && place);
	*place = id;
	mac->last_id = id;
}

static void note_event(struct mac *mac, uint32_t type, uint64_t id, uint32_t status)
{
	uint64_t *place = id ? find_owed(mac, id) : NULL;

	require(!id || place || mac->sees_all);
	mac->ready |= type == RACHPHY_EVENT_TYPE_READY;
	if (type != RACHPHY_EVENT_TYPE_STATUS)
		return;
	require(id && status);
	mac->statuses++;
	mac->last_status = status;
	if (place)
		*place = 0;
}

int mac_open_file(struct mac *mac, const char *name, uint32_t device, int access)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/rachphy%u", device);
	*mac = (struct mac){ .name = name, .fd = faulty(open(path, access | O_NONBLOCK)) };
	return mac->fd < 0 ? mac->fd : 0;
}

static void find_family(int fd)
{
	static struct message message;
	struct nlattr *attr;

	message_begin(&message, CTRL_CMD_GETFAMILY);
	message.header = (struct nlmsghdr){ NLMSG_LENGTH(GENL_HDRLEN), GENL_ID_CTRL,
					    NLM_F_REQUEST };
	message_put(&message, CTRL_ATTR_FAMILY_NAME, RACHPHY_FAMILY_NAME,
		    sizeof(RACHPHY_FAMILY_NAME));
	must(send(fd, &message, message.header.nlmsg_len, 0));
	must(recv(fd, &message, sizeof(message), 0));
	expect(message.header.nlmsg_type, GENL_ID_CTRL);
	family = message_number(&message, CTRL_ATTR_FAMILY_ID);
	/* Into the list of groups, and into its only entry. */
	attr = message_find(&message, CTRL_ATTR_MCAST_GROUPS) + 2;
	while (attr->nla_type != CTRL_ATTR_MCAST_GRP_ID)
		attr = attr_after(attr);
	group = *(uint32_t *)(attr + 1);
}

void mac_open_socket(struct mac *mac, const char *name)
{
	const int on = 1;

	*mac = (struct mac){ .name = name, .netlink = true };
	mac->fd = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC));
	must(setsockopt(mac->fd, SOL_NETLINK, NETLINK_CAP_ACK, &on, sizeof(on)));
	must(setsockopt(mac->fd, SOL_NETLINK, NETLINK_EXT_ACK, &on, sizeof(on)));
	if (!family)
		find_family(mac->fd);
}

uint32_t mac_group(void)
{
	return group;
}

/* The group passes by a socket that has no port yet. */
int mac_join_group(struct mac *mac)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK };

	if (bind(mac->fd, (struct sockaddr *)&address, sizeof(address)))
		expect(errno, EINVAL);
	mac->sees_all = true;
	return faulty(setsockopt(mac->fd, SOL_NETLINK, NETLINK_ADD_MEMBERSHIP, &group,
				 sizeof(group)));
}

int mac_ioctl(struct mac *mac, unsigned long number, void *argument)
{
	int result = faulty(ioctl(mac->fd, number, argument));

	if (!result && number == RACHPHY_IOC_REQUEST)
		note_request(mac, ((struct rachphy_request *)argument)->id);
	return result;
}

static int take_acknowledgment(struct mac *mac, struct message *message)
{
	struct nlmsgerr *acknowledgment = NLMSG_DATA(message);

	*mac->reason = '\0';
	for (struct nlattr *attr = (void *)(acknowledgment + 1); attr < message_end(message);
	     attr = attr_after(attr))
		if (attr->nla_type == NLMSGERR_ATTR_MSG)
			snprintf(mac->reason, sizeof(mac->reason), "%s", (char *)(attr + 1));
	return acknowledgment->error;
}

/* Returns the outcome of a command, if @message is that. */
static int take_message(struct mac *mac, struct message *message, int outcome)
{
	if (message->header.nlmsg_type == NLMSG_ERROR)
		outcome = take_acknowledgment(mac, message);
	else if (message->header.nlmsg_type == NLMSG_DONE)
		outcome = *(int *)NLMSG_DATA(message);
	else if (message->generic.cmd == RACHPHY_CMD_REQUEST)
		note_request(mac, message_number(message, RACHPHY_A_REQUEST_ID));
	else if (message->generic.cmd == RACHPHY_CMD_EVENT_NTF)
		note_event(mac, message_number(message, RACHPHY_A_EVENT_TYPE),
			   message_number(message, RACHPHY_A_EVENT_ID),
			   message_number(message, RACHPHY_A_EVENT_STATUS));
	if (mac_witness)
		mac_witness(mac, message, message->header.nlmsg_len);
	return outcome;
}

static int receive_messages(struct mac *mac)
{
	static struct nlmsghdr room[2048];
	int outcome = MAC_NO_ANSWER;

	for (;;) {
		int bytes = recv(mac->fd, room, sizeof(room), MSG_DONTWAIT);

		if (bytes < 0 && errno == EAGAIN)
			return outcome;
		if (bytes < 0) {
			expect(errno, ENOBUFS);
			mac->overflows++;
			outcome = -ENOBUFS;
		}
		for (struct nlmsghdr *header = room; NLMSG_OK(header, bytes);
		     header = NLMSG_NEXT(header, bytes))
			outcome = take_message(mac, (struct message *)header, outcome);
	}
}

/* The command has run by the time that send() returns. */
int mac_send(struct mac *mac, struct message *message)
{
	long sent;

	message->header.nlmsg_type = family;
	sent = faulty(send(mac->fd, message, message->header.nlmsg_len, 0));
	return sent < 0 ? sent : receive_messages(mac);
}

long mac_read(struct mac *mac, void *room, size_t bytes)
{
	long result = faulty(read(mac->fd, room, bytes));
	struct rachphy_event *event = room;

	require(result < 0 || (result && result % sizeof(*event) == 0 && result <= bytes));
	for (long left = result; left > 0; left -= sizeof(*event), event++) {
		note_event(mac, event->type, event->id, event->status);
		if (mac_witness)
			mac_witness(mac, event, sizeof(*event));
	}
	return result;
}

void mac_receive(struct mac *mac)
{
	static struct rachphy_event events[16];

	if (mac->netlink)
		receive_messages(mac);
	else
		while (mac_read(mac, events, sizeof(events)) > 0)
			continue;
}

void mac_await_event(struct mac *mac)
{
	expect(poll(&(struct pollfd){ mac->fd, POLLIN }, 1, PATIENCE_MS), 1);
	mac_receive(mac);
}

bool mac_is_owed(const struct mac *mac)
{
	for (size_t n = 0; n < ARRAY_SIZE(mac->owed); n++)
		if (mac->owed[n])
			return true;
	return false;
}

void mac_await_statuses(struct mac *mac)
{
	while (mac_is_owed(mac)) {
		uint32_t before = mac->statuses;

		mac_await_event(mac);
		/* A file whose device is gone never waits. */
		require(mac->netlink || mac->statuses > before);
	}
}
