// SPDX-License-Identifier: GPL-2.0-or-later
/* usage: make_episode <N.scene >N.episode */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "config/device.h"
#include "engine/engine.h"
#include "episode.h"
#include "tests/fuzz/scene.h"
#include "util/memory.h"

static void put_params(struct message *message, const struct rach_param *params, const void *object)
{
	for (const struct rach_param *param = params; param->name; param++)
		if (rach_param_get(param, object) != RACH_UNSET)
			message_put_32(message, param->attr, rach_param_get(param, object));
}

static void put_asc(struct message *message, u32 index, const struct rach_asc *asc)
{
	struct nlattr *nest = message_nest(message, RACHPHY_A_CONFIG_ASC);

	message_put_32(message, RACHPHY_A_ASC_INDEX, index);
	message_put_64(message, RACHPHY_A_ASC_SIGNATURES, asc->signatures);
	for (u32 n = 0; n < asc->groups; n++)
		message_put_32(message, RACHPHY_A_ASC_GROUP, asc->group[n]);
	message_end_nest(message, nest);
}

static void put_format(struct message *message, const struct rach_format *format)
{
	struct nlattr *nest = message_nest(message, RACHPHY_A_CONFIG_FORMAT);

	put_params(message, rach_format_params, format);
	message_put_64(message, RACHPHY_A_FORMAT_PREAMBLES, format->preambles);
	message_end_nest(message, nest);
}

/* An FPACH or a PCPCH, whose indices have the same number. */
static void put_channel(struct message *message, u16 type, u32 index,
			const struct rach_param *params, const void *channel)
{
	struct nlattr *nest = message_nest(message, type);

	message_put_32(message, RACHPHY_A_FPACH_INDEX, index);
	put_params(message, params, channel);
	message_end_nest(message, nest);
}

static void make_configure(struct message *message, const struct rach_config *config)
{
	struct nlattr *nest;

	message_begin(message, RACHPHY_CMD_CONFIGURE);
	nest = message_nest(message, RACHPHY_A_DEV_CONFIG);
	put_params(message, rach_config_params, config);
	for (u32 n = 0; n < config->channels; n++)
		message_put_32(message, RACHPHY_A_CONFIG_FREQUENCY_OFFSET,
			       config->frequency_offset[n]);
	for (u32 n = 0; n < config->extra_codes; n++)
		message_put_32(message, RACHPHY_A_CONFIG_EXTRA_PREAMBLE_CODE,
			       config->extra_code[n]);
	for (u32 n = 0; n < RACH_ASCS; n++)
		if (config->asc[n].defined)
			put_asc(message, n, &config->asc[n]);
	for (u32 n = 0; n < config->formats; n++)
		put_format(message, &config->format[n]);
	for (u32 n = 0; n < RACH_FPACHS; n++)
		if (config->fpach[n].defined)
			put_channel(message, RACHPHY_A_CONFIG_FPACH, n, rach_fpach_params,
				    &config->fpach[n]);
	for (u32 n = 0; n < RACH_PCPCHS; n++)
		if (config->pcpch[n].defined)
			put_channel(message, RACHPHY_A_CONFIG_PCPCH, n, rach_pcpch_params,
				    &config->pcpch[n]);
	message_end_nest(message, nest);
}

static void make_anchor(struct message *message, struct rach_anchor anchor)
{
	message_begin(message, RACHPHY_CMD_ANCHOR);
	message_put_32(message, RACHPHY_A_ANCHOR_CODE, anchor.code);
	message_put_64(message, RACHPHY_A_ANCHOR_SAMPLE, anchor.sample);
	message_put_32(message, RACHPHY_A_ANCHOR_FRACTION, anchor.fraction);
	message_put_32(message, RACHPHY_A_ANCHOR_SFN, anchor.sfn);
	message_put_32(message, RACHPHY_A_ANCHOR_FREQ_OFFSET_MILLIHZ, anchor.freq_offset_millihz);
	message_put_32(message, RACHPHY_A_ANCHOR_CLOCK_OFFSET_PPB, anchor.clock_offset_ppb);
}

int main(void)
{
	static struct episode episode;
	static struct scene scene;
	struct rach_iq *samples;

	if (fread(&scene, offsetof(struct scene, samples), 1, stdin) != 1)
		errx(2, "usage: make_episode <N.scene >N.episode");
	make_configure(&episode.configure, &scene.phy);
	make_anchor(&episode.anchor, config_make_anchor(&scene.cell.base, 0));
	episode.request = config_make_request(&scene.request);
	memcpy(episode.data, scene.payload.data, scene.request.data_bytes);
	episode.mode = scene.phy.mode;
	episode.samples_per_ms = rach_config_sample_rate(&scene.phy) / 1000;
	episode.count = scene.count;
	/* The module does not look into LTE's samples, and the guest reads files slowly. */
	if (episode.mode == RACHPHY_MODE_EUTRA)
		episode.count = RACHPHY_MAX_BLOCK_SAMPLES;
	samples = xcalloc(episode.count, sizeof(*samples));
	fwrite(&episode, offsetof(struct episode, samples), 1, stdout);
	if (fread(samples, sizeof(*samples), episode.count, stdin) != episode.count)
		errx(2, "the scene is cut short");
	fwrite(samples, sizeof(*samples), episode.count, stdout);
	free(samples);
	return fflush(stdout) != 0;
}
