// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cell/wcdma/transport.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "util/memory.h"

#define MAX_CODE_BLOCK_BITS 504

/* e_ini of 4.2.7.1.2.1, for a TTI of one or two frames. */
static int initial_error(int coded_bits, int added_bits, int frame)
{
	int rest = (added_bits % coded_bits + coded_bits) % coded_bits;
	int q;

	if (frame == 0)
		return 1;
	if (rest && 2 * rest <= coded_bits)
		q = howmany(coded_bits, rest);
	else
		q = -(coded_bits / (coded_bits - rest));
	if (q % 2 == 0)
		q++;
	return (2 * (abs(q) / 2) * abs(added_bits) + 1) % (2 * coded_bits);
}

/*
 * Follows the pattern of 4.2.7.5: repeated bits add up, and punctured ones stay
 * erased. The first interleaver deals bits to the frames in turn, so this
 * frame's are every @frames-th of @coded.
 */
static void undo_rate_matching(const float *sent, int sent_bits, float *coded, int coded_bits,
			       int frame, int frames)
{
	int added_bits = sent_bits - coded_bits;
	int error = initial_error(coded_bits, added_bits, frame);

	for (int i = 0; i < coded_bits; i++) {
		int copies = 1;

		for (error -= 2 * abs(added_bits); error <= 0; error += 2 * coded_bits)
			copies += added_bits > 0 ? 1 : -1;
		for (; copies > 0; copies--)
			coded[i * frames + frame] += *sent++;
	}
}

static void gather_coded_bits(const struct cell_format *format, const float *soft, float *coded,
			      int coded_bits)
{
	int sent_bits = UMTS_FRAME_CHIPS / format->spreading_factor;
	int frames = cell_format_frames(format);
	unsigned int source[CELL_MAX_FRAME_BITS];
	float sent[CELL_MAX_FRAME_BITS] = { 0 };

	umts_second_interleaver(sent_bits, source);
	for (int frame = 0; frame < frames; frame++) {
		for (int i = 0; i < sent_bits; i++)
			sent[source[i]] = soft[frame * sent_bits + i];
		undo_rate_matching(sent, sent_bits, coded, coded_bits / frames, frame, frames);
	}
}

static bool unpack_blocks(const struct cell_format *format, const uint8_t *bits, uint8_t *data)
{
	bool good = true;

	memset(data, 0, cell_format_bytes(format));
	for (int block = 0, at = 0; block < format->blocks; block++) {
		good &= umts_crc_check(bits, format->block_bits, format->crc_bits);
		for (int i = 0; i < format->block_bits; i++, at++)
			data[at / 8] |= bits[i] << (7 - at % 8);
		bits += format->block_bits + format->crc_bits;
	}
	return good;
}

bool cell_decode_transport(const struct cell_format *format, const float *soft, uint8_t *data)
{
	int joined_bits = format->blocks * (format->block_bits + format->crc_bits);
	int code_blocks = howmany(joined_bits, MAX_CODE_BLOCK_BITS);
	int code_block_bits = howmany(joined_bits, code_blocks);
	int filler_bits = code_blocks * code_block_bits - joined_bits;
	int coded_block_bits = UMTS_CONV_CODED_BITS(code_block_bits);
	float *coded = xcalloc(code_blocks * coded_block_bits, sizeof(*coded));
	uint8_t *bits = xcalloc(code_blocks, code_block_bits);
	bool good;

	gather_coded_bits(format, soft, coded, code_blocks * coded_block_bits);
	for (int i = 0; i < code_blocks; i++)
		umts_conv_decode(coded + i * coded_block_bits, code_block_bits,
				 bits + i * code_block_bits);
	good = unpack_blocks(format, bits + filler_bits, data);
	free(bits);
	free(coded);
	return good;
}
