/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The requests that rachd takes through the outer loop. A device is one terminal, so
 * they go one at a time, in their order, whichever clients made them; but one whose ASC
 * is barred is passed over.
 */
#ifndef RACHD_MAC_H
#define RACHD_MAC_H

#include <sys/queue.h>

#include "rachd/client.h"
#include "rachd/outer_loop.h"
#include "rachd/radio.h"

TAILQ_HEAD(mac_jobs, mac_job);

/* How far the first job has come. */
struct mac_turn {
	struct rachphy_dev *dev;	/* NULL until it has begun */
	uint32_t epoch;
	struct outer_loop loop;
	bool asking;			/* layer 1 has the request */
	struct rachphy_event status;	/* so far */
};

struct mac {
	const struct radio *radio;
	json_t *payloads;
	struct mac_jobs jobs;
	uint64_t taken;
	struct mac_turn turn;
	int64_t due_ms;		/* mac_serve() is wanted then, or when turn.dev is readable */
};

void mac_init(struct mac *mac, const struct radio *radio, json_t *payloads);
/* Gives the reply, or NULL if @command is for layer 1 to take as it is, or to refuse. */
json_t *mac_request(struct mac *mac, struct client *client, const json_t *command);
/* Does what is due, and passes the events on. */
void mac_serve(struct mac *mac);
/* Ends @client's request @id, or for 0 all. Returns false if there was none left to end. */
bool mac_cancel(struct mac *mac, const struct client *client, uint64_t id);

#endif
