// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab cell: the simulated cell on a virtual radio, for other programs to meet. */
#include <sys/resource.h>
#include <time.h>

#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/link.h"
#include "report/report.h"

/* The air is played in runs of one frame, each of which takes at least its own time. */
#define FRAME_NS	10000000
/* On a slow machine the cell never sleeps, and a cell search has to get its turn. */
#define NICENESS	10

static void announce(const struct link *link, int code, bool json)
{
	uint32_t device = link->terminal->device;

	if (json)
		report_print_json(json_pack("{s:s, s:i, s:i}", "type", "ready", "device", device,
					    "code", code), stdout);
	else
		printf("device %u (/dev/rachphy%u) meets cell %d, which has heard:\n", device,
		       device, code);
	fflush(stdout);
}

/* Returns how many accesses they ended. */
static unsigned int print_events(struct air *air, bool json)
{
	unsigned int messages = 0;
	struct rat_heard heard;

	while (air->rat->simulator->next_heard(air->simulation, &heard, json ? NULL : stdout)) {
		if (json)
			report_print_json(heard.json, stdout);
		else
			json_decref(heard.json);
		fflush(stdout);
		messages += heard.ends_access;
	}
	return messages;
}

/* Time that was lost is not made up for: that would run faster than the air. */
static void wait_out_frame(struct timespec start)
{
	start.tv_nsec += FRAME_NS;
	start.tv_sec += start.tv_nsec / NSEC_PER_SEC;
	start.tv_nsec %= NSEC_PER_SEC;
	clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &start, NULL);
}

static int play_frame(struct link *link, bool json, uint64_t *messages, struct error *err)
{
	struct timespec start;

	clock_gettime(CLOCK_MONOTONIC, &start);
	for (int i = 0; i < link->air->rat->frame_blocks && !console_interrupted(); i++) {
		if (link_step(link, err) < 0)
			return console_interrupted() ? 0 : -1;
		*messages += print_events(link->air, json);
	}
	wait_out_frame(start);
	return 0;
}

static int serve(struct link *link, const struct options *options, struct error *err)
{
	uint64_t messages = 0;
	bool last = false;

	while (!last && !console_interrupted() && !ferror(stdout)) {
		/* One frame more lets the terminal finish the request of the last message. */
		last = options->messages && messages >= options->messages;
		if (play_frame(link, options->json, &messages, err))
			return -1;
		last |= options->seconds && air_now_s(link->air) >= options->seconds;
	}
	return EXIT_OK;
}

static int cell_main(const struct options *options, struct error *err)
{
	struct config config;
	struct link link;
	struct air *air;
	uint64_t seed;
	int status;

	if (rat_load_config(&config, options->config, CONFIG_FOR_LAB, err))
		return -1;
	seed = options->given & OPT(SEED) ? options->seed : config.simulation.seed;
	air = air_open_simulation(&config, seed, false, config.phy.rx_full_scale_mdbm / 1e3, err);
	if (!air || link_join(&link, &config, air, terminal_open_shared(err)))
		return -1;

	if (getpriority(PRIO_PROCESS, 0) < NICENESS)
		setpriority(PRIO_PROCESS, 0, NICENESS);
	console_catch_signals();
	if (rat_caveat(air->rat, &config.phy))
		console_warn("the cell has %s", rat_caveat(air->rat, &config.phy));
	announce(&link, air->simulation->code, options->json);
	status = serve(&link, options, err);
	link_close(&link);
	return status;
}

const struct command cell_command = {
	.name = "cell",
	.summary = "the simulated cell on a virtual radio, for rachd to meet",
	.about = "Makes a device in the loaded module, with the simulated cell as its air, and\n"
		 "prints the device's number and then all that the cell hears. The device lasts\n"
		 "until Ctrl-C, or until one of the limits is reached.\n",
	.example = "--config Documentation/examples/fdd.conf --messages 1",
	.syntax = {
		.required = OPT(CONFIG),
		.optional = OPT(SEED) | OPT(SECONDS) | OPT(MESSAGES) | OPT(JSON),
	},
	.run = cell_main,
};
