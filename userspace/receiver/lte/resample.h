/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Brings a stream to one of LTE's rates. */
#ifndef RECEIVER_LTE_RESAMPLE_H
#define RECEIVER_LTE_RESAMPLE_H

#include "iq/source.h"

/* How far from the centre a cell is looked for. */
#define LTE_MAX_OFFSET_HZ 75000

/*
 * Keeps what lies within @passband_hz of such a cell, with unit gain and no delay:
 * both streams start at the same instant and last equally long. Returns NULL if
 * the rate of @inner can't hold that band.
 */
struct iq_source *lte_resample_open(struct iq_source *inner, double rate_hz, double passband_hz,
				    struct error *err);

#endif
