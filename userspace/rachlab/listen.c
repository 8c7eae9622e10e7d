// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab listen: every answer that a cell gave. They are printed as they come. */
#include <stdlib.h>

#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/link.h"
#include "rachlab/output.h"
#include "rachlab/slip.h"
#include "report/packets.h"
#include "report/report.h"

#define PROGRESS_BLOCKS 300
/* More answers than a cell can give in the stretch that is heard twice. */
#define RECENT_ANSWERS	2048

struct recent_answer {
	uint64_t sample;
	uint32_t sfn, slot, signature, fpach;
};

struct listener {
	struct link link;
	struct slip_watch watch;
	bool json;
	bool found;
	bool locked;		/* at any time since the last search */
	uint64_t began;		/* where that left the air */
	uint64_t lost_at;	/* by the air's count; 0 while the cell is held */
	uint64_t file_start;	/* by the terminal's count */
	uint64_t answers;
	struct recent_answer recent[RECENT_ANSWERS];	/* a ring */
	void *memory;		/* for the interface's doubts */
	struct packets packets;	/* for --pcap */
};

static void print_answer(const struct listener *listener, const struct rat_answer *answer)
{
	const struct rat_listen *listen = listener->link.air->rat->listen;

	if (listener->json) {
		json_t *json = listen->json(answer);

		fputs(listener->answers ? ", " : "{\"answers\": [", stdout);
		json_dumpf(json, stdout, REPORT_JSON_FLAGS);
		json_decref(json);
	} else {
		console_end_progress();
		if (!listener->answers)
			puts(listen->heading);
		listen->print(answer);
	}
	fflush(stdout);
}

static void add_packet(struct listener *listener, const struct rat_answer *answer, uint64_t sample)
{
	struct packets *packets = &listener->packets;

	packets->mode = listener->link.config->phy.mode;
	packets->sample_rate = air_rate_hz(listener->link.air);
	if (answer->response)
		packets_add_response(packets, answer->response, sample);
	else
		packets_add_event(packets, answer->event);
}

static void list_answer(struct listener *listener, struct rat_answer *answer, uint64_t sample)
{
	struct link *link = &listener->link;
	const struct rat_listen *listen = link->air->rat->listen;
	struct error why;

	answer->code = link->found.code;
	answer->time_s = air_seconds(link->air, sample);
	print_answer(listener, answer);
	if (listener->packets.file)
		add_packet(listener, answer, sample);
	listener->answers++;
	if (!listen->doubt || link->warned_flags & RACHPHY_FLAG_NOT_AICH ||
	    !listen->doubt(listener->memory, answer, link->config, &why))
		return;
	link->warned_flags |= RACHPHY_FLAG_NOT_AICH;
	console_warn("%s", why.text);
}

/* After going back, the terminal may hear an answer for the second time. */
static bool note_if_new(struct listener *listener, const struct rachphy_event *event)
{
	int64_t frame = air_rate_hz(listener->link.air) / RAT_FRAMES_PER_SECOND;

	for (size_t i = 0; i < listener->answers && i < RECENT_ANSWERS; i++) {
		const struct recent_answer *old = &listener->recent[i];

		if (llabs((int64_t)(old->sample - event->sample)) < frame &&
		    old->sfn == event->sfn && old->slot == event->slot &&
		    old->signature == event->signature && old->fpach == event->fpach)
			return false;
	}
	listener->recent[listener->answers % RECENT_ANSWERS] = (struct recent_answer){
		event->sample, event->sfn, event->slot, event->signature, event->fpach,
	};
	return true;
}

static void take_answer(struct listener *listener, struct rachphy_event *event)
{
	const struct air *air = listener->link.air;
	struct rat_answer answer = { .event = event };

	if (air->rat->companion || event->sample < listener->file_start)
		return;
	event->sample -= listener->file_start;
	if (event->sample + air->rat->listen->answer_samples < air_position(air) &&
	    note_if_new(listener, event))
		list_answer(listener, &answer, event->sample);
}

