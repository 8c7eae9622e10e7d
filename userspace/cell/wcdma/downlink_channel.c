// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "cell/mixer.h"
#include "cell/wcdma/downlink_channel.h"
#include "util/memory.h"

/* A segment, its echoes and its pulses' tails, wherever they lie in the symbols. */
#define HELD_CHIPS	(3 * CELL_SYMBOL_CHIPS)

struct antenna {
	struct cell_paths paths;
	float complex chips[HELD_CHIPS];
};

struct source {
	struct cell_downlink downlink;
	struct cell_clock clock;
	cell_aich_fn aich;	/* NULL for a neighbour */
	void *context;
	int64_t access_slot;	/* the last that @aich was asked for */
	int64_t end_chip;	/* the antennas hold the chips before this */
	struct antenna antennas[CELL_MAX_ANTENNAS];
};

struct cell_downlink_channel {
	struct cell_mixer mixer;
	struct source sources[];	/* the serving cell, then its neighbours */
};

static double ior_dbm(const struct cell_settings *settings)
{
	return settings->cpich_power_dbm - settings->path_loss_db - settings->cpich_ec_ior_db;
}

double cell_downlink_sample_power(const struct cell_settings *settings)
{
	double against_ior = 1 + settings->dc_offset * settings->dc_offset;

	for (int i = 0; i < settings->neighbour_count; i++)
		against_ior += cell_from_db(settings->neighbours[i].level_db);
	return cell_from_db(ior_dbm(settings)) * against_ior +
	       cell_mixer_noise_power(settings, ior_dbm(settings));
}

static void init_source(struct source *source, const struct cell_settings *settings, int index,
			const struct cell_neighbour *cell)
{
	uint64_t streams = cell_random(settings->seed, CELL_STREAM_DOWNLINK_PATHS);
	int64_t oldest_chip;

	cell_downlink_init(&source->downlink, settings, cell->code);
	source->clock = cell_make_clock(settings, cell->first_sfn, cell->frame_phase_chips);
	oldest_chip = cell_chip_at(&source->clock, -1) - CELL_MAX_DELAY_CHIPS -
		      CELL_PULSE_REACH_CHIPS;
	source->end_chip = oldest_chip - oldest_chip % CELL_SYMBOL_CHIPS;
	for (int i = 0; i < source->downlink.antennas; i++)
		cell_paths_init(&source->antennas[i].paths, settings,
				cell_random(streams, CELL_MAX_ANTENNAS * index + i),
				cell_downlink_carrier_hz(settings),
				ior_dbm(settings) + cell->level_db);
}

struct cell_downlink_channel *cell_downlink_channel_new(const struct cell_settings *settings,
							cell_aich_fn aich, void *context)
{
	const struct cell_neighbour serving = {
		.code = settings->code,
		.first_sfn = settings->first_sfn,
		.frame_phase_chips = settings->frame_phase_chips,
	};
	size_t source_bytes = (1 + settings->neighbour_count) * sizeof(struct source);
	struct cell_downlink_channel *channel = xcalloc(1, sizeof(*channel) + source_bytes);

	cell_mixer_init(&channel->mixer, settings, ior_dbm(settings));
	init_source(&channel->sources[0], settings, 0, &serving);
	channel->sources[0].aich = aich;
	channel->sources[0].context = context;
	for (int i = 1; i <= settings->neighbour_count; i++)
		init_source(&channel->sources[i], settings, i, &settings->neighbours[i - 1]);
	return channel;
}

void cell_downlink_channel_add(struct cell_downlink_channel *channel, cell_channels_fn more,
			       void *context)
{
	channel->sources[0].downlink.more = more;
	channel->sources[0].downlink.more_context = context;
}

static void send_symbol(struct source *source)
{
	const int kept = HELD_CHIPS - CELL_SYMBOL_CHIPS;
	int64_t access_slot = source->end_chip / CELL_ACCESS_SLOT_CHIPS;

	if (source->aich && access_slot != source->access_slot) {
		source->access_slot = access_slot;
		source->aich(source->context, access_slot, source->downlink.indicators);
	}
	for (int i = 0; i < source->downlink.antennas; i++) {
		float complex *chips = source->antennas[i].chips;

		memmove(chips, chips + CELL_SYMBOL_CHIPS, kept * sizeof(*chips));
		cell_downlink_symbol(&source->downlink, i, source->end_chip / CELL_SYMBOL_CHIPS,
				     chips + kept);
	}
	source->end_chip += CELL_SYMBOL_CHIPS;
}

static void mix_source(void *context, int index)
{
	struct cell_downlink_channel *channel = context;
	struct source *source = &channel->sources[index];
	struct cell_mixer *mixer = &channel->mixer;
	double chip = cell_mixer_chip(mixer, &source->clock);

	while (source->end_chip - CELL_SEGMENT_CHIPS - CELL_PULSE_REACH_CHIPS <= (int64_t)chip)
		send_symbol(source);
	chip -= source->end_chip - HELD_CHIPS;

	for (int i = 0; i < source->downlink.antennas; i++) {
		const struct antenna *antenna = &source->antennas[i];

		for (int path = 0; path < antenna->paths.count; path++)
			cell_mixer_add(mixer, &antenna->paths, path, antenna->chips,
				       chip - cell_mixer_excess(mixer, &antenna->paths, path));
	}
}

void cell_downlink_channel_read(struct cell_downlink_channel *channel, float complex *samples,
				size_t count)
{
	cell_mixer_read(&channel->mixer, mix_source, channel, samples, count);
}
