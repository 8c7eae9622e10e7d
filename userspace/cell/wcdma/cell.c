// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/dsp.h"
#include "cell/paths.h"
#include "cell/random.h"
#include "cell/wcdma/cell.h"
#include "cell/wcdma/cpch.h"
#include "cell/wcdma/downlink_channel.h"
#include "cell/wcdma/rach.h"
#include "cell/wcdma/slots.h"
#include "util/memory.h"

struct cell {
	struct cell_settings settings;
	struct cell_clock clock;
	struct cell_downlink_channel *downlink;
	struct cell_uplink_channel *uplink;
	struct cell_events events;
	/* It has one of the two. */
	struct cell_rach *rach;
	struct cell_cpch *cpch;
	int64_t pulled;
	int64_t pushed;
	cell_indicator_fn dictate;
	void *dictate_context;
};

/* ACKs and NACKs, equally likely, on signatures drawn from the mask @unused. */
static void add_other_indicators(const struct cell_settings *settings, int64_t access_slot,
				 unsigned int unused, int8_t indicators[CELL_SIGNATURES])
{
	uint64_t streams = cell_random(settings->seed, CELL_STREAM_OTHER_INDICATORS);
	uint64_t stream = cell_random(streams, access_slot);

	for (int left = settings->other_indicators, i = 0; left && unused; i++) {
		uint64_t draw = cell_random(stream, i);
		int signature = draw % CELL_SIGNATURES;

		if (!(unused & 1U << signature))
			continue;
		indicators[signature] = draw >> 63 ? CELL_NACK : CELL_ACK;
		unused &= ~(1U << signature);
		left--;
	}
}

static void choose_indicators(void *context, int64_t access_slot,
			      int8_t indicators[CELL_SIGNATURES])
{
	const struct cell *cell = context;
	const struct cell_access_slot slot = {
		.sfn = cell_slot_sfn(access_slot),
		.slot = cell_slot_number(access_slot),
		.sample = cell_sample_at(&cell->clock, access_slot * CELL_ACCESS_SLOT_CHIPS),
	};
	unsigned int heard = cell->cpch ? cell_cpch_answers(cell->cpch, access_slot, indicators) :
					  cell_rach_answers(cell->rach, access_slot, indicators);

	add_other_indicators(&cell->settings, access_slot, cell->settings.other_signatures & ~heard,
			     indicators);
	if (cell->dictate)
		cell->dictate(cell->dictate_context, &slot, indicators);
}

struct cell *cell_create(const struct cell_settings *settings, struct error *err)
{
	struct cell *cell;

	if (cell_check_settings(settings, err))
		return NULL;
	cell = xcalloc(1, sizeof(*cell));
	cell->settings = *settings;
	cell->clock = cell_make_clock(settings, settings->first_sfn, settings->frame_phase_chips);
	cell->downlink = cell_downlink_channel_new(&cell->settings, choose_indicators, cell);
	cell->uplink = cell_uplink_channel_new(&cell->settings);
	cell_events_init(&cell->events);
	if (settings->cpch.pcpch_count) {
		cell->cpch = cell_cpch_new(&cell->settings, cell->uplink, &cell->events);
		cell_downlink_channel_add(cell->downlink, cell_cpch_channels, cell->cpch);
	} else {
		cell->rach = cell_rach_new(&cell->settings, cell->uplink, &cell->events);
	}
	return cell;
}

void cell_destroy(struct cell *cell)
{
	if (!cell)
		return;
	cell_cpch_free(cell->cpch);
	cell_rach_free(cell->rach);
	cell_events_release(&cell->events);
	free(cell->uplink);
	free(cell->downlink);
	free(cell);
}

/* The limit on the lead is what lets each answer be known before its AICH is made. */
static int check_block(const struct cell *cell, const char *link, size_t count, int64_t lead,
		       struct error *err)
{
	if (count > CELL_MAX_BLOCK_SAMPLES)
		return error_set(err, "simulated cell: %s block of %zu samples; the most is %d",
				 link, count, CELL_MAX_BLOCK_SAMPLES);
	if (!cell->settings.downlink_only && lead + (int64_t)count > CELL_MAX_LEAD_SAMPLES)
		return error_set(err, "simulated cell: the %s would lead by more than %d samples",
				 link, CELL_MAX_LEAD_SAMPLES);
	return 0;
}

