// SPDX-License-Identifier: GPL-2.0-or-later
/* rachctl monitor: every event of a device, as it happens. */
#include <err.h>
#include <errno.h>
#include <stdlib.h>

#include "rachctl/command.h"
#include "rachctl/recorder.h"
#include "rachctl/tally.h"
#include "rachctl/wait.h"
#include "report/event.h"
#include "report/event_json.h"
#include "report/report.h"
#include "util/tty.h"

struct monitor {
	const json_t *options;
	struct target *target;
	struct recorder recorder;
	struct tally tally;
	bool is_live;		/* the tally stands under the events */
};

/* As far as it matters to the words for an event. */
static uint32_t guess_mode(const json_t *event)
{
	if (reply_get(event, "fpach"))
		return RACHPHY_MODE_LCR_TDD;
	if (reply_get(event, "pcpch"))
		return RACHPHY_MODE_CPCH;
	return reply_get(event, "subframe") ? RACHPHY_MODE_EUTRA : RACHPHY_MODE_FDD;
}

static void draw_tally(const struct monitor *monitor)
{
	char *text = tally_text(&monitor->tally);

	if (monitor->is_live)
		tty_redraw(stdout, text);
	free(text);
}

static void print_event(const struct monitor *monitor, const struct rachphy_event *event,
			const json_t *json)
{
	printf("%s%12llu  %7.0llu  ", monitor->is_live ? TTY_ERASE_LINE : "",
	       (unsigned long long)event->sample, (unsigned long long)event->id);
	event_print(event, guess_mode(json), stdout);
	if (reply_get(json, "data"))
		printf("  data %s", reply_text(json, "data"));
	putchar('\n');
	draw_tally(monitor);
}

/* Releases @json. Returns NULL, or a refusal. */
static json_t *take_event(struct monitor *monitor, json_t *json)
{
	struct rachphy_event event;
	struct error err;
	int failed;

	event_from_json(&event, json);
	json_object_del(json, "monitor");
	tally_add(&monitor->tally, &event);
	failed = recorder_add(&monitor->recorder, &event, json, &err);
	if (option_given(monitor->options, "json"))
		report_print_json(json_incref(json), stdout);
	else
		print_event(monitor, &event, json);
	json_decref(json);
	return failed ? protocol_refusal(ENOSPC, "%s", err.text) : NULL;
}

/* Returns a refusal, or NULL if it ended as asked. */
static json_t *follow(struct monitor *monitor)
{
	int64_t deadline_ms = option_deadline(monitor->options, "seconds", CLOCK_NEVER);
	uint64_t count = option_whole(monitor->options, "count") ?: INT64_MAX;
	const struct tally *tally = &monitor->tally;
	json_t *message = NULL;

	while (!message && !fflush(stdout) && tally->successes + tally->failures < count &&
	       !wait_interrupted() && clock_now_ms() < deadline_ms) {
		message = monitor->target->next_event(monitor->target, deadline_ms);
		if (reply_get(message, "type"))
			message = take_event(monitor, message);
	}
	if (monitor->is_live)
		putchar('\n');
	return message;
}

/* Returns NULL, or a refusal. */
static json_t *start(struct monitor *monitor)
{
	json_t *reply = target_ask(monitor->target, "monitor");
	bool shows_requests = json_is_true(reply_get(reply, "requests"));
	struct error err;

	if (!reply_ok(reply))
		return reply;
	json_decref(reply);
	if (recorder_open(&monitor->recorder, monitor->options, &err))
		return protocol_refusal(EINVAL, "%s", err.text);
	warnx(shows_requests ? "monitoring" :
	      "monitoring the cell; only root and rachd's user are shown requests");
	if (option_given(monitor->options, "json"))
		return NULL;
	printf("%12s  %7s  %s\n", "sample", "request", "event");
	monitor->is_live = shows_requests && tty_is_live(stdout);
	draw_tally(monitor);
	return NULL;
}

static int run(const json_t *options)
{
	struct monitor monitor = { .options = options };
	json_t *refusal = target_open(&monitor.target, options);
	struct error err;

	if (!refusal) {
		wait_catch_signals();
		refusal = start(&monitor) ?: follow(&monitor);
		monitor.target->close(monitor.target);
	}
	if (recorder_close(&monitor.recorder, &err) && !refusal)
		refusal = protocol_refusal(ENOSPC, "%s", err.text);
	return refusal ? reply_finish(refusal, options, NULL) : EXIT_OK;
}

const struct command monitor_command = {
	.name = "monitor",
	.summary = "every event, as it happens",
	.about = "Prints every client's preambles, messages and statuses, and what happens to the\n"
		 "cell, until Ctrl-C. On a terminal, the last line keeps count of the accesses.\n"
		 "With --json each line is one event.\n",
	.example = "--count 1 --pcap access.pcapng",
	.options = "ntP",
	.run = run,
};
