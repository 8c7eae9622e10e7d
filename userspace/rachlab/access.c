// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <sys/random.h>
#include <unistd.h>

#include <rachphy.h>

#include "engine/engine.h"
#include "rachlab/access.h"
#include "rachlab/console.h"
#include "rachlab/output.h"

static int make_payload(struct access *access, const struct rach_format *format, struct error *err)
{
	const struct rach_config *phy = &access->config.phy;
	const struct payload_format wanted = {
		.mode = phy->mode,
		.tfci = format->tfci,
		.bits = rach_config_data_bits(phy, format),
		.tti_ms = format->tti_ms,
		.max_frames = phy->max_frames,
	};

	return payload_make(&access->payload, &wanted, access->options->data, access->options->ttis,
			    err);
}

static uint64_t choose_seed(const struct access *access)
{
	/* Short enough to be typed in again. */
	uint32_t seed = 0;

	if (access->options->given & OPT(SEED))
		return access->options->seed;
	if (access->config.cell_has_own.seed)
		return access->config.simulation.seed;
	return getrandom(&seed, sizeof(seed), 0) == sizeof(seed) ? seed : (uint32_t)getpid();
}

static int make_request(struct access *access, struct error *err)
{
	const struct options *options = access->options;
	const struct rach_format *format = rach_config_format(&access->config.phy, options->format);
	struct rach_refusal why;

	if (!format)
		return error_set(err, "%s has no [format %" PRIu64 "]: choose one with --format",
				 options->config, options->format);
	if (!access->config.phy.asc[options->asc].defined)
		return error_set(err, "%s has no [asc %" PRIu64 "]: choose one with --asc",
				 options->config, options->asc);
	if (make_payload(access, format, err))
		return -1;
	access->request = (struct rach_request){
		.kind = RACHPHY_KIND_DATA,
		.asc = options->asc,
		.format = options->format,
		.power_mdbm = RACH_UNSET,
		.seed = choose_seed(access),
		.data_bytes = access->payload.bytes,
		.data = access->payload.data,
	};
	if (rach_request_check(&access->config.phy, &access->request, &why))
		return error_set(err, "%s: the request is refused: %s", options->config,
				 why.reason);
	return 0;
}

static char *describe_uplink(double reference_dbm)
{
	return xasprintf("The uplink of a random access. An rms of 16384 is %g dBm.",
			 reference_dbm);
}

static int open_uplink(struct access *access, struct error *err)
{
	const struct options *options = access->options;
	/* The metadata may name a dataset of any name, and the air has that name. */
	const char *dataset = access->link.air->name;
	const char *const inputs[] = { options->config, options->downlink, dataset, NULL };
	const struct rach_config *phy = &access->link.air->phy;
	char *description;

	if (!options->uplink)
		return 0;
	description = describe_uplink(rach_config_tx_reference(phy) / 1e3);
	iq_writer_discard(access->link.transmitter.file);
	access->link.transmitter.file = output_open(options->uplink, inputs, phy, description,
						    err);
	free(description);
	return access->link.transmitter.file ? 0 : -1;
}

static int commit_uplink(struct access *access, struct error *err)
{
	struct transmitter *transmitter = &access->link.transmitter;

	/* The terminal settles its reference only when it knows its first power. */
	if (transmitter->file && iq_shaper_end(transmitter->shaper)) {
		char *description = describe_uplink(transmitter->reference_dbm);

		output_describe(transmitter->file, &access->link.air->phy, description);
		free(description);
	}
	if (transmitter->file)
		output_label_all(transmitter->file, &access->link.air->phy, &access->report, 0, "");
	return transmitter_commit(transmitter, err);
}

static void take_response(void *packets, const struct rachphy_response *response, uint64_t sample)
{
	packets_add_response(packets, response, sample);
}

static int open_pcap(struct access *access, struct error *err)
{
	if (!access->options->pcap)
		return 0;
	access->link.companion.overhear = take_response;
	access->link.companion.context = &access->packets;
	access->packets.file = output_open_pcap(access->options, access->link.air->name, err);
	return access->packets.file ? 0 : -1;
}

void access_add_packets(const struct access *access, struct packets *packets)
{
	const struct rach_format *format = rach_config_format(&access->config.phy,
							      access->request.format);

	packets->mode = access->config.phy.mode;
	packets->sample_rate = access->report.sample_rate;
	packets->payload = access->payload;
	packets->blocks = format->blocks;
	packets->block_bits = format->block_bits;
	packets->tti_ms = format->tti_ms;
	for (size_t i = 0; i < access->report.count; i++)
		packets_add_event(packets, &access->report.events[i]);
}

static int commit_pcap(struct access *access, struct error *err)
{
	if (!access->packets.file)
		return 0;
	access_add_packets(access, &access->packets);
	return packets_commit(&access->packets, err);
}

