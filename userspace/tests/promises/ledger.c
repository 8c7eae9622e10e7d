// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "tests/promises/ledger.h"
#include "tests/promises/rules.h"
#include "tests/support/expect.h"
#include "tests/support/testdata.h"

/* The filter that delays a burst by a part of a sample adds less than this at either end. */
#define EDGE_SAMPLES		12
/* In samples, for the tracker's error and for rounding. A pulse rises over a chip besides. */
#define REPORT_TOLERANCE	1.5
#define ONSET_TOLERANCE		3
/* The chips of a window give its power no more exactly. */
#define OVER_MAX_TOLERANCE_DB	0.1
#define POWER_TOLERANCE_DB	0.2
/* Further under the reference, a burst is said to be coarse. */
#define FINE_RANGE_MDB		54000

void ledger_open(struct ledger *ledger, const struct rach_config *config,
		 const struct rach_request *request, s64 now)
{
	assert_false(ledger->open);
	ledger->open = true;
	ledger->config = *config;
	ledger->request = *request;
	ledger->frames = 0;
	ledger->opened_at = now;
	ledger->bursts = 0;
	ledger->events = 0;
	ledger->status = (struct rachphy_event){ };
}

static void silence(struct ledger *ledger, s64 from)
{
	for (struct burst *burst = ledger->burst; burst < ledger->burst + ledger->bursts; burst++)
		burst->end = clamp(from, burst->first, burst->end);
	while (ledger->bursts && ledger->burst[ledger->bursts - 1].first >= from)
		free(ledger->burst[--ledger->bursts].mw);
}

static void begin_burst(struct ledger *ledger, const struct rachphy_virtual_record *record)
{
	assert_true(ledger->bursts < LEDGER_ENTRIES);
	assert_true(!ledger->bursts || ledger->burst[ledger->bursts - 1].end <= (s64)record->first);
	ledger->burst[ledger->bursts++] = (struct burst){
		.first = record->first,
		.end = record->first,
		.reference_mdbm = record->reference_mdbm,
	};
}

void ledger_add_record(struct ledger *ledger, const struct rachphy_virtual_record *record)
{
	struct burst *burst;
	size_t before;

	if (record->flags & RACHPHY_RECORD_SILENCE) {
		silence(ledger, record->first);
		return;
	}
	if (!ledger->open || ledger->status.type)
		fail_msg("the radio was handed samples with no request under way");
	if (record->flags & RACHPHY_RECORD_START)
		begin_burst(ledger, record);
	assert_true(ledger->bursts);
	burst = &ledger->burst[ledger->bursts - 1];
	assert_false(burst->has_last_piece);
	assert_int_equal(record->first, burst->end);
	assert_int_equal(record->reference_mdbm, burst->reference_mdbm);

	before = burst->end - burst->first;
	burst->mw = xreallocarray(burst->mw, before + record->count, sizeof(*burst->mw));
	memset(burst->mw + before, 0, record->count * sizeof(*burst->mw));
	burst->end += record->count;
	burst->has_last_piece = record->flags & RACHPHY_RECORD_END;
}

void ledger_add_uplink(struct ledger *ledger, s64 first, const float complex *samples, u32 count,
		       u32 stride)
{
	for (struct burst *burst = ledger->burst; burst < ledger->burst + ledger->bursts; burst++) {
		s64 end = min(first + count, burst->end);

		for (s64 n = max(first, burst->first); n < end; n++) {
			float complex sample = samples[(n - first) * stride];

			burst->mw[n - burst->first] = crealf(sample * conjf(sample));
		}
	}
}

void ledger_add_event(struct ledger *ledger, const struct rachphy_event *event)
{
	if (!ledger->open || ledger->status.type)
		fail_msg("an event of type %u came with no request under way", event->type);
	assert_true(ledger->events < LEDGER_ENTRIES);
	if (event->type == RACHPHY_EVENT_TYPE_STATUS)
		ledger->status = *event;
	else if (event->type != RACHPHY_EVENT_TYPE_READY)
		ledger->event[ledger->events++] = *event;
}

static bool is_message(const struct rachphy_event *event)
{
	return event->type == RACHPHY_EVENT_TYPE_MESSAGE;
}

static bool is_cut(const struct rachphy_event *event)
{
	return event->flags & RACHPHY_FLAG_CUT;
}

/* Power is measured over a slot, a SYNC-UL code, or the PRACH's sequence. */
static s64 window_samples(const struct ledger *ledger)
{
	if (ledger->config.mode == RACHPHY_MODE_EUTRA)
		return llround(0.0008 * ledger->truth->rate_hz);
	return ledger->config.mode == RACHPHY_MODE_LCR_TDD ? 2 * 128 : 2 * 2560;
}

static double window_dbm(const struct ledger *ledger, const struct burst *burst, s64 first)
{
	s64 count = window_samples(ledger), end = min(first + count, burst->end);
	double sum_mw = 0;

	for (s64 n = first; n < end; n++)
		sum_mw += burst->mw[n - burst->first];
	return 10 * log10(sum_mw / count);
}

