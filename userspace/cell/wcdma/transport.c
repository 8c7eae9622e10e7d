// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/wcdma/transport.h"
#include "spec/umts/blocks.h"
#include "spec/umts/interleaver.h"
#include "spec/umts/rate_match.h"
#include "util/memory.h"

/* Repeated bits add up, and punctured ones stay erased. */
static void gather_coded_bits(const struct cell_format *format, const float *soft, float *coded,
			      int coded_bits)
{
	unsigned int interleaved[CELL_MAX_FRAME_BITS], matched[CELL_MAX_FRAME_BITS];
	int sent_bits = UMTS_FRAME_CHIPS / format->spreading_factor;
	int frames = cell_format_frames(format);
	float sent[CELL_MAX_FRAME_BITS] = { 0 };

	umts_second_interleaver(sent_bits, interleaved);
	for (int frame = 0; frame < frames; frame++) {
		for (int i = 0; i < sent_bits; i++)
			sent[interleaved[i]] = soft[frame * sent_bits + i];
		umts_rate_match(coded_bits / frames, sent_bits, frame, matched);
		/* The first interleaver deals the bits to the frames in turn. */
		for (int i = 0; i < sent_bits; i++)
			coded[matched[i] * frames + frame] += sent[i];
	}
}

bool cell_decode_transport(const struct cell_format *format, const float *soft, uint8_t *data)
{
	const struct umts_blocks blocks = { format->blocks, format->block_bits, format->crc_bits };
	float *coded = xcalloc(umts_blocks_coded_bits(&blocks), sizeof(*coded));
	bool good;

	gather_coded_bits(format, soft, coded, umts_blocks_coded_bits(&blocks));
	good = umts_blocks_decode(&blocks, coded, data);
	free(coded);
	return good;
}
