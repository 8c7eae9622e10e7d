/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The cell's time and carriers against the terminal's. The cell counts chips,
 * and access slots, from a frame with SFN 0 that is long past, and never wraps.
 */
#ifndef CELL_TIMING_H
#define CELL_TIMING_H

#include "cell/wcdma/cell.h"
#include "spec/umts/frame.h"

#define CELL_SYMBOL_CHIPS	256
#define CELL_ACCESS_SLOT_CHIPS	5120
#define CELL_PAIR_ACCESS_SLOTS	15
#define CELL_SUBCHANNELS	12
#define CELL_PREAMBLE_CHIPS	4096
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

static inline int cell_slot_number(int64_t access_slot)
{
	return access_slot % CELL_PAIR_ACCESS_SLOTS;
}

/* The frame in which the downlink access slot begins. */
static inline int cell_slot_sfn(int64_t access_slot)
{
	return access_slot * CELL_ACCESS_SLOT_CHIPS / UMTS_FRAME_CHIPS % UMTS_SFN_COUNT;
}

/* tau_p-a (TS 25.211 7.3). */
static inline int cell_preamble_to_aich_chips(const struct cell_settings *settings)
{
	return settings->aich_timing ? 12800 : 7680;
}

/* tau_p-m. */
static inline int cell_preamble_to_message_slots(const struct cell_settings *settings)
{
	return settings->aich_timing ? 4 : 3;
}

double cell_downlink_carrier_hz(const struct cell_settings *settings);
double cell_uplink_carrier_hz(const struct cell_settings *settings);
/* Where the cell's @carrier_hz lies in the terminal's samples, taken at their nominal rate. */
double cell_apparent_offset_hz(const struct cell_settings *settings, double carrier_hz);

/* Zeroes those of the samples from @first on that fall in an outage. */
void cell_blank_outages(const struct cell_settings *settings, int64_t first,
			float complex *samples, size_t count);

#endif
