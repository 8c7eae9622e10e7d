// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>
#include <sys/queue.h>

#include "cell/dsp.h"
#include "cell/uplink_channel.h"
#include "cell/wcdma/cpch.h"
#include "cell/wcdma/preamble.h"
#include "cell/wcdma/rake.h"
#include "cell/wcdma/transport.h"
#include "cell/wcdma/uplink.h"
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

struct queued_event {
	STAILQ_ENTRY(queued_event) link;
	struct cell_event event;
	uint8_t packet[];
};

struct cell_uplink {
	const struct cell_settings *settings;
	struct cell_uplink_channel *channel;
	struct prach *prachs;		/* one for each preamble code */
	int prach_count;
	float complex *samples;		/* room for the longest message */
	int64_t next_slot;
	int ignored;
	int awaited_messages;

	STAILQ_HEAD(, queued_event) events;
	struct queued_event *taken;	/* the last, for the sake of its packet */
	struct cell_cpch *cpch;		/* if it has one, it has no RACH */
};

static void make_prachs(struct cell_uplink *uplink)
{
	const struct cell_settings *settings = uplink->settings;

	uplink->prach_count = 1 + settings->extra_code_count;
	uplink->prachs = xcalloc(uplink->prach_count, sizeof(*uplink->prachs));
	for (int i = 0; i < uplink->prach_count; i++) {
		struct prach *prach = &uplink->prachs[i];

		prach->number = i ? settings->extra_codes[i - 1] : settings->preamble_code;
		cell_make_long_code(prach->number, &prach->code);
	}
}

static void keep_cpch_event(void *context, const struct cell_event *event)
{
	struct queued_event *queued = xcalloc(1, sizeof(*queued) + event->bytes);
	struct cell_uplink *uplink = context;

	queued->event = *event;
	if (event->packet)
		queued->event.packet = memcpy(queued->packet, event->packet, event->bytes);
	STAILQ_INSERT_TAIL(&uplink->events, queued, link);
}

struct cell_uplink *cell_uplink_new(const struct cell_settings *settings)
{
	struct cell_clock clock = cell_make_clock(settings, settings->first_sfn,
						  settings->frame_phase_chips);
	struct cell_uplink *uplink = xcalloc(1, sizeof(*uplink));

	uplink->settings = settings;
	uplink->channel = cell_uplink_channel_new(settings);
	make_prachs(uplink);
	uplink->samples = xcalloc(cell_rake_span(CELL_MESSAGE_MAX_FRAMES),
				  sizeof(*uplink->samples));
	uplink->next_slot = (clock.chip_at_zero + cell_preamble_to_aich_chips(settings)) /
			    CELL_ACCESS_SLOT_CHIPS;
	STAILQ_INIT(&uplink->events);
	if (settings->cpch.pcpch_count)
		uplink->cpch = cell_cpch_new(settings, uplink->channel, keep_cpch_event, uplink);
	return uplink;
}

struct cell_cpch *cell_uplink_cpch(const struct cell_uplink *uplink)
{
	return uplink->cpch;
}

void cell_uplink_free(struct cell_uplink *uplink)
{
	struct cell_event unread;

	while (cell_uplink_next_event(uplink, &unread))
		continue;
	cell_cpch_free(uplink->cpch);
	free(uplink->taken);
	free(uplink->prachs);
	free(uplink->samples);
	free(uplink->channel);
	free(uplink);
}

static struct cell_event *add_event(struct cell_uplink *uplink, enum cell_event_type type,
				    int64_t access_slot, int signature)
{
	struct queued_event *queued = xcalloc(1, sizeof(*queued));

	queued->event.type = type;
	queued->event.sfn = cell_slot_sfn(access_slot);
	queued->event.slot = cell_slot_number(access_slot);
	queued->event.signature = signature;
	STAILQ_INSERT_TAIL(&uplink->events, queued, link);
	return &queued->event;
}

