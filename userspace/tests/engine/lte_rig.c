// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <stdlib.h>

#include "tests/engine/lte_rig.h"

#define PATIENCE	2000

struct lte_rig rig;

static void note(void *context, const struct rachphy_event *event)
{
	if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE) {
		assert_true(!rig.statuses && rig.preambles < RIG_EVENTS);
		rig.preamble[rig.preambles++] = *event;
	} else if (event->type == RACHPHY_EVENT_TYPE_STATUS) {
		assert_int_equal(rig.statuses++, 0);
		rig.status = *event;
	} else if (event->type == RACHPHY_EVENT_TYPE_CELL) {
		rig.cell = *event;
	} else if (event->type == RACHPHY_EVENT_TYPE_ANSWER) {
		rig.answer = *event;
		rig.answers++;
	}
}

int rig_reset(void **state)
{
	free(rig.terminal);
	memset(&rig, 0, sizeof(rig));
	rach_config_init(&rig.config);
	rach_config_set_mode(&rig.config, RACHPHY_MODE_EUTRA);
	rach_config_complete(&rig.config);
	rig.config.transmit = true;
	rig.config.prb = 6;
	rig.config.response_window = 4;
	rig.config.initial_power_mdbm = -20000;
	rig.origin = 100.3;
	rig.lead_samples = 192;
	return 0;
}

static double subframe_samples(void)
{
	return prach_rate(rig.config.prb) / 1000 * (1 + rig.ppm / 1e6);
}

double rig_start_of(long subframe)
{
	return rig.origin + subframe * subframe_samples();
}

static void take_record(const struct rachphy_virtual_record *record)
{
	if (record->flags & RACHPHY_RECORD_SILENCE) {
		rig.count = clamp_t(s64, record->first - rig.first, 0, rig.count);
		return;
	}
	if (record->flags & RACHPHY_RECORD_START) {
		rig.bursts++;
		rig.first = record->first;
		rig.count = 0;
		rig.reference_mdbm = record->reference_mdbm;
		rig.sent_in = lround((rig.first - rig.origin) / subframe_samples());
	}
	assert_int_equal(record->first, rig.first + rig.count);
	assert_true(rig.count + record->count <= ARRAY_SIZE(rig.samples));
	memcpy(rig.samples + rig.count, record + 1, record->count * sizeof(*rig.samples));
	rig.count += record->count;
}

static void take_records(void)
{
	static u8 records[RACHPHY_VIRTUAL_READ_SIZE] __aligned(8);
	size_t bytes = local_read(rig.terminal, records, sizeof(records));

	for (size_t at = 0; at < bytes;
	     at += ((struct rachphy_virtual_record *)(records + at))->bytes)
		take_record((void *)(records + at));
}

void rig_receive(void)
{
	static const struct rach_iq silence[RACHPHY_MAX_BLOCK_SAMPLES];
	s64 end = ceil(rig_start_of(++rig.next));

	while (rig.now < end) {
		struct rachphy_virtual_block block = {
			.first = rig.now,
			.count = min_t(s64, end - rig.now, ARRAY_SIZE(silence)),
		};

		assert_int_equal(local_write(rig.terminal, &block, silence), 0);
		rig.now += block.count;
		take_records();
	}
}

struct rachphy_track rig_track_of(long subframe)
{
	double start = rig_start_of(subframe);
	u32 number = (rig.first_number + subframe) % 10240;

	return (struct rachphy_track){
		.code = RIG_CELL,
		.sample = start,
		.fraction = (start - floor(start)) * 65536,
		.sfn = number / 10,
		.subframe = number % 10,
		.freq_offset_millihz = lrint(rig.offset_hz * 1e3),
		.clock_offset_ppb = lrint(rig.ppm * 1e3),
		.rsrp_mdb = rig.rsrp_mdb,
	};
}

void rig_track(const struct rachphy_track *track)
{
	struct rach_refusal why;

	if (rach_engine_track(&rig.terminal->engine, track, &why))
		fail_msg("%s", why.reason);
	take_records();
}

static void track_latest(void)
{
	struct rachphy_track track = rig_track_of(max(rig.next - 1 - rig.lag, 0));

	if (!rig.mute)
		rig_track(&track);
}

void rig_play(long subframes)
{
	for (; subframes > 0; subframes--) {
		rig_receive();
		track_latest();
	}
}

