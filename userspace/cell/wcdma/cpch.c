// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A CD preamble doesn't say which access preamble it follows. So the Node B acknowledges one
 * at a time, and refuses others until it has heard a CD preamble or has given up on that.
 */
#include <stdlib.h>
#include <string.h>

#include "cell/dsp.h"
#include "cell/wcdma/cpch.h"
#include "cell/wcdma/cpch_pool.h"
#include "cell/wcdma/csich.h"
#include "util/memory.h"

#define KEPT_SLOTS		4
#define CD_PATIENCE_SLOTS	16
/* A CD preamble has the power of one that may only just have been heard, and is expected. */
#define CD_MARGIN_DB		3
#define CSICH_POWER_OFFSET_DB	(-5)

struct answers {
	int64_t access_slot;
	unsigned int heard;
	int8_t ap_aich[CELL_SIGNATURES];
	int8_t cd_ich[CELL_SIGNATURES];
};

struct cell_cpch {
	const struct cell_settings *settings;
	const struct cell_cpch_settings *set;
	const struct cell_uplink_channel *channel;
	struct cell_events *events;
	cell_dpcch_fn watch;
	void *watch_context;

	int64_t next_slot;
	int ignored;
	/* It was acknowledged, and its CD preamble is awaited; or its signature is CELL_NONE. */
	struct cell_access_preamble contender;
	struct answers answers[KEPT_SLOTS];
	struct cell_pool pool;

	struct cell_csich csich;
	int64_t csich_slot;
	bool csich_bits[CELL_CSICH_SLOT_BITS];
	struct cell_long_code ap_code, cd_code;
	float complex samples[];
};

struct cell_cpch *cell_cpch_new(const struct cell_settings *settings,
				const struct cell_uplink_channel *channel,
				struct cell_events *events)
{
	size_t span = cell_preamble_span(cell_search_delays(settings));
	struct cell_cpch *cpch = xcalloc(1, sizeof(*cpch) + span * sizeof(*cpch->samples));

	cpch->settings = settings;
	cpch->set = &settings->cpch;
	cpch->channel = channel;
	cpch->events = events;
	cell_pool_init(&cpch->pool, settings);
	cpch->next_slot = cell_first_slot(settings);
	cpch->contender.signature = CELL_NONE;
	cell_make_long_code(cpch->set->ap_code, &cpch->ap_code);
	cell_make_long_code(cpch->set->cd_code, &cpch->cd_code);
	return cpch;
}

void cell_cpch_free(struct cell_cpch *cpch)
{
	if (cpch)
		cell_pool_release(&cpch->pool);
	free(cpch);
}

void cell_cpch_watch(struct cell_cpch *cpch, cell_dpcch_fn watch, void *context)
{
	cpch->watch = watch;
	cpch->watch_context = context;
}

/* How many slots ago the contender's CD preamble could first have come. */
static int64_t slots_waited(const struct cell_cpch *cpch)
{
	return cpch->next_slot - cpch->contender.access_slot -
	       cell_preamble_to_message_slots(cpch->settings);
}

/* The contender may have missed its ACK. */
static bool is_a_repeat(const struct cell_cpch *cpch, int signature)
{
	return signature == cpch->contender.signature && slots_waited(cpch) >= 0;
}

static bool has_room_for(const struct cell_cpch *cpch, struct cell_access_preamble preamble)
{
	const struct cell_pool *pool = &cpch->pool;

	if (cpch->set->channel_assignment)
		return cell_pool_assign(pool, preamble, cpch->next_slot).index != CELL_NONE;
	return cell_pool_is_free(pool, cell_pool_wanted(pool, preamble), cpch->next_slot);
}

static enum cell_answer answer_access(struct cell_cpch *cpch, struct cell_access_preamble preamble)
{
	if (cpch->ignored < cpch->settings->ignore_first) {
		cpch->ignored++;
		return CELL_SILENT;
	}
	if (cpch->settings->answer != CELL_ACK)
		return cpch->settings->answer;
	if ((cpch->contender.signature != CELL_NONE && !is_a_repeat(cpch, preamble.signature)) ||
	    !has_room_for(cpch, preamble))
		return CELL_NACK;
	cpch->contender = preamble;
	return CELL_ACK;
}

/* The strongest signature that is not in @done, or CELL_NONE. */
static int strongest(const struct cell_preamble_peak *peaks, unsigned int done)
{
	int best = CELL_NONE;

	for (int s = 0; s < CELL_SIGNATURES; s++)
		if (!(done >> s & 1) &&
		    peaks[s].power > (best == CELL_NONE ? 0 : peaks[best].power))
			best = s;
	return best;
}

