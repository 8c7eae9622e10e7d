// SPDX-License-Identifier: GPL-2.0-or-later
#include <rachphy.h>

#include "rat/wcdma/row.h"
#include "report/report.h"

/* Terminals draw their signatures at random, so no AICH says the same so often in a row. */
#define MONOTONOUS_ANSWERS	24
#define MONOTONOUS_GAP_SAMPLES	(5 * IQ_SAMPLES_PER_CHIP * UMTS_SLOT_CHIPS)

/* Equal answers on one signature, with no more than one access slot between any two. */
struct streak {
	uint64_t last_sample;
	uint32_t answer;
	uint32_t length;
};

static json_t *answer_json(const struct rat_answer *answer)
{
	const struct rachphy_event *event = answer->event;

	return json_pack("{s:i, s:i, s:i, s:s, s:i, s:o, s:o}",
			 "sfn", event->sfn, "slot", event->slot,
			 "signature", event->signature,
			 "answer", rachphy_name(RACHPHY_NAMES_ANSWER, event->answer),
			 "code", answer->code,
			 "time_s", json_rounded(answer->time_s, 7),
			 "level", json_rounded(event->level_permille / 1e3, 3));
}

static void print_answer(const struct rat_answer *answer)
{
	const struct rachphy_event *event = answer->event;

	printf("%9.4f  %4u  %4u  %4u  %9u  %-6s  %5.2f\n", answer->time_s, answer->code, event->sfn,
	       event->slot, event->signature, rachphy_name(RACHPHY_NAMES_ANSWER, event->answer),
	       event->level_permille / 1e3);
}

/* In a weak cell, the engine's test for the AICH's pause is lost in the noise. */
static bool doubt_variety(void *memory, const struct rat_answer *answer,
			  const struct config *config, struct error *why)
{
	const struct rachphy_event *event = answer->event;
	struct streak *streak = (struct streak *)memory + event->signature % CELL_SIGNATURES;

	if (event->answer != streak->answer ||
	    event->sample - streak->last_sample > MONOTONOUS_GAP_SAMPLES)
		*streak = (struct streak){ .answer = event->answer };
	streak->last_sample = event->sample;
	if (++streak->length < MONOTONOUS_ANSWERS)
		return false;
	error_set(why,
		  "%s: aich_code = %d seems to name a channel that is not an AICH: it gives the same answer on signature %u slot after slot",
		  config->path, config->phy.aich_code, event->signature);
	return true;
}

const struct rat_listen fdd_listen = {
	/* TS 25.211 5.3.3.7 */
	.answer_samples = IQ_SAMPLES_PER_CHIP * (4096 - 1),
	.patience_s = 0.1,
	.heading = "   time s  cell   SFN  slot  signature  answer  level",
	.print = print_answer,
	.json = answer_json,
	.doubt = doubt_variety,
	.memory_bytes = CELL_SIGNATURES * sizeof(struct streak),
};
