// SPDX-License-Identifier: GPL-2.0-or-later
#include <inttypes.h>
#include <sys/random.h>
#include <unistd.h>

#include <rachphy.h>

#include "engine/engine.h"
#include "rachlab/access.h"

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

void access_release(struct access *access)
{
	pcapng_free(access->packets.file);
	report_free(&access->report);
	link_close(&access->link);
}
