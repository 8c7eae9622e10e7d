// SPDX-License-Identifier: GPL-2.0-or-later
#include "fec/crc.h"
#include "tdscdma/fpach.h"
#include "tdscdma/unconfirmed.h"

#define CODED_BITS	(2 * (RACH_FPACH_BLOCK_BITS + RACH_CODE_TAIL_BITS))
#define SOFT_BITS	12
/*
 * Noise passes the CRC once in 256 tries, so the code word must also explain this share of
 * the symbols' energy. One of the 2^32 does that to noise about once in a million tries.
 */
#define LEAST_FIT_PERCENT	53
#define MAX_LEVEL_MDB		30000

/* Returns their energy. A symbol's bits are 00 for +j, 01 for +1, 10 for -1 and 11 for -j. */
static u64 make_soft_bits(const struct rach_iq32 *symbols, s16 soft[CODED_BITS])
{
	u32 largest = 0, shift;
	u64 energy = 0;

	for (u32 n = 0; n < RACH_LCR_SYMBOLS; n++)
		largest |= abs(symbols[n].i) | abs(symbols[n].q);
	shift = max(fls64(largest) - SOFT_BITS, 0);
	for (u32 n = 0; n < RACH_LCR_SYMBOLS; n++) {
		s32 i = symbols[n].i >> shift, q = symbols[n].q >> shift;

		soft[rach_fpach_coded_bit(2 * n)] = q + i;
		soft[rach_fpach_coded_bit(2 * n + 1)] = q - i;
		energy += 2 * (s64)(i * i + q * q);
	}
	return energy;
}

static bool crc_holds(const u8 *bits)
{
	u8 block[RACH_FPACH_BLOCK_BITS];

	memcpy(block, bits, RACH_FPACH_WORD_BITS);
	rach_crc_attach(block, RACH_FPACH_WORD_BITS, RACH_FPACH_CRC_BITS);
	for (u32 n = RACH_FPACH_WORD_BITS; n < RACH_FPACH_BLOCK_BITS; n++)
		if (bits[n] != block[rach_fpach_block_bit(n)])
			return false;
	return true;
}

bool rach_lcr_fpach_decode(struct rach_viterbi *work,
			   const struct rach_iq32 symbols[RACH_LCR_SYMBOLS],
			   struct rach_lcr_answer *answer)
{
	u8 bits[RACH_FPACH_BLOCK_BITS];
	s16 soft[CODED_BITS] = { };
	u64 energy = make_soft_bits(symbols, soft);
	s64 fit = rach_viterbi_decode(work, soft, RACH_FPACH_BLOCK_BITS, bits);
	u32 word = 0, level;

	if (100 * fit * fit <= energy * LEAST_FIT_PERCENT * RACH_FPACH_SENT_BITS ||
	    !crc_holds(bits))
		return false;
	for (u32 n = 0; n < RACH_FPACH_WORD_BITS; n++)
		word = word << 1 | bits[n];
	level = min_t(u32, (word >> RACH_FPACH_LEVEL_SHIFT) & RACH_FPACH_LEVEL_MASK,
		      RACH_FPACH_LEVEL_MAX);
	*answer = (struct rach_lcr_answer){
		.signature = word >> RACH_FPACH_SIGNATURE_SHIFT,
		.relative = (word >> RACH_FPACH_RELATIVE_SHIFT) & RACH_FPACH_RELATIVE_MAX,
		.position = (word >> RACH_FPACH_POSITION_SHIFT) & RACH_FPACH_POSITION_MAX,
		.level_mdbm = RACH_FPACH_LEVEL_ZERO_MDBM + (s32)level * RACH_FPACH_LEVEL_STEP_MDB,
	};
	/* All zeros are what a tone decodes to, and put a signature inside the DwPCH. */
	return word;
}

void rach_lcr_fpach_hear(struct rach_viterbi *work, struct rach_lcr_tracker *tracker,
			 const struct rach_lcr_route *route, u64 subframe,
			 struct rach_lcr_hearing *hearing)
{
	u32 parameter = rach_lcr_tracker_parameter(tracker, subframe);
	struct rach_lcr_response *response = &tracker->response;
	struct rach_lcr_slot *slot = &tracker->slot;
	s32 level_mdb;

	*hearing = (struct rach_lcr_hearing){
		.lost = !rach_lcr_slot_take(slot, &tracker->host->rx, &tracker->clock, subframe,
					    &route->fpach),
	};
	if (hearing->lost)
		return;
	rach_lcr_slot_estimate(slot, &tracker->inverse[parameter % 2], &route->fpach, response);
	if (!rach_lcr_response_is_present(response))
		return;
	rach_lcr_slot_despread(slot, parameter, &route->fpach, response, tracker->symbols);
	/* Echoes can leak another FPACH's burst into a code that is silent. */
	hearing->valid = rach_lcr_fpach_decode(work, tracker->symbols, &hearing->answer) &&
			 route->rule.signatures & BIT(hearing->answer.signature);
	level_mdb = rach_power_to_mdb(rach_lcr_response_power(response)) -
		    rach_power_to_mdb(tracker->power);
	hearing->level_permille = rach_amplify(1000,
					       clamp(level_mdb, -MAX_LEVEL_MDB, MAX_LEVEL_MDB));
}

void rach_lcr_hearing_report(const struct rach_lcr_hearing *hearing, struct rachphy_event *event)
{
	event->answer = RACHPHY_ANSWER_ACK;
	event->signature = hearing->answer.signature;
	event->relative_subframe = hearing->answer.relative;
	event->uppch_pos = hearing->answer.position;
	event->prach_level_mdbm = hearing->answer.level_mdbm;
	event->level_permille = hearing->level_permille;
}