static void check_maximum(const struct ledger *ledger, const struct burst *burst)
{
	for (s64 first = burst->first; first < burst->end; first += window_samples(ledger) / 2) {
		double over_db = window_dbm(ledger, burst, first) -
				 ledger->config.max_power_mdbm / 1e3;

		if (over_db > OVER_MAX_TOLERANCE_DB)
			fail_msg("a burst %.1f dB under the reference is %.2f dB over the maximum",
				 (burst->reference_mdbm - ledger->config.max_power_mdbm) / 1e3,
				 over_db);
		ledger->totals->over_max_db = fmax(ledger->totals->over_max_db, over_db);
	}
}

/* Where its amplitude first passes half of that of @mdbm. A PRACH may start in a trough. */
static s64 onset(const struct ledger *ledger, const struct burst *burst, s32 mdbm)
{
	double least_mw = ledger->config.mode == RACHPHY_MODE_EUTRA ? 0 : pow(10, mdbm / 1e4) / 4;
	s64 n = burst->first;

	while (n < burst->end && burst->mw[n - burst->first] <= least_mw)
		n++;
	return n;
}

/* It left at @due, and at the power that was reported. */
static void check_air(const struct ledger *ledger, const struct rachphy_event *event,
		      const struct burst *burst, double due)
{
	s32 mdbm = is_message(event) ? event->total_power_mdbm : event->power_mdbm;
	s64 first = max_t(s64, llround(due), burst->first);

	assert_true(mdbm <= ledger->config.max_power_mdbm);
	assert_near(burst->first, due, EDGE_SAMPLES);
	if (burst->reference_mdbm - mdbm > FINE_RANGE_MDB ||
	    burst->end - first < window_samples(ledger))
		return;
	assert_near(onset(ledger, burst, mdbm), due, ONSET_TOLERANCE);
	assert_near(window_dbm(ledger, burst, first), mdbm / 1e3, POWER_TOLERANCE_DB);
}

/* From its first chip to its last, as a part of a frame. */
static double whole_frames(const struct ledger *ledger, const struct rachphy_event *event)
{
	const struct rach_config *config = &ledger->config;
	s32 tti_ms = config->format[ledger->request.format].tti_ms;

	if (config->mode == RACHPHY_MODE_EUTRA)
		return rules_prach_length(config) / 307200.0;
	if (config->mode == RACHPHY_MODE_LCR_TDD)
		return is_message(event) ? (tti_ms - 5) / 10.0 + 848 / 12800.0 : 128 / 12800.0;
	if (!is_message(event))
		return 4096 / 38400.0;
	if (config->mode != RACHPHY_MODE_CPCH)
		return tti_ms / 10.0;
	return config->pc_preamble / 15.0 + ledger->frames +
	       ceil(10.0 * config->empty_frames / tti_ms) * tti_ms / 10;
}

/* Takes the event's bursts from @burst on, and returns the next. */
static const struct burst *match_bursts(const struct ledger *ledger,
					const struct rachphy_event *event,
					const struct burst *burst)
{
	const struct burst *none = ledger->burst + ledger->bursts;
	double due = truth_burst_sample(ledger->truth, &ledger->config, event);
	double whole = whole_frames(ledger, event) * ledger->truth->frame_samples;
	double error = (s64)event->sample - due;
	bool has_pauses = ledger->config.mode == RACHPHY_MODE_LCR_TDD && is_message(event);
	double subframe = ledger->truth->frame_samples / 2;
	s64 aired;

	assert_near(error, 0, REPORT_TOLERANCE);
	ledger->totals->off_slot_us = fmax(ledger->totals->off_slot_us,
					   1e6 * fabs(error) / ledger->truth->rate_hz);
	if (burst == none)
		fail_msg("a burst was reported that the radio never sent");
	do {
		check_air(ledger, event, burst, due);
		aired = burst++->end - event->sample;
		due += subframe;
	} while (has_pauses && burst < none);

	/* A message may be cut in one of its pauses. */
	if (has_pauses && is_cut(event) && event->sample + event->samples == ledger->status.sample)
		assert_in_range(event->samples + EDGE_SAMPLES - aired, 0, subframe);
	else
		assert_near(event->samples, aired, EDGE_SAMPLES);
	if (is_cut(event))
		assert_true(aired < whole + EDGE_SAMPLES);
	else
		assert_near(aired, whole, EDGE_SAMPLES);
	return burst;
}

/* A request may end in the few samples that go before a first chip. */
static const struct burst *skip_false_starts(const struct ledger *ledger, const struct burst *burst)
{
	while (burst < ledger->burst + ledger->bursts && burst->end - burst->first <= 4 &&
	       burst->end == ledger->status.sample)
		burst++;
	return burst;
}

