// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <math.h>
#include <stdlib.h>

#include "bench/scene.h"
#include "cell/wcdma/cell.h"
#include "iq/adc.h"
#include "iq/rx_filter.h"

/* The filter takes a while to fill, so the loop is the second pair of frames. */
#define FIRST_SFN	2
#define AIR_SAMPLES	(2 * SCENE_SAMPLES + CELL_MAX_BLOCK_SAMPLES)

static const double delays_chips[SCENE_PATHS] = { 0, 3.15, 7.3, 12.85 };

static void dictate(void *context, const struct cell_access_slot *slot,
		    int8_t indicators[CELL_SIGNATURES])
{
	indicators[SCENE_ACKED] = CELL_ACK;
	indicators[SCENE_NACKED] = CELL_NACK;
}

void scene_set_paths(struct cell_settings *settings)
{
	settings->path_count = SCENE_PATHS;
	for (int n = 0; n < SCENE_PATHS; n++)
		settings->paths[n] = (struct cell_path){ delays_chips[n], -0.5 * n };
}

static struct cell *open_cell(bool sttd, int offset_hz, struct error *err)
{
	struct cell_settings settings;

	cell_default_settings(&settings);
	settings.downlink_only = true;
	settings.code = SCENE_CODE;
	settings.sttd = sttd;
	settings.aich_code = SCENE_AICH_CODE;
	settings.aich_power_offset_db = SCENE_AICH_OFFSET_DB;
	settings.freq_offset_hz = offset_hz;
	scene_set_paths(&settings);
	return cell_create(&settings, err);
}

static int receive(struct cell *cell, float complex *air, float complex *filtered,
		   struct error *err)
{
	struct iq_source *source;
	ssize_t count;

	for (size_t n = 0; n < AIR_SAMPLES; n += CELL_MAX_BLOCK_SAMPLES)
		if (cell_pull_downlink(cell, air + n, CELL_MAX_BLOCK_SAMPLES, err))
			return -1;
	source = iq_rx_filter_open(iq_memory_open(air, AIR_SAMPLES, CELL_SAMPLE_RATE_HZ),
				   RACH_CHIP_RATE, err);
	count = source ? iq_read(source, filtered, AIR_SAMPLES, err) : -1;
	iq_close(source);
	return count < 0 ? -1 : 0;
}

static void convert(struct scene *scene, const float complex *samples)
{
	struct iq_adc adc = iq_adc_for(samples, SCENE_SAMPLES);

	adc.dc -= CMPLXF(SCENE_DC_I, SCENE_DC_Q) / (adc.gain * -IQ_ADC_MIN);
	iq_adc_convert(&adc, samples, SCENE_SAMPLES, (int16_t *)scene->samples);
}

struct scene *scene_record(bool sttd, int offset_hz)
{
	float complex *air = xcalloc(2 * AIR_SAMPLES, sizeof(*air)), *filtered = air + AIR_SAMPLES;
	struct scene *scene = xcalloc(1, sizeof(*scene));
	struct error err;
	struct cell *cell = open_cell(sttd, offset_hz, &err);

	if (cell)
		cell_dictate_indicators(cell, dictate, NULL);
	if (!cell || receive(cell, air, filtered, &err))
		errx(EXIT_FAILED, "the simulated cell: %s", err.text);
	convert(scene, filtered + lrint(cell_frame_sample(cell, FIRST_SFN, SCENE_SAMPLES)));
	scene->anchor = (struct rach_anchor){
		.code = SCENE_CODE,
		.sfn = FIRST_SFN,
		.freq_offset_millihz = offset_hz * 1000,
	};
	memcpy(scene->delays_chips, delays_chips, sizeof(delays_chips));
	cell_destroy(cell);
	free(air);
	return scene;
}
