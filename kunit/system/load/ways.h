/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The three ways in for a MAC, with the calls and the errors of librachphy. */
#ifndef LOAD_WAYS_H
#define LOAD_WAYS_H

#include <rachphy.h>

/* The trial has one device at a time. */
#define DEVICE	0

enum { WAY_IOCTL, WAY_NETLINK, WAY_SOCKET, WAYS };

struct way {
	const char *name;
	/* NULL while there is no device, module or daemon. */
	void *(*open)(void);
	void (*close)(void *handle);
	/* A refusal leaves its reason in @request. Most of rachd's are just EREMOTEIO. */
	int (*request)(void *handle, struct rachphy_request *request);
	int (*cancel)(void *handle, uint64_t id);
	/* ENODEV once nothing more can come. */
	int (*read)(void *handle, struct rachphy_event *event, bool waits);
	/* May be NULL. Returns whether the handles that were closed have surely been seen to. */
	bool (*confirm_close)(void);
	/* May be NULL. Leaves next to no room for unread events, or the usual. */
	void (*cramp)(void *handle, bool cramped);
};

extern const struct way ways[WAYS];

#endif