void rig_lock(void)
{
	const struct rach_anchor anchor = { .code = RIG_CELL };
	struct rach_refusal why;

	rig.terminal = rig.terminal ?: local_open(rig.lead_samples, note, NULL);
	if (rach_engine_configure(&rig.terminal->engine, &rig.config, &why) ||
	    rach_engine_anchor(&rig.terminal->engine, &anchor, &why))
		fail_msg("%s", why.reason);
	assert_int_equal(rig.cell.state, RACHPHY_STATE_ACQUIRING);
	rig_play(1);
	assert_int_equal(rig.cell.state, rig.mute ? RACHPHY_STATE_ACQUIRING : RACHPHY_STATE_LOCKED);
}

void rig_request(u32 format, u64 seed)
{
	struct rach_request request = { .format = format, .power_mdbm = RACH_UNSET, .seed = seed };
	struct rach_refusal why;

	rig.preambles = 0;
	rig.statuses = 0;
	rig.bursts = 0;
	if (local_request(rig.terminal, &request, &why))
		fail_msg("%s", why.reason);
}

long rig_await_burst(void)
{
	for (long limit = rig.next + PATIENCE, bursts = rig.bursts; rig.bursts == bursts;) {
		assert_true(rig.next < limit && !rig.statuses);
		rig_play(1);
	}
	return rig.sent_in;
}

enum rachphy_status rig_finish(void)
{
	for (long limit = rig.next + PATIENCE; !rig.statuses; rig_play(1))
		assert_true(rig.next < limit);
	return rig.status.status;
}

/* TS 36.321 6.1.5 */
static u32 lay_out(u8 *pdu, int backoff_index, const struct rig_body *bodies, size_t count)
{
	u32 bytes = 0;

	if (backoff_index >= 0)
		pdu[bytes++] = 0x80 | backoff_index;
	for (size_t n = 0; n < count; n++)
		pdu[bytes++] = 0xc0 | bodies[n].index;
	pdu[bytes - 1] &= 0x7f;
	for (size_t n = 0; n < count; n++) {
		u64 body = (u64)bodies[n].timing_advance << 36 | (u64)bodies[n].grant << 16 |
			   bodies[n].rnti;

		for (int shift = 40; shift >= 0; shift -= 8)
			pdu[bytes++] = body >> shift;
	}
	return bytes;
}

void rig_respond(long subframe, u32 ra_rnti, int backoff_index, const struct rig_body *bodies,
		 size_t count)
{
	struct rachphy_track when = rig_track_of(subframe);
	struct rachphy_response response = {
		.sfn = when.sfn, .subframe = when.subframe, .ra_rnti = ra_rnti,
	};
	struct rach_refusal why;

	assert_true(subframe + rig.lag >= rig.next);
	rig_play(subframe + rig.lag - rig.next);
	rig_receive();
	response.bytes = lay_out(response.pdu, backoff_index, bodies, count);
	assert_int_equal(rach_engine_respond(&rig.terminal->engine, &response, &why), 0);
	track_latest();
}

u32 rig_ra_rnti(void)
{
	return 1 + (rig.first_number + rig.sent_in) % 10;
}

void rig_grant(u32 index, u32 timing_advance)
{
	/* This is in every format's window. */
	rig_respond(rig.sent_in + 5, rig_ra_rnti(), -1,
		    &(struct rig_body){ index, timing_advance, 0xabcde, 0x1234 }, 1);
	assert_int_equal(rig.statuses, 1);
	assert_int_equal(rig.status.status, RACHPHY_STATUS_ACK);
	assert_int_equal(rig.status.timing_advance, timing_advance);
}

struct prach_fit rig_fit(const struct rachphy_event *event, u32 shift, double early,
			 double offset_hz)
{
	struct prach_model model = {
		event->code, shift, rig.config.config_index / 16, rig.config.prb,
		event->frequency_offset, rig_start_of(rig.sent_in) - early, rig.ppm, offset_hz,
	};
	struct prach_fit fit = prach_fit(&model, rig.samples, rig.first, rig.count);

	assert_true(fabs(rig.first - model.start) < 0.51);
	assert_true(fabs(rig.count - prach_samples(model.prb, model.format) *
			 (1 + rig.ppm / 1e6)) <= 1);
	assert_int_equal(event->sample, rig.first);
	assert_int_equal(event->samples, rig.count);
	fit.gain /= RACHPHY_REFERENCE_LEVEL *
		    pow(10, (event->power_mdbm - rig.reference_mdbm) / 2e4);
	return fit;
}
