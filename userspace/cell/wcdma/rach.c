// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "cell/dsp.h"
#include "cell/wcdma/preamble.h"
#include "cell/wcdma/rach.h"
#include "cell/wcdma/rake.h"
#include "cell/wcdma/transport.h"
#include "util/memory.h"

/* More access slots than lie between a preamble and the end of its message. */
#define KEPT_SLOTS	32

struct prach;

/* What was heard on one code in an access slot. */
struct slot_record {
	const struct prach *prach;
	int64_t access_slot;
	unsigned int heard;
	int8_t answers[CELL_SIGNATURES];
	double delay_chips[CELL_SIGNATURES];
	/* How much of the invited message to wait for; 0 if none is, or is any longer. */
	int awaited_frames[CELL_SIGNATURES];
};

struct prach {
	int number;
	struct cell_long_code code;
	struct slot_record records[KEPT_SLOTS];
};

struct cell_rach {
	const struct cell_settings *settings;
	const struct cell_uplink_channel *channel;
	struct cell_events *events;
	struct prach *prachs;		/* one for each preamble code */
	int prach_count;
	float complex *samples;		/* room for the longest message */
	int64_t next_slot;
	int ignored;
	int awaited_messages;
};

static void make_prachs(struct cell_rach *rach)
{
	const struct cell_settings *settings = rach->settings;

	rach->prach_count = 1 + settings->extra_code_count;
	rach->prachs = xcalloc(rach->prach_count, sizeof(*rach->prachs));
	for (int i = 0; i < rach->prach_count; i++) {
		struct prach *prach = &rach->prachs[i];

		prach->number = i ? settings->extra_codes[i - 1] : settings->preamble_code;
		cell_make_long_code(prach->number, &prach->code);
	}
}

struct cell_rach *cell_rach_new(const struct cell_settings *settings,
				const struct cell_uplink_channel *channel,
				struct cell_events *events)
{
	struct cell_rach *rach = xcalloc(1, sizeof(*rach));

	rach->settings = settings;
	rach->channel = channel;
	rach->events = events;
	make_prachs(rach);
	rach->samples = xcalloc(cell_rake_span(CELL_MESSAGE_MAX_FRAMES), sizeof(*rach->samples));
	rach->next_slot = cell_first_slot(settings);
	return rach;
}

void cell_rach_free(struct cell_rach *rach)
{
	if (!rach)
		return;
	free(rach->prachs);
	free(rach->samples);
	free(rach);
}

static enum cell_answer choose_answer(struct cell_rach *rach)
{
	if (rach->ignored == rach->settings->ignore_first)
		return rach->settings->answer;
	rach->ignored++;
	return CELL_SILENT;
}

static void answer_preamble(struct cell_rach *rach, struct slot_record *record, int signature,
			    const struct cell_preamble_peak *peak)
{
	struct cell_event event = cell_event_of(CELL_HEARD_PREAMBLE, record->access_slot, signature,
						peak);

	event.code = record->prach->number;
	event.answer = choose_answer(rach);
	cell_events_add(rach->events, &event);

	record->heard |= 1U << signature;
	record->answers[signature] = event.answer;
	record->delay_chips[signature] = event.delay_chips;
	if (event.answer == CELL_ACK) {
		record->awaited_frames[signature] = 1;
		rach->awaited_messages++;
	}
}

/* The window has been read. */
static void search_code(struct cell_rach *rach, struct slot_record *record, size_t delays)
{
	const struct cell_settings *settings = rach->settings;
	struct cell_preamble_peak peaks[CELL_SIGNATURES];

	cell_find_preambles(&record->prach->code, rach->samples, delays,
			    cell_from_db(settings->preamble_threshold_db), peaks);
	for (int s = 0; s < CELL_SIGNATURES; s++)
		if (peaks[s].power > 0 && settings->signatures & 1U << s)
			answer_preamble(rach, record, s, &peaks[s]);
}

static struct slot_record *record_of(const struct cell_rach *rach, int prach,
				     int64_t access_slot)
{
	return &rach->prachs[prach].records[access_slot % KEPT_SLOTS];
}

static void search_slot(struct cell_rach *rach, int64_t access_slot)
{
	const struct cell_settings *settings = rach->settings;
	size_t delays = cell_search_delays(settings);
	double first_chip = cell_slot_start_chip(settings, access_slot) - CELL_EARLY_CHIPS;

	for (int i = 0; i < rach->prach_count; i++)
		*record_of(rach, i, access_slot) = (struct slot_record){
			.prach = &rach->prachs[i],
			.access_slot = access_slot,
		};
	if (!(settings->subchannels & 1U << access_slot % CELL_SUBCHANNELS))
		return;
	/* Noise alone passes the lowest threshold in under one slot in 10^6: save the work. */
	if (cell_uplink_channel_is_idle(rach->channel, first_chip,
					cell_window_end_chip(settings, access_slot)))
		return;

	cell_uplink_channel_read(rach->channel, first_chip, rach->samples,
				 cell_preamble_span(delays));
	for (int i = 0; i < rach->prach_count; i++)
		search_code(rach, record_of(rach, i, access_slot), delays);
}

