// SPDX-License-Identifier: GPL-2.0-or-later
#include "spec/tdscdma/transport.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "spec/umts/interleaver.h"
#include "spec/umts/rate_match.h"
#include "tdscdma/unconfirmed.h"

#define BCH_BLOCK_BITS		(RACH_BCH_BITS + RACH_BCH_CRC_BITS)
#define BCH_CODED_BITS		(3 * (BCH_BLOCK_BITS + UMTS_CONV_TAIL_BITS))
#define BCH_SUBFRAME_BITS	(RACH_LCR_BEACON_CODES * TDD_BEACON_BITS)
#define BCH_SENT_BITS		(TDD_PERIOD_SUBFRAMES * BCH_SUBFRAME_BITS)

static const struct umts_code bch_code = { 3, RACH_BCH_GENERATORS };

void tdd_scrambling_bits(uint8_t *bits, int count)
{
	static const int lags[] = RACH_LCR_SCRAMBLER_LAGS;

	for (int i = 0; i < count; i++) {
		bits[i] = !i;
		for (size_t n = 0; n < ARRAY_SIZE(lags); n++)
			bits[i] ^= i >= lags[n] && bits[i - lags[n]];
	}
}

void tdd_chain_init(struct tdd_chain *chain, int coded_bits, int sent_bits, int frames)
{
	unsigned int interleaved[TDD_MAX_SENT_BITS], matched[TDD_MAX_SENT_BITS];
	int frame_bits = sent_bits / frames, at = 0;
	uint8_t scrambling[TDD_MAX_SENT_BITS];

	chain->sent_bits = sent_bits;
	tdd_scrambling_bits(scrambling, frame_bits);
	umts_second_interleaver(frame_bits, interleaved);
	for (int frame = 0; frame < frames; frame++) {
		umts_rate_match(coded_bits / frames, frame_bits, frame, matched);
		for (int i = 0; i < frame_bits; i++, at++) {
			/* The first interleaver deals the bits to the frames in turn. */
			chain->source[at] = matched[interleaved[i]] * frames + frame;
			chain->inverted[at] = scrambling[interleaved[i]];
		}
	}
}

void tdd_chain_undo(const struct tdd_chain *chain, const float *sent, float *coded)
{
	for (int i = 0; i < chain->sent_bits; i++)
		coded[chain->source[i]] += chain->inverted[i] ? -sent[i] : sent[i];
}

static int bch_place(int subframe, int code, int bit)
{
	return subframe * BCH_SUBFRAME_BITS + rach_bch_bit(code + 1, bit);
}

void tdd_bch_encode(int sfn,
		    uint8_t bits[TDD_PERIOD_SUBFRAMES][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS])
{
	uint8_t block[BCH_BLOCK_BITS] = { 0 }, coded[BCH_CODED_BITS];
	struct tdd_chain chain;

	for (int i = 0; i < RACH_BCH_SFN_BITS; i++)
		block[i] = sfn / 2 >> (RACH_BCH_SFN_BITS - 1 - i) & 1;
	umts_crc_attach(block, RACH_BCH_BITS, RACH_BCH_CRC_BITS);
	umts_code_encode(&bch_code, block, BCH_BLOCK_BITS, coded);
	tdd_chain_init(&chain, BCH_CODED_BITS, BCH_SENT_BITS, 2);
	for (int subframe = 0; subframe < TDD_PERIOD_SUBFRAMES; subframe++) {
		for (int code = 0; code < RACH_LCR_BEACON_CODES; code++) {
			for (int i = 0; i < TDD_BEACON_BITS; i++) {
				int at = bch_place(subframe, code, i);

				bits[subframe][code][i] = coded[chain.source[at]] ^
							  chain.inverted[at];
			}
		}
	}
}

int tdd_bch_decode(float soft[TDD_PERIOD_SUBFRAMES][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS])
{
	float sent[BCH_SENT_BITS], coded[BCH_CODED_BITS] = { 0 };
	uint8_t block[BCH_BLOCK_BITS];
	struct tdd_chain chain;
	int sfn = 0;

	for (int subframe = 0; subframe < TDD_PERIOD_SUBFRAMES; subframe++)
		for (int code = 0; code < RACH_LCR_BEACON_CODES; code++)
			for (int i = 0; i < TDD_BEACON_BITS; i++)
				sent[bch_place(subframe, code, i)] = soft[subframe][code][i];
	tdd_chain_init(&chain, BCH_CODED_BITS, BCH_SENT_BITS, 2);
	tdd_chain_undo(&chain, sent, coded);
	umts_code_decode(&bch_code, coded, BCH_BLOCK_BITS, block);
	if (!umts_crc_check(block, RACH_BCH_BITS, RACH_BCH_CRC_BITS))
		return TDD_NO_SFN;
	for (int i = 0; i < RACH_BCH_SFN_BITS; i++)
		sfn = sfn << 1 | block[i];
	return 2 * sfn;
}
