// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "rachd/client.h"
#include "report/event_json.h"
#include "util/memory.h"

struct client *client_new(int fd)
{
	struct client *client = xcalloc(1, sizeof(*client));
	socklen_t size = sizeof(client->peer);

	client->connection.fd = fd;
	if (getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &client->peer, &size))
		client->connection.broken = true;
	return client;
}

void client_free(struct client *client)
{
	rachphy_dev_close(client->dev);
	connection_close(&client->connection);
	free(client);
}

bool client_is_privileged(const struct client *client)
{
	return !client->peer.uid || client->peer.uid == geteuid();
}

bool client_has_pending(const struct client *client)
{
	for (size_t i = 0; i < ARRAY_SIZE(client->pending); i++)
		if (client->pending[i].id)
			return true;
	return false;
}

bool client_is_finished(const struct client *client)
{
	const struct connection *connection = &client->connection;

	return connection->broken || (connection->input_ended && !connection->unsent &&
				      !client->has_more && !client->monitors &&
				      !client_has_pending(client));
}

static struct pending *find_pending(struct client *client, uint64_t id)
{
	for (size_t i = 0; i < ARRAY_SIZE(client->pending); i++)
		if (client->pending[i].id == id)
			return &client->pending[i];
	return NULL;
}

json_t *client_find_place(struct client *client, struct pending **place)
{
	client_read_events(client);
	*place = find_pending(client, 0);
	if (*place)
		return NULL;
	return protocol_refusal(EBUSY, "%d requests of this connection have not ended",
				RACHPHY_MAX_OUTSTANDING);
}

json_t *client_request(struct client *client, uint32_t device, uint32_t mode,
		       const json_t *command)
{
	const char *kind = json_string_value(json_object_get(command, "kind"));
	struct rachphy_request request;
	struct pending *place = NULL;
	json_t *reply;
	int error;

	/* This finds out if the file's device has been replaced. */
	client_read_events(client);
	if (client->device != device)
		client_end_requests(client, RACHPHY_STATUS_RECONFIGURED);
	/* More data joins a request that has its place. */
	reply = kind && !strcmp(kind, "more-data") ? NULL : client_find_place(client, &place);
	if (reply)
		return reply;
	error = client->dev ? 0 : rachphy_dev_open(&client->dev, device);
	if (error)
		return protocol_library_refusal(error);
	client->device = device;
	client->mode = mode;
	reply = protocol_request(client->dev, command, &request);
	if (place && json_object_get(reply, "id"))
		*place = (struct pending){ .id = request.id, .cookie = request.cookie };
	return reply;
}

void client_pass_on(struct client *client, const struct rachphy_event *event, json_t *json)
{
	struct pending *pending = find_pending(client, event->id);

	connection_send(&client->connection, json);
	if (pending && event->type == RACHPHY_EVENT_TYPE_PREAMBLE)
		pending->preambles++;
	if (pending && event->type == RACHPHY_EVENT_TYPE_STATUS)
		pending->id = 0;
}

void client_read_events(struct client *client)
{
	struct rachphy_event event;
	int got;

	if (!client->dev)
		return;
	while ((got = rachphy_dev_read_event(client->dev, &event, 0)) > 0)
		client_pass_on(client, &event, event_to_json(&event, client->mode));
	if (got)
		client_end_requests(client, RACHPHY_STATUS_REMOVED);
}

void client_end_requests(struct client *client, enum rachphy_status status)
{
	rachphy_dev_close(client->dev);
	client->dev = NULL;
	for (size_t i = 0; i < ARRAY_SIZE(client->pending); i++) {
		const struct rachphy_event event = {
			.type = RACHPHY_EVENT_TYPE_STATUS,
			.id = client->pending[i].id,
			.cookie = client->pending[i].cookie,
			.status = status,
			.preambles = client->pending[i].preambles,
		};

		if (event.id && !client->pending[i].looped)
			client_pass_on(client, &event, event_to_json(&event, client->mode));
	}
}

void client_offer_event(struct client *client, const struct rachphy_event *event, uint32_t mode,
			json_t *data)
{
	struct rachphy_event copy;
	json_t *json;

	if (!client->monitors || (event && event->id && !client_is_privileged(client)))
		return;
	if (!event || connection_is_congested(&client->connection)) {
		client->missed++;
		return;
	}
	copy = *event;
	copy.missed += client->missed;
	client->missed = 0;
	json = event_to_json(&copy, mode);
	if (data)
		json_object_set(json, "data", data);
	json_object_set_new(json, "monitor", json_boolean(true));
	connection_send(&client->connection, json);
}