static int find_format(const struct cell_settings *settings, int tfci)
{
	for (int i = 0; i < settings->format_count; i++)
		if (settings->formats[i].tfci == tfci)
			return i;
	return -1;
}

static void decode_message(const struct cell_rake *rake, const struct cell_format *format,
			   struct cell_event *event)
{
	float soft[CELL_MESSAGE_MAX_FRAMES * CELL_MAX_FRAME_BITS];
	double ratio = (double)format->gain_data / format->gain_control;

	cell_rake_data(rake, format->spreading_factor, soft);
	event->crc_ok = cell_decode_transport(format, soft, event->data);
	event->bytes = cell_format_bytes(format);
	event->total_dbm += cell_to_db(1 + ratio * ratio);
}

static int64_t message_slot(const struct cell_rach *rach, const struct slot_record *record)
{
	return record->access_slot + cell_preamble_to_message_slots(rach->settings);
}

static double message_chip(const struct cell_rach *rach, const struct slot_record *record,
			   int signature)
{
	return cell_slot_start_chip(rach->settings, message_slot(rach, record)) +
	       record->delay_chips[signature];
}

/* Returns how many frames to wait for if the TFCI calls for more, and 0 when it is done. */
static int receive_message(struct cell_rach *rach, const struct slot_record *record,
			   int signature)
{
	const struct cell_settings *settings = rach->settings;
	struct cell_rake rake = {
		.code = &record->prach->code,
		.signature = signature,
		.frames = record->awaited_frames[signature],
		.samples = rach->samples,
	};
	struct cell_event event;
	int tfci, format;

	cell_uplink_channel_read(rach->channel,
				 message_chip(rach, record, signature) - CELL_RAKE_REACH_CHIPS,
				 rach->samples, cell_rake_span(rake.frames));
	if (!cell_rake_lock(&rake))
		return 0;
	tfci = cell_rake_tfci(&rake);
	format = find_format(settings, tfci);
	if (format >= 0 && cell_format_frames(&settings->formats[format]) > rake.frames)
		return cell_format_frames(&settings->formats[format]);

	event = (struct cell_event){
		.type = CELL_HEARD_MESSAGE,
		.sfn = cell_slot_sfn(message_slot(rach, record)),
		.slot = cell_slot_number(message_slot(rach, record)),
		.code = record->prach->number,
		.signature = signature,
		.delay_chips = record->delay_chips[signature] - CELL_RAKE_REACH_CHIPS +
			       (double)rake.fingers[0].offset_samples / CELL_SAMPLES_PER_CHIP,
		.level_dbm = cell_to_db(rake.control_power),
		.total_dbm = cell_to_db(rake.control_power),
		.freq_error_hz = rake.freq_error_hz,
		.tfci = tfci,
		.format = format,
	};
	if (format >= 0)
		decode_message(&rake, &settings->formats[format], &event);
	cell_events_add(rach->events, &event);
	return 0;
}

/* Goes on with those of the messages invited in @record that have arrived by @now_chip. */
static void receive_due_messages(struct cell_rach *rach, struct slot_record *record,
				 double now_chip)
{
	for (int s = 0; s < CELL_SIGNATURES; s++) {
		int *frames = &record->awaited_frames[s];
		int needed_chips = *frames * UMTS_FRAME_CHIPS + CELL_RAKE_REACH_CHIPS;

		if (!*frames || message_chip(rach, record, s) + needed_chips > now_chip)
			continue;
		*frames = receive_message(rach, record, s);
		rach->awaited_messages -= !*frames;
	}
}

/* All work is done once an access slot, so that its order can't depend on the block sizes. */
void cell_rach_advance(struct cell_rach *rach)
{
	for (;; rach->next_slot++) {
		double now_chip = cell_window_end_chip(rach->settings, rach->next_slot);

		if (!cell_uplink_channel_reaches(rach->channel, now_chip))
			return;
		for (int i = 0; i < KEPT_SLOTS && rach->awaited_messages; i++)
			for (int prach = 0; prach < rach->prach_count; prach++)
				receive_due_messages(rach,
						     record_of(rach, prach,
							       rach->next_slot + i),
						     now_chip);
		search_slot(rach, rach->next_slot);
	}
}

unsigned int cell_rach_answers(const struct cell_rach *rach, int64_t access_slot,
			       int8_t indicators[CELL_SIGNATURES])
{
	unsigned int heard = 0;

	memset(indicators, CELL_SILENT, CELL_SIGNATURES);
	for (int i = 0; i < rach->prach_count; i++) {
		const struct slot_record *record = record_of(rach, i, access_slot);

		if (record->access_slot != access_slot)
			continue;
		heard |= record->heard;
		for (int s = 0; s < CELL_SIGNATURES; s++)
			indicators[s] = indicators[s] ?: record->answers[s];
	}
	return heard;
}

bool cell_rach_is_receiving(const struct cell_rach *rach)
{
	return rach->awaited_messages;
}