bool cell_uplink_next_event(struct cell_uplink *uplink, struct cell_event *event)
{
	struct queued_event *oldest = STAILQ_FIRST(&uplink->events);

	if (!oldest)
		return false;
	*event = oldest->event;
	STAILQ_REMOVE_HEAD(&uplink->events, link);
	free(uplink->taken);
	uplink->taken = oldest;
	return true;
}

static double slot_start_chip(const struct cell_uplink *uplink, int64_t access_slot)
{
	return access_slot * CELL_ACCESS_SLOT_CHIPS - cell_preamble_to_aich_chips(uplink->settings);
}

static double window_end_chip(const struct cell_uplink *uplink, int64_t access_slot)
{
	return slot_start_chip(uplink, access_slot) + uplink->settings->search_window_chips +
	       CELL_PREAMBLE_CHIPS;
}

static enum cell_answer choose_answer(struct cell_uplink *uplink)
{
	if (uplink->ignored == uplink->settings->ignore_first)
		return uplink->settings->answer;
	uplink->ignored++;
	return CELL_SILENT;
}

static void answer_preamble(struct cell_uplink *uplink, struct slot_record *record, int signature,
			    const struct cell_preamble_peak *peak)
{
	struct cell_event *event = add_event(uplink, CELL_HEARD_PREAMBLE, record->access_slot,
					     signature);

	event->delay_chips = peak->delay_samples / CELL_SAMPLES_PER_CHIP - CELL_EARLY_CHIPS;
	event->code = record->prach->number;
	event->level_dbm = cell_to_db(peak->power);
	event->ec_io_db = cell_to_db(peak->ec_io);
	event->answer = choose_answer(uplink);

	record->heard |= 1U << signature;
	record->answers[signature] = event->answer;
	record->delay_chips[signature] = event->delay_chips;
	if (event->answer == CELL_ACK) {
		record->awaited_frames[signature] = 1;
		uplink->awaited_messages++;
	}
}

/* The window has been read. */
static void search_code(struct cell_uplink *uplink, struct slot_record *record, size_t delays)
{
	const struct cell_settings *settings = uplink->settings;
	struct cell_preamble_peak peaks[CELL_SIGNATURES];

	cell_find_preambles(&record->prach->code, uplink->samples, delays,
			    cell_from_db(settings->preamble_threshold_db), peaks);
	for (int s = 0; s < CELL_SIGNATURES; s++)
		if (peaks[s].power > 0 && settings->signatures & 1U << s)
			answer_preamble(uplink, record, s, &peaks[s]);
}

static struct slot_record *record_of(const struct cell_uplink *uplink, int prach,
				     int64_t access_slot)
{
	return &uplink->prachs[prach].records[access_slot % KEPT_SLOTS];
}

