/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Finds the signatures in one UpPTS, and the first path of each. */
#ifndef CELL_TDSCDMA_DETECTOR_H
#define CELL_TDSCDMA_DETECTOR_H

#include "proc/lcr_tdd.h"
#include "spec/tdscdma/waveform.h"

/* A signature may start from the DwPCH's end to the last chip that UpPCH_POS can tell. */
#define NODEB_UPPTS_MARGIN	12
#define NODEB_UPPTS_FIRST	(RACH_LCR_SYNC_DL_START + RACH_LCR_SYNC_DL_CHIPS - \
				 NODEB_UPPTS_MARGIN)
#define NODEB_UPPTS_CHIPS	(RACH_LCR_SYNC_UL_START + 2 * RACH_LCR_SYNC_UL_CHIPS + \
				 NODEB_UPPTS_MARGIN - NODEB_UPPTS_FIRST)

struct nodeb_detector {
	float complex codes[RACH_LCR_SIGNATURES][RACH_LCR_SYNC_UL_CHIPS];
	float threshold;
};

struct nodeb_sighting {
	int signature;
	double chip;		/* of the sub-frame: where its first path starts */
	float power;		/* of all its paths */
	float snr;		/* of its strongest, against all that is no signature */
};

void nodeb_detector_init(struct nodeb_detector *detector, const struct rach_sync_ul *table,
			 int cell, double threshold_db);
/* @samples has two a chip from NODEB_UPPTS_FIRST. Returns how many, lowest signature first. */
int nodeb_detect(const struct nodeb_detector *detector, const float complex *samples,
		 struct nodeb_sighting sightings[RACH_LCR_SIGNATURES]);

#endif
