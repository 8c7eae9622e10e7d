// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The structures that ioctls and netlink hand to the engine, in any order, while a cell plays.
 * An input is the scene, and then steps: each a byte that picks one of steps[], and its values.
 */
#include <stdlib.h>

#include "config/device.h"
#include "rat/table.h"
#include "tests/fuzz/rig.h"

#define MOST_BLOCKS 250

struct story {
	struct input input;
	const struct scene *scene;
	struct rig rig;
	struct rach_config config;	/* to be offered */
	struct rachphy_virtual_block block;
	unsigned int blocks;
};

static uint64_t take(struct story *story, size_t bytes)
{
	return input_number(&story->input, bytes);
}

/* Most values have to be right for a call to get anywhere, so one byte of 0 says that it is. */
static uint64_t usually(struct story *story, uint64_t right, size_t bytes)
{
	switch (take(story, 1) % 4) {
	case 0:
		return right;
	case 1:
		return right + (int8_t)take(story, 1);
	case 2:
		return take(story, 1);
	default:
		return take(story, bytes);
	}
}

/* The sub-frame of LTE that ended last. */
static struct rachphy_track true_track(const struct story *story)
{
	struct rach_anchor anchor = config_make_anchor(&story->scene->cell.base, 0);
	u32 length = rach_config_sample_rate(&story->scene->phy) / 1000;
	s64 subframes = (s64)(story->block.first - anchor.sample) / length - 1;
	u32 tick = (anchor.sfn * 10 + subframes % 10240 + 10240) % 10240;

	return (struct rachphy_track){
		.epoch = story->rig.engine->host.rx.epoch,
		.code = anchor.code,
		.sample = anchor.sample + (u64)subframes * length,
		.sfn = tick / 10,
		.subframe = tick % 10,
		.rsrp_mdb = -40000,
	};
}

static void play(struct story *story)
{
	const struct scene *scene = story->scene;
	struct rig *rig = &story->rig;

	for (int left = take(story, 1); left && story->blocks < MOST_BLOCKS; left--) {
		size_t place = story->blocks++ * scene->block_samples % scene->count;
		struct rachphy_track track;

		rig_play(rig, &story->block, scene->samples + place);
		story->block.first += story->block.count;
		story->block.flags = 0;
		if (!rat_of(&scene->phy)->companion)
			continue;
		track = true_track(story);
		rig_judge(rig, rach_engine_track(rig->engine, &track, &rig->why));
	}
}

static void jump(struct story *story)
{
	story->block.first = usually(story, story->block.first, 8);
	story->block.flags = usually(story, 0, 4);
}

static void set_param(struct story *story, const struct rach_param *params, void *object)
{
	const struct rach_param *param;
	size_t count = 0;
	s32 value;

	while (params[count].name)
		count++;
	require(count);
	param = &params[take(story, 1) % count];
	switch (take(story, 1) % 5) {
	case 0:
		value = param->min + take(story, 4) % ((s64)param->max - param->min + 1);
		break;
	case 1:
		value = param->min;
		break;
	case 2:
		value = param->max;
		break;
	case 3:
		value = param->fallback;
		break;
	default:
		value = take(story, 4);
	}
	memcpy((char *)object + param->offset, &value, sizeof(value));
}

static void set_config(struct story *story)
{
	set_param(story, rach_config_params, &story->config);
}

static void set_format(struct story *story)
{
	u32 index = take(story, 1) % (story->config.formats + 1);
	struct rach_format *format = index < story->config.formats ? &story->config.format[index] :
				     rach_config_add_format(&story->config);

	if (!format)
		return;
	set_param(story, rach_format_params, format);
	format->preambles = usually(story, format->preambles, 8);
}

static void set_fpach(struct story *story)
{
	u32 index = take(story, 1) % RACH_FPACHS;

	if (!story->config.fpach[index].defined)
		rach_config_add_fpach(&story->config, index);
	set_param(story, rach_fpach_params, &story->config.fpach[index]);
}

static void set_pcpch(struct story *story)
{
	u32 index = take(story, 1) % RACH_PCPCHS;

	if (!story->config.pcpch[index].defined)
		rach_config_add_pcpch(&story->config, index);
	set_param(story, rach_pcpch_params, &story->config.pcpch[index]);
}

/* Netlink sees to it that a list fits. */
static void set_list(struct story *story, u32 *list, u32 *length, u32 room)
{
	*length = usually(story, *length, 1) % (room + 1);
	for (u32 i = 0; i < *length; i++)
		list[i] = usually(story, list[i], 4);
}

static void set_asc(struct story *story)
{
	struct rach_asc *asc = rach_config_add_asc(&story->config, take(story, 1) % RACH_ASCS);

	asc->signatures = usually(story, asc->signatures, 8);
	set_list(story, asc->group, &asc->groups, RACH_GROUPS);
}

