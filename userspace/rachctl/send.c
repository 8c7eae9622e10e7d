// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl send: one PHY-Data-REQ, and what became of it. */
#include <errno.h>
#include <stdlib.h>

#include "rachctl/command.h"
#include "rachctl/wait.h"
#include "report/event_json.h"
#include "report/report.h"

#define RETRY_MS 200

struct access {
	const json_t *options;
	struct payload payload;
	size_t tti_bytes, given_bytes;
	json_int_t id;
	struct target *target;	/* these two from the request's acceptance on */
	json_t *shown;
	json_t *cycles;		/* of the status, if rachd's outer loop had the request */
};

static json_t *explain_no_cell(const json_t *shown)
{
	int error = reply_get(shown, "device") ? ENOLINK : ENODEV;

	if (reply_get(shown, "daemon"))
		return protocol_refusal(error, "%s", *reply_text(shown, "daemon.reason") ?
					reply_text(shown, "daemon.reason") : "the cell is lost");
	return protocol_refusal(error, "/dev/rachphy%lld has no cell; rachd would look for one",
				reply_whole(shown, "device.device"));
}

static uint32_t mode_of(const json_t *shown)
{
	return rachphy_value(RACHPHY_NAMES_MODE, reply_text(shown, "device.config.mode"));
}

/* The module sees it a TTI at a time, and would refuse a part only once the rest is on the air. */
static json_t *check_packet(struct access *access, const struct payload_format *format)
{
	const struct payload *payload = &access->payload;
	size_t bytes = (format->bits + 7) / 8;

	if (payload->bytes / bytes * format->tti_ms > 10 * format->max_frames)
		return protocol_refusal(EMSGSIZE, "a packet may have %zu frames",
					format->max_frames);
	for (size_t end = bytes; end <= payload->bytes; end += bytes)
		if (payload->data[end - 1] & ((1 << -format->bits % 8) - 1))
			return protocol_refusal(EINVAL, "--data has bits set after a TTI's %zu",
						format->bits);
	access->tti_bytes = bytes;
	return NULL;
}

/* The module would refuse a wrong length too, but without saying what is right. */
static json_t *fit_payload(struct access *access)
{
	const json_t *options = access->options;
	const json_t *shown = reply_format(access->shown, option_whole(options, "format"));
	struct payload_format format = {
		.mode = mode_of(access->shown),
		.tfci = reply_whole(shown, "tfci"),
		.tti_ms = reply_whole(shown, "tti_ms"),
		.max_frames = reply_whole(access->shown, "device.config.max_frames"),
	};
	struct error err;

	if (!shown)
		return NULL;
	/* There the preamble is the whole message. */
	if (format.mode != RACHPHY_MODE_EUTRA)
		format.bits = reply_whole(shown, "block_bits") * reply_whole(shown, "blocks");
	if (payload_make(&access->payload, &format, option_text(options, "data"),
			 option_whole(options, "ttis"), &err))
		return protocol_refusal(EINVAL, "%s", err.text);
	if (format.mode == RACHPHY_MODE_CPCH && format.bits)
		return check_packet(access, &format);
	return NULL;
}

/* The request itself, or once that has an id the next TTI of its packet. */
static json_t *request(struct access *access)
{
	const json_t *options = access->options;
	size_t bytes = access->tti_bytes ?: access->payload.bytes;
	char *hex = payload_hex(access->payload.data + access->given_bytes, bytes);
	json_t *command = json_pack("{s:s, s:s, s:O*, s:O*, s:O*, s:O*}",
				    "command", "request", "data", hex,
				    "asc", json_object_get(options, "asc"),
				    "format", json_object_get(options, "format"),
				    "seed", json_object_get(options, "seed"),
				    "power_dbm", json_object_get(options, "power"));
	json_t *reply;

	if (access->id)
		json_object_update_new(command, json_pack("{s:s, s:I}", "kind", "more-data",
							  "id", access->id));
	if (access->given_bytes + bytes < access->payload.bytes)
		json_object_set_new(command, "more", json_boolean(true));
	reply = access->target->call(access->target, command);
	if (reply_ok(reply)) {
		access->id = reply_whole(reply, "id");
		access->given_bytes += bytes;
	}
	json_decref(command);
	free(hex);
	return reply;
}

/* As early as it can. A request that waits behind another takes none until it is ready. */
static void feed(struct access *access)
{
	for (bool taken = true; taken && access->given_bytes < access->payload.bytes;) {
		json_t *reply = request(access);

		taken = reply_ok(reply);
		json_decref(reply);
	}
}

