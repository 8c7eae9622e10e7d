// SPDX-License-Identifier: GPL-2.0-or-later
#include "wcdma/csich.h"

#define SYMBOLS		(RACH_SLOT_SYMBOLS - RACH_AICH_SYMBOLS)
#define SLOT_BITS	(2 * SYMBOLS)
#define CYCLE_BITS	(SLOT_BITS * RACH_SLOTS_PER_PAIR)
#define RATE_BITS	3
/* Half the amplitude of the weakest CSICH that a cell may send, at -10 dB (TS 25.331). */
#define LEAST_RATIO	6

/* What an indicator can mean besides a PCPCH. */
enum { MEANS_RATE = RACH_PCPCHS, MEANS_NOTHING };

static u32 count_indicators(u32 least)
{
	static const u8 counts[] = { 3, 5, 15, 30 };

	for (u32 n = 0; n < ARRAY_SIZE(counts); n++)
		if (counts[n] >= least)
			return counts[n];
	return RACH_PCPCHS;
}

/* TS 25.331's PAMASF mode: groups of the rate and then a share of the PCPCHs. */
static void lay_out_with_rate(u8 *meaning, u32 indicators, u32 pcpchs)
{
	u32 groups = (indicators - pcpchs) / RATE_BITS, pcpch = 0;

	memset(meaning, MEANS_NOTHING, indicators);
	for (u32 group = 0; group < groups; group++) {
		memset(meaning, MEANS_RATE, RATE_BITS);
		meaning += RATE_BITS;
		for (u32 left = pcpchs / groups + (group < pcpchs % groups); left; left--)
			*meaning++ = pcpch++;
	}
}

void rach_csich_configure(struct rach_csich *csich, const struct rach_receiver *receiver,
			  const struct rach_config *config)
{
	u32 pcpchs = config->pcpchs;
	u32 indicators = count_indicators(pcpchs + (config->channel_assignment ? RATE_BITS : 0));

	csich->indicator_bits = CYCLE_BITS / indicators;
	csich->wanted = BIT_ULL(pcpchs) - 1;
	if (config->channel_assignment) {
		csich->wanted |= BIT_ULL(MEANS_RATE);
		lay_out_with_rate(csich->meaning, indicators, pcpchs);
	} else {
		for (u32 n = 0; n < indicators; n++)
			csich->meaning[n] = n % pcpchs;
	}
	rach_excerpt_tune(&csich->excerpt, receiver, config->aich_code);
	rach_csich_forget(csich);
}

void rach_csich_forget(struct rach_csich *csich)
{
	csich->offer = (struct rach_offer){ };
	csich->heard = 0;
	csich->started = false;
}

s64 rach_csich_due(const struct rach_csich *csich)
{
	if (!csich->excerpt.receiver->tracker.locked)
		return S64_MAX;
	return csich->started ? rach_excerpt_due(&csich->excerpt, SYMBOLS) : 0;
}

/* 1 stands for spreading factor 256, and each step halves it. */
static void take_rate_bit(struct rach_csich *csich, u32 indicator, bool set)
{
	u32 place = 0;

	while (place < indicator && csich->meaning[indicator - place - 1] == MEANS_RATE)
		place++;
	if (place % RATE_BITS == 0)
		csich->rate_bits = 0;
	csich->rate = (csich->rate << 1 | set) % BIT(RATE_BITS);
	if (++csich->rate_bits < RATE_BITS)
		return;
	csich->offer.least_factor = csich->rate ? 2 * RACH_SYMBOL_CHIPS >> csich->rate : 0;
	csich->heard |= BIT_ULL(MEANS_RATE);
}

static void take_indicator(struct rach_csich *csich, u32 indicator, bool set)
{
	u32 meaning = csich->meaning[indicator];

	if (meaning == MEANS_RATE) {
		take_rate_bit(csich, indicator, set);
	} else if (meaning != MEANS_NOTHING) {
		csich->offer.free = (csich->offer.free & ~BIT_ULL(meaning)) | (u64)set << meaning;
		csich->heard |= BIT_ULL(meaning);
	}
}

/* A 1 is negative. Where there is no CSICH, nothing is on offer. */
static void take_bit(struct rach_csich *csich, u32 bit, s32 value, u32 pilot)
{
	if (bit % csich->indicator_bits == 0) {
		csich->bits = 0;
		csich->sum = 0;
		csich->pilot_sum = 0;
	}
	csich->sum += value;
	csich->pilot_sum += pilot;
	if (++csich->bits == csich->indicator_bits)
		take_indicator(csich, bit / csich->indicator_bits,
			       -csich->sum > csich->pilot_sum / LEAST_RATIO);
}

static void take_slot(struct rach_csich *csich)
{
	const struct rach_excerpt *excerpt = &csich->excerpt;
	u32 bit = rach_slot_number(excerpt->slot) * SLOT_BITS;
	struct rach_iq32 combined[SYMBOLS] = { };
	struct rach_weights weights;

	rach_excerpt_weigh(excerpt, &weights);
	for (u32 n = 0; n < excerpt->rake.fingers; n++) {
		const struct rach_symbol *symbols = excerpt->rake.finger[n].symbols;

		for (u32 m = 0; m < SYMBOLS; m += 2)
			rach_combine_pair(combined + m, symbols[m].data, symbols[m + 1].data,
					  weights.of[n], excerpt->rake.antennas);
	}
	for (u32 m = 0; m < SYMBOLS; m++) {
		take_bit(csich, bit++, rach_first_bit(combined[m]), weights.pilot);
		take_bit(csich, bit++, rach_second_bit(combined[m]), weights.pilot);
	}
}

/* A request under way keeps the old offer; the next one waits for a whole new one. */
static void start_over(struct rach_csich *csich)
{
	const struct rach_receiver *receiver = csich->excerpt.receiver;

	rach_excerpt_aim(&csich->excerpt,
			 rach_clock_from(&receiver->tracker.clock, receiver->host->rx.end, 0),
			 RACH_AICH_SYMBOLS);
	csich->started = true;
	csich->heard = 0;
	csich->bits = 0;
	csich->rate_bits = 0;
	csich->sum = 0;
	csich->pilot_sum = 0;
}

void rach_csich_step(struct rach_csich *csich)
{
	if (!csich->started || !rach_excerpt_take(&csich->excerpt, SYMBOLS)) {
		start_over(csich);
		return;
	}
	take_slot(csich);
	rach_excerpt_aim(&csich->excerpt, csich->excerpt.slot + 1, RACH_AICH_SYMBOLS);
}
