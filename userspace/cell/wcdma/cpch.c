// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A CD preamble doesn't say which access preamble it follows. So the Node B acknowledges one
 * at a time, and refuses others until it has heard a CD preamble or has given up on that.
 */
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "cell/dsp.h"
#include "cell/wcdma/cpch.h"
#include "cell/wcdma/cpch_link.h"
#include "cell/wcdma/csich.h"
#include "cell/wcdma/preamble.h"
#include "util/memory.h"

#define KEPT_SLOTS		4
#define CD_PATIENCE_SLOTS	16
/* A CD preamble has the power of one that may only just have been heard, and is expected. */
#define CD_MARGIN_DB		3
#define CSICH_POWER_OFFSET_DB	(-5)
#define INDICATOR_SYMBOLS	16
#define SLOT_SYMBOLS		(CELL_ACCESS_SLOT_CHIPS / CELL_SYMBOL_CHIPS)
#define NOBODY			(-1)

struct answers {
	int64_t access_slot;
	unsigned int heard;
	int8_t ap_aich[CELL_SIGNATURES];
	int8_t cd_ich[CELL_SIGNATURES];
};

struct pcpch {
	struct cell_link *link;		/* its latest */
	int64_t given_in;		/* the access slot of that link's CD preamble */
};

struct cell_cpch {
	const struct cell_settings *settings;
	const struct cell_cpch_settings *set;
	const struct cell_uplink_channel *channel;
	cell_event_fn report;
	void *context;
	cell_dpcch_fn watch;
	void *watch_context;
	struct cell_clock clock;

	int64_t next_slot;
	int ignored;
	/* The access preamble that was acknowledged, and whose CD preamble is awaited. */
	struct {
		int64_t access_slot;
		int signature;		/* or NOBODY */
	} contender;
	struct answers answers[KEPT_SLOTS];
	struct pcpch pcpchs[CELL_MAX_PCPCHS];

	struct cell_csich csich;
	int64_t csich_slot;
	bool csich_bits[CELL_CSICH_SLOT_BITS];
	struct cell_long_code ap_code, cd_code;
	float complex samples[];
};

struct cell_cpch *cell_cpch_new(const struct cell_settings *settings,
				const struct cell_uplink_channel *channel, cell_event_fn report,
				void *context)
{
	size_t span = cell_preamble_span(cell_search_delays(settings));
	struct cell_cpch *cpch = xcalloc(1, sizeof(*cpch) + span * sizeof(*cpch->samples));

	cpch->settings = settings;
	cpch->set = &settings->cpch;
	cpch->channel = channel;
	cpch->report = report;
	cpch->context = context;
	cpch->clock = cell_make_clock(settings, settings->first_sfn, settings->frame_phase_chips);
	cpch->next_slot = (cpch->clock.chip_at_zero + cell_preamble_to_aich_chips(settings)) /
			  CELL_ACCESS_SLOT_CHIPS;
	cpch->contender.signature = NOBODY;
	cell_make_long_code(cpch->set->ap_code, &cpch->ap_code);
	cell_make_long_code(cpch->set->cd_code, &cpch->cd_code);
	return cpch;
}

void cell_cpch_free(struct cell_cpch *cpch)
{
	for (int i = 0; cpch && i < cpch->set->pcpch_count; i++)
		cell_link_free(cpch->pcpchs[i].link);
	free(cpch);
}

void cell_cpch_watch(struct cell_cpch *cpch, cell_dpcch_fn watch, void *context)
{
	cpch->watch = watch;
	cpch->watch_context = context;
}

static int64_t slot_start_chip(const struct cell_cpch *cpch, int64_t access_slot)
{
	return access_slot * CELL_ACCESS_SLOT_CHIPS - cell_preamble_to_aich_chips(cpch->settings);
}

static int64_t free_since(const struct cell_cpch *cpch, int pcpch)
{
	return cpch->pcpchs[pcpch].link ? cell_link_end_chip(cpch->pcpchs[pcpch].link) : 0;
}