int cell_pull_downlink(struct cell *cell, float complex *samples, size_t count, struct error *err)
{
	if (check_block(cell, "downlink", count, cell->pulled - cell->pushed, err))
		return -1;
	cell_downlink_channel_read(cell->downlink, samples, count);
	cell->pulled += count;
	return 0;
}

int cell_push_uplink(struct cell *cell, const float complex *samples, size_t count,
		     struct error *err)
{
	if (check_block(cell, "uplink", count, cell->pushed - cell->pulled, err))
		return -1;
	cell->pushed += count;
	if (cell->settings.downlink_only)
		return 0;
	cell_uplink_channel_write(cell->uplink, samples, count);
	if (cell->cpch)
		cell_cpch_advance(cell->cpch);
	else
		cell_rach_advance(cell->rach);
	return 0;
}

bool cell_next_event(struct cell *cell, struct cell_event *event)
{
	return cell_events_take(&cell->events, event);
}

bool cell_is_receiving(const struct cell *cell)
{
	return cell->cpch ? cell_cpch_is_receiving(cell->cpch) : cell_rach_is_receiving(cell->rach);
}

void cell_dictate_indicators(struct cell *cell, cell_indicator_fn dictate, void *context)
{
	cell->dictate = dictate;
	cell->dictate_context = context;
}

void cell_watch_dpcch(struct cell *cell, cell_dpcch_fn watch, void *context)
{
	cell_cpch_watch(cell->cpch, watch, context);
}

struct cell_truth cell_get_truth(const struct cell *cell)
{
	const struct cell_settings *settings = &cell->settings;
	double ec_io = cell_from_db(settings->preamble_threshold_db);

	return (struct cell_truth){
		.downlink_offset_hz = cell_apparent_offset_hz(settings,
							      cell_downlink_carrier_hz(settings)),
		.uplink_offset_hz = cell_apparent_offset_hz(settings,
							    cell_uplink_carrier_hz(settings)),
		.samples_per_chip = 1 / cell->clock.chips_per_sample,
		.cpich_rscp_dbm = settings->cpich_power_dbm - settings->path_loss_db,
		.sample_power_dbm = cell_to_db(cell_downlink_sample_power(settings)),
		.heard_from_dbm = settings->uplink_noise_dbm + settings->path_loss_db +
				  cell_to_db(ec_io / (1 - ec_io)),
	};
}

int cell_get_paths(const struct cell *cell, double sample, double delays_chips[CELL_MAX_PATHS])
{
	struct cell_paths paths;

	cell_paths_init(&paths, &cell->settings, 0, 0, 0);
	for (int i = 0; i < paths.count; i++)
		delays_chips[i] = cell_path_excess(&paths, i, sample);
	return paths.count;
}

int cell_get_fading(const struct cell *cell, bool uplink, double sample,
		    double gains[CELL_MAX_PATHS])
{
	const struct cell_settings *settings = &cell->settings;
	uint64_t stream = uplink ? cell_random(settings->seed, CELL_STREAM_UPLINK_PATHS) :
			  cell_random(cell_random(settings->seed, CELL_STREAM_DOWNLINK_PATHS), 0);
	struct cell_paths paths;

	cell_paths_init(&paths, settings, stream, uplink ? cell_uplink_carrier_hz(settings) :
							   cell_downlink_carrier_hz(settings), 0);
	for (int i = 0; i < paths.count; i++)
		gains[i] = power_of(cell_path_gain(&paths, i, sample));
	return paths.count;
}

static double nearest_arrival(const struct cell *cell, double chip_in_cycle, double near_sample)
{
	double cycles = round((cell_chip_at(&cell->clock, near_sample) - chip_in_cycle) /
			      CELL_SFN_CYCLE_CHIPS);

	return cell_sample_at(&cell->clock, chip_in_cycle + cycles * CELL_SFN_CYCLE_CHIPS);
}

double cell_frame_sample(const struct cell *cell, int sfn, double near_sample)
{
	return nearest_arrival(cell, sfn * UMTS_FRAME_CHIPS, near_sample);
}

double cell_aich_sample(const struct cell *cell, int sfn, int slot, double near_sample)
{
	return nearest_arrival(cell, (sfn & ~1) * UMTS_FRAME_CHIPS + slot * CELL_ACCESS_SLOT_CHIPS,
			       near_sample);
}

double cell_burst_sample(const struct cell *cell, int sfn, int slot, double near_sample)
{
	return cell_aich_sample(cell, sfn, slot, near_sample) -
	       cell_preamble_to_aich_chips(&cell->settings) / cell->clock.chips_per_sample;
}
