// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

#include "rachd/commands.h"
#include "rachd/payloads.h"
#include "report/tree.h"
#include "util/utf8.h"

#define LINES_A_TURN 16

static json_t *ask_layer_1(struct server *server, struct client *client, const json_t *command)
{
	const struct radio *radio = &server->radio;
	json_t *reply = client_request(client, radio->device, radio->config.phy.mode, command);
	const json_t *id = json_object_get(reply, "id");
	struct rachphy_request request;
	struct payload payload;
	struct error unused;

	if (id && !protocol_parse_request(command, &request, &payload, &unused) &&
	    request.kind != RACHPHY_KIND_QUERY)
		payloads_keep(server->payloads, json_integer_value(id), &payload);
	return reply;
}

static json_t *do_request(struct server *server, struct client *client, const json_t *command)
{
	const struct radio *radio = &server->radio;

	if (!radio->has_cell)
		return protocol_refusal(radio->dev ? ENOLINK : ENODEV, "%s", radio->why_not.text);
	return mac_request(&server->mac, client, command) ?: ask_layer_1(server, client, command);
}

/* Whether @asker may see and cancel the requests of @owner. */
static bool has_a_say(const struct client *asker, const struct client *owner)
{
	return client_is_privileged(asker) || asker->peer.uid == owner->peer.uid;
}

/* Cancels @owner's request @id, or for 0 all. Returns how many @asker was denied. */
static int cancel_requests(struct mac *mac, const struct client *asker, struct client *owner,
			   uint64_t id, json_t *cancelled)
{
	int denied = 0;

	for (size_t i = 0; i < ARRAY_SIZE(owner->pending); i++) {
		uint64_t pending = owner->pending[i].id;

		if (!pending || (id && id != pending))
			continue;
		if (!has_a_say(asker, owner))
			denied++;
		else if (owner->pending[i].looped ? mac_cancel(mac, owner, pending) :
						    !rachphy_dev_cancel(owner->dev, pending))
			json_array_append_new(cancelled, json_integer(pending));
	}
	return denied;
}

static json_t *do_cancel(struct server *server, struct client *client, const json_t *command)
{
	const json_t *all = json_object_get(command, "all");
	json_t *cancelled;
	struct error err;
	int denied = 0;
	uint64_t id;

	if (protocol_number(command, "id", INT64_MAX, &id, &err))
		return protocol_refusal(EINVAL, "%s", err.text);
	if (all && (!json_is_boolean(all) || id))
		return protocol_refusal(EINVAL, "all is true or false, and goes without an id");
	cancelled = json_array();
	for (size_t i = 0; i < server->client_count; i++)
		if (id || json_is_true(all) || server->clients[i] == client)
			denied += cancel_requests(&server->mac, client, server->clients[i], id,
						  cancelled);
	if (!id || json_array_size(cancelled))
		return json_pack("{s:b, s:o}", "ok", true, "cancelled", cancelled);
	json_decref(cancelled);
	if (denied)
		return protocol_refusal(EACCES, "request %" PRIu64 " is another user's", id);
	return protocol_refusal(ENOENT, "there is no request %" PRIu64 ": it may have ended", id);
}

static json_t *list_pending(const struct server *server, const struct client *asker)
{
	json_t *list = json_array();

	for (size_t i = 0; i < server->client_count; i++) {
		const struct client *client = server->clients[i];

		for (size_t j = 0; j < ARRAY_SIZE(client->pending); j++) {
			const struct pending *pending = &client->pending[j];

			if (!pending->id || !has_a_say(asker, client))
				continue;
			json_array_append_new(list, json_pack("{s:I, s:I, s:i, s:i}",
							      "id", (json_int_t)pending->id,
							      "uid", (json_int_t)client->peer.uid,
							      "pid", client->peer.pid,
							      "preambles", pending->preambles));
		}
	}
	return list;
}

static json_t *describe_daemon(const struct server *server, const struct client *asker)
{
	const struct radio *radio = &server->radio;
	char *path = realpath(server->config_path, NULL);
	json_t *json;

	json = json_pack("{s:s, s:i, s:i, s:o, s:s, s:o?, s:i, s:o}",
			 "version", RACHPHY_VERSION,
			 "protocol", PROTOCOL_VERSION,
			 "pid", getpid(),
			 "config", utf8_json(path ?: server->config_path),
			 "state", radio->has_cell ? "serving" :
				  radio->dev ? "searching" : "waiting",
			 "reason", radio->has_cell ? NULL : utf8_json(radio->why_not.text),
			 "clients", (int)server->client_count,
			 "pending", list_pending(server, asker));
	free(path);
	return json;
}

