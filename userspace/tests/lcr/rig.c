// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/random.h"
#include "iq/rx_filter.h"
#include "tests/lcr/rig.h"

#define PULL_SAMPLES	512
#define MOST_SUBFRAMES	2000

struct rach_config rig_config(int length, int factor)
{
	struct rach_config config;

	rach_config_init(&config);
	rach_config_set_mode(&config, RACHPHY_MODE_LCR_TDD);
	rach_config_complete(&config);
	config.transmit = 1;
	config.format[0].block_bits = 170;
	config.format[0].tti_ms = 5 * length;
	config.format[0].spreading_factor = factor;
	return config;
}

struct rig *rig_new(int count, const struct rach_config *config)
{
	struct rig *rig = xcalloc(1, sizeof(*rig));

	nodeb_default_settings(&rig->settings);
	rig->count = count;
	rig->lead_samples = 256;
	for (int n = 0; n < count; n++) {
		nodeb_default_link(&rig->links[n]);
		rig->links[n].channel.seed = 1 + n;
		rig->terminals[n].config = *config;
	}
	return rig;
}

static ssize_t pull(struct iq_source *source, float complex *samples, size_t count,
		    struct error *err)
{
	struct rig_terminal *terminal = (struct rig_terminal *)source;

	count = min_t(size_t, count, PULL_SAMPLES);
	return nodeb_air_pull(terminal->rig->air, terminal->number, samples, count, err) ?
	       -1 : (ssize_t)count;
}

static void close_nothing(struct iq_source *source)
{
}

static void log_event(void *context, const struct rachphy_event *event)
{
	struct rig_terminal *terminal = context;

	assert_true(terminal->event_count < RIG_MAX_EVENTS);
	terminal->events[terminal->event_count++] = *event;
}

struct rach_anchor rig_anchor(const struct rig *rig, int terminal)
{
	struct cell_truth truth = nodeb_air_truth(rig->air, terminal);
	int64_t subframe = (rig_subframe(rig) + 2) & ~1;
	double sample = nodeb_air_sample(rig->air, terminal, subframe);

	return (struct rach_anchor){
		.code = rig->settings.cell,
		.sample = sample,
		.fraction = ldexp(sample - floor(sample), 16),
		.sfn = rach_lcr_sfn(subframe),
		.freq_offset_millihz = 1e3 * truth.downlink_offset_hz,
		.clock_offset_ppb = 1e9 * (truth.samples_per_chip / 2 - 1),
	};
}

static void start_terminal(struct rig *rig, int number)
{
	struct rig_terminal *terminal = &rig->terminals[number];
	double full_scale_dbm = round(nodeb_air_truth(rig->air, number).sample_power_dbm +
				      IQ_ADC_HEADROOM_DB);
	struct rach_anchor anchor = rig_anchor(rig, number);
	struct rach_refusal why;
	struct error err;

	terminal->source = (struct iq_source){
		.name = "the cell", .rate_hz = RACH_LCR_SAMPLE_RATE, .read = pull,
		.close = close_nothing,
	};
	terminal->rig = rig;
	terminal->number = number;
	terminal->filtered = iq_rx_filter_open(&terminal->source, RACH_LCR_CHIP_RATE, &err);
	terminal->adc.gain = pow(10, -full_scale_dbm / 20);
	terminal->shaper = iq_shaper_new(1);
	terminal->config.rx_full_scale_mdbm = 1e3 * full_scale_dbm;
	terminal->local = local_open_with(rach_dsp_select(rig->dsp), rig->lead_samples, log_event,
					  terminal);
	if (rach_engine_configure(&terminal->local->engine, &terminal->config, &why) ||
	    rach_engine_anchor(&terminal->local->engine, &anchor, &why))
		fail_msg("%s", why.reason);
}

void rig_start(struct rig *rig)
{
	struct error err;

	rig->air = nodeb_air_create(&rig->settings, &rig->terminals[0].config, rig->links,
				    rig->count, &err);
	if (!rig->air)
		fail_msg("%s", err.text);
	for (int n = 0; n < rig->count; n++)
		start_terminal(rig, n);
}

void rig_free(struct rig *rig)
{
	for (int n = 0; n < rig->count; n++) {
		iq_close(rig->terminals[n].filtered);
		iq_shaper_free(rig->terminals[n].shaper);
		free(rig->terminals[n].local);
	}
	nodeb_air_destroy(rig->air);
	free(rig);
}

void rig_request(struct rig *rig, int number, uint32_t format, uint64_t seed)
{
	struct rig_terminal *terminal = &rig->terminals[number];
	u32 bits = rach_format_bits(rach_config_format(&terminal->config, format));
	struct rach_request request = {
		.format = format, .power_mdbm = RACH_UNSET, .seed = seed,
		.data_bytes = DIV_ROUND_UP(bits, 8), .data = terminal->data,
	};
	struct rach_refusal why;

	for (u32 n = 0; n < request.data_bytes; n++)
		terminal->data[n] = cell_random(seed + number, n);
	terminal->data[request.data_bytes - 1] &= 0xff << -bits % 8;
	if (local_request(terminal->local, &request, &why))
		fail_msg("%s", why.reason);
}