/* At @chip, which belongs to @access_slot. */
static bool is_free(const struct cell_cpch *cpch, int pcpch, int64_t access_slot, int64_t chip)
{
	double seconds = fmax(cell_sample_at(&cpch->clock, chip), 0) / CELL_SAMPLE_RATE_HZ;

	if (cpch->set->busy >> pcpch & 1 && seconds >= cpch->set->busy_from_s)
		return false;
	return access_slot < cpch->pcpchs[pcpch].given_in || free_since(cpch, pcpch) <= chip;
}

static bool is_free_now(const struct cell_cpch *cpch, int pcpch)
{
	return pcpch < cpch->set->pcpch_count &&
	       is_free(cpch, pcpch, cpch->next_slot, slot_start_chip(cpch, cpch->next_slot));
}

static bool holds(const struct cell_resource *resource, int signature, int64_t access_slot)
{
	return resource->signatures >> signature & 1 &&
	       resource->subchannels >> access_slot % CELL_SUBCHANNELS & 1;
}

/* Without channel assignment: the PCPCH that an access preamble asks for, or NOBODY. */
static int wanted_pcpch(const struct cell_cpch *cpch, int signature, int64_t access_slot)
{
	for (int i = 0; i < cpch->set->pcpch_count; i++)
		if (holds(&cpch->set->pcpchs[i].resource, signature, access_slot))
			return i;
	return NOBODY;
}

/* With it: what an access preamble tells of its formats. No signatures if it has none. */
struct rates {
	unsigned int signatures;
	int least_factor, most_factor;
};

static struct rates wanted_rates(const struct cell_cpch *cpch, int signature, int64_t access_slot)
{
	struct rates rates = { .least_factor = CELL_SYMBOL_CHIPS };

	for (int i = 0; i < cpch->settings->format_count; i++) {
		int factor = cpch->settings->formats[i].spreading_factor;

		if (!holds(&cpch->set->format_resources[i], signature, access_slot))
			continue;
		rates.signatures = cpch->set->format_resources[i].signatures;
		rates.least_factor = MIN(rates.least_factor, factor);
		rates.most_factor = MAX(rates.most_factor, factor);
	}
	return rates;
}

/* TS 25.331's versatile channel assignment. */
static int pcpch_of_index(int pcpchs, unsigned int signatures, int signature, int index)
{
	int count = __builtin_popcount(signatures), divisor = count;
	int place = __builtin_popcount(signatures << (31 - signature)) - 1;

	if (pcpchs <= CELL_SIGNATURES)
		return index;
	while (count % divisor || pcpchs % divisor)
		divisor--;
	place += (place + index * count) / (pcpchs / divisor * count);
	return (place % count + index * count) % pcpchs;
}

struct assignment {
	int index, pcpch;
};

/* Of the PCPCHs that best suit the rates, the one that has been shown as free for longest. */
static struct assignment assign(const struct cell_cpch *cpch, int signature, int64_t access_slot)
{
	struct rates rates = wanted_rates(cpch, signature, access_slot);
	struct assignment best = { NOBODY, NOBODY };
	int best_factor = rates.most_factor + 1;

	for (int index = 0; index < CELL_SIGNATURES; index++) {
		int factor, pcpch = pcpch_of_index(cpch->set->pcpch_count, rates.signatures,
						   signature, index);

		if (index == cpch->set->assign)
			return (struct assignment){ index, pcpch };
		if (!is_free_now(cpch, pcpch))
			continue;
		factor = MAX(cpch->set->pcpchs[pcpch].min_spreading_factor, rates.least_factor);
		if (factor < best_factor ||
		    (factor == best_factor &&
		     free_since(cpch, pcpch) < free_since(cpch, best.pcpch))) {
			best = (struct assignment){ index, pcpch };
			best_factor = factor;
		}
	}
	return best;
}