static int give_data(struct access *access, enum rachphy_kind kind, struct error *err)
{
	const struct rach_config *phy = &access->config.phy;
	struct terminal *terminal = access->link.terminal;
	struct rach_request request = access->request;

	if (phy->mode == RACHPHY_MODE_CPCH)
		request.data_bytes = rach_format_bytes(rach_config_format(phy, request.format));
	request.kind = kind;
	request.data = access->payload.data + access->given_bytes;
	access->given_bytes += request.data_bytes;
	request.more = access->given_bytes < access->payload.bytes;
	return terminal->ops->request(terminal, &request, err);
}

int access_begin(struct access *access, struct error *err)
{
	access->given_bytes = 0;
	return give_data(access, RACHPHY_KIND_DATA, err);
}

int access_attend(struct access *access, struct error *err)
{
	struct rachphy_event event;
	bool ready = false;
	int got;

	while ((got = link_next_event(&access->link, &event, err)) > 0) {
		ready |= event.type == RACHPHY_EVENT_TYPE_READY;
		report_add(&access->report, &event);
	}
	if (got || !ready || report_status(&access->report))
		return got;
	return give_data(access, RACHPHY_KIND_MORE_DATA, err);
}

static bool cell_awaits_message(const struct access *access)
{
	const struct air *air = access->link.air;
	const struct report *report = &access->report;

	/* A CPCH packet that was cut short has whole TTIs too. */
	return air->simulation && air->rat->simulator->is_receiving &&
	       air->rat->simulator->is_receiving(air->simulation) &&
	       (report_status(report) == RACHPHY_STATUS_TRANSMITTED ||
		(report->count > 1 && report->events[report->count - 2].frames));
}

bool access_is_over(const struct access *access)
{
	return report_status(&access->report) && !cell_awaits_message(access);
}

void access_give_up(struct access *access)
{
	static const struct rachphy_event no_cell = {
		.type = RACHPHY_EVENT_TYPE_STATUS,
		.status = RACHPHY_STATUS_CELL_LOST,
	};

	report_add(&access->report, &no_cell);
}

static int play(struct access *access, struct error *err)
{
	struct link *link = &access->link;

	while (!access_is_over(access)) {
		int played = link_step(link, err);

		if (played < 0 || access_attend(access, err))
			return -1;
		if (played)
			continue;
		console_warn("%s: the recording ends at %.4f s, before the access does",
			     link->air->name, air_now_s(link->air));
		return link_release(link, err) ?: access_attend(access, err);
	}
	return 0;
}

static int find_and_play(struct access *access, struct error *err)
{
	struct terminal *terminal = access->link.terminal;
	const struct air *air = access->link.air;
	int found = link_acquire(&access->link, err);

	if (found < 0)
		return -1;
	/* The cell may have set another rate than the uplink's file was opened with. */
	if (air->rat->rate_hz(&air->phy) != air->rat->rate_hz(&access->config.phy) &&
	    open_uplink(access, err))
		return -1;
	access->found = found;
	access->report.mode = access->config.phy.mode;
	access->report.sample_rate = air_rate_hz(air);
	access->report.simd = terminal->simd;
	access->packets.sample_rate = air_rate_hz(air);
	if (found)
		return access_begin(access, err) ?: play(access, err);
	access_give_up(access);
	return 0;
}

int access_prepare(struct access *access, const struct options *options, struct error *err)
{
	*access = (struct access){ .options = options };
	if (options->given & (OPTS_RECORDING | OPTS_DEVICE) && !options->downlink)
		return error_set(err, "the options of a recording need a --downlink to apply to");
	if (rat_load_config(&access->config, options->config, CONFIG_FOR_LAB, err) ||
	    make_request(access, err))
		return -1;
	if (access->config.phy.mode == RACHPHY_MODE_FDD_SUB_RACH &&
	    !access->config.phy.persistence_ppb && !options->downlink)
		return error_set(err, "%s: persistence: at 0 the request would wait for ever",
				 options->config);
	return 0;
}

int access_make(struct access *access, const struct options *options, struct error *err)
{
	struct air *air;

	if (access_prepare(access, options, err))
		return -1;
	if (options->downlink)
		air = link_open_input(&access->config, options->downlink, options, err);
	else
		air = air_open_simulation(&access->config, access->request.seed, false, NAN, err);
	if (link_open(&access->link, &access->config, air, options->kernel, err))
		return -1;
	if (!open_uplink(access, err) && !open_pcap(access, err) && !find_and_play(access, err) &&
	    !commit_uplink(access, err) && !commit_pcap(access, err))
		return 0;
	access_release(access);
	return -1;
}

void access_release(struct access *access)
{
	pcapng_free(access->packets.file);
	report_free(&access->report);
	link_close(&access->link);
}
