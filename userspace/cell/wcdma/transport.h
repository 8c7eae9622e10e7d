/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The transport chain of the RACH and the CPCH (TS 25.212 4.2), backwards. */
#ifndef CELL_WCDMA_TRANSPORT_H
#define CELL_WCDMA_TRANSPORT_H

#include "cell/wcdma/cell.h"
#include "spec/umts/frame.h"

#define CELL_LEAST_SPREADING_FACTOR	4
#define CELL_MAX_FRAME_BITS		(UMTS_FRAME_CHIPS / CELL_LEAST_SPREADING_FACTOR)

static inline int cell_format_frames(const struct cell_format *format)
{
	return format->tti_ms / 10;
}

static inline size_t cell_format_bytes(const struct cell_format *format)
{
	return (format->blocks * format->block_bits + 7) / 8;
}

/*
 * Decodes the data part's @soft bits, frame after frame and positive for a 0,
 * into cell_format_bytes() of @data. Returns whether every CRC holds.
 */
bool cell_decode_transport(const struct cell_format *format, const float *soft, uint8_t *data);

#endif
