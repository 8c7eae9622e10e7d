// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>

#include "air.h"
#include "config/device.h"
#include "ledger.h"
#include "util/memory.h"

#define LEAD_SAMPLES		768
#define GROUP_BYTES		(1 << 24)
#define SAMPLE_BYTES		(2 * sizeof(s16))
#define SFNS			1024
/* A track holds for 20 ms, and a preamble that is begun by then has ended 3 ms later. */
#define TRACK_HOLDS_MS		23
/* The access of mode cpch that the loop is made for is the first after an anchor at this time. */
#define FIRST_MS		56

void air_connect(struct air *air)
{
	int bytes = GROUP_BYTES;

	must(rachphy_nl_open(&air->nl));
	must(rachphy_nl_open(&air->group));
	must(rachphy_nl_join_events(air->group));
	setsockopt(rachphy_nl_fd(air->group), SOL_SOCKET, SO_RCVBUFFORCE, &bytes, sizeof(bytes));
	memset(air->ended, 0, sizeof(air->ended));
	air->oldest_id = 1;
	ledger_note("loaded");
}

void air_disconnect(struct air *air)
{
	air_listen(air);
	rachphy_nl_close(air->nl);
	rachphy_nl_close(air->group);
}

static void set_blind(struct air *air, bool blind)
{
	if (blind != air->blind)
		ledger_note("%s\ttime=%llu", blind ? "blind" : "sighted", air->time);
	air->blind = blind;
}

static void set_origin(struct air *air, u64 origin)
{
	air->origin = origin;
	ledger_note("cell\tmode=%s\torigin=%lld", rachphy_name(RACHPHY_NAMES_MODE, air->mode),
		    (s64)origin);
}

void air_tune(struct air *air, u32 mode, u32 code, u32 sample_rate)
{
	char *path = xasprintf("%s.iq", rachphy_name(RACHPHY_NAMES_MODE, mode));
	FILE *file = fopen(path, "rb");
	size_t count = 2 * sample_rate / 100;

	air->loop = xreallocarray(air->loop, count + RACHPHY_MAX_BLOCK_SAMPLES, SAMPLE_BYTES);
	if (!file || fread(air->loop, SAMPLE_BYTES, count, file) != count)
		errx(1, "%s does not hold two frames", path);
	fclose(file);
	free(path);
	memcpy(air->loop + 2 * count, air->loop, RACHPHY_MAX_BLOCK_SAMPLES * SAMPLE_BYTES);
	air->mode = mode;
	air->code = code;
	air->frame_samples = count / 2;
	set_blind(air, true);
	set_origin(air, air->time - FIRST_MS * air_millisecond(air));
}

static u32 sample_energy(const s16 *iq, u32 n)
{
	return (u32)(iq[2 * n] * iq[2 * n]) + iq[2 * n + 1] * iq[2 * n + 1];
}

/* The onset is the first sample with half the amplitude of the strongest. */
static void take_piece(struct air *air, const struct rachphy_virtual_record *record, const s16 *iq)
{
	u64 time = record->first + air->event_offset, energy = 0;
	u32 peak = 0, onset = 0;

	for (u32 n = 0; n < record->count; n++) {
		energy += sample_energy(iq, n);
		peak = max(peak, sample_energy(iq, n));
	}
	while (onset < record->count && sample_energy(iq, onset) < peak / 4)
		onset++;
	ledger_note("piece\ttime=%llu\tsamples=%u\tstarts=%u\tonset=%u\tenergy=%llu\treference=%d",
		    time, record->count, record->flags & RACHPHY_RECORD_START, onset, energy,
		    record->reference_mdbm);
	air->keyed_until = time + record->count;
}

static void take_records(struct air *air)
{
	struct rachphy_virtual_record record;
	const s16 *iq;

	while (air->radio && must(rachphy_virtual_read(air->radio, &record, &iq))) {
		/* Across a reset, its count may be the old one or the new. */
		u64 time = air->offset == air->event_offset ? record.first + air->offset :
							      air->time - 1;

		if (record.flags & RACHPHY_RECORD_SILENCE) {
			ledger_note("silence\ttime=%llu", time);
			air->keyed_until = 0;
		} else {
			take_piece(air, &record, iq);
		}
	}
}

static void take_event(struct air *air, const struct rachphy_event *event)
{
	if (event->type == RACHPHY_EVENT_TYPE_GAP && event->flags & RACHPHY_FLAG_RESET)
		air->event_offset = air->offset;
	ledger_note_event("event", "time", event->sample + air->event_offset, event);
	if (event->type == RACHPHY_EVENT_TYPE_CELL)
		air->state = event->state;
	if (event->type == RACHPHY_EVENT_TYPE_STATUS || event->type == RACHPHY_EVENT_TYPE_READY)
		air->seats_with_news |= 1U << air->owners[event->id % RECENT_IDS];
	if (event->type != RACHPHY_EVENT_TYPE_STATUS)
		return;
	air->successes += event->status == RACHPHY_STATUS_TRANSMITTED ||
			  event->status == RACHPHY_STATUS_ACK;
	air->ended[event->id % RECENT_IDS] = true;
	while (air->ended[air->oldest_id % RECENT_IDS])
		air->ended[air->oldest_id++ % RECENT_IDS] = false;
}