static void find(struct cell_cpch *cpch, const struct cell_long_code *code, double margin_db,
		 struct cell_preamble_peak peaks[CELL_SIGNATURES])
{
	cell_find_preambles(code, cpch->samples, cell_search_delays(cpch->settings),
			    cell_from_db(cpch->settings->preamble_threshold_db - margin_db), peaks);
}

static void hear_access_preambles(struct cell_cpch *cpch, struct answers *answers,
				  unsigned int done)
{
	struct cell_preamble_peak peaks[CELL_SIGNATURES];

	find(cpch, &cpch->ap_code, 0, peaks);
	for (int s; (s = strongest(peaks, done)) != CELL_NONE; done |= 1U << s) {
		const struct cell_access_preamble preamble = { cpch->next_slot, s };
		struct cell_event event = cell_event_of(CELL_HEARD_PREAMBLE, cpch->next_slot, s,
							&peaks[s]);

		if (!cell_pool_knows(&cpch->pool, preamble))
			continue;
		event.code = cpch->set->ap_code;
		event.answer = answer_access(cpch, preamble);
		answers->heard |= 1U << s;
		answers->ap_aich[s] = event.answer;
		cell_events_add(cpch->events, &event);
	}
}

static void open_link(struct cell_cpch *cpch, int number, const struct cell_preamble_peak *peak)
{
	int64_t slot = cpch->next_slot + cell_preamble_to_message_slots(cpch->settings);
	struct cell_event message = cell_event_of(CELL_HEARD_MESSAGE, slot,
						  cpch->contender.signature, peak);
	struct cell_link *link = cell_link_new(cpch->settings, number,
					       cell_slot_start_chip(cpch->settings, slot),
					       &message);

	cell_pool_give(&cpch->pool, number, link, cpch->next_slot);
}

/* Returns the PCPCH that it gives, or CELL_NONE. */
static int echo(const struct cell_cpch *cpch, int signature, int8_t cd_ich[CELL_SIGNATURES])
{
	static const int ca_patterns[] = { 0, 8, 4, 12, 2, 6, 10, 14 };
	struct cell_assignment given;

	if (!cpch->set->channel_assignment) {
		cd_ich[signature] = 1;
		return cell_pool_wanted(&cpch->pool, cpch->contender);
	}
	given = cell_pool_assign(&cpch->pool, cpch->contender, cpch->next_slot);
	if (given.index != CELL_NONE) {
		cd_ich[signature | 1] = signature % 2 ? -1 : 1;
		cd_ich[ca_patterns[given.index / 2]] = given.index % 2 ? -1 : 1;
	}
	return given.pcpch;
}

static enum cell_answer resolve(struct cell_cpch *cpch, int signature,
				const struct cell_preamble_peak *peak, struct answers *answers)
{
	int pcpch;

	if (cpch->set->cd_answer == CELL_CD_SILENT)
		return CELL_SILENT;
	if (cpch->set->cd_answer == CELL_CD_OTHER) {
		echo(cpch, signature ^ 1, answers->cd_ich);
		return CELL_NACK;
	}
	pcpch = echo(cpch, signature, answers->cd_ich);
	if (pcpch == CELL_NONE)
		return CELL_SILENT;
	if (cell_pool_is_free(&cpch->pool, pcpch, cpch->next_slot))
		open_link(cpch, pcpch, peak);
	return CELL_ACK;
}

/* Returns the signatures that it has dealt with. */
static unsigned int hear_cd_preambles(struct cell_cpch *cpch, struct answers *answers)
{
	struct cell_preamble_peak peaks[CELL_SIGNATURES];
	const unsigned int others = ~cpch->set->cd_resource.signatures;
	unsigned int done = 0;

	find(cpch, &cpch->cd_code, CD_MARGIN_DB, peaks);
	for (int s; (s = strongest(peaks, done | others)) != CELL_NONE; done |= 1U << s) {
		struct cell_event event = cell_event_of(CELL_HEARD_CD_PREAMBLE, cpch->next_slot, s,
							&peaks[s]);

		event.code = cpch->set->cd_code;
		event.answer = done ? CELL_NACK : resolve(cpch, s, &peaks[s], answers);
		cpch->contender.signature = CELL_NONE;
		cell_events_add(cpch->events, &event);
	}
	return done;
}

static double window_end_chip(const struct cell_cpch *cpch)
{
	return cell_window_end_chip(cpch->settings, cpch->next_slot);
}

