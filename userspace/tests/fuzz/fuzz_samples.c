// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The receivers: the engine's, and the one in user space where a mode has one.
 * An input is the scene, what to leave to the receiver, and the harm to the samples.
 */
#include <stdlib.h>

#include <rachphy.h>

#include "rat/table.h"
#include "tests/fuzz/rig.h"
#include "tests/fuzz/spoil.h"

enum { REPORT_ANSWERS = 1, OPEN_LOOP = 2, ANY_LEVEL = 4, DIVERSITY = 8 };

static struct rig rig;

static void judge_heard(int error)
{
	require(!error || rat_refusal_is_routine(error));
	rig_judge(&rig, error);
}

static void respond(struct rat_host *host, struct rachphy_response *response, uint64_t sample)
{
	judge_heard(rach_engine_respond(rig.engine, response, &rig.why));
}

static void track(struct rat_host *host, struct rachphy_track *heard)
{
	judge_heard(rach_engine_track(rig.engine, heard, &rig.why));
}

static void configure(const struct scene *scene, unsigned int choices)
{
	struct rach_config phy = scene->phy;

	phy.report_answers = !!(choices & REPORT_ANSWERS);
	if (choices & OPEN_LOOP)
		phy.initial_power_mdbm = RACH_UNSET;
	if (choices & ANY_LEVEL)
		phy.aich_power_offset_mdb = RACH_UNSET;
	if (choices & DIVERSITY)
		phy.sttd = 1;
	rig_judge(&rig, rach_engine_configure(rig.engine, &phy, &rig.why));
}

static void play(const struct scene *scene, const struct rach_iq *samples)
{
	const struct rat_companion_ops *ops = rat_of(&scene->phy)->companion;
	struct rachphy_virtual_block block = { .count = scene->block_samples };
	struct rat_host host = { .respond = respond, .track = track };
	void *companion = ops ? ops->open(&scene->cell, 0, &host) : NULL;

	for (; block.first < scene->count; block.first += block.count) {
		require(rig_play(&rig, &block, samples + block.first));
		if (ops)
			ops->receive(companion, block.first, &samples[block.first].i, block.count);
	}
	if (ops) {
		ops->finish(companion);
		ops->close(companion);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct input input = { data, size };
	unsigned int first = input_number(&input, 1);
	const struct scene *scene = scene_get(first);
	unsigned int choices = input_number(&input, 1);
	bool unharmed = !choices && !input.left;
	struct rach_iq *samples = spoil(scene, scene->count, &input);

	rig_open(&rig, scene, first);
	configure(scene, choices);
	rig_judge(&rig, local_request(rig.terminal, &scene->request, &rig.why));
	play(scene, samples);
	require(!unharmed || rachphy_status_is_success(rig.last_status));
	rig_close(&rig);
	free(samples);
	return 0;
}
