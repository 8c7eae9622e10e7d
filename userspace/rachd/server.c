// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <poll.h>
#include <signal.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "rachd/admission.h"
#include "rachd/commands.h"
#include "rachd/notify.h"
#include "rachd/payloads.h"
#include "util/clock.h"
#include "util/printable.h"

#define ACCEPT_PAUSE_MS	500
/* For the last statuses to come from the kernel, and again for the clients to take them. */
#define FAREWELL_MS	1000

enum { WATCH_SIGNALS, WATCH_LISTENER, WATCH_DEVICE, WATCH_GROUP, WATCH_SEARCH, WATCH_MAC, WATCHES };
enum { CLIENT_SOCKET, CLIENT_DEVICE, CLIENT_WATCHES };

struct watches {
	struct pollfd own[WATCHES];
	struct pollfd client[SERVER_MAX_CLIENTS][CLIENT_WATCHES];
};

int server_load_config(const struct server *server, struct config *config, struct error *err)
{
	if (rat_load_config(config, server->config_path, CONFIG_FOR_DAEMON, err))
		return -1;
	if (*config->radio.uri &&
	    frontend_plan(config, &config->phy, &(struct transceiver_plan){ }, err))
		return -1;
	if (server->device != CONFIG_AUTO)
		config->device = server->device;
	if (config->swap_iq)
		warn_line("%s: swap_iq is for recordings, and has no effect on a device",
			  config->path);
	return 0;
}

static void reload(struct server *server)
{
	struct config config;
	struct error err;

	notify_reloading();
	if (server_load_config(server, &config, &err) ||
	    radio_reconfigure(&server->radio, &config, &err))
		warn_line("keeping the old configuration: %s", err.text);
	else
		warn_line("reloaded %s", config.path);
	notify_ready();
}

/* Returns true if rachd is to stop. */
static bool take_signal(struct server *server)
{
	struct signalfd_siginfo info;

	if (read(server->signals, &info, sizeof(info)) != sizeof(info))
		return false;
	if (info.ssi_signo == SIGHUP)
		reload(server);
	return info.ssi_signo != SIGHUP;
}

