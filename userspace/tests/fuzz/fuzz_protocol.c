// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * rachd's side of a connection, on a socket pair and a mock device. An input is the size of
 * the pieces in which it is sent, odd for the outer loop, and then a client's bytes. Each line
 * must get one reply, and each request that is accepted one status.
 */
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "rachd/commands.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/mock_device.h"

struct peer {
	int fd;
	FILE *heard;
	struct server server;
};

static void listen_to_daemon(struct peer *peer)
{
	struct connection *connection = &peer->server.clients[0]->connection;
	char bytes[4096];
	ssize_t count;

	while ((count = read(peer->fd, bytes, sizeof(bytes))) > 0 || connection->unsent) {
		if (count > 0)
			fwrite(bytes, 1, count, peer->heard);
		else
			connection_handle(connection, POLLOUT);
	}
}

/* Until the daemon has read and answered all that was sent. */
static void serve(struct peer *peer)
{
	struct client *client = peer->server.clients[0];
	struct connection *connection = &client->connection;
	struct pollfd watch = { .fd = connection->fd };
	bool congested;

	do {
		watch.events = connection_poll_events(connection);
		poll(&watch, 1, 0);
		connection_handle(connection, watch.revents);
		client_read_events(client);
		commands_serve(&peer->server, client);
		congested = connection_is_congested(connection);
		listen_to_daemon(peer);
	} while (watch.revents || congested || client->has_more);
}

static void talk(struct peer *peer, struct input input, size_t piece)
{
	while (input.left) {
		size_t count = min(piece, input.left);

		require(write(peer->fd, input.next, count) == count);
		input.next += count;
		input.left -= count;
		serve(peer);
		mac_serve(&peer->server.mac);
		mock_end_request(peer->server.clients[0]->dev);
	}
	shutdown(peer->fd, SHUT_WR);
	serve(peer);
	mac_cancel(&peer->server.mac, peer->server.clients[0], 0);
	client_end_requests(peer->server.clients[0], RACHPHY_STATUS_CANCELLED);
	listen_to_daemon(peer);
}

/* But for the blank ones. */
static size_t count_lines(struct input input)
{
	size_t lines = 0, start = 0;

	for (size_t end = 0; end <= input.left; end++) {
		if (end < input.left && input.next[end] != '\n')
			continue;
		lines += end - start > 1 || (end > start && input.next[start] != '\r');
		start = end + 1;
	}
	return lines;
}

static void judge(char *heard, size_t lines)
{
	json_t *running = json_object();

	for (char *line; *(line = strsep(&heard, "\n"));) {
		json_t *message = json_loads(line, JSON_REJECT_DUPLICATES, NULL);
		const json_t *ok = json_object_get(message, "ok");
		const json_t *number = json_object_get(message, "id");
		bool is_reply = json_object_get(message, "reply");
		char id[24];

		require(heard && json_is_object(message));
		snprintf(id, sizeof(id), "%lld", json_integer_value(number));
		if (!is_reply)
			require(json_object_get(message, "status") &&
				!json_object_del(running, id));
		else if (!json_is_true(ok))
			require(ok && json_is_string(json_object_get(message, "reason")));
		else if (number)
			json_object_set_new(running, id, json_null());
		lines -= is_reply;
		json_decref(message);
	}
	require(!lines && !json_object_size(running));
	json_decref(running);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct peer peer = { .server = { .config_path = ".", .client_count = 1 } };
	struct radio *radio = &peer.server.radio;
	struct input input = { data, size };
	size_t piece = 1 + input_number(&input, 2), bytes;
	char *heard;
	int ends[2];

	require(!socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends));
	peer.fd = ends[0];
	peer.heard = open_memstream(&heard, &bytes);
	peer.server.clients[0] = client_new(ends[1]);
	radio->has_cell = true;
	radio->config.mac.outer_loop = piece % 2;
	rach_config_init(&radio->phy);
	rach_config_complete(&radio->phy);
	radio->phy.transmit = true;
	peer.server.payloads = json_object();
	mac_init(&peer.server.mac, radio, peer.server.payloads);
	talk(&peer, input, max(piece, size / 64));
	fclose(peer.heard);
	judge(heard, count_lines(input));
	free(heard);
	client_free(peer.server.clients[0]);
	json_decref(peer.server.payloads);
	close(peer.fd);
	return 0;
}
