// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/tdscdma/downlink.h"
#include "spec/umts/conv.h"
#include "spec/umts/crc.h"
#include "tdscdma/tables.h"

int32_t nodeb_level_mdbm(double level_dbm)
{
	double steps = rint((1e3 * level_dbm - RACH_FPACH_LEVEL_ZERO_MDBM) /
			    RACH_FPACH_LEVEL_STEP_MDB);

	return RACH_FPACH_LEVEL_ZERO_MDBM +
	       RACH_FPACH_LEVEL_STEP_MDB * fmin(fmax(steps, 0), RACH_FPACH_LEVEL_MAX);
}

uint32_t nodeb_fpach_word(const struct rach_lcr_answer *answer)
{
	uint32_t level = (answer->level_mdbm - RACH_FPACH_LEVEL_ZERO_MDBM) /
			 RACH_FPACH_LEVEL_STEP_MDB;

	return answer->signature << RACH_FPACH_SIGNATURE_SHIFT |
	       answer->relative << RACH_FPACH_RELATIVE_SHIFT |
	       answer->position << RACH_FPACH_POSITION_SHIFT | level << RACH_FPACH_LEVEL_SHIFT;
}

void nodeb_fpach_encode(uint32_t word, uint8_t bits[RACH_FPACH_SENT_BITS])
{
	uint8_t checked[RACH_FPACH_BLOCK_BITS], block[RACH_FPACH_BLOCK_BITS];
	uint8_t coded[UMTS_CONV_CODED_BITS(RACH_FPACH_BLOCK_BITS)];

	for (int n = 0; n < RACH_FPACH_WORD_BITS; n++)
		checked[n] = word >> (RACH_FPACH_WORD_BITS - 1 - n) & 1;
	umts_crc_attach(checked, RACH_FPACH_WORD_BITS, RACH_FPACH_CRC_BITS);
	for (int n = 0; n < RACH_FPACH_BLOCK_BITS; n++)
		block[n] = checked[rach_fpach_block_bit(n)];
	umts_conv_encode(block, RACH_FPACH_BLOCK_BITS, coded);
	for (int n = 0; n < RACH_FPACH_SENT_BITS; n++)
		bits[n] = coded[rach_fpach_coded_bit(n)];
}

void nodeb_add_beacon(int cell, int parameter, int64_t subframe, float complex *chips)
{
	uint8_t bits[TDD_PERIOD_SUBFRAMES][RACH_LCR_BEACON_CODES][TDD_BEACON_BITS];
	float complex phase = tdd_dwpch_phase(TDD_BCH_FOLLOWS, subframe);
	struct nodeb_burst bursts[RACH_LCR_BEACON_CODES];
	float complex sync[RACH_LCR_SYNC_DL_CHIPS];

	tdd_bch_encode(rach_lcr_sfn(subframe) & ~1, bits);
	for (int n = 0; n < RACH_LCR_BEACON_CODES; n++) {
		bursts[n].channel = rach_lcr_beacon(n + 1);
		memcpy(bursts[n].bits, bits[subframe % TDD_PERIOD_SUBFRAMES][n], TDD_BEACON_BITS);
	}
	nodeb_add_bursts(parameter, bursts, RACH_LCR_BEACON_CODES, M_SQRT1_2, chips);
	tdd_code_chips(rach_lcr_sync_dl[cell / RACH_LCR_GROUP_CELLS], RACH_LCR_SYNC_DL_CHIPS, sync);
	for (int n = 0; n < RACH_LCR_SYNC_DL_CHIPS; n++)
		chips[RACH_LCR_SYNC_DL_START + n] += phase * sync[n];
}

void nodeb_add_bursts(int parameter, const struct nodeb_burst *bursts, int count, float amplitude,
		      float complex *chips)
{
	for (int n = 0; n < count; n++) {
		const struct rach_lcr_channel *channel = &bursts[n].channel;
		float complex *slot = chips + rach_lcr_slot_start(channel->slot);
		int sharers = 0;

		for (int other = 0; other < count; other++)
			sharers += bursts[other].channel.slot == channel->slot &&
				   bursts[other].channel.midamble == channel->midamble;
		tdd_add_data(parameter, channel, bursts[n].bits, amplitude, slot);
		tdd_add_midamble(parameter, channel, amplitude / sqrtf(sharers), slot);
	}
}