static void set_lists(struct story *story)
{
	struct rach_config *config = &story->config;

	set_list(story, config->extra_code, &config->extra_codes, RACH_EXTRA_CODES);
	set_list(story, config->frequency_offset, &config->channels, RACH_CHANNELS);
}

static void configure(struct story *story)
{
	struct rig *rig = &story->rig;

	rig_judge(rig, rach_engine_configure(rig->engine, &story->config, &rig->why));
	story->config = rig->engine->config;
}

static void anchor(struct story *story)
{
	struct rach_anchor cell = config_make_anchor(&story->scene->cell.base, 0);
	struct rig *rig = &story->rig;

	cell.code = usually(story, cell.code, 4);
	cell.sample = usually(story, cell.sample, 8);
	cell.fraction = usually(story, cell.fraction, 4);
	cell.sfn = usually(story, cell.sfn, 4);
	cell.freq_offset_millihz = usually(story, cell.freq_offset_millihz, 4);
	cell.clock_offset_ppb = usually(story, cell.clock_offset_ppb, 4);
	rig_judge(rig, rach_engine_anchor(rig->engine, &cell, &rig->why));
}

static void request(struct story *story)
{
	struct rach_request wanted = story->scene->request;
	const struct rach_format *format;
	struct rig *rig = &story->rig;
	u32 bits;
	u8 *data, fill;

	wanted.kind = usually(story, wanted.kind, 4);
	wanted.asc = usually(story, wanted.asc, 4);
	wanted.format = usually(story, wanted.format, 4);
	wanted.formats = usually(story, wanted.formats, 4);
	wanted.power_mdbm = usually(story, wanted.power_mdbm, 4);
	wanted.seed = usually(story, wanted.seed, 8);
	format = rach_config_format(&rig->engine->config, wanted.format);
	bits = format ? rach_config_data_bits(&rig->engine->config, format) : 0;
	wanted.data_bytes = usually(story, DIV_ROUND_UP(bits, 8), 2) % (RACHPHY_MAX_DATA_BYTES + 1);
	data = xcalloc(wanted.data_bytes, 1);
	fill = take(story, 1);
	wanted.more = fill & 1;
	memset(data, fill, wanted.data_bytes);
	wanted.data = data;
	rig_judge(rig, local_request(rig->terminal, &wanted, &rig->why));
	free(data);
}

static void track(struct story *story)
{
	struct rachphy_track heard = true_track(story);
	struct rig *rig = &story->rig;

	heard.flags = usually(story, 0, 4);
	heard.epoch = usually(story, heard.epoch, 4);
	heard.code = usually(story, heard.code, 4);
	heard.sample = usually(story, heard.sample, 8);
	heard.fraction = usually(story, 0, 4);
	heard.sfn = usually(story, heard.sfn, 4);
	heard.subframe = usually(story, heard.subframe, 4);
	heard.freq_offset_millihz = usually(story, 0, 4);
	heard.clock_offset_ppb = usually(story, 0, 4);
	heard.rsrp_mdb = usually(story, heard.rsrp_mdb, 4);
	heard.ec_io_mdb = usually(story, 0, 4);
	rig_judge(rig, rach_engine_track(rig->engine, &heard, &rig->why));
}

static void respond(struct story *story)
{
	struct rachphy_track last = true_track(story);
	struct rachphy_response heard = { 0 };
	struct rig *rig = &story->rig;

	heard.flags = usually(story, 0, 4);
	heard.sfn = usually(story, (last.sfn + (last.subframe == 9)) % 1024, 4);
	heard.subframe = usually(story, (last.subframe + 1) % 10, 4);
	heard.ra_rnti = usually(story, 2, 4);
	heard.bytes = usually(story, 7, 4);
	input_copy(&story->input, heard.pdu, min_t(u32, heard.bytes, sizeof(heard.pdu)));
	rig_judge(rig, rach_engine_respond(rig->engine, &heard, &rig->why));
}

static void cancel(struct story *story)
{
	rach_engine_stop(story->rig.engine, RACHPHY_STATUS_CANCELLED);
}

static void release(struct story *story)
{
	rach_engine_release(story->rig.engine);
}

/* seeds.py has this order. */
static void (*const steps[])(struct story *story) = {
	play, jump, set_config, set_format, set_fpach, set_asc, set_lists, configure, anchor,
	request, track, respond, cancel, release, set_pcpch,
};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct story story = { .input = { data, size } };
	unsigned int first = take(&story, 1);

	story.scene = scene_get(first);
	story.config = story.scene->phy;
	story.block.count = story.scene->block_samples;
	rig_open(&story.rig, story.scene, first);
	while (story.input.left)
		steps[take(&story, 1) % ARRAY_SIZE(steps)](&story);
	rig_close(&story.rig);
	return 0;
}
