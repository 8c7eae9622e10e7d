// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl query: the Status-REQ of mode cpch, and its Status-CNF. */
#include <errno.h>
#include <string.h>

#include "rachctl/command.h"
#include "util/clock.h"

static void print_available(const json_t *reply)
{
	const json_t *tfcis = reply_get(reply, "available");

	fputs(json_array_size(tfcis) ? "Available formats:" : "No format is available.", stdout);
	for (size_t i = 0; i < json_array_size(tfcis); i++)
		printf(" %lld", json_integer_value(json_array_get(tfcis, i)));
	putchar('\n');
}

/* A query has no event but its status. */
static json_t *await_confirmation(struct target *target)
{
	json_t *message, *reply;

	do
		message = target->next_event(target, CLOCK_NEVER);
	while (!message);
	if (!reply_get(message, "type"))
		return message;
	if (!strcmp(reply_text(message, "status"), "confirmed"))
		reply = json_pack("{s:b, s:O}", "ok", true,
				  "available", reply_get(message, "formats"));
	else
		reply = protocol_refusal(ENOLINK, "the query ended with %s",
					 reply_text(message, "status"));
	json_decref(message);
	return reply;
}

static json_t *ask(const json_t *options)
{
	struct target *target;
	json_t *command, *reply = target_open(&target, options);

	if (reply)
		return reply;
	command = json_pack("{s:s, s:s, s:[O*]}", "command", "request", "kind", "query",
			    "formats", json_object_get(options, "format"));
	reply = target->call(target, command);
	json_decref(command);
	if (reply_ok(reply)) {
		json_decref(reply);
		reply = await_confirmation(target);
	}
	target->close(target);
	return reply;
}

static int run(const json_t *options)
{
	return reply_finish(ask(options), options, print_available);
}

const struct command query_command = {
	.name = "query",
	.summary = "mode cpch: the formats for which the cell has a channel free",
	.about = "Makes a Status-REQ, for one format or without --format for all, and prints\n"
		 "those that the CSICH shows as available. Nothing is transmitted.\n",
	.example = "--json",
	.options = "F",
	.run = run,
};
