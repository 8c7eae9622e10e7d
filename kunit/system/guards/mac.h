/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A client, by ioctl or by netlink. It fails the check if it gets an event of a request
 * that is not its own or has had its status. Calls give a negative errno if they fail.
 */
#ifndef GUARDS_MAC_H
#define GUARDS_MAC_H

#include "check.h"

struct mac {
	const char *name;
	int fd;
	bool netlink;
	bool sees_all;
	uint64_t owed[RACHPHY_MAX_OUTSTANDING];		/* 0 in a free place */
	uint64_t last_id;
	uint32_t last_status;
	bool ready;			/* a ready event has come */
	uint32_t statuses, overflows;
	char reason[RACHPHY_REASON_SIZE];		/* netlink's last */
};

/* Optional. It is shown every message and event that a client gets. */
extern void (*mac_witness)(const struct mac *mac, void *output, size_t bytes);

int mac_open_file(struct mac *mac, const char *name, uint32_t device, int access);
void mac_open_socket(struct mac *mac, const char *name);
int mac_join_group(struct mac *mac);
uint32_t mac_group(void);

int mac_ioctl(struct mac *mac, unsigned long number, void *argument);
/* -ENOBUFS if the acknowledgment was lost, and MAC_NO_ANSWER if none was sent. */
int mac_send(struct mac *mac, struct message *message);
#define MAC_NO_ANSWER	1
long mac_read(struct mac *mac, void *room, size_t bytes);
/* Takes the events that wait. */
void mac_receive(struct mac *mac);
void mac_await_event(struct mac *mac);
bool mac_is_owed(const struct mac *mac);
void mac_await_statuses(struct mac *mac);

#endif
