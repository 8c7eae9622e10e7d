// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <math.h>
#include <stdlib.h>

#include "bench/lcr_scene.h"
#include "cell/tdscdma/air.h"
#include "cell/tdscdma/downlink.h"
#include "iq/adc.h"
#include "iq/rx_filter.h"

/* The filter takes a while to fill, so the loop starts with the second pair of frames. */
#define FIRST_SFN	2
#define FIRST_SAMPLE	(2UL * FIRST_SFN * TDD_SUBFRAME_SAMPLES)
#define PULL_SAMPLES	512
#define AIR_SAMPLES	(FIRST_SAMPLE + SCENE_SAMPLES + 8UL * PULL_SAMPLES)
#define ADVANCE		205

_Static_assert(SCENE_SAMPLES % (4UL * TDD_SUBFRAME_SAMPLES) == 0, "the loop has pairs of frames");

/* The longest message at the least spreading factor has the most bits to arrange. */
static void make_config(struct rach_config *config)
{
	rach_config_init(config);
	rach_config_set_mode(config, RACHPHY_MODE_LCR_TDD);
	rach_config_add_asc(config, PLAYER_ACKED)->signatures = BIT(SCENE_ACKED);
	rach_config_complete(config);
	config->transmit = 1;
	config->subchannel_count = 1;
	config->format[0].block_bits = PLAYER_BLOCK_BITS;
	config->format[0].tti_ms = 20;
	config->format[0].spreading_factor = 4;
}

static void dictate(void *context, int64_t subframe, float complex *chips)
{
	const struct rach_lcr_answer answer = {
		.signature = SCENE_ACKED,
		.position = RACH_LCR_ON_TIME + ADVANCE,
		.level_mdbm = -95000,
	};
	const struct nodeb_settings *settings = context;
	struct nodeb_burst burst = { .channel = { 0, RACH_LCR_CODE_CHIPS, 15, 8, 8 } };

	nodeb_fpach_encode(nodeb_fpach_word(&answer), burst.bits);
	nodeb_add_bursts(rach_lcr_parameter(settings->cell, settings->cycling, subframe), &burst, 1,
			 1, chips);
}

static int receive(struct nodeb_settings *settings, const struct rach_config *config,
		   float complex *raw, float complex *filtered, struct error *err)
{
	struct iq_source *source = NULL;
	struct nodeb_link link;
	struct nodeb_air *air;
	int error = 0;

	nodeb_default_link(&link);
	link.channel.downlink_only = true;
	link.channel.freq_offset_hz = SCENE_OFFSET_HZ;
	link.channel.path_count = SCENE_PATHS;
	for (int n = 0; n < SCENE_PATHS; n++)
		link.channel.paths[n] = (struct cell_path){ 2.15 * n, -1.5 * n };
	air = nodeb_air_create(settings, config, &link, 1, err);
	if (!air)
		return -1;
	nodeb_air_dictate(air, dictate, settings);
	for (size_t n = 0; n < AIR_SAMPLES && !error; n += PULL_SAMPLES)
		error = nodeb_air_pull(air, 0, raw + n, PULL_SAMPLES, err);
	if (!error)
		source = iq_rx_filter_open(iq_memory_open(raw, AIR_SAMPLES, RACH_LCR_SAMPLE_RATE),
					   RACH_LCR_CHIP_RATE, err);
	error = !source || iq_read(source, filtered, AIR_SAMPLES, err) < 0;
	iq_close(source);
	nodeb_air_destroy(air);
	return -error;
}

struct scene *lcr_scene_record(struct rach_config *config)
{
	float complex *raw = xcalloc(2 * AIR_SAMPLES, sizeof(*raw)), *filtered = raw + AIR_SAMPLES;
	struct scene *scene = xcalloc(1, sizeof(*scene));
	struct nodeb_settings settings;
	struct iq_adc adc;
	struct error err;

	make_config(config);
	nodeb_default_settings(&settings);
	if (receive(&settings, config, raw, filtered, &err))
		errx(EXIT_FAILED, "the simulated cell: %s", err.text);
	adc = iq_adc_for(filtered + FIRST_SAMPLE, 2UL * RACH_LCR_BURST_CHIPS);
	iq_adc_convert(&adc, filtered + FIRST_SAMPLE, SCENE_SAMPLES, (int16_t *)scene->samples);
	scene->anchor = (struct rach_anchor){
		.code = settings.cell,
		.sfn = FIRST_SFN,
		.freq_offset_millihz = SCENE_OFFSET_HZ * 1000,
	};
	free(raw);
	return scene;
}

int lcr_scene_check(const struct rach_engine *engine, struct error *err)
{
	s32 advance = engine->air.tdscdma.access.procedure.action.advance;

	return advance == ADVANCE ? 0 :
	       error_set(err, "the message had an advance of %d, and not %d", advance, ADVANCE);
}
