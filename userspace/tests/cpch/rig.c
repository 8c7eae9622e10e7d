// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/dsp.h"
#include "cell/random.h"
#include "tests/config/load.h"
#include "tests/cpch/rig.h"

#define GRAIN		64
#define LONGEST_SAMPLES	(200 * FRAME_SAMPLES)

static void log_event(void *context, const struct rachphy_event *event)
{
	struct rig *rig = context;

	assert_true(rig->event_count < MAX_EVENTS);
	rig->events[rig->event_count++] = *event;
}

static void log_dpcch(void *context, int slot, double ec_ior_db)
{
	struct rig *rig = context;
	const struct cell *cell = rig->duplex->cell;
	const struct rach_tracker *tracker =
		&rig->duplex->terminal->engine.air.wcdma.receiver.tracker;
	u64 clock_slot = tracker->clock.period;
	double delays[CELL_MAX_PATHS], first;
	int paths = cell_get_paths(cell, rig->duplex->now, delays);

	assert_true(slot < MAX_SLOTS);
	rig->dpcch_db[slot] = ec_ior_db;
	memset(rig->raked[slot], 0, sizeof(rig->raked[slot]));
	first = cell_aich_sample(cell, rach_slot_sfn(clock_slot), rach_slot_number(clock_slot),
				 rig->duplex->now);
	for (u32 n = 0; n < tracker->rake.fingers; n++) {
		double finger = tracker->clock.start.sample +
				ldexp(tracker->clock.start.fraction, -32) +
				ldexp(tracker->rake.finger[n].delay_q16, -16);

		for (int i = 0; i < paths; i++)
			rig->raked[slot][i] =
				fmax(rig->raked[slot][i],
				     pow(umts_raised_cosine((finger - first) / 2 - delays[i]), 2));
	}
}

struct rig *rig_new(const char *text)
{
	char *whole = xasprintf("[cell]\nmode = cpch\n%s\n%s", text,
				strstr(text, "initial_power") ? "" :
				"[prach]\ninitial_power = -10");
	struct rig *rig = xcalloc(1, sizeof(*rig));
	struct error err;

	rig->config = load_text(whole);
	free(whole);
	rig->duplex = duplex_open(&rig->config, local_open(DUPLEX_LEAD_SAMPLES, log_event, rig),
				  &err);
	if (rig->duplex)
		cell_watch_dpcch(rig->duplex->cell, log_dpcch, rig);
	else
		fail_msg("%s", err.text);
	rig->energy = xcalloc(LONGEST_SAMPLES / GRAIN, sizeof(*rig->energy));
	return rig;
}

void rig_free(struct rig *rig)
{
	duplex_close(rig->duplex);
	free(rig->energy);
	free(rig);
}

static void forget(struct rig *rig)
{
	rig->event_count = 0;
	rig->events_served = 0;
	rig->heard_count = 0;
	rig->sent_bytes = 0;
}

int rig_give(struct rig *rig, enum rachphy_kind kind, u32 format, int ttis, bool more)
{
	struct rach_request request = {
		.kind = kind,
		.format = format,
		.power_mdbm = RACH_UNSET,
		.seed = rig->config.simulation.seed + rig->duplex->now,
		.data_bytes = ttis *
			      rach_format_bytes(rach_config_format(&rig->config.phy, format)),
		.more = more,
	};
	struct rach_refusal why;
	int error;

	if (kind == RACHPHY_KIND_DATA)
		forget(rig);
	assert_true(rig->sent_bytes + request.data_bytes <= PACKET_BYTES);
	for (size_t n = rig->sent_bytes; n < rig->sent_bytes + request.data_bytes; n++)
		rig->sent[n] = cell_random(request.seed, n);
	request.data = rig->sent + rig->sent_bytes;
	error = local_request(rig->duplex->terminal, &request, &why);
	rig->sent_bytes += error ? 0 : request.data_bytes;
	return error;
}

static void serve_events(struct rig *rig)
{
	while (rig->events_served < rig->event_count)
		if (rig->events[rig->events_served++].type == RACHPHY_EVENT_TYPE_READY &&
		    rig->ttis_left)
			assert_int_equal(rig_give(rig, RACHPHY_KIND_MORE_DATA, rig->format, 1,
						  --rig->ttis_left || rig->stays_open), 0);
}