/* It has passed its CRC, so it counts even if the recording cuts its edge. */
static void take_response(void *context, const struct rachphy_response *response, uint64_t sample)
{
	struct rat_answer answer = { .response = response };
	struct listener *listener = context;

	list_answer(listener, &answer, sample - min(sample, listener->file_start));
}

static void take_state(struct listener *listener, const struct rachphy_event *event)
{
	listener->locked |= event->state == RACHPHY_STATE_LOCKED;
	if (event->state == RACHPHY_STATE_LOST)
		listener->lost_at = event->sample - listener->file_start;
}

static int take_events(struct listener *listener, struct error *err)
{
	struct rachphy_event event;
	int got;

	while ((got = link_next_event(&listener->link, &event, err)) > 0) {
		if (event.type == RACHPHY_EVENT_TYPE_ANSWER)
			take_answer(listener, &event);
		if (event.type == RACHPHY_EVENT_TYPE_CELL)
			take_state(listener, &event);
	}
	return got;
}

static uint64_t patience_samples(const struct air *air)
{
	return air->rat->listen->patience_s * air_rate_hz(air);
}

/* A terminal that never locked has heard nothing to go back to. */
static uint64_t last_heard(const struct listener *listener)
{
	const struct air *air = listener->link.air;

	if (listener->watch.absent)
		return listener->watch.since;
	if (!listener->locked || !patience_samples(air))
		return air_position(air);
	return listener->lost_at - min(listener->lost_at, patience_samples(air));
}

static int go_back(struct listener *listener, uint64_t position)
{
	struct link *link = &listener->link;
	uint64_t least_step = air_rate_hz(link->air) / RAT_FRAMES_PER_SECOND / 2;

	link->air->known = &listener->watch.cell;
	link_rewind(link, max(position, listener->began + least_step));
	console_warn("%s: cell %u is lost at %.4f s, by a fade or by lost samples; searching again from there",
		     link->air->name, link->found.code, air_now_s(link->air));
	return 1;
}

/* Only by losing the cell does the terminal tell when it last heard it, so it is given silence. */
static int await_loss(struct listener *listener, struct error *err)
{
	struct link *link = &listener->link;
	const struct air *air = link->air;
	uint64_t enough = link->padding + 2 * patience_samples(air);
	struct rachphy_event event;
	int got;

	while (listener->locked && !listener->lost_at && link->padding < enough) {
		if (link_pad(link, err))
			return -1;
		while ((got = link->terminal->ops->next_event(link->terminal, &event, err)) > 0)
			if (event.type == RACHPHY_EVENT_TYPE_CELL)
				take_state(listener, &event);
		if (got)
			return -1;
	}
	return 0;
}

/* The recording may end before the terminal's patience does. */
static int check_end(struct listener *listener, struct error *err)
{
	const struct slip_watch *watch = &listener->watch;
	const struct air *air = listener->link.air;
	double heard_s;

	if (!watch->memory && await_loss(listener, err))
		return -1;
	if (watch->memory ? !watch->absent || watch->faded : !listener->lost_at)
		return 0;
	heard_s = air_seconds(air, last_heard(listener));
	if (heard_s + air->rat->search->least_s <= air_now_s(air))
		return go_back(listener, last_heard(listener));
	if (watch->absent)
		console_warn("%s: cell %u is lost at %.4f s, too near the end to search again",
			     air->name, listener->link.found.code, heard_s);
	return 0;
}

