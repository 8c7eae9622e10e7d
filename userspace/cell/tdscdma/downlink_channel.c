// SPDX-License-Identifier: GPL-2.0-or-later

#include "cell/tdscdma/downlink.h"
#include "cell/tdscdma/downlink_channel.h"

#define SPAN_CHIPS	(CELL_SEGMENT_CHIPS + 2 * CELL_PULSE_REACH_CHIPS + 2)

static double beacon_dbm(const struct cell_settings *settings)
{
	return settings->cpich_power_dbm - settings->path_loss_db;
}

double nodeb_downlink_power(const struct nodeb_downlink *down, double slot_power)
{
	const struct cell_settings *settings = down->mixer.settings;

	for (int i = 0; i < settings->neighbour_count; i++)
		slot_power += cell_from_db(settings->neighbours[i].level_db);
	return cell_from_db(beacon_dbm(settings)) * slot_power +
	       cell_mixer_noise_power(settings, beacon_dbm(settings)) + power_of(down->mixer.dc);
}

static void make_neighbour(struct nodeb_source *source, int64_t subframe, float complex *chips)
{
	int cell = container_of(source, struct nodeb_neighbour, source)->cell;

	memset(chips, 0, RACH_LCR_SUBFRAME_CHIPS * sizeof(*chips));
	nodeb_add_beacon(cell, rach_lcr_parameter(cell, true, subframe), subframe, chips);
}

void nodeb_downlink_init(struct nodeb_downlink *down, const struct cell_settings *settings,
			 struct nodeb_source *serving)
{
	double carrier_hz = cell_downlink_carrier_hz(settings);

	cell_mixer_init(&down->mixer, settings, beacon_dbm(settings));
	/* In TDD the two directions have one carrier, and so the same paths. */
	down->arrivals[0].source = serving;
	down->arrivals[0].clock = cell_make_clock(settings, 0, settings->frame_phase_chips);
	cell_paths_init(&down->arrivals[0].paths, settings,
			cell_random(settings->seed, CELL_STREAM_UPLINK_PATHS), carrier_hz,
			beacon_dbm(settings));
	for (int i = 0; i < settings->neighbour_count; i++) {
		const struct cell_neighbour *cell = &settings->neighbours[i];
		uint64_t streams = cell_random(settings->seed, CELL_STREAM_DOWNLINK_PATHS);
		struct nodeb_arrival *arrival = &down->arrivals[1 + i];

		down->neighbours[i].source.make = make_neighbour;
		down->neighbours[i].cell = cell->code;
		arrival->source = &down->neighbours[i].source;
		arrival->clock = cell_make_clock(settings, 0, cell->frame_phase_chips);
		cell_paths_init(&arrival->paths, settings, cell_random(streams, i), carrier_hz,
				beacon_dbm(settings) + cell->level_db);
	}
}

/* Returns false if they are all silent. */
static bool get_chips(struct nodeb_source *source, int64_t first, float complex chips[SPAN_CHIPS])
{
	bool sounding = false;

	if (!source->end)
		source->end = (first - CELL_MAX_DELAY_CHIPS) / RACH_LCR_SUBFRAME_CHIPS;
	for (; source->end * RACH_LCR_SUBFRAME_CHIPS < first + SPAN_CHIPS; source->end++)
		source->make(source, source->end,
			     source->chips + source->end % 2 * RACH_LCR_SUBFRAME_CHIPS);
	for (int n = 0, at = first % NODEB_HELD_CHIPS; n < SPAN_CHIPS; n++) {
		chips[n] = source->chips[(at + n) % NODEB_HELD_CHIPS];
		sounding |= chips[n] != 0;
	}
	return sounding;
}

static void mix_arrival(void *context, int index)
{
	struct nodeb_downlink *down = context;
	const struct nodeb_arrival *arrival = &down->arrivals[index];

	for (int path = 0; path < arrival->paths.count; path++) {
		double chip = cell_mixer_chip(&down->mixer, &arrival->clock) -
			      cell_mixer_excess(&down->mixer, &arrival->paths, path);
		int64_t first = (int64_t)chip - CELL_PULSE_REACH_CHIPS;
		float complex chips[SPAN_CHIPS];

		if (get_chips(arrival->source, first, chips))
			cell_mixer_add(&down->mixer, &arrival->paths, path, chips, chip - first);
	}
}

void nodeb_downlink_read(struct nodeb_downlink *down, float complex *samples, size_t count)
{
	cell_mixer_read(&down->mixer, mix_arrival, down, samples, count);
}