static bool is_an_access_resource(const struct cell_cpch *cpch, int signature)
{
	return cpch->set->channel_assignment ?
	       wanted_rates(cpch, signature, cpch->next_slot).signatures :
	       wanted_pcpch(cpch, signature, cpch->next_slot) != NOBODY;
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

static enum cell_answer answer_access(struct cell_cpch *cpch, int signature)
{
	int64_t slot = cpch->next_slot;

	if (cpch->ignored < cpch->settings->ignore_first) {
		cpch->ignored++;
		return CELL_SILENT;
	}
	if (cpch->settings->answer != CELL_ACK)
		return cpch->settings->answer;
	if ((cpch->contender.signature != NOBODY && !is_a_repeat(cpch, signature)) ||
	    (cpch->set->channel_assignment ? assign(cpch, signature, slot).index == NOBODY :
	     !is_free_now(cpch, wanted_pcpch(cpch, signature, slot))))
		return CELL_NACK;
	cpch->contender.access_slot = slot;
	cpch->contender.signature = signature;
	return CELL_ACK;
}

static struct cell_event event_of(enum cell_event_type type, int64_t access_slot, int signature,
				  const struct cell_preamble_peak *peak)
{
	return (struct cell_event){
		.type = type,
		.sfn = cell_slot_sfn(access_slot),
		.slot = cell_slot_number(access_slot),
		.signature = signature,
		.delay_chips = peak->delay_samples / CELL_SAMPLES_PER_CHIP - CELL_EARLY_CHIPS,
		.level_dbm = cell_to_db(peak->power),
		.ec_io_db = cell_to_db(peak->ec_io),
	};
}

/* The strongest signature that is not in @done, or NOBODY. */
static int strongest(const struct cell_preamble_peak *peaks, unsigned int done)
{
	int best = NOBODY;

	for (int s = 0; s < CELL_SIGNATURES; s++)
		if (!(done >> s & 1) && peaks[s].power > (best == NOBODY ? 0 : peaks[best].power))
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
	for (int s; (s = strongest(peaks, done)) != NOBODY; done |= 1U << s) {
		struct cell_event event = event_of(CELL_HEARD_PREAMBLE, cpch->next_slot, s,
						   &peaks[s]);

		if (!is_an_access_resource(cpch, s))
			continue;
		event.code = cpch->set->ap_code;
		event.answer = answer_access(cpch, s);
		answers->heard |= 1U << s;
		answers->ap_aich[s] = event.answer;
		cpch->report(cpch->context, &event);
	}
}

static void open_link(struct cell_cpch *cpch, int number, const struct cell_preamble_peak *peak)
{
	int64_t slot = cpch->next_slot + cell_preamble_to_message_slots(cpch->settings);
	struct cell_event message = event_of(CELL_HEARD_MESSAGE, slot, cpch->contender.signature,
					     peak);
	struct pcpch *pcpch = &cpch->pcpchs[number];

	cell_link_free(pcpch->link);
	pcpch->link = cell_link_new(cpch->settings, number, slot_start_chip(cpch, slot), &message);
	pcpch->given_in = cpch->next_slot;
}

/* Returns the PCPCH that it gives, or NOBODY. */
static int echo(const struct cell_cpch *cpch, int signature, int8_t cd_ich[CELL_SIGNATURES])
{
	static const int ca_patterns[] = { 0, 8, 4, 12, 2, 6, 10, 14 };
	struct assignment given;

	if (!cpch->set->channel_assignment) {
		cd_ich[signature] = 1;
		return wanted_pcpch(cpch, cpch->contender.signature, cpch->contender.access_slot);
	}
	given = assign(cpch, cpch->contender.signature, cpch->contender.access_slot);
	if (given.index != NOBODY) {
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
	if (pcpch == NOBODY)
		return CELL_SILENT;
	if (is_free_now(cpch, pcpch))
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
	for (int s; (s = strongest(peaks, done | others)) != NOBODY; done |= 1U << s) {
		struct cell_event event = event_of(CELL_HEARD_CD_PREAMBLE, cpch->next_slot, s,
						   &peaks[s]);

		event.code = cpch->set->cd_code;
		event.answer = done ? CELL_NACK : resolve(cpch, s, &peaks[s], answers);
		cpch->contender.signature = NOBODY;
		cpch->report(cpch->context, &event);
	}
	return done;
}

static double window_end_chip(const struct cell_cpch *cpch)
{
	return slot_start_chip(cpch, cpch->next_slot) + cpch->settings->search_window_chips +
	       CELL_PREAMBLE_CHIPS;
}

static void search_slot(struct cell_cpch *cpch)
{
	int64_t slot = cpch->next_slot, first_chip = slot_start_chip(cpch, slot) - CELL_EARLY_CHIPS;
	int64_t waited = slots_waited(cpch);
	struct answers *answers = &cpch->answers[slot % KEPT_SLOTS];
	unsigned int cd_signatures = 0;

	*answers = (struct answers){ .access_slot = slot };
	if (waited >= CD_PATIENCE_SLOTS)
		cpch->contender.signature = NOBODY;
	if (cell_uplink_channel_is_idle(cpch->channel, first_chip, window_end_chip(cpch)))
		return;
	cell_uplink_channel_read(cpch->channel, first_chip, cpch->samples,
				 cell_preamble_span(cell_search_delays(cpch->settings)));
	if (cpch->contender.signature != NOBODY && waited >= 0 &&
	    cpch->set->cd_resource.subchannels >> slot % CELL_SUBCHANNELS & 1)
		cd_signatures = hear_cd_preambles(cpch, answers);
	hear_access_preambles(cpch, answers,
			      cpch->set->ap_code == cpch->set->cd_code ? cd_signatures : 0);
}

/* The one whose next slot arrives first, or NULL if none goes on. */
static struct cell_link *next_link(const struct cell_cpch *cpch)
{
	struct cell_link *next = NULL;

	for (int i = 0; i < cpch->set->pcpch_count; i++) {
		struct cell_link *link = cpch->pcpchs[i].link;

		if (link && cell_link_due(link) < (next ? cell_link_due(next) : INFINITY))
			next = link;
	}
	return next;
}

static void step_link(struct cell_cpch *cpch, struct cell_link *link)
{
	int slot = cell_link_slots(link);
	const struct cell_event *event;

	if (cpch->watch)
		cpch->watch(cpch->watch_context, slot, cell_link_dpcch_db(link, slot));
	event = cell_link_step(link, cpch->channel);
	if (event)
		cpch->report(cpch->context, event);
}

/* In the order of the air, so that it can't depend on the block sizes. */
void cell_cpch_advance(struct cell_cpch *cpch)
{
	for (;;) {
		struct cell_link *link = next_link(cpch);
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
	return next_link(cpch);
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
		uint64_t free = 0;

		for (int i = 0; i < cpch->set->pcpch_count; i++)
			free |= (uint64_t)is_free(cpch, i, access_slot,
						  access_slot * CELL_ACCESS_SLOT_CHIPS) << i;
		cell_csich_slot(&cpch->csich, cpch->set, free, cell_slot_number(access_slot),
				cpch->csich_bits);
		cpch->csich_slot = access_slot;
	}
	return sqrtf(cell_from_db(CSICH_POWER_OFFSET_DB)) *
	       CMPLXF(bits[0] ? -1 : 1, bits[1] ? -1 : 1);
}

int cell_cpch_channels(void *context, int antenna, int64_t symbol, struct cell_channel *channels)
{
	struct cell_cpch *cpch = context;
	int64_t access_slot = symbol / SLOT_SYMBOLS;
	int source = (symbol ^ antenna) % SLOT_SYMBOLS, count = 0;
	float complex value = sqrtf(cell_from_db(cpch->settings->aich_power_offset_db)) *
			      cell_indicator_symbol(answers_in(cpch, access_slot)->cd_ich, source);

	channels[count++] = (struct cell_channel){ cpch->set->cd_ich_code,
						   antenna ? cell_sttd(symbol, value) : value };
	if (source >= INDICATOR_SYMBOLS) {
		value = csich_symbol(cpch, access_slot, source - INDICATOR_SYMBOLS);
		channels[count++] = (struct cell_channel){
			cpch->settings->aich_code, antenna ? cell_sttd(symbol, value) : value
		};
	}
	for (int i = 0; i < cpch->set->pcpch_count; i++) {
		const struct cell_link *link = cpch->pcpchs[i].link;

		channels[count++] = (struct cell_channel){
			cpch->set->pcpchs[i].dpcch_code / 2,
			link ? cell_link_dpcch(link, antenna, symbol) : 0,
		};
	}
	return count;
}
