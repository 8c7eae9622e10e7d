/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The cell's time and carriers against the terminal's. The cell counts chips from a frame
 * with SFN 0 that is long past, and never wraps.
 */
#ifndef CELL_TIMING_H
#define CELL_TIMING_H

#include <complex.h>
#include <stddef.h>

#include "cell/settings.h"
#include "spec/umts/frame.h"

#define CELL_SFN_CYCLE_CHIPS	((int64_t)UMTS_SFN_COUNT * UMTS_FRAME_CHIPS)

/* Which chip is arriving, on the first path, at each sample. */
struct cell_clock {
	double chip_at_zero;
	double chips_per_sample;
};

struct cell_clock cell_make_clock(const struct cell_settings *settings, int first_sfn,
				  double frame_phase_chips);

static inline double cell_chip_at(const struct cell_clock *clock, double sample)
{
	return clock->chip_at_zero + sample * clock->chips_per_sample;
}

static inline double cell_sample_at(const struct cell_clock *clock, double chip)
{
	return (chip - clock->chip_at_zero) / clock->chips_per_sample;
}

double cell_downlink_carrier_hz(const struct cell_settings *settings);
double cell_uplink_carrier_hz(const struct cell_settings *settings);
/* Where the cell's @carrier_hz lies in the terminal's samples, taken at their nominal rate. */
double cell_apparent_offset_hz(const struct cell_settings *settings, double carrier_hz);

/* Zeroes those of the samples from @first on that fall in an outage. */
void cell_blank_outages(const struct cell_settings *settings, int64_t first,
			float complex *samples, size_t count);

#endif