/* Returns 1 when the cell is lost, with the air where it was last heard; 0 at the end; or -1. */
static int follow_cell(struct listener *listener, struct error *err)
{
	struct link *link = &listener->link;
	const struct air *air = link->air;

	listener->locked = false;
	listener->lost_at = 0;
	listener->began = air_position(air);
	listener->file_start = link->padding;
	slip_watch_begin(&listener->watch, air, &link->found);
	for (uint64_t blocks = 1; !listener->lost_at; blocks++) {
		int played = console_interrupted() ? 0 : link_step(link, err);
		int slipped;

		if (played < 0 || take_events(listener, err))
			return -1;
		if (listener->packets.file && pcapng_flush(listener->packets.file, err))
			return -1;
		if (!played)
			return console_interrupted() ? 0 : check_end(listener, err);
		/* An answer that began before the slip may still be heard. */
		if (air->slip && air_position(air) > air->slip + air->rat->listen->answer_samples)
			return go_back(listener, air->slip);
		slipped = air->slip ? 0 : slip_watch_step(&listener->watch, link->air, err);
		if (slipped)
			return slipped < 0 ? -1 : go_back(listener, listener->watch.since);
		if (blocks % PROGRESS_BLOCKS == 0 && !listener->json)
			console_progress("listening at %.1f s", air_now_s(air));
	}
	return go_back(listener, last_heard(listener));
}

static int follow_cells(struct listener *listener, struct error *err)
{
	int more;

	do {
		more = link_acquire(&listener->link, err);
		if (more > 0) {
			listener->found = true;
			more = follow_cell(listener, err);
		}
	} while (more > 0);
	console_end_progress();
	/* A signal breaks a read from a pipe, and that is no fault of the input. */
	return console_interrupted() ? 0 : more;
}

static void print_end(const struct listener *listener)
{
	json_t *warnings = console_take_warnings();

	if (listener->json) {
		printf("%s], \"warnings\": ", listener->answers ? "" : "{\"answers\": [");
		json_dumpf(warnings, stdout, 0);
		puts("}");
	} else if (listener->found && !listener->answers) {
		printf("Cell %u gave no answers in %.3f s.\n", listener->link.found.code,
		       air_now_s(listener->link.air));
	}
	json_decref(warnings);
}

static int listen_main(const struct options *options, struct error *err)
{
	struct listener listener = { .json = options->json };
	struct config config;
	struct air *air;
	int status;

	if (rat_load_config(&config, options->config, CONFIG_FOR_LAB, err))
		return -1;
	config.phy.report_answers = 1;
	config.phy.transmit = 0;
	if (rat_of(&config.phy)->listen->prepare)
		rat_of(&config.phy)->listen->prepare(&config.phy);
	air = link_open_input(&config, options->operand, options, err);
	if (link_open(&listener.link, &config, air, options->kernel, err))
		return -1;
	if (options->pcap) {
		listener.packets.file = output_open_pcap(options, air->name, err);
		if (!listener.packets.file) {
			link_close(&listener.link);
			return -1;
		}
	}

	/* The loss is told at the end of a block, and a tenth more covers that. */
	air->downlink.history = patience_samples(air) * 11 / 10;
	listener.link.padded = true;
	listener.link.companion.overhear = take_response;
	listener.link.companion.context = &listener;
	listener.memory = xcalloc(1, air->rat->listen->memory_bytes);
	console_catch_signals();
	status = follow_cells(&listener, err);
	/* What was heard before a fault in the file still makes a whole object. */
	if (!status || listener.answers) {
		print_end(&listener);
		if (packets_commit(&listener.packets, status ? &(struct error){ } : err))
			status = -1;
	}
	pcapng_free(listener.packets.file);
	free(listener.memory);
	slip_watch_release(&listener.watch);
	link_close(&listener.link);
	return status ?: listener.found ? EXIT_OK : EXIT_FAILED;
}

const struct command listen_command = {
	.name = "listen",
	.summary = "every answer that a cell gave in a recording",
	.about = "Follows the configured cell through a recording, and lists every ACK and NACK\n"
		 "on its AICH. FILE is as for scan; a device is followed until Ctrl-C.\n",
	.example = "downlink.sigmf-meta --config Documentation/examples/fdd.conf",
	.syntax = {
		.operand = "FILE",
		.required = OPT(CONFIG),
		.optional = OPT(KERNEL) | OPTS_RECORDING | OPTS_DEVICE | OPT(SECONDS) |
			    OPT(PCAP) | OPT(JSON),
	},
	.run = listen_main,
};