static json_t *do_show(struct server *server, struct client *client, const json_t *command)
{
	struct radio *radio = &server->radio;
	struct rachphy_attr *tree = NULL;
	int error = radio->dev ? rachphy_nl_get(radio->nl, radio->device, &tree) : 0;

	if (error && error != -ENODEV)
		return protocol_library_refusal(error);
	return json_pack("{s:b, s:o, s:o?}", "ok", true, "daemon", describe_daemon(server, client),
			 "device", tree ? tree_take_json(tree) : NULL);
}

static json_t *do_stats(struct server *server, struct client *client, const json_t *command)
{
	const struct radio *radio = &server->radio;

	if (!radio->dev)
		return protocol_refusal(ENODEV, "%s", radio->why_not.text);
	return protocol_stats(radio->nl, radio->device);
}

static json_t *do_monitor(struct server *server, struct client *client, const json_t *command)
{
	const json_t *on = json_object_get(command, "on");

	if (on && !json_is_boolean(on))
		return protocol_refusal(EINVAL, "on must be true or false");
	client->monitors = !json_is_false(on);
	return json_pack("{s:b, s:b}", "ok", true, "requests", client_is_privileged(client));
}

static const struct command {
	const char *name;
	json_t *(*run)(struct server *server, struct client *client, const json_t *command);
	const char *fields[11];
} commands[] = {
	{ "request", do_request,
	  { "data", "asc", "format", "kind", "cookie", "seed", "power_dbm", "formats", "id",
	    "more" } },
	{ "cancel", do_cancel, { "id", "all" } },
	{ "show", do_show, { } },
	{ "stats", do_stats, { } },
	{ "monitor", do_monitor, { "on" } },
};

static bool takes_field(const struct command *command, const char *field)
{
	for (const char *const *known = command->fields; *known; known++)
		if (!strcmp(*known, field))
			return true;
	return !strcmp(field, "command") || !strcmp(field, "tag");
}

/* A field that isn't known is refused: to skip a misspelt power would be worse. */
static json_t *run_command(struct server *server, struct client *client, json_t *json)
{
	const char *name = json_string_value(json_object_get(json, "command")), *field;
	const struct command *command = commands;
	json_t *value;

	if (!name)
		return protocol_refusal(EINVAL, "a line is an object such as %s",
					"{\"command\": \"show\"}");
	while (strcmp(command->name, name) != 0)
		if (++command == commands + ARRAY_SIZE(commands))
			return protocol_refusal(EOPNOTSUPP, "there is no command \"%s\"", name);
	json_object_foreach(json, field, value)
		if (!takes_field(command, field))
			return protocol_refusal(EINVAL, "%s has no field \"%s\"", name, field);
	return command->run(server, client, json);
}

void commands_reply(struct client *client, const json_t *command, json_t *reply)
{
	json_t *message = json_pack("{s:s?, s:O*}",
				    "reply", json_string_value(json_object_get(command, "command")),
				    "tag", json_object_get(command, "tag"));

	json_object_update_new(message, reply);
	connection_send(&client->connection, message);
}

static void answer_line(struct server *server, struct client *client, const char *line,
			size_t length)
{
	json_error_t error;
	json_t *command;

	if (!length || (length == 1 && *line == '\r'))
		return;
	command = json_loadb(line, length, JSON_REJECT_DUPLICATES | JSON_DECODE_ANY, &error);
	if (command)
		commands_reply(client, command, run_command(server, client, command));
	else
		commands_reply(client, NULL, protocol_refusal(EINVAL, "bad JSON at column %d: %s",
							      error.column, error.text));
	json_decref(command);
}

static bool serve_line(struct server *server, struct client *client)
{
	struct connection *connection = &client->connection;
	enum line_result result;
	const char *line;
	size_t length;

	if (connection->broken || connection_is_congested(connection))
		return false;
	result = connection_next_line(connection, &line, &length);
	if (result == LINE_READY)
		answer_line(server, client, line, length);
	if (result == LINE_TOO_LONG)
		commands_reply(client, NULL,
			       protocol_refusal(EMSGSIZE, "a line has at most %d bytes",
						PROTOCOL_MAX_LINE));
	return result != LINE_NONE;
}

bool commands_serve(struct server *server, struct client *client)
{
	int lines = 0;

	while (lines < LINES_A_TURN && serve_line(server, client))
		lines++;
	client->has_more = lines == LINES_A_TURN;
	return lines;
}
