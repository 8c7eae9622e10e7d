// SPDX-License-Identifier: GPL-2.0-or-later
#include <sys/param.h>

#include "cell/tdscdma/downlink.h"
#include "cell/tdscdma/way_down.h"

#define SEGMENT_CHIPS	(CELL_SEGMENT_SAMPLES / CELL_SAMPLES_PER_CHIP)
#define SEGMENT_MIDDLE	((CELL_SEGMENT_SAMPLES - 1) / 2.0)
#define SPAN_CHIPS	(SEGMENT_CHIPS + 2 * CELL_PULSE_REACH_CHIPS + 2)

static double beacon_dbm(const struct cell_settings *settings)
{
	return settings->cpich_power_dbm - settings->path_loss_db;
}

/* Ioc is measured in the chip rate's bandwidth, and the samples hold twice that. */
static double noise_power(const struct cell_settings *settings)
{
	return CELL_SAMPLES_PER_CHIP * cell_from_db(beacon_dbm(settings) - settings->ior_ioc_db);
}

double nodeb_way_down_power(const struct nodeb_way_down *way, double slot_power)
{
	const struct cell_settings *settings = way->settings;

	for (int i = 0; i < settings->neighbour_count; i++)
		slot_power += cell_from_db(settings->neighbours[i].level_db);
	return cell_from_db(beacon_dbm(settings)) * slot_power + noise_power(settings) +
	       cell_power(way->dc);
}

static void make_neighbour(struct nodeb_source *source, int64_t subframe, float complex *chips)
{
	int cell = container_of(source, struct nodeb_neighbour, source)->cell;

	memset(chips, 0, RACH_LCR_SUBFRAME_CHIPS * sizeof(*chips));
	nodeb_add_beacon(cell, rach_lcr_parameter(cell, true, subframe), subframe, chips);
}

void nodeb_way_down_init(struct nodeb_way_down *way, const struct cell_settings *settings,
			 struct nodeb_source *serving)
{
	double carrier_hz = cell_downlink_carrier_hz(settings);
	float dc = settings->dc_offset * sqrtf(cell_from_db(beacon_dbm(settings)) / 2);

	way->settings = settings;
	way->dc = CMPLXF(dc, dc);
	cell_pulse_init(&way->pulse);
	cell_rotator_init(&way->rotator,
			  cell_apparent_offset_hz(settings, carrier_hz) / CELL_SAMPLE_RATE_HZ);
	cell_noise_init(&way->noise, cell_random(settings->seed, CELL_STREAM_DOWNLINK_NOISE),
			noise_power(settings));
	/* In TDD the two directions have one carrier, and so the same paths. */
	way->arrivals[0].source = serving;
	way->arrivals[0].clock = cell_make_clock(settings, 0, settings->frame_phase_chips);
	cell_paths_init(&way->arrivals[0].paths, settings,
			cell_random(settings->seed, CELL_STREAM_UPLINK_PATHS), carrier_hz,
			beacon_dbm(settings));
	for (int i = 0; i < settings->neighbour_count; i++) {
		const struct cell_neighbour *cell = &settings->neighbours[i];
		uint64_t streams = cell_random(settings->seed, CELL_STREAM_DOWNLINK_PATHS);
		struct nodeb_arrival *arrival = &way->arrivals[1 + i];

		way->neighbours[i].source.make = make_neighbour;
		way->neighbours[i].cell = cell->code;
		arrival->source = &way->neighbours[i].source;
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

static void add_path(struct nodeb_way_down *way, const struct nodeb_arrival *arrival, int path)
{
	double middle = way->position + SEGMENT_MIDDLE;
	double chip = cell_chip_at(&arrival->clock, middle) -
		      SEGMENT_MIDDLE / CELL_SAMPLES_PER_CHIP -
		      cell_path_excess(&arrival->paths, path, middle);
	int64_t first = (int64_t)chip - CELL_PULSE_REACH_CHIPS;
	float complex chips[SPAN_CHIPS], gain;

	if (!get_chips(arrival->source, first, chips))
		return;
	gain = cell_rotator_phase(&way->rotator, way->position) *
	       cell_path_gain(&arrival->paths, path, middle);
	for (int phase = 0; phase < CELL_SAMPLES_PER_CHIP; phase++) {
		double at = chip - first + (double)phase / CELL_SAMPLES_PER_CHIP;
		float complex shaped[SEGMENT_CHIPS] = { 0 };

		cell_pulse_filter(&way->pulse, 1, chips + (int)at, at - (int)at, shaped,
				  SEGMENT_CHIPS);
		for (int n = 0; n < SEGMENT_CHIPS; n++)
			way->segment[CELL_SAMPLES_PER_CHIP * n + phase] += gain * shaped[n];
	}
}

static void make_segment(struct nodeb_way_down *way)
{
	float complex noise[CELL_SEGMENT_SAMPLES];

	memset(way->segment, 0, sizeof(way->segment));
	for (int i = 0; i <= way->settings->neighbour_count; i++) {
		for (int path = 0; path < way->arrivals[i].paths.count; path++)
			add_path(way, &way->arrivals[i], path);
		if (!i)
			cell_blank_outages(way->settings, way->position, way->segment,
					   CELL_SEGMENT_SAMPLES);
	}
	cell_rotate(&way->rotator, way->segment, CELL_SEGMENT_SAMPLES);
	cell_noise_fill(&way->noise, way->position, noise, CELL_SEGMENT_SAMPLES);
	for (int n = 0; n < CELL_SEGMENT_SAMPLES; n++)
		way->segment[n] += noise[n] + way->dc;
}

void nodeb_way_down_read(struct nodeb_way_down *way, float complex *samples, size_t count)
{
	while (count) {
		size_t used = way->position % CELL_SEGMENT_SAMPLES;
		size_t part = MIN(count, CELL_SEGMENT_SAMPLES - used);

		if (!used)
			make_segment(way);
		memcpy(samples, way->segment + used, part * sizeof(*samples));
		way->position += part;
		samples += part;
		count -= part;
	}
}
