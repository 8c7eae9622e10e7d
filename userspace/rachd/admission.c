// SPDX-License-Identifier: GPL-2.0-or-later
#include <sys/resource.h>

#include "rachd/admission.h"

/* For the device, netlink, libiio, the search, the configuration, and a client turned away. */
#define OWN_FILES	32
/* Its socket, and its /dev/rachphyN. */
#define CLIENT_FILES	2
#define WANTED_FILES	(OWN_FILES + CLIENT_FILES * SERVER_MAX_CLIENTS)
/* The parts of all places that one user may have, and that are kept for the privileged. */
#define USER_PART	4
#define KEPT_PART	16

size_t admission_count_places(void)
{
	struct rlimit files = { }, raised;

	getrlimit(RLIMIT_NOFILE, &files);
	raised = (struct rlimit){ min_t(rlim_t, files.rlim_max, WANTED_FILES), files.rlim_max };
	if (files.rlim_cur >= raised.rlim_cur || !setrlimit(RLIMIT_NOFILE, &raised))
		files = raised;
	return files.rlim_cur < OWN_FILES ? 0 : (files.rlim_cur - OWN_FILES) / CLIENT_FILES;
}

static size_t count_of_user(const struct server *server, uid_t uid)
{
	size_t count = 0;

	for (size_t i = 0; i < server->client_count; i++)
		count += server->clients[i]->peer.uid == uid;
	return count;
}

json_t *admission_refuse(const struct server *server, const struct client *client)
{
	size_t share = DIV_ROUND_UP(server->places, USER_PART);
	bool privileged = client_is_privileged(client);

	if (server->client_count >= server->places - (privileged ? 0 : server->places / KEPT_PART))
		return protocol_refusal(EBUSY, "rachd has %zu clients already",
					server->client_count);
	if (!privileged && count_of_user(server, client->peer.uid) >= share)
		return protocol_refusal(EBUSY, "this user has %zu clients already", share);
	return NULL;
}
