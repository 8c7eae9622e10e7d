// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "bench/slot.h"
#include "spec/umts/codes.h"

#define ACCESS_SLOT	1

/* From the cell's side of the tree, so that the peers share no table with the engine. */
static void make_codes(struct slot *slot)
{
	struct umts_scrambling *code = xcalloc(1, sizeof(*code));
	int8_t walsh[RACH_SYMBOL_CHIPS];

	umts_downlink_scrambling(SCENE_CODE * UMTS_PRIMARY_CODE_STEP, code);
	for (size_t n = 0, chip = ACCESS_SLOT * RACH_SLOT_CHIPS; n < AICH_CHIPS; n++, chip++)
		slot->descrambler[n] = CMPLXF(1, 1) / CMPLXF(code->i[chip], code->q[chip]);
	umts_ovsf(RACH_SYMBOL_CHIPS, SCENE_AICH_CODE, walsh);
	for (size_t n = 0; n < RACH_SYMBOL_CHIPS; n++)
		slot->walsh[n] = walsh[n];
	free(code);
}

void slot_init(struct slot *slot, const struct rach_dsp *dsp, int offset_hz)
{
	struct scene *scene = scene_record(false, offset_hz);
	struct rach_window *window = &slot->window;

	memcpy(slot->ring, scene->samples, sizeof(slot->ring));
	slot->rx = (struct rach_rx){
		.ring = slot->ring, .mask = RACH_RX_HISTORY - 1, .end = RACH_RX_HISTORY };
	rach_clock_set(&slot->clock, &scene->anchor);
	slot->number = slot->clock.period + ACCESS_SLOT;
	memcpy(slot->delays_chips, scene->delays_chips, sizeof(slot->delays_chips));
	make_codes(slot);

	window->dsp = dsp;
	rach_walsh_init(&window->walsh, rach_ovsf_mask(RACH_SYMBOL_CHIPS, SCENE_AICH_CODE));
	rach_scrambler_make(&slot->scrambler, SCENE_CODE);
	window->scrambler = &slot->scrambler;
	rach_window_open(window, &slot->clock, slot->number);
	memcpy(slot->samples, scene->samples + window->first, sizeof(slot->samples));
	free(scene);
}
