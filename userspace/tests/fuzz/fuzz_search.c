// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The cell searches, and the choice of gain that follows. An input is the scene, the goal,
 * the length, the scale of the samples, and the harm to them.
 */
#include <math.h>
#include <stdlib.h>

#include "config/device.h"
#include "rat/table.h"
#include "tests/fuzz/rig.h"
#include "tests/fuzz/spoil.h"

/* A file's floats may be anything up to 1e12. */
#define LARGEST_EXPONENT 28

static void judge_cell(const struct scene *scene, const struct rat_cell *found)
{
	const struct search_cell *cell = &found->base;
	const struct rat *rat = rat_of(&scene->phy);
	double frame = (double)rat->rate_hz(&scene->phy) / RAT_FRAMES_PER_SECOND;
	struct rach_anchor anchor;
	struct rig rig;

	require(isfinite(cell->ec_io_db) && cell->path_count <= SEARCH_MAX_PATHS);
	require(cell->sfn == SEARCH_SFN_UNKNOWN || cell->sfn < rat->search->sfn_count);
	require(fabs(cell->frame_start) < 1.001 * frame);
	anchor = config_make_anchor(cell, 0);
	rig_open(&rig, scene, 0);
	require(!rach_engine_anchor(rig.engine, &anchor, &rig.why));
	rig_close(&rig);
}

static void convert(const struct rat *rat, const struct iq_block *block)
{
	struct iq_adc adc = (rat->choose_gain ?: iq_adc_for)(block->samples, block->count);
	int16_t *iq = xcalloc(block->count, 2 * sizeof(*iq));

	require(isfinite(adc.gain) && adc.gain > 0);
	iq_adc_convert(&adc, block->samples, block->count, iq);
	free(iq);
}

/* Returns whether the scene's cell is the strongest that is found. */
static bool search(const struct scene *scene, const struct iq_block *block, enum search_goal goal)
{
	const struct search_request request = { .goal = goal, .code = scene->cell.base.code };
	const struct rat *rat = rat_of(&scene->phy);
	struct rat_cells cells = { 0 };
	struct error err;

	require(!rat->search->find(block, rat->rate_hz(&scene->phy), &request, &cells, &err));
	require(cells.count <= SEARCH_MAX_CELLS);
	for (unsigned int i = 0; i < cells.count; i++)
		judge_cell(scene, &cells.cell[i]);
	if (!cells.count)
		return false;
	if (rat->search->onset)
		require(rat->search->onset(block, &cells.cell[0].base) <= block->count);
	convert(rat, block);
	return cells.cell[0].base.code == request.code;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const enum search_goal goals[] = { SEARCH_STRONGEST, SEARCH_CODE, SEARCH_ALL };
	struct input input = { data, size };
	const struct scene *scene = scene_get(input_number(&input, 1));
	const struct rat *rat = rat_of(&scene->phy);
	enum search_goal goal = goals[input_number(&input, 1) % ARRAY_SIZE(goals)];
	double seconds = rat->search->least_s + input_number(&input, 1) / 1e4;
	size_t count = fmin(ceil(seconds * rat->rate_hz(&scene->phy)), scene->count);
	int exponent = LARGEST_EXPONENT - (int)input_number(&input, 1);
	bool unharmed = !input.left && exponent > -100;
	struct rach_iq *samples = spoil(scene, count, &input);
	float complex *values = xcalloc(count, sizeof(*values));
	double scale = ldexp(1, exponent);

	for (size_t n = 0; n < count; n++)
		values[n] = CMPLXF(samples[n].i * scale, samples[n].q * scale);
	require(search(scene, &(struct iq_block){ values, count }, goal) || !unharmed);
	free(values);
	free(samples);
	return 0;
}
