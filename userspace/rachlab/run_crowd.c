// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab run --terminals: one access each, by many terminals on one cell. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "iq/rx_filter.h"
#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/load.h"
#include "rachlab/output.h"
#include "report/event.h"

#define MEMBER_PREFIX "terminal %u, "

static double round_trip_chips(const struct member *member)
{
	return (double)member->access.link.delay_samples / IQ_SAMPLES_PER_CHIP;
}

static json_t *member_json(const struct crowd *crowd, unsigned int number)
{
	const struct member *member = &crowd->members[number];
	const struct payload *payload = &member->access.payload;
	struct outcome outcome = load_outcome(crowd, number);
	char *hex = payload_hex(payload->data, payload->bytes);
	json_t *json = json_pack("{s:b, s:b, s:i, s:o, s:o, s:o, s:o, s:s}",
				 "delivered", outcome.delivered, "captured", outcome.captured,
				 "collisions", outcome.collisions,
				 "delay_ms", json_rounded(outcome.delay_ms, 2),
				 "arrival_ms", json_rounded(1e3 * member->arrival_s, 2),
				 "level_db", json_rounded(member->level_db, 2),
				 "delay_chips", json_rounded(round_trip_chips(member), 1),
				 "data", hex);

	free(hex);
	json_object_update_new(json, report_json(&member->access.report));
	json_object_del(json, "simd");
	return json;
}

static void print_json(const struct crowd *crowd, const struct load *load)
{
	const struct access *first = &crowd->members->access;
	json_t *terminals = json_array();

	for (unsigned int n = 0; n < crowd->count; n++)
		json_array_append_new(terminals, member_json(crowd, n));
	report_print_json(json_pack("{s:o, s:o, s:s, s:I, s:o, s:o}", "summary", load_json(load),
				    "terminals", terminals, "simd", first->report.simd,
				    "seed", (json_int_t)crowd->seed,
				    "code", crowd->found ? json_integer(first->link.found.code) :
							   json_null(),
				    "warnings", console_take_warnings()), stdout);
}

static void print_member(const struct crowd *crowd, unsigned int number)
{
	const struct member *member = &crowd->members[number];
	uint32_t status = report_status(&member->access.report);
	struct outcome outcome = load_outcome(crowd, number);
	const char *fate = status == RACHPHY_STATUS_TRANSMITTED ? ", but not decoded" : "";

	if (outcome.delivered)
		fate = outcome.captured ? ", delivered by capture" : ", delivered";
	printf("%8u  %+8.1f  %5.1f  %9u  %8u  %8.1f  %s%s\n", number, member->level_db,
	       round_trip_chips(member), outcome.preambles, outcome.collisions, outcome.delay_ms,
	       event_word(RACHPHY_NAMES_STATUS, status), fate);
}

static void print_table(const struct crowd *crowd, const struct load *load)
{
	char *conditions = load_conditions(&crowd->members->access.config);

	printf("Conditions: %s. Seed: %" PRIu64 ".\n\n", conditions, crowd->seed);
	free(conditions);
	puts("terminal  level dB  chips  preambles  collided  delay ms  status");
	for (unsigned int n = 0; n < crowd->count; n++)
		print_member(crowd, n);
	printf("\nDelivered: %" PRIu64 " of %u", load->delivered.events, crowd->count);
	if (load->delivered.events)
		printf(", in %.1f ms on average", load_mean_delay_ms(load));
	printf(". Preambles: %" PRIu64 ", of which %" PRIu64 " collided.\n",
	       load->collisions.trials, load->collisions.events);
}

static char *describe_uplink(const struct crowd *crowd)
{
	return xasprintf("The sum of %u terminals' uplinks. An rms of 16384 is %g dBm.",
			 crowd->count, crowd->file_dbm);
}

static int open_uplink(struct crowd *crowd, const struct options *options, struct error *err)
{
	const char *const inputs[] = { options->config, NULL };
	char *description;

	crowd->file_dbm = ceil(crowd_top_dbm(crowd));
	description = describe_uplink(crowd);
	crowd->file = output_open(options->uplink, inputs, &crowd->air->phy, description, err);
	free(description);
	return crowd->file ? 0 : -1;
}

static int commit_uplink(struct crowd *crowd, struct error *err)
{
	struct iq_writer *file = crowd->file;
	char *description;

	if (!file)
		return 0;
	description = describe_uplink(crowd);
	output_describe(file, &crowd->air->phy, description);
	free(description);
	for (unsigned int n = 0; n < crowd->count; n++) {
		const struct access *access = &crowd->members[n].access;
		char *prefix = xasprintf(MEMBER_PREFIX, n);

		output_label_all(file, &crowd->air->phy, &access->report,
				 access->link.delay_samples, prefix);
		free(prefix);
	}
	crowd->file = NULL;
	return iq_writer_commit(file, err);
}

static int write_pcap(const struct crowd *crowd, const struct options *options, struct error *err)
{
	struct packets packets = { .file = output_open_pcap(options, NULL, err) };

	if (!packets.file)
		return -1;
	for (unsigned int n = 0; n < crowd->count; n++) {
		snprintf(packets.prefix, sizeof(packets.prefix), MEMBER_PREFIX, n);
		access_add_packets(&crowd->members[n].access, &packets);
	}
	return packets_commit(&packets, err);
}

static int play(struct crowd *crowd, const struct options *options, struct error *err)
{
	struct load load = { 0 };

	crowd_place(crowd);
	if ((options->uplink && open_uplink(crowd, options, err)) || crowd_play(crowd, err) ||
	    commit_uplink(crowd, err) || (options->pcap && write_pcap(crowd, options, err)))
		return -1;
	load_add(&load, crowd);
	(options->json ? print_json : print_table)(crowd, &load);
	load_free(&load);
	return load.delivered.events ? EXIT_OK : EXIT_FAILED;
}

int run_crowd(const struct options *options, struct error *err)
{
	struct access model;
	struct crowd *crowd;
	int status;

	if (options->terminals & (options->terminals - 1))
		return error_set(err, "run takes one number of --terminals; sweep takes a list");
	if (access_prepare(&model, options, err) || crowd_check(&model, err))
		return -1;
	crowd = crowd_open(&model, __builtin_ffsll(options->terminals), model.request.seed, err);
	if (!crowd)
		return -1;
	status = play(crowd, options, err);
	crowd_close(crowd);
	return status;
}
