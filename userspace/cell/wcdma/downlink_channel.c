// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>
#include <sys/param.h>

#include "cell/dsp.h"
#include "cell/paths.h"
#include "cell/random.h"
#include "cell/wcdma/downlink.h"
#include "cell/wcdma/downlink_channel.h"
#include "util/memory.h"

#define SEGMENT_CHIPS	(CELL_SEGMENT_SAMPLES / CELL_SAMPLES_PER_CHIP)
#define SEGMENT_MIDDLE	((CELL_SEGMENT_SAMPLES - 1) / 2.0)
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
	const struct cell_settings *settings;
	struct cell_pulse pulse;
	struct cell_rotator rotator;
	struct cell_noise noise;
	float complex dc;
	int64_t position;
	float complex segment[CELL_SEGMENT_SAMPLES];
	struct source sources[];	/* the serving cell, then its neighbours */
};

static double ior_dbm(const struct cell_settings *settings)
{
	return settings->cpich_power_dbm - settings->path_loss_db - settings->cpich_ec_ior_db;
}

/* Ioc is measured in the chip rate's bandwidth, and the samples hold twice that. */
static double noise_power(const struct cell_settings *settings)
{
	return CELL_SAMPLES_PER_CHIP * cell_from_db(ior_dbm(settings) - settings->ior_ioc_db);
}

double cell_downlink_sample_power(const struct cell_settings *settings)
{
	double against_ior = 1 + settings->dc_offset * settings->dc_offset;

	for (int i = 0; i < settings->neighbour_count; i++)
		against_ior += cell_from_db(settings->neighbours[i].level_db);
	return cell_from_db(ior_dbm(settings)) * against_ior + noise_power(settings);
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
	double offset_hz = cell_apparent_offset_hz(settings, cell_downlink_carrier_hz(settings));
	float dc = settings->dc_offset * sqrtf(cell_from_db(ior_dbm(settings)) / 2);
	size_t source_bytes = (1 + settings->neighbour_count) * sizeof(struct source);
	struct cell_downlink_channel *channel = xcalloc(1, sizeof(*channel) + source_bytes);

	channel->settings = settings;
	channel->dc = CMPLXF(dc, dc);
	cell_pulse_init(&channel->pulse);
	cell_rotator_init(&channel->rotator, offset_hz / CELL_SAMPLE_RATE_HZ);
	cell_noise_init(&channel->noise, cell_random(settings->seed, CELL_STREAM_DOWNLINK_NOISE),
			noise_power(settings));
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

/* The segment's first sample lies at @at in @chips. */
static void add_path(struct cell_downlink_channel *channel, const float complex *chips, double at,
		     float complex gain)
{
	float complex shaped[CELL_SAMPLES_PER_CHIP][SEGMENT_CHIPS] = { 0 };

	for (int phase = 0; phase < CELL_SAMPLES_PER_CHIP; phase++) {
		double position = at + (double)phase / CELL_SAMPLES_PER_CHIP;
		int whole = position;

		cell_pulse_filter(&channel->pulse, 1, chips + whole, position - whole,
				  shaped[phase], SEGMENT_CHIPS);
	}
	for (int i = 0; i < SEGMENT_CHIPS; i++)
		for (int phase = 0; phase < CELL_SAMPLES_PER_CHIP; phase++)
			channel->segment[CELL_SAMPLES_PER_CHIP * i + phase] +=
				gain * shaped[phase][i];
}

static void add_source(struct cell_downlink_channel *channel, struct source *source)
{
	float complex carrier = cell_rotator_phase(&channel->rotator, channel->position);
	double middle = channel->position + SEGMENT_MIDDLE;
	double chip = cell_chip_at(&source->clock, middle) - SEGMENT_MIDDLE / CELL_SAMPLES_PER_CHIP;

	while (source->end_chip - SEGMENT_CHIPS - CELL_PULSE_REACH_CHIPS <= (int64_t)chip)
		send_symbol(source);
	chip -= source->end_chip - HELD_CHIPS;

	for (int i = 0; i < source->downlink.antennas; i++) {
		const struct antenna *antenna = &source->antennas[i];
		const struct cell_paths *paths = &antenna->paths;

		for (int path = 0; path < paths->count; path++)
			add_path(channel, antenna->chips,
				 chip - cell_path_excess(paths, path, middle),
				 carrier * cell_path_gain(paths, path, middle));
	}
}

static void make_segment(struct cell_downlink_channel *channel)
{
	const struct cell_settings *settings = channel->settings;
	float complex noise[CELL_SEGMENT_SAMPLES], dc = channel->dc;

	memset(channel->segment, 0, sizeof(channel->segment));
	add_source(channel, &channel->sources[0]);
	cell_blank_outages(settings, channel->position, channel->segment, CELL_SEGMENT_SAMPLES);
	for (int i = 1; i <= settings->neighbour_count; i++)
		add_source(channel, &channel->sources[i]);
	cell_rotate(&channel->rotator, channel->segment, CELL_SEGMENT_SAMPLES);

	cell_noise_fill(&channel->noise, channel->position, noise, CELL_SEGMENT_SAMPLES);
	for (int i = 0; i < CELL_SEGMENT_SAMPLES; i++)
		channel->segment[i] += noise[i] + dc;
}

void cell_downlink_channel_read(struct cell_downlink_channel *channel, float complex *samples,
				size_t count)
{
	while (count) {
		size_t used = channel->position % CELL_SEGMENT_SAMPLES;
		size_t part = MIN(count, CELL_SEGMENT_SAMPLES - used);

		if (!used)
			make_segment(channel);
		memcpy(samples, channel->segment + used, part * sizeof(*samples));
		channel->position += part;
		samples += part;
		count -= part;
	}
}
