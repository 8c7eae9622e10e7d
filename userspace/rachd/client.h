/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One MAC. It has its own /dev/rachphyN, so the kernel ends its requests when it goes. */
#ifndef RACHD_CLIENT_H
#define RACHD_CLIENT_H

#include <sys/socket.h>

#include "rachd/connection.h"

/* A request that was accepted and whose status has not been sent. */
struct pending {
	uint64_t id;		/* 0 for a free place */
	uint64_t cookie;
	uint32_t preambles;
	bool looped;		/* the outer loop has it, and not the client's file */
};

struct client {
	struct connection connection;
	struct ucred peer;
	struct rachphy_dev *dev;	/* from its first request until that device goes */
	uint32_t device;
	uint32_t mode;
	struct pending pending[RACHPHY_MAX_OUTSTANDING];
	bool has_more;			/* its turn ended before its lines did */
	bool monitors;
	uint32_t missed;		/* monitor events for which it had no room */
};

/* Takes over an accepted socket. */
struct client *client_new(int fd);
void client_free(struct client *client);

/* Root, or the user that rachd runs as. */
bool client_is_privileged(const struct client *client);
bool client_has_pending(const struct client *client);
/* It is gone, or it has stopped sending and has been given all that it asked for. */
bool client_is_finished(const struct client *client);

/* Gives NULL with a free place, or the refusal. */
json_t *client_find_place(struct client *client, struct pending **place);
/* Gives the reply. */
json_t *client_request(struct client *client, uint32_t device, uint32_t mode,
		       const json_t *command);
/* Sends and releases @json, which stands for an @event of one of its requests. */
void client_pass_on(struct client *client, const struct rachphy_event *event, json_t *json);
/* Passes on the events that wait in its file. */
void client_read_events(struct client *client);
/* Closes its file, and sends @status for each request there that has had none. */
void client_end_requests(struct client *client, enum rachphy_status status);

/*
 * Passes on an event of the group, with its @data unless that is NULL, if the client
 * monitors and may see it. No @event: some were lost.
 */
void client_offer_event(struct client *client, const struct rachphy_event *event, uint32_t mode,
			json_t *data);

#endif
