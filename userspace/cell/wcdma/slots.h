/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The cell's symbols and access slots, which count from chip 0 of its clock. */
#ifndef CELL_WCDMA_SLOTS_H
#define CELL_WCDMA_SLOTS_H

#include "cell/timing.h"
#include "cell/wcdma/cell.h"

#define CELL_SYMBOL_CHIPS	256
#define CELL_SLOT_SYMBOLS	(UMTS_SLOT_CHIPS / CELL_SYMBOL_CHIPS)
#define CELL_FRAME_SYMBOLS	(UMTS_FRAME_CHIPS / CELL_SYMBOL_CHIPS)
#define CELL_ACCESS_SLOT_CHIPS	5120
#define CELL_ACCESS_SLOT_SYMBOLS (CELL_ACCESS_SLOT_CHIPS / CELL_SYMBOL_CHIPS)
#define CELL_INDICATOR_SYMBOLS	16
#define CELL_PAIR_ACCESS_SLOTS	15
#define CELL_PREAMBLE_CHIPS	4096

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

/* Of the uplink access slot. */
static inline int64_t cell_slot_start_chip(const struct cell_settings *settings, int64_t slot)
{
	return slot * CELL_ACCESS_SLOT_CHIPS - cell_preamble_to_aich_chips(settings);
}

/* By then the latest preamble that can be heard in @slot has arrived. */
static inline double cell_window_end_chip(const struct cell_settings *settings, int64_t slot)
{
	return cell_slot_start_chip(settings, slot) + settings->search_window_chips +
	       CELL_PREAMBLE_CHIPS;
}

/* The uplink access slot that is under way at sample 0. */
static inline int64_t cell_first_slot(const struct cell_settings *settings)
{
	struct cell_clock clock = cell_make_clock(settings, settings->first_sfn,
						  settings->frame_phase_chips);

	return (clock.chip_at_zero + cell_preamble_to_aich_chips(settings)) /
	       CELL_ACCESS_SLOT_CHIPS;
}

#endif
