// SPDX-License-Identifier: GPL-2.0-or-later
/* What one client can do to another, on a device that takes every request and ends none. */
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

#include "engine/engine.h"
#include "rachd/admission.h"
#include "rachd/commands.h"
#include "tests/support/testdata.h"

#define ROOT	0
#define ALICE	(geteuid() + 1)
#define BOB	(geteuid() + 2)
#define DATA	"\"data\": \"000000000000000000000000000000000000000000\""

static struct server server;
static int far_ends[SERVER_MAX_CLIENTS];
static struct rachphy_request last_request;

int rachphy_dev_open(struct rachphy_dev **dev, uint32_t device)
{
	*dev = (void *)&last_request;
	return 0;
}

void rachphy_dev_close(struct rachphy_dev *dev)
{
}

int rachphy_dev_info(struct rachphy_dev *dev, struct rachphy_info *info)
{
	info->state = RACHPHY_STATE_LOCKED;
	info->sample_rate = 7680000;
	return 0;
}

int rachphy_dev_request(struct rachphy_dev *dev, struct rachphy_request *request)
{
	request->id = last_request.id + 1;
	last_request = *request;
	return 0;
}

int rachphy_dev_cancel(struct rachphy_dev *dev, uint64_t id)
{
	return 0;
}

int rachphy_dev_read_event(struct rachphy_dev *dev, struct rachphy_event *event, int timeout_ms)
{
	return 0;
}

static int start(void **state)
{
	struct radio *radio = &server.radio;

	server = (struct server){ .config_path = ".", .places = SERVER_MAX_CLIENTS };
	last_request = (struct rachphy_request){ };
	radio->has_cell = true;
	rach_config_init(&radio->phy);
	rach_config_add_asc(&radio->phy, 0);
	rach_config_add_asc(&radio->phy, 1);
	rach_config_complete(&radio->phy);
	radio->phy.transmit = true;
	server.payloads = json_object();
	mac_init(&server.mac, radio, server.payloads);
	return 0;
}

static int stop(void **state)
{
	for (size_t i = 0; i < server.client_count; i++) {
		mac_cancel(&server.mac, server.clients[i], 0);
		client_free(server.clients[i]);
		close(far_ends[i]);
	}
	json_decref(server.payloads);
	return 0;
}

static bool join(uid_t uid)
{
	struct client *client;
	json_t *refusal;
	int ends[2];

	assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends), 0);
	client = client_new(ends[0]);
	client->peer.uid = uid;
	refusal = admission_refuse(&server, client);
	if (refusal) {
		json_decref(refusal);
		client_free(client);
		close(ends[1]);
		return false;
	}
	far_ends[server.client_count] = ends[1];
	server.clients[server.client_count++] = client;
	return true;
}

static int join_all_that_may(uid_t uid)
{
	int count = 0;

	while (join(uid))
		count++;
	return count;
}

/* The reply holds until the next call. */
static const char *ask(size_t number, const char *line)
{
	static char reply[4096];

	dprintf(far_ends[number], "%s\n", line);
	connection_handle(&server.clients[number]->connection, POLLIN);
	assert_true(commands_serve(&server, server.clients[number]));
	memset(reply, 0, sizeof(reply));
	assert_true(read(far_ends[number], reply, sizeof(reply) - 1) > 0);
	return reply;
}

static void no_user_takes_every_place(void **state)
{
	for (int user = 0; user < 3; user++)
		assert_int_equal(join_all_that_may(ALICE + user), 64);
	assert_int_equal(join_all_that_may(ALICE + 3), 48);
	assert_int_equal(join_all_that_may(ALICE + 4), 0);
	assert_int_equal(join_all_that_may(ROOT), 16);
}