static void reconcile_bursts(const struct ledger *ledger)
{
	const struct burst *burst = ledger->burst;

	for (u32 n = 0; n < ledger->bursts; n++) {
		if (ledger->burst[n].end > (s64)ledger->status.sample)
			fail_msg("the radio still sent after status %u", ledger->status.status);
		check_maximum(ledger, &ledger->burst[n]);
	}
	for (u32 n = 0; n < ledger->events; n++)
		burst = match_bursts(ledger, &ledger->event[n], burst);
	if (skip_false_starts(ledger, burst) != ledger->burst + ledger->bursts)
		fail_msg("the radio sent a burst that was not reported");
}

static u32 access_slots_between(const struct rachphy_event *from, const struct rachphy_event *to)
{
	return (to->sfn / 2 + 2048 - from->sfn / 2) % 2048 * 15 + to->slot - from->slot;
}

/* What may follow the burst @last. */
static void check_order(const struct ledger *ledger, const struct rachphy_event *last,
			const struct rachphy_event *event)
{
	const struct rach_config *config = &ledger->config;
	u32 next_type = RACHPHY_EVENT_TYPE_PREAMBLE;

	assert_false(is_message(last));
	if (last->answer == RACHPHY_ANSWER_ACK)
		next_type = config->mode == RACHPHY_MODE_CPCH &&
			    last->type == RACHPHY_EVENT_TYPE_PREAMBLE ?
			    RACHPHY_EVENT_TYPE_CD_PREAMBLE : RACHPHY_EVENT_TYPE_MESSAGE;
	assert_int_equal(event->type, next_type);
	assert_true(last->answer != RACHPHY_ANSWER_NACK ||
		    config->mode == RACHPHY_MODE_FDD_SUB_RACH);
	if (config->mode > RACHPHY_MODE_CPCH)
		return;
	if (is_message(event))
		assert_int_equal(access_slots_between(last, event), rules_spacing(config));
	else
		assert_true(access_slots_between(last, event) >= rules_spacing(config));
}

static void check_procedure(const struct ledger *ledger)
{
	const struct rach_config *config = &ledger->config;
	u64 resources = rules_resources(config, &ledger->request);
	u32 preambles = 0;

	for (const struct rachphy_event *event = ledger->event;
	     event < ledger->event + ledger->events; event++) {
		struct place place = { event->sfn, event->slot };

		if (event == ledger->event)
			assert_int_equal(event->type, RACHPHY_EVENT_TYPE_PREAMBLE);
		else
			check_order(ledger, event - 1, event);
		ledger->totals->cut += is_cut(event);
		if (is_message(event)) {
			if (config->mode == RACHPHY_MODE_CPCH)
				assert_true(resources >> event->pcpch & 1);
			ledger->totals->messages++;
		} else if (event->type == RACHPHY_EVENT_TYPE_CD_PREAMBLE) {
			assert_true(rules_is_in(config, config->cd_subchannels, place));
			ledger->totals->cd_preambles++;
		} else {
			resources = rules_fitting(config, &ledger->request, resources, place,
						  event->signature);
			assert_true(resources);
			preambles += config->mode != RACHPHY_MODE_EUTRA || !is_cut(event);
		}
	}
	assert_int_equal(ledger->status.preambles, preambles);
	assert_in_range(preambles, 0, rules_most_preambles(config));
	ledger->totals->preambles += preambles;
}

/* The statuses that make a claim about the last burst. */
static void check_status(const struct ledger *ledger)
{
	const struct rachphy_event none = { }, *last = &none;

	if (ledger->events)
		last = &ledger->event[ledger->events - 1];
	switch (ledger->status.status) {
	case RACHPHY_STATUS_TRANSMITTED:
	case RACHPHY_STATUS_DATA_LATE:
		assert_true(is_message(last) && !is_cut(last));
		break;
	case RACHPHY_STATUS_ACK:
		assert_int_equal(last->answer, RACHPHY_ANSWER_ACK);
		break;
	case RACHPHY_STATUS_NACK:
	case RACHPHY_STATUS_COLLISION:
		assert_int_equal(last->answer, RACHPHY_ANSWER_NACK);
		break;
	case RACHPHY_STATUS_NO_ACK:
		assert_int_equal(last->type, RACHPHY_EVENT_TYPE_PREAMBLE);
		assert_int_equal(last->answer, RACHPHY_ANSWER_NONE);
		assert_true(ledger->status.preambles >= ledger->config.retrans_max ||
			    ledger->config.stop_over_max_mdb != RACH_UNSET);
		break;
	case RACHPHY_STATUS_CONFIRMED:
	case RACHPHY_STATUS_BUSY:
	case RACHPHY_STATUS_RECONFIGURED:
		assert_int_equal(ledger->bursts, 0);
		break;
	}
}

void ledger_close(struct ledger *ledger)
{
	assert_true(ledger->config.transmit || !ledger->bursts);
	reconcile_bursts(ledger);
	check_procedure(ledger);
	check_status(ledger);
	while (ledger->bursts)
		free(ledger->burst[--ledger->bursts].mw);
	ledger->open = false;
}
