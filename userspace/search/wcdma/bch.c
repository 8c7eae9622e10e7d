// SPDX-License-Identifier: GPL-2.0-or-later
/* TS 25.211 5.3.3.3 and TS 25.212 4.2: a block of 246 bits in each even frame and the next. */
#include <string.h>

#include "search/wcdma/bch.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"

#define BLOCK_BITS		246
#define CRC_BITS		16
#define SFN_BITS		11
#define FRAME_BITS		270
#define DATA_SYMBOLS		(FRAME_BITS / 2)
/* The pilot is averaged over this many symbols on either side: 1.6 ms in all. */
#define PILOT_REACH		12
/* A block that hangs over an end of the signal is still tried. */
#define MAX_ERASED_BITS		(FRAME_BITS * 3 / 4)

/* The first symbol of each slot is left to the SCH. */
static int data_symbol(int frame, int index)
{
	return frame * FRAME_SYMBOLS + index + index / (SLOT_SYMBOLS - 1) + 1;
}

static float complex channel_at(const struct symbols *finger, int antenna, int symbol, int frames)
{
	int first = (symbol & ~1) - PILOT_REACH, end = first + 2 * PILOT_REACH + 2;

	if (first < 0)
		first = 0;
	if (end > frames * FRAME_SYMBOLS)
		end = frames * FRAME_SYMBOLS;
	/* The pilot's symbol is 1 + j. */
	return pilot_mean(finger, antenna, first, end - first) * (1 - I);
}

/* With STTD, symbols go in pairs across the slots, and a frame's last one goes uncoded. */
static float complex equalise(const struct symbols *finger, int frame, int index, int frames,
			      bool sttd)
{
	int symbol = data_symbol(frame, index);
	float complex received = finger->broadcast[symbol];
	float complex direct = conjf(channel_at(finger, 0, symbol, frames)) * received;
	float complex second, crossed;

	if (!sttd)
		return direct;
	second = channel_at(finger, 1, symbol, frames);
	if (index == DATA_SYMBOLS - 1)
		return direct + conjf(second) * received;
	crossed = second * conjf(finger->broadcast[data_symbol(frame, index ^ 1)]);
	return index & 1 ? direct - crossed : direct + crossed;
}

/* A frame's soft bits, as they were before the second interleaver. */
static void demodulate(const struct symbols *fingers, int finger_count, int frame, int frames,
		       bool sttd, float soft[FRAME_BITS])
{
	unsigned int source[FRAME_BITS];

	umts_second_interleaver(FRAME_BITS, source);
	for (int i = 0; i < DATA_SYMBOLS; i++) {
		float complex sum = 0;

		for (int finger = 0; finger < finger_count; finger++)
			sum += equalise(&fingers[finger], frame, i, frames, sttd);
		soft[source[2 * i]] = crealf(sum);
		soft[source[2 * i + 1]] = cimagf(sum);
	}
}

/* Returns the SFN of the first of two frames, if they hold a block. */
static int decode(const float *first, const float *second)
{
	uint8_t bits[BLOCK_BITS + CRC_BITS];
	int erased = 0, zeros = 0, sfn = 0;
	float soft[2 * FRAME_BITS];

	for (int i = 0; i < 2 * FRAME_BITS; i++) {
		soft[i] = i & 1 ? second[i / 2] : first[i / 2];
		erased += !soft[i];
		zeros += soft[i] > 0;
	}
	if (erased > MAX_ERASED_BITS)
		return SEARCH_SFN_UNKNOWN;
	umts_conv_decode(soft, sizeof(bits), bits);
	if (!umts_crc_check(bits, BLOCK_BITS, CRC_BITS))
		return SEARCH_SFN_UNKNOWN;
	/*
	 * All zeros pass the CRC, and are what the halves of two nearly empty
	 * blocks decode to. Believe them only if they came without an error.
	 */
	if (!memchr(bits, 1, sizeof(bits)) && zeros < 2 * FRAME_BITS)
		return SEARCH_SFN_UNKNOWN;
	for (int i = 0; i < SFN_BITS; i++)
		sfn = sfn << 1 | bits[i];
	return 2 * sfn;
}

/* Two blocks that agree settle it. One alone is believed if no other gainsays it. */
int bch_read_sfn(const struct symbols *fingers, int finger_count, int frames, bool sttd)
{
	int votes[MAX_FRAMES], vote_count = 0;
	float soft[2][FRAME_BITS];

	for (int frame = 0; frame < frames; frame++) {
		int sfn;

		demodulate(fingers, finger_count, frame, frames, sttd, soft[frame & 1]);
		sfn = frame ? decode(soft[~frame & 1], soft[frame & 1]) : SEARCH_SFN_UNKNOWN;
		if (sfn == SEARCH_SFN_UNKNOWN)
			continue;
		sfn = (sfn - (frame - 1) + UMTS_SFN_COUNT) % UMTS_SFN_COUNT;
		for (int i = 0; i < vote_count; i++)
			if (votes[i] == sfn)
				return sfn;
		votes[vote_count++] = sfn;
	}
	return vote_count == 1 ? votes[0] : SEARCH_SFN_UNKNOWN;
}
