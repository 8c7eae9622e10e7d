/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Whoever makes requests or reads events: an open file, a netlink socket, or
 * netlink's event group.
 *
 * Events are put in under the device's lock, and taken out without it by one
 * reader at a time. Room is kept for every status that a client is owed.
 */
#ifndef RACHPHY_CLIENT_H
#define RACHPHY_CLIENT_H

#include <linux/kfifo.h>

#include "core/device.h"

#define RACHPHY_CLIENT_EVENTS	256

struct rachphy_mail {
	struct rachphy_event event;
	u32 owner_port;			/* of the event's request */
};

struct rachphy_client {
	/* There are events, or the device is gone. It is called under the device's lock. */
	void (*wake)(struct rachphy_client *client);
	/* For the device's one monitor, which gets everyone's events while this is true. */
	bool (*monitors)(void);
	u32 port;			/* a netlink socket's, or 0 */

	struct rachphy_device *dev;
	struct list_head link;
	struct list_head subscription;	/* among the device's subscribers, or empty */
	u32 subscribed;			/* types of event that belong to no request */
	u32 missed;
	atomic_t outstanding;		/* requests whose status has not been taken out */
	DECLARE_KFIFO(mail, struct rachphy_mail, RACHPHY_CLIENT_EVENTS);
};

/* @client is zeroed but for its first three members. It then holds a reference to @dev. */
int rachphy_client_join(struct rachphy_client *client, struct rachphy_device *dev);
/* Cancels its requests. */
void rachphy_client_leave(struct rachphy_client *client);
/* Bit n of @types stands for enum rachphy_event_type n. */
int rachphy_client_subscribe(struct rachphy_client *client, u32 types);

/* These two take the device's lock held. @owner is NULL for an event of no request. */
void rachphy_clients_post(struct rachphy_device *dev, struct rachphy_client *owner,
			  const struct rachphy_event *event);
void rachphy_clients_wake(struct rachphy_device *dev);

bool rachphy_client_peek(struct rachphy_client *client, struct rachphy_mail *mail);
/* The event that was peeked at has reached the client. */
void rachphy_client_consume(struct rachphy_client *client, const struct rachphy_mail *mail);

/* Whether the device is gone. If so, its last events have been put in. */
static inline bool rachphy_client_orphaned(const struct rachphy_client *client)
{
	/* Pairs with the device's removal. */
	return smp_load_acquire(&client->dev->gone);
}

#endif
