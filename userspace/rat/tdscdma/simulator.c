// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "rat/tdscdma/row.h"
#include "report/payload.h"
#include "report/report.h"

static struct nodeb_air *air_of(const struct rat_simulation *simulation)
{
	return ((const struct lcr_simulation *)simulation)->air;
}

static struct rat_simulation *open_cell(const struct config *config, uint64_t seed, bool deaf,
					struct error *err)
{
	struct nodeb_link link = config_nodeb_link(config);
	struct lcr_simulation *simulation;
	struct nodeb_air *air;

	link.channel.seed = seed;
	link.channel.downlink_only = deaf;
	air = nodeb_air_create(&config->nodeb, &config->phy, &link, 1, err);
	if (!air)
		return NULL;
	simulation = xcalloc(1, sizeof(*simulation));
	simulation->air = air;
	simulation->settings = config->nodeb;
	rach_lcr_plan_make(&simulation->plan, &config->phy);
	simulation->common = (struct rat_simulation){
		.code = config->nodeb.cell,
		.downlink_rate_hz = RACH_LCR_SAMPLE_RATE,
		.sample_power_dbm = nodeb_air_truth(air, 0).sample_power_dbm,
	};
	return &simulation->common;
}

static void close_cell(struct rat_simulation *simulation)
{
	nodeb_air_destroy(air_of(simulation));
	free(simulation);
}

static int pull(struct rat_simulation *simulation, float complex *samples, size_t count,
		struct error *err)
{
	return nodeb_air_pull(air_of(simulation), 0, samples, count, err);
}

/* The pulse has left nothing that two samples a chip can't hold. */
static int push(struct rat_simulation *simulation, const float complex *samples, size_t count,
		struct error *err)
{
	float complex fewer[RAT_MAX_BLOCK_SAMPLES / LCR_OVERSAMPLING];

	count /= LCR_OVERSAMPLING;
	for (size_t n = 0; samples && n < count; n++)
		fewer[n] = samples[n * LCR_OVERSAMPLING];
	return nodeb_air_push(air_of(simulation), 0, samples ? fewer : NULL, count, err);
}

static json_t *preamble_json(const struct nodeb_event *event, FILE *out)
{
	const char *answer = event->queued ? "ack" : "none";

	if (out)
		fprintf(out, "answer %s\n", answer);
	return json_pack("{s:o, s:s}", "snr_db", json_rounded(event->snr_db, 1), "answer", answer);
}

static json_t *message_json(const struct nodeb_event *event, FILE *out)
{
	char *hex = payload_hex(event->data, event->bytes);
	json_t *json = json_pack("{s:i, s:i, s:o, s:o, s:i, s:b, s:s}",
				 "fpach", event->fpach, "prach", event->prach,
				 "commanded_dbm", json_rounded(event->commanded_dbm, 1),
				 "freq_error_hz", json_rounded(event->freq_error_hz, 1),
				 "format", event->tfci, "crc_ok", event->crc_ok, "data", hex);

	if (out)
		fprintf(out, "format %d, CRC %s\n  decoded   %s\n", event->tfci,
			event->crc_ok ? "good" : "BAD", hex);
	free(hex);
	return json;
}

static bool next_heard(struct rat_simulation *simulation, struct rat_heard *heard, FILE *out)
{
	struct nodeb_event event;
	int sfn, subframe;
	const char *kind;

	do {
		if (!nodeb_next_event(nodeb_air_nodeb(air_of(simulation)), &event))
			return false;
	} while (event.type == NODEB_ANSWERED);

	heard->ends_access = event.type == NODEB_HEARD_MESSAGE;
	kind = heard->ends_access ? "message" : "preamble";
	sfn = rach_lcr_sfn(event.subframe);
	subframe = event.subframe % 2;
	if (out)
		fprintf(out,
			"  %-8s  SFN %4d  subframe %d  signature %d  %6.1f dBm  %+6.2f chips  ",
			kind, sfn, subframe, event.signature, event.level_dbm, event.delay_chips);
	heard->json = json_pack("{s:s, s:i, s:i, s:i, s:o, s:o}", "type", kind, "sfn", sfn,
				"subframe", subframe, "signature", event.signature,
				"level_dbm", json_rounded(event.level_dbm, 1),
				"delay_chips", json_rounded(event.delay_chips, 2));
	json_object_update_new(heard->json, heard->ends_access ? message_json(&event, out) :
								 preamble_json(&event, out));
	return true;
}

static bool is_receiving(const struct rat_simulation *simulation)
{
	return nodeb_is_receiving(nodeb_air_nodeb(air_of(simulation)));
}

const struct rat_simulator lcr_simulator = {
	.open = open_cell,
	.close = close_cell,
	.pull = pull,
	.push = push,
	.next_heard = next_heard,
	.is_receiving = is_receiving,
};