static void search_slot(struct cell_cpch *cpch)
{
	int64_t slot = cpch->next_slot, waited = slots_waited(cpch);
	int64_t first_chip = cell_slot_start_chip(cpch->settings, slot) - CELL_EARLY_CHIPS;
	struct answers *answers = &cpch->answers[slot % KEPT_SLOTS];
	unsigned int cd_signatures = 0;

	*answers = (struct answers){ .access_slot = slot };
	if (waited >= CD_PATIENCE_SLOTS)
		cpch->contender.signature = CELL_NONE;
	if (cell_uplink_channel_is_idle(cpch->channel, first_chip, window_end_chip(cpch)))
		return;
	cell_uplink_channel_read(cpch->channel, first_chip, cpch->samples,
				 cell_preamble_span(cell_search_delays(cpch->settings)));
	if (cpch->contender.signature != CELL_NONE && waited >= 0 &&
	    cpch->set->cd_resource.subchannels >> slot % CELL_SUBCHANNELS & 1)
		cd_signatures = hear_cd_preambles(cpch, answers);
	hear_access_preambles(cpch, answers,
			      cpch->set->ap_code == cpch->set->cd_code ? cd_signatures : 0);
}

static void step_link(struct cell_cpch *cpch, struct cell_link *link)
{
	int slot = cell_link_slots(link);
	const struct cell_event *event;

	if (cpch->watch)
		cpch->watch(cpch->watch_context, slot, cell_link_dpcch_db(link, slot));
	event = cell_link_step(link, cpch->channel);
	if (event)
		cell_events_add(cpch->events, event);
}

/* In the order of the air, so that it can't depend on the block sizes. */
void cell_cpch_advance(struct cell_cpch *cpch)
{
	for (;;) {
		struct cell_link *link = cell_pool_next_link(&cpch->pool);
		double due = fmin(link ? cell_link_due(link) : INFINITY, window_end_chip(cpch));

		if (!cell_uplink_channel_reaches(cpch->channel, due))
			return;
		if (due < window_end_chip(cpch)) {
			step_link(cpch, link);
		} else {
			search_slot(cpch);
			cpch->next_slot++;
		}
	}
}

bool cell_cpch_is_receiving(const struct cell_cpch *cpch)
{
	return cell_pool_next_link(&cpch->pool);
}

static const struct answers *answers_in(const struct cell_cpch *cpch, int64_t access_slot)
{
	static const struct answers none;
	const struct answers *answers = &cpch->answers[access_slot % KEPT_SLOTS];

	return answers->access_slot == access_slot ? answers : &none;
}

unsigned int cell_cpch_answers(const struct cell_cpch *cpch, int64_t access_slot,
			       int8_t indicators[CELL_SIGNATURES])
{
	memcpy(indicators, answers_in(cpch, access_slot)->ap_aich, CELL_SIGNATURES);
	return answers_in(cpch, access_slot)->heard;
}

static float complex csich_symbol(struct cell_cpch *cpch, int64_t access_slot, int index)
{
	const bool *bits = cpch->csich_bits + 2 * index;

	if (cpch->csich_slot != access_slot) {
		cell_csich_slot(&cpch->csich, cpch->set,
				cell_pool_free_mask(&cpch->pool, access_slot),
				cell_slot_number(access_slot), cpch->csich_bits);
		cpch->csich_slot = access_slot;
	}
	return sqrtf(cell_from_db(CSICH_POWER_OFFSET_DB)) *
	       CMPLXF(bits[0] ? -1 : 1, bits[1] ? -1 : 1);
}

int cell_cpch_channels(void *context, int antenna, int64_t symbol, struct cell_channel *channels)
{
	struct cell_cpch *cpch = context;
	int64_t access_slot = symbol / CELL_ACCESS_SLOT_SYMBOLS;
	int source = (symbol ^ antenna) % CELL_ACCESS_SLOT_SYMBOLS, count = 0;
	float complex value = sqrtf(cell_from_db(cpch->settings->aich_power_offset_db)) *
			      cell_indicator_symbol(answers_in(cpch, access_slot)->cd_ich, source);

	channels[count++] = (struct cell_channel){ cpch->set->cd_ich_code,
						   antenna ? cell_sttd(symbol, value) : value };
	if (source >= CELL_INDICATOR_SYMBOLS) {
		value = csich_symbol(cpch, access_slot, source - CELL_INDICATOR_SYMBOLS);
		channels[count++] = (struct cell_channel){
			cpch->settings->aich_code, antenna ? cell_sttd(symbol, value) : value
		};
	}
	for (int i = 0; i < cpch->set->pcpch_count; i++) {
		const struct cell_link *link = cpch->pool.pcpchs[i].link;

		channels[count++] = (struct cell_channel){
			cpch->set->pcpchs[i].dpcch_code / 2,
			link ? cell_link_dpcch(link, antenna, symbol) : 0,
		};
	}
	return count;
}