static void take_records(struct rig_terminal *terminal)
{
	static uint64_t records[RACHPHY_VIRTUAL_READ_SIZE / 8];
	size_t bytes = local_read(terminal->local, records, sizeof(records));
	const struct rachphy_virtual_record *record;

	for (size_t n = 0; n < bytes / 8; n++)
		terminal->sent_hash = cell_random(terminal->sent_hash, records[n]);
	for (size_t at = 0; at < bytes; at += record->bytes) {
		record = (const void *)(records + at / 8);
		if (record->flags & RACHPHY_RECORD_SILENCE) {
			iq_shaper_cancel(terminal->shaper, record->first);
			continue;
		}
		terminal->reference_dbm = record->reference_mdbm / 1e3;
		iq_shaper_add(terminal->shaper, record->first, (const int16_t *)(record + 1),
			      record->count);
	}
}

static void step_terminal(struct rig *rig, struct rig_terminal *terminal)
{
	const struct rachphy_virtual_block block = { .first = rig->position, .count = RIG_BLOCK };
	float complex samples[RIG_BLOCK];
	struct rach_iq iq[RIG_BLOCK];
	struct error err;
	bool sounding;
	float gain;

	if (iq_read(terminal->filtered, samples, RIG_BLOCK, &err) != RIG_BLOCK)
		fail_msg("%s", err.text);
	iq_adc_convert(&terminal->adc, samples, RIG_BLOCK, (int16_t *)iq);
	if (!terminal->deaf)
		assert_int_equal(local_write(terminal->local, &block, iq), 0);
	take_records(terminal);
	sounding = iq_shaper_read(terminal->shaper, samples, RIG_BLOCK);
	gain = 2 * pow(10, terminal->reference_dbm / 20);
	for (int n = 0; sounding && n < RIG_BLOCK; n++)
		samples[n] *= gain;
	if (nodeb_air_push(rig->air, terminal->number, sounding ? samples : NULL, RIG_BLOCK, &err))
		fail_msg("%s", err.text);
}

void rig_step(struct rig *rig)
{
	for (int n = 0; n < rig->count; n++)
		step_terminal(rig, &rig->terminals[n]);
	rig->position += RIG_BLOCK;
	while (nodeb_next_event(nodeb_air_nodeb(rig->air), &rig->heard[rig->heard_count]))
		assert_true(++rig->heard_count < RIG_MAX_EVENTS);
}

void rig_play(struct rig *rig, int subframes)
{
	for (int n = 0; n < subframes * (TDD_SUBFRAME_SAMPLES / RIG_BLOCK); n++)
		rig_step(rig);
}

static bool is_busy(const struct rig *rig)
{
	for (int n = 0; n < rig->count; n++)
		if (rach_engine_busy(&rig->terminals[n].local->engine))
			return true;
	return nodeb_is_receiving(nodeb_air_nodeb(rig->air));
}

void rig_finish(struct rig *rig)
{
	for (int n = 0; is_busy(rig); n++) {
		assert_true(n < MOST_SUBFRAMES);
		rig_play(rig, 1);
	}
}

int64_t rig_subframe(const struct rig *rig)
{
	int64_t subframe = nodeb_air_first_subframe(rig->air);

	while (nodeb_air_sample(rig->air, 0, subframe + 1) <= rig->position)
		subframe++;
	return subframe;
}

float complex *rig_record(struct rig *rig, size_t count)
{
	float complex *samples = xcalloc(count, sizeof(*samples));
	struct error err;

	assert_int_equal(iq_read(rig->terminals[0].filtered, samples, count, &err), count);
	return samples;
}

const struct rachphy_event *rig_event(const struct rig *rig, int number, uint32_t type, int n)
{
	const struct rig_terminal *terminal = &rig->terminals[number];
	const struct rachphy_event *last = NULL;

	for (int i = 0; i < terminal->event_count; i++) {
		if (terminal->events[i].type != type)
			continue;
		last = &terminal->events[i];
		if (!n--)
			return last;
	}
	return n < 0 ? last : NULL;
}

const struct nodeb_event *rig_heard(const struct rig *rig, enum nodeb_event_type type, int n)
{
	const struct nodeb_event *last = NULL;

	for (int i = 0; i < rig->heard_count; i++) {
		if (rig->heard[i].type != type)
			continue;
		last = &rig->heard[i];
		if (!n--)
			return last;
	}
	return n < 0 ? last : NULL;
}

uint32_t rig_status(const struct rig *rig, int terminal)
{
	const struct rachphy_event *event = rig_event(rig, terminal, RACHPHY_EVENT_TYPE_STATUS, -1);

	return event ? event->status : 0;
}

void rig_forget(struct rig *rig)
{
	rig->heard_count = 0;
	for (int n = 0; n < rig->count; n++)
		rig->terminals[n].event_count = 0;
}

const struct nodeb_event *rig_access(struct rig *rig, uint64_t seed)
{
	const struct nodeb_event *message;

	rig_forget(rig);
	rig_request(rig, 0, 0, seed);
	rig_finish(rig);
	assert_int_equal(rig_status(rig, 0), RACHPHY_STATUS_TRANSMITTED);
	message = rig_heard(rig, NODEB_HEARD_MESSAGE, 0);
	assert_non_null(message);
	assert_true(message->crc_ok);
	assert_int_equal(message->bytes, rach_format_bytes(&rig->terminals[0].config.format[0]));
	assert_memory_equal(message->data, rig->terminals[0].data, message->bytes);
	return message;
}