static void close_access(struct access *access)
{
	access->target->close(access->target);
	json_decref(access->shown);
	json_decref(access->cycles);
}

static json_t *try_to_start(struct access *access)
{
	json_t *reply = target_open(&access->target, access->options);

	if (reply)
		return reply;
	access->shown = target_ask(access->target, "show");
	if (!reply_ok(access->shown))
		reply = json_incref(access->shown);
	else if (!reply_has_cell(access->shown))
		reply = explain_no_cell(access->shown);
	else if (wait_interrupted())
		reply = protocol_refusal(EINTR, "interrupted: nothing was sent");
	else
		reply = fit_payload(access) ?: request(access);
	if (!reply_ok(reply))
		close_access(access);
	return reply;
}

static json_t *start(struct access *access)
{
	int64_t deadline_ms = option_deadline(access->options, "wait", 0);

	for (;;) {
		json_t *reply = try_to_start(access);
		bool may_pass = reply_is(reply, "no-daemon") || reply_is(reply, "no-device") ||
				reply_is(reply, "no-cell");

		if (!may_pass || clock_now_ms() >= deadline_ms)
			return reply;
		wait_for(NULL, 0, clock_now_ms() + RETRY_MS);
		if (wait_interrupted())
			return reply;
		json_decref(reply);
	}
}

/* Returns NULL once @report has the status, or a refusal. */
static json_t *follow(struct access *access, struct report *report)
{
	struct target *target = access->target;
	struct rachphy_event event;
	bool cancelled = false;

	feed(access);
	for (;;) {
		json_t *message;

		if (wait_interrupted() && !cancelled) {
			json_decref(target_ask(target, "cancel"));
			cancelled = true;
		}
		message = target->next_event(target, CLOCK_NEVER);
		if (!message)
			continue;
		if (!reply_get(message, "type"))
			return message;
		event_from_json(&event, message);
		access->cycles = access->cycles ?: json_incref(reply_get(message, "cycles"));
		json_decref(message);
		if (event.type == RACHPHY_EVENT_TYPE_READY)
			feed(access);
		if (report_add(report, &event))
			return NULL;
	}
}

static void print_timeline(const struct access *access, const struct report *report)
{
	report_print(report, stdout);
	if (access->cycles)
		printf("Cycles of the outer loop: %lld.\n", json_integer_value(access->cycles));
}

static int finish(struct access *access, json_t *accepted)
{
	struct report report = {
		.mode = mode_of(access->shown),
		.sample_rate = reply_whole(access->shown, "device.sample_rate"),
		.simd = reply_text(access->shown, "device.simd"),
	};
	json_t *refusal = follow(access, &report), *json = report_json(&report);
	int status = report_exit_status(&report);

	json_object_set_new(json, "id", json_integer(reply_whole(accepted, "id")));
	json_object_set(json, "device", reply_get(access->shown, "device.device"));
	if (access->cycles)
		json_object_set(json, "cycles", access->cycles);
	if (!option_given(access->options, "json"))
		print_timeline(access, &report);
	if (refusal) {
		json_object_update(refusal, json);
		reply_finish(refusal, access->options, NULL);
	} else if (option_given(access->options, "json")) {
		report_print_json(json_incref(json), stdout);
	}
	json_decref(json);
	json_decref(accepted);
	report_free(&report);
	close_access(access);
	return status;
}

static int run(const json_t *options)
{
	struct access access = { .options = options };
	struct error err;
	json_t *reply;

	wait_catch_signals();
	if (payload_parse(&access.payload, option_text(options, "data") ?: "", &err))
		reply = protocol_refusal(EINVAL, "--data: %s", err.text);
	else
		reply = start(&access);
	return reply_ok(reply) ? finish(&access, reply) : reply_finish(reply, options, NULL);
}

const struct command send_command = {
	.name = "send",
	.summary = "make one access, and show how it went",
	.about = "Makes one PHY-Data-REQ and prints its preambles, its message and its status.\n"
		 "HEX has the first bit in the first byte's top bit, and is padded with zeros to\n"
		 "a whole byte. In mode cpch it is one or more TTIs. Ctrl-C cancels the request.\n",
	.example = "--wait 60 --data 000102030405060708090a0b0c0d0e0f1011121314",
	.options = "dafTpsw",
	.run = run,
};