static void log_air(struct rig *rig)
{
	const struct duplex *duplex = rig->duplex;
	uint64_t first = duplex->now - DUPLEX_BLOCK_SAMPLES;
	struct cell_event *heard;

	assert_true(duplex->now <= LONGEST_SAMPLES);
	for (size_t n = 0; n < DUPLEX_BLOCK_SAMPLES; n++) {
		rig->energy[(first + n) / GRAIN] += power_of(duplex->uplink[n]);
		if (duplex->uplink[n])
			rig->silent_from = first + n + 1;
	}
	while (cell_next_event(duplex->cell, heard = &rig->heard[rig->heard_count])) {
		assert_true(++rig->heard_count < MAX_EVENTS && heard->bytes <= PACKET_BYTES);
		if (heard->packet)
			memcpy(rig->decoded, heard->packet, heard->bytes);
	}
}

static void play(struct rig *rig, uint64_t samples, bool heard)
{
	struct error err;

	for (uint64_t end = rig->duplex->now + samples; rig->duplex->now < end;) {
		if (duplex_play(rig->duplex, heard, &err))
			fail_msg("%s", err.text);
		log_air(rig);
		serve_events(rig);
	}
}

void rig_run(struct rig *rig, uint64_t samples)
{
	play(rig, samples, true);
}

void rig_drop(struct rig *rig, uint64_t samples)
{
	play(rig, samples, false);
}

const struct rachphy_event *rig_await(struct rig *rig, enum rachphy_event_type type)
{
	while (!rig_event(rig, type, 0)) {
		const struct rachphy_event *end = rig_event(rig, RACHPHY_EVENT_TYPE_STATUS, 0);

		if (end)
			fail_msg("it ended with status %u", end->status);
		rig_run(rig, 1);
	}
	return rig_event(rig, type, 0);
}

enum rachphy_status rig_finish(struct rig *rig)
{
	enum rachphy_status status = rig_await(rig, RACHPHY_EVENT_TYPE_STATUS)->status;

	while (cell_is_receiving(rig->duplex->cell))
		rig_run(rig, 1);
	return status;
}

enum rachphy_status rig_send(struct rig *rig, int ttis)
{
	rig->ttis_left = ttis - 1;
	assert_int_equal(rig_give(rig, RACHPHY_KIND_DATA, 0, 1, ttis > 1 || rig->stays_open), 0);
	return rig_finish(rig);
}

u32 rig_query(struct rig *rig, u32 formats)
{
	const struct rach_request request = { .kind = RACHPHY_KIND_QUERY, .formats = formats };
	struct rach_refusal why;

	forget(rig);
	assert_int_equal(local_request(rig->duplex->terminal, &request, &why), 0);
	assert_int_equal(rig_finish(rig), RACHPHY_STATUS_CONFIRMED);
	return rig_event(rig, RACHPHY_EVENT_TYPE_STATUS, 0)->formats;
}

const struct rachphy_event *rig_event(const struct rig *rig, enum rachphy_event_type type,
				      size_t index)
{
	for (const struct rachphy_event *e = rig->events; e < rig->events + rig->event_count; e++)
		if (e->type == type && !index--)
			return e;
	return NULL;
}

const struct cell_event *rig_heard(const struct rig *rig, enum cell_event_type type)
{
	for (size_t n = rig->heard_count; n--;)
		if (rig->heard[n].type == type)
			return &rig->heard[n];
	return NULL;
}

void rig_assert_delivered(const struct rig *rig)
{
	const struct cell_event *message = rig_heard(rig, CELL_HEARD_MESSAGE);

	assert_non_null(message);
	assert_true(message->crc_ok);
	assert_int_equal(message->bytes, rig->sent_bytes);
	assert_memory_equal(rig->decoded, rig->sent, rig->sent_bytes);
}

double rig_slot_dbm(const struct rig *rig, int slot)
{
	const int grains = SLOT_SAMPLES / GRAIN - 4;
	uint64_t first = rig_event(rig, RACHPHY_EVENT_TYPE_MESSAGE, 0)->sample +
			 slot * SLOT_SAMPLES;
	double energy = 0;

	for (int n = 0; n < grains; n++)
		energy += rig->energy[first / GRAIN + 2 + n];
	return cell_to_db(energy / (grains * GRAIN));
}