static void accept_client(struct server *server)
{
	int fd = accept4(server->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	struct client *client;
	json_t *refusal;

	if (fd < 0) {
		if (errno != EAGAIN && errno != ECONNABORTED) {
			warn("accepting a client");
			server->accept_from_ms = clock_now_ms() + ACCEPT_PAUSE_MS;
		}
		return;
	}
	client = client_new(fd);
	refusal = admission_refuse(server, client);
	if (!refusal) {
		server->clients[server->client_count++] = client;
		return;
	}
	commands_reply(client, NULL, refusal);
	client_free(client);
}

static void offer_event(struct server *server, const struct rachphy_event *event)
{
	json_t *data = payloads_follow(server->payloads, event);

	if (event && event->id)
		journal_add(&server->radio.journal, event);
	for (size_t i = 0; i < server->client_count; i++)
		client_offer_event(server->clients[i], event, server->radio.config.phy.mode, data);
}

static void read_group(struct server *server)
{
	struct radio *radio = &server->radio;
	struct rachphy_event event;
	uint32_t device;
	int got;

	while ((got = rachphy_nl_read_event(radio->group, &device, &event, 0)) > 0 ||
	       got == -ENOBUFS)
		if (got < 0 || device == radio->device)
			offer_event(server, got > 0 ? &event : NULL);
}

static struct pollfd readable(bool watched, int fd)
{
	return (struct pollfd){ .fd = watched ? fd : -1, .events = POLLIN };
}

static void watch_clients(const struct server *server, struct watches *watches)
{
	for (size_t i = 0; i < server->client_count; i++) {
		const struct client *client = server->clients[i];

		watches->client[i][CLIENT_SOCKET] = (struct pollfd){
			.fd = client->connection.fd,
			.events = connection_poll_events(&client->connection),
		};
		watches->client[i][CLIENT_DEVICE] =
			readable(true, client->dev ? rachphy_dev_fd(client->dev) : -1);
	}
}

static bool any_has_more(const struct server *server)
{
	for (size_t i = 0; i < server->client_count; i++)
		if (server->clients[i]->has_more)
			return true;
	return false;
}

static void wait_for_work(const struct server *server, struct watches *watches)
{
	const struct radio *radio = &server->radio;
	const struct rachphy_dev *looped = server->mac.turn.dev;
	bool accepts = clock_now_ms() >= server->accept_from_ms;
	int64_t due_ms = accepts ? radio->due_ms : min(radio->due_ms, server->accept_from_ms);

	watches->own[WATCH_SIGNALS] = readable(true, server->signals);
	watches->own[WATCH_LISTENER] = readable(accepts, server->listener);
	watches->own[WATCH_DEVICE] = readable(true, radio->dev ? rachphy_dev_fd(radio->dev) : -1);
	watches->own[WATCH_DEVICE].events |= radio->follower.running ? POLLPRI : 0;
	watches->own[WATCH_GROUP] = readable(true, radio->dev ? rachphy_nl_fd(radio->group) : -1);
	watches->own[WATCH_SEARCH] = readable(radio->searcher.pid, radio->searcher.fd);
	watches->own[WATCH_MAC] = readable(true, looped ? rachphy_dev_fd(looped) : -1);
	watch_clients(server, watches);
	/* After a failure no revents are set, and the loop comes round. */
	poll((struct pollfd *)watches, WATCHES + CLIENT_WATCHES * server->client_count,
	     any_has_more(server) ? 0 : clock_timeout_ms(min(due_ms, server->mac.due_ms)));
}

static void serve_radio(struct server *server, const struct watches *watches)
{
	bool has_events = watches->own[WATCH_DEVICE].revents & ~POLLPRI;
	struct radio *radio = &server->radio;

	if (watches->own[WATCH_DEVICE].revents & POLLPRI)
		follower_serve(&radio->follower);
	/* First the group, whose socket is closed if the device turns out to be gone. */
	if (watches->own[WATCH_GROUP].revents || has_events)
		read_group(server);
	if (has_events)
		radio_read_events(radio);
	if (watches->own[WATCH_SEARCH].revents && radio->searcher.pid)
		radio_take_finding(radio);
	/* The statuses of a device that was let go are not seen. */
	if (!radio->dev)
		json_object_clear(server->payloads);
}

static void serve_clients(struct server *server, const struct watches *watches)
{
	for (size_t i = 0; i < server->client_count; i++) {
		struct client *client = server->clients[i];

		connection_handle(&client->connection, watches->client[i][CLIENT_SOCKET].revents);
		if (watches->client[i][CLIENT_DEVICE].revents)
			client_read_events(client);
		/* The samples don't wait until every client has had its turn. */
		if (commands_serve(server, client))
			follower_serve(&server->radio.follower);
	}
	mac_serve(&server->mac);
	for (size_t i = server->client_count; i--;) {
		if (client_is_finished(server->clients[i])) {
			mac_cancel(&server->mac, server->clients[i], 0);
			client_free(server->clients[i]);
			server->clients[i] = server->clients[--server->client_count];
		}
	}
}

/* The kernel's own statuses are the better ones: a request may just have succeeded. */
static void await_statuses(struct client *client, int64_t deadline_ms)
{
	client_read_events(client);
	while (client_has_pending(client)) {
		struct pollfd watch = readable(true, rachphy_dev_fd(client->dev));

		if (poll(&watch, 1, clock_timeout_ms(deadline_ms)) <= 0)
			break;
		client_read_events(client);
	}
	client_end_requests(client, RACHPHY_STATUS_CANCELLED);
}

static void await_output(struct connection *connection, int64_t deadline_ms)
{
	struct pollfd watch = { .fd = connection->fd, .events = POLLOUT };

	while (connection->unsent && !connection->broken &&
	       poll(&watch, 1, clock_timeout_ms(deadline_ms)) > 0)
		connection_handle(connection, watch.revents);
}

/* Returns -1 if a transmitter may still be on. */
static int shut_down(struct server *server)
{
	int64_t deadline_ms;
	int failed;

	for (size_t i = 0; i < server->client_count; i++) {
		mac_cancel(&server->mac, server->clients[i], 0);
		if (server->clients[i]->dev)
			rachphy_dev_cancel(server->clients[i]->dev, 0);
	}
	if (server->radio.dev)
		read_group(server);
	failed = radio_stop(&server->radio);
	deadline_ms = clock_now_ms() + FAREWELL_MS;
	for (size_t i = 0; i < server->client_count; i++)
		await_statuses(server->clients[i], deadline_ms);
	deadline_ms = clock_now_ms() + FAREWELL_MS;
	for (size_t i = 0; i < server->client_count; i++) {
		await_output(&server->clients[i]->connection, deadline_ms);
		client_free(server->clients[i]);
	}
	server->client_count = 0;
	return failed;
}

int server_run(struct server *server)
{
	struct watches watches;
	int failed;

	server->payloads = json_object();
	mac_init(&server->mac, &server->radio, server->payloads);
	notify_ready();
	while (!(failed = radio_run_timer(&server->radio))) {
		notify_status(&server->radio);
		wait_for_work(server, &watches);
		serve_radio(server, &watches);
		serve_clients(server, &watches);
		if (watches.own[WATCH_LISTENER].revents)
			accept_client(server);
		if (watches.own[WATCH_SIGNALS].revents && take_signal(server))
			break;
	}
	if (failed)
		warn_line("%s", server->radio.why_not.text);
	notify_stopping();
	failed |= shut_down(server);
	json_decref(server->payloads);
	return failed ? EXIT_BAD_INPUT : EXIT_OK;
}
