/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Measurements on the pilot of one path: its power, carrier, timing and clock. */
#ifndef SEARCH_WCDMA_REFINE_H
#define SEARCH_WCDMA_REFINE_H

#include <stdbool.h>

#include "search/wcdma/despread.h"

struct pilot_power {
	double antenna[2];	/* Ec, with the noise taken off */
	double noise;		/* that was in each of them */
};

struct pilot_power pilot_measure(const struct symbols *symbols, struct slot_range slots);
bool pilot_has_second_antenna(const struct pilot_power *power);
/* The Ec of both antennas if @sttd, or of the first. */
double pilot_ec(const struct pilot_power *power, bool sttd);

/*
 * Fits @track to the whole signal. It must start within a sample and 500 Hz, at its
 * best-known sample. Gives up early, returning false, if the pilot is under @least_ec.
 */
bool track_refine(struct track *track, const struct signal *signal, const struct code *code,
		  double least_ec);

#endif
