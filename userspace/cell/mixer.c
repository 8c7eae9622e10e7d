// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>
#include <sys/param.h>

#include "cell/mixer.h"

#define SEGMENT_MIDDLE	((CELL_SEGMENT_SAMPLES - 1) / 2.0)

/* Ioc is measured in the chip rate's bandwidth, and the samples hold twice that. */
double cell_mixer_noise_power(const struct cell_settings *settings, double level_dbm)
{
	return CELL_SAMPLES_PER_CHIP * cell_from_db(level_dbm - settings->ior_ioc_db);
}

void cell_mixer_init(struct cell_mixer *mixer, const struct cell_settings *settings,
		     double level_dbm)
{
	double offset_hz = cell_apparent_offset_hz(settings, cell_downlink_carrier_hz(settings));
	float dc = settings->dc_offset * sqrtf(cell_from_db(level_dbm) / 2);

	mixer->settings = settings;
	mixer->dc = CMPLXF(dc, dc);
	mixer->position = 0;
	cell_pulse_init(&mixer->pulse);
	cell_rotator_init(&mixer->rotator, offset_hz / CELL_SAMPLE_RATE_HZ);
	cell_noise_init(&mixer->noise, cell_random(settings->seed, CELL_STREAM_DOWNLINK_NOISE),
			cell_mixer_noise_power(settings, level_dbm));
}

double cell_mixer_chip(const struct cell_mixer *mixer, const struct cell_clock *clock)
{
	return cell_chip_at(clock, mixer->position + SEGMENT_MIDDLE) -
	       SEGMENT_MIDDLE / CELL_SAMPLES_PER_CHIP;
}

double cell_mixer_excess(const struct cell_mixer *mixer, const struct cell_paths *paths, int path)
{
	return cell_path_excess(paths, path, mixer->position + SEGMENT_MIDDLE);
}

void cell_mixer_add(struct cell_mixer *mixer, const struct cell_paths *paths, int path,
		    const float complex *chips, double at)
{
	float complex shaped[CELL_SAMPLES_PER_CHIP][CELL_SEGMENT_CHIPS] = { 0 };
	float complex gain = cell_rotator_phase(&mixer->rotator, mixer->position) *
			     cell_path_gain(paths, path, mixer->position + SEGMENT_MIDDLE);

	for (int phase = 0; phase < CELL_SAMPLES_PER_CHIP; phase++) {
		double position = at + (double)phase / CELL_SAMPLES_PER_CHIP;
		int whole = position;

		cell_pulse_filter(&mixer->pulse, 1, chips + whole, position - whole, shaped[phase],
				  CELL_SEGMENT_CHIPS);
	}
	for (int i = 0; i < CELL_SEGMENT_CHIPS; i++)
		for (int phase = 0; phase < CELL_SAMPLES_PER_CHIP; phase++)
			mixer->segment[CELL_SAMPLES_PER_CHIP * i + phase] +=
				gain * shaped[phase][i];
}

static void make_segment(struct cell_mixer *mixer, cell_mix_fn mix, void *context)
{
	float complex noise[CELL_SEGMENT_SAMPLES], dc = mixer->dc;

	memset(mixer->segment, 0, sizeof(mixer->segment));
	mix(context, 0);
	cell_blank_outages(mixer->settings, mixer->position, mixer->segment, CELL_SEGMENT_SAMPLES);
	for (int i = 1; i <= mixer->settings->neighbour_count; i++)
		mix(context, i);
	cell_rotate(&mixer->rotator, mixer->segment, CELL_SEGMENT_SAMPLES);

	cell_noise_fill(&mixer->noise, mixer->position, noise, CELL_SEGMENT_SAMPLES);
	for (int i = 0; i < CELL_SEGMENT_SAMPLES; i++)
		mixer->segment[i] += noise[i] + dc;
}

void cell_mixer_read(struct cell_mixer *mixer, cell_mix_fn mix, void *context,
		     float complex *samples, size_t count)
{
	while (count) {
		size_t used = mixer->position % CELL_SEGMENT_SAMPLES;
		size_t part = MIN(count, CELL_SEGMENT_SAMPLES - used);

		if (!used)
			make_segment(mixer, mix, context);
		memcpy(samples, mixer->segment + used, part * sizeof(*samples));
		mixer->position += part;
		samples += part;
		count -= part;
	}
}