static void request_is_kept_from_another_user(void **state)
{
	enum { OWNER, SAME_USER, OTHER_USER, PRIVILEGED };
	const struct rachphy_event preamble = { .type = RACHPHY_EVENT_TYPE_PREAMBLE, .id = 1 };
	const char *show = "{\"command\": \"show\"}", *listed = "\"pending\": [{\"id\": 1,";
	const char *cancel = "{\"command\": \"cancel\", \"id\": 1}";
	char byte;

	assert_true(join(ALICE) && join(ALICE) && join(BOB) && join(ROOT));
	assert_non_null(strstr(ask(OWNER, "{\"command\": \"request\", " DATA "}"), "\"id\": 1}"));
	assert_non_null(strstr(ask(SAME_USER, show), listed));
	assert_non_null(strstr(ask(PRIVILEGED, show), listed));
	assert_non_null(strstr(ask(OTHER_USER, show), "\"pending\": []"));

	for (int n = OTHER_USER; n <= PRIVILEGED; n++) {
		ask(n, "{\"command\": \"monitor\"}");
		client_offer_event(server.clients[n], &preamble, RACHPHY_MODE_FDD, NULL);
	}
	assert_int_equal(read(far_ends[OTHER_USER], &byte, 1), -1);
	assert_int_equal(read(far_ends[PRIVILEGED], &byte, 1), 1);

	assert_non_null(strstr(ask(OTHER_USER, cancel), "\"error\": \"denied\""));
	assert_non_null(strstr(ask(OTHER_USER, "{\"command\": \"cancel\", \"all\": true}"),
			       "\"cancelled\": []"));
	assert_non_null(strstr(ask(SAME_USER, cancel), "\"cancelled\": [1]"));
}

static void monitor_that_falls_behind_is_told_how_much_it_missed(void **state)
{
	const struct rachphy_event gap = { .type = RACHPHY_EVENT_TYPE_GAP };
	const int offered = 10000;
	char bytes[4096] = "", told[32];
	struct client *client;
	int lines = 0;
	ssize_t count;

	assert_true(join(ROOT));
	client = server.clients[0];
	ask(0, "{\"command\": \"monitor\"}");
	for (int n = 0; n < offered; n++)
		client_offer_event(client, &gap, RACHPHY_MODE_FDD, NULL);
	while ((count = read(far_ends[0], bytes, sizeof(bytes))) > 0 || client->connection.unsent) {
		for (ssize_t i = 0; i < count; i++)
			lines += bytes[i] == '\n';
		connection_handle(&client->connection, POLLOUT);
	}
	assert_in_range(lines, 1, offered - 1);
	client_offer_event(client, &gap, RACHPHY_MODE_FDD, NULL);
	memset(bytes, 0, sizeof(bytes));
	assert_true(read(far_ends[0], bytes, sizeof(bytes) - 1) > 0);
	snprintf(told, sizeof(told), "\"missed\": %d,", offered - lines);
	assert_non_null(strstr(bytes, told));
}

static void barred_request_holds_up_no_other(void **state)
{
	struct config_mac *settings = &server.radio.config.mac;

	*settings = (struct config_mac){ .outer_loop = true, .max_cycles = 1 };
	settings->persistence_ppb[0] = RACH_CERTAIN_PPB;
	assert_true(join(ALICE) && join(BOB));
	rachphy_dev_open(&server.radio.dev, 0);
	ask(0, "{\"command\": \"request\", \"asc\": 1, \"cookie\": 7, " DATA "}");
	mac_serve(&server.mac);
	assert_int_equal(last_request.id, 0);
	ask(1, "{\"command\": \"request\", \"asc\": 0, \"cookie\": 8, " DATA "}");
	mac_serve(&server.mac);
	assert_int_equal(last_request.cookie, 8);

	assert_true(mac_cancel(&server.mac, server.clients[1], 0));
	settings->persistence_ppb[1] = RACH_CERTAIN_PPB;
	mac_serve(&server.mac);
	assert_int_equal(last_request.cookie, 7);
}

#define with_server(test) cmocka_unit_test_setup_teardown(test, start, stop)

int main(void)
{
	const struct CMUnitTest tests[] = {
		with_server(no_user_takes_every_place),
		with_server(request_is_kept_from_another_user),
		with_server(monitor_that_falls_behind_is_told_how_much_it_missed),
		with_server(barred_request_holds_up_no_other),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
