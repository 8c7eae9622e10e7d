/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The Node B's receiver for a PCPCH, which has to measure and to obey in every slot. */
#ifndef CELL_WCDMA_PCPCH_RAKE_H
#define CELL_WCDMA_PCPCH_RAKE_H

#include "cell/dsp.h"
#include "cell/wcdma/rake.h"

#define CELL_RAKE_OFFSETS	(2 * CELL_RAKE_REACH_CHIPS * CELL_SAMPLES_PER_CHIP + 1)
#define CELL_RAKE_SLOT_SAMPLES	(CELL_SAMPLES_PER_CHIP * UMTS_SLOT_CHIPS + CELL_RAKE_OFFSETS)

/* It starts zeroed but for its code. */
struct cell_pcpch_rake {
	struct cell_long_code code;
	/* Of each slot of the frame, from the reach before it. The caller fills them in. */
	float complex samples[UMTS_FRAME_SLOTS][CELL_RAKE_SLOT_SAMPLES];

	/* What a control bit of +1 is received as, in the middle of each slot's pilot. */
	float complex channel[UMTS_FRAME_SLOTS][CELL_RAKE_OFFSETS];
	int slots;
	float profile[CELL_RAKE_OFFSETS];
	float noise;				/* in a control symbol */
	int finger_count;
	int fingers[CELL_RAKE_FINGERS];
	float tfci[CELL_TFCI_CODED_BITS];	/* positive for a 0 */
};

struct cell_pcpch_slot {
	float power;		/* of the control part, in mW; noise can make it negative */
	float sir;
	int command;		/* +1 for up, -1 for down */
};

/* Takes the frame's slot number @slot. */
struct cell_pcpch_slot cell_pcpch_rake_slot(struct cell_pcpch_rake *rake, int slot);
/* How well the frame's TFCI bits agree with @tfci. */
float cell_pcpch_rake_match(const struct cell_pcpch_rake *rake, int tfci);
/* The frame's data bits; positive for a 0. */
void cell_pcpch_rake_data(const struct cell_pcpch_rake *rake, int spreading_factor, float *soft);

#endif