static void search_slot(struct cell_uplink *uplink, int64_t access_slot)
{
	const struct cell_settings *settings = uplink->settings;
	size_t delays = cell_search_delays(settings);
	double first_chip = slot_start_chip(uplink, access_slot) - CELL_EARLY_CHIPS;

	for (int i = 0; i < uplink->prach_count; i++)
		*record_of(uplink, i, access_slot) = (struct slot_record){
			.prach = &uplink->prachs[i],
			.access_slot = access_slot,
		};
	if (!(settings->subchannels & 1U << access_slot % CELL_SUBCHANNELS))
		return;
	/* Noise alone passes the lowest threshold in under one slot in 10^6: save the work. */
	if (cell_uplink_channel_is_idle(uplink->channel, first_chip,
					window_end_chip(uplink, access_slot)))
		return;

	cell_uplink_channel_read(uplink->channel, first_chip, uplink->samples,
				 cell_preamble_span(delays));
	for (int i = 0; i < uplink->prach_count; i++)
		search_code(uplink, record_of(uplink, i, access_slot), delays);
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

static int64_t message_slot(const struct cell_uplink *uplink, const struct slot_record *record)
{
	return record->access_slot + cell_preamble_to_message_slots(uplink->settings);
}

static double message_chip(const struct cell_uplink *uplink, const struct slot_record *record,
			   int signature)
{
	return slot_start_chip(uplink, message_slot(uplink, record)) +
	       record->delay_chips[signature];
}

/* Returns how many frames to wait for if the TFCI calls for more, and 0 when it is done. */
static int receive_message(struct cell_uplink *uplink, const struct slot_record *record,
			   int signature)
{
	const struct cell_settings *settings = uplink->settings;
	struct cell_rake rake = {
		.code = &record->prach->code,
		.signature = signature,
		.frames = record->awaited_frames[signature],
		.samples = uplink->samples,
	};
	struct cell_event *event;
	int tfci, format;

	cell_uplink_channel_read(uplink->channel,
				 message_chip(uplink, record, signature) - CELL_RAKE_REACH_CHIPS,
				 uplink->samples, cell_rake_span(rake.frames));
	if (!cell_rake_lock(&rake))
		return 0;
	tfci = cell_rake_tfci(&rake);
	format = find_format(settings, tfci);
	if (format >= 0 && cell_format_frames(&settings->formats[format]) > rake.frames)
		return cell_format_frames(&settings->formats[format]);

	event = add_event(uplink, CELL_HEARD_MESSAGE, message_slot(uplink, record), signature);
	event->code = record->prach->number;
	event->delay_chips = record->delay_chips[signature] - CELL_RAKE_REACH_CHIPS +
			     (double)rake.fingers[0].offset_samples / CELL_SAMPLES_PER_CHIP;
	event->level_dbm = cell_to_db(rake.control_power);
	event->total_dbm = event->level_dbm;
	event->freq_error_hz = rake.freq_error_hz;
	event->tfci = tfci;
	event->format = format;
	if (format >= 0)
		decode_message(&rake, &settings->formats[format], event);
	return 0;
}

/* Goes on with those of the messages invited in @record that have arrived by @now_chip. */
static void receive_due_messages(struct cell_uplink *uplink, struct slot_record *record,
				 double now_chip)
{
	for (int s = 0; s < CELL_SIGNATURES; s++) {
		int *frames = &record->awaited_frames[s];
		int needed_chips = *frames * UMTS_FRAME_CHIPS + CELL_RAKE_REACH_CHIPS;

		if (!*frames || message_chip(uplink, record, s) + needed_chips > now_chip)
			continue;
		*frames = receive_message(uplink, record, s);
		uplink->awaited_messages -= !*frames;
	}
}

/* All work is done once an access slot, so that its order can't depend on the block sizes. */
void cell_uplink_push(struct cell_uplink *uplink, const float complex *samples, size_t count)
{
	cell_uplink_channel_write(uplink->channel, samples, count);
	if (uplink->cpch) {
		cell_cpch_advance(uplink->cpch);
		return;
	}
	for (;; uplink->next_slot++) {
		double now_chip = window_end_chip(uplink, uplink->next_slot);

		if (!cell_uplink_channel_reaches(uplink->channel, now_chip))
			return;
		for (int i = 0; i < KEPT_SLOTS && uplink->awaited_messages; i++)
			for (int prach = 0; prach < uplink->prach_count; prach++)
				receive_due_messages(uplink,
						     record_of(uplink, prach,
							       uplink->next_slot + i),
						     now_chip);
		search_slot(uplink, uplink->next_slot);
	}
}

unsigned int cell_uplink_answers(const struct cell_uplink *uplink, int64_t access_slot,
				 int8_t indicators[CELL_SIGNATURES])
{
	unsigned int heard = 0;

	if (uplink->cpch)
		return cell_cpch_answers(uplink->cpch, access_slot, indicators);
	memset(indicators, CELL_SILENT, CELL_SIGNATURES);
	for (int i = 0; i < uplink->prach_count; i++) {
		const struct slot_record *record = record_of(uplink, i, access_slot);

		if (record->access_slot != access_slot)
			continue;
		heard |= record->heard;
		for (int s = 0; s < CELL_SIGNATURES; s++)
			indicators[s] = indicators[s] ?: record->answers[s];
	}
	return heard;
}

bool cell_uplink_is_receiving(const struct cell_uplink *uplink)
{
	return uplink->cpch ? cell_cpch_is_receiving(uplink->cpch) : uplink->awaited_messages;
}