void air_listen(struct air *air)
{
	struct rachphy_event event;

	take_records(air);
	while (must(rachphy_nl_read_event(air->group, NULL, &event, 0)))
		take_event(air, &event);
}

static void write_block(struct air *air, u32 samples, u32 flags)
{
	const struct rachphy_virtual_block block = { air->time - air->offset, samples, flags };
	u32 place = (air->time - air->origin) % (2 * air->frame_samples);

	air->time += samples;
	ledger_set_time(air->time);
	must(rachphy_virtual_write(air->radio, &block, air->loop + 2 * place));
	air_listen(air);
}

/* Some counts soon pass 2^32. */
static u64 draw_count(struct air *air)
{
	return ((u64)rach_draw(air->random, 3) << 32 ?: 1 << 20) - rach_draw(air->random, 1 << 19);
}

void air_create_device(struct air *air)
{
	must(rachphy_virtual_create(&air->radio, LEAD_SAMPLES));
	if (rachphy_virtual_device(air->radio) != DEVICE)
		errx(1, "the last device has kept its number");
	air->offset = air->time - draw_count(air);
	air->event_offset = air->offset;
	air->epoch = 0;
	write_block(air, 1, 0);
}

void air_remove_device(struct air *air)
{
	air_listen(air);
	rachphy_virtual_close(air->radio);
	air->radio = NULL;
	ledger_note("silence\ttime=%llu", air->time);
	air_listen(air);
	air->state = RACHPHY_STATE_NONE;
	air->keyed_until = 0;
}

/* On the next frame, since the count may have begun within this one. */
void air_anchor(struct air *air)
{
	u64 frame = (air->time - air->origin) / air->frame_samples + 1;
	const struct rach_anchor anchor = {
		.code = air->code,
		.sample = air->origin + frame * air->frame_samples - air->offset,
		.sfn = frame % SFNS,
	};

	air->untracked = air->time;
	set_blind(air, air->mode == RACHPHY_MODE_EUTRA);
	must(config_send_anchor(air->nl, DEVICE, &anchor, air->epoch));
	air->state = RACHPHY_STATE_ACQUIRING;
}

/* Preamble 32 is acknowledged 4 ms after each even sub-frame (TS 36.321 5.1.4, 6.1.5). */
static void hear_subframe(struct air *air, u64 number)
{
	struct rachphy_track track = {
		.size = sizeof(track),
		.epoch = air->epoch,
		.code = air->code,
		.sample = air->origin + number * air_millisecond(air) - air->offset,
		.sfn = number / 10 % SFNS,
		.subframe = number % 10,
		.rsrp_mdb = -50000,
	};
	struct rachphy_response response = {
		.size = sizeof(response),
		.sfn = track.sfn,
		.subframe = track.subframe,
		.ra_rnti = 1 + (number - 4) % 10,
		.bytes = 7,
		.pdu = { 0x60, 0x01, 0x40, 0x34, 0x0c, 0x00, 0x46 },
	};

	set_blind(air, false);
	if (number % 2 == 0)
		must(rachphy_nl_respond(air->nl, DEVICE, &response));
	must(rachphy_nl_track(air->nl, DEVICE, &track));
}

void air_play(struct air *air, u32 samples, bool tracked)
{
	u32 length = air_millisecond(air);

	write_block(air, samples, 0);
	if (air->mode != RACHPHY_MODE_EUTRA || !air_has_cell(air))
		return;
	if (air->time >= air->untracked + TRACK_HOLDS_MS * length)
		set_blind(air, true);
	if (!tracked)
		return;
	air->untracked = max(air->untracked, air->time - 3 * length);
	for (u64 n = (air->untracked - air->origin + length - 1) / length;
	     air->origin + (n + 1) * length <= air->time; n++) {
		hear_subframe(air, n);
		air->untracked = air->origin + (n + 1) * length;
	}
	air_listen(air);
}

void air_skip(struct air *air, u64 samples, bool slips)
{
	air->time += samples;
	air->untracked = air->time;
	if (slips)
		set_blind(air, true);
	write_block(air, 1, 0);
	if (slips)
		set_origin(air, air->origin - 100 - rach_draw(air->random, 1000));
}

/* Some counts stay so near the old one that the old anchor would pass for good. */
void air_reset(struct air *air)
{
	u64 count = air->time - air->offset;
	bool goes_back = count > 4000 && rach_draw(air->random, 2);

	air->offset = air->time - (goes_back ? count - 10 - rach_draw(air->random, 3000) :
					       draw_count(air));
	air->epoch++;
	set_blind(air, true);
	write_block(air, 1, goes_back ? 0 : RACHPHY_BLOCK_RESET);
}
