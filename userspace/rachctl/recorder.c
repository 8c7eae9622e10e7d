// SPDX-License-Identifier: GPL-2.0-or-later
#include "rachctl/recorder.h"
#include "rachctl/target.h"
#include "util/clock.h"

/* The configuration may change between requests. A device that is gone keeps its last. */
static void look_at_device(struct recorder *recorder)
{
	json_t *shown = target_call_once(recorder->options, json_pack("{s:s}", "command", "show"));
	struct packets *packets = &recorder->packets;

	if (!reply_get(shown, "device")) {
		json_decref(shown);
		return;
	}
	json_decref(recorder->shown);
	recorder->shown = shown;
	packets->mode = rachphy_value(RACHPHY_NAMES_MODE, reply_text(shown, "device.config.mode"));
	packets->sample_rate = reply_whole(shown, "device.sample_rate");
}

/* Within a request the times are the air's, so that they show its slots. */
static void set_clock(struct packets *packets, uint64_t sample)
{
	struct timespec now;
	uint64_t now_ns;

	clock_gettime(CLOCK_REALTIME, &now);
	now_ns = now.tv_sec * UINT64_C(1000000000) + now.tv_nsec;
	packets->origin_ns = now_ns > packets->latest_ns ? now_ns : packets->latest_ns;
	packets->origin_sample = sample;
}

static void take_payload(struct recorder *recorder, uint32_t tfci, const char *hex)
{
	const json_t *format = reply_format(recorder->shown, tfci);
	struct packets *packets = &recorder->packets;
	struct error unused;

	packets->block_bits = reply_whole(format, "block_bits");
	packets->blocks = reply_whole(format, "blocks");
	packets->tti_ms = reply_whole(format, "tti_ms") ?: 10;
	if (payload_parse(&packets->payload, hex, &unused))
		packets->blocks = 0;
}

int recorder_open(struct recorder *recorder, const json_t *options, struct error *err)
{
	if (!option_given(options, "pcap"))
		return 0;
	recorder->options = options;
	look_at_device(recorder);
	recorder->packets.file = pcapng_open(option_text(options, "pcap"), PCAPNG_LIVE, err);
	return recorder->packets.file ? 0 : -1;
}

int recorder_add(struct recorder *recorder, const struct rachphy_event *event, const json_t *json,
		 struct error *err)
{
	struct packets *packets = &recorder->packets;

	if (!packets->file)
		return 0;
	if (!event->id || event->id != recorder->id) {
		if (event->type != RACHPHY_EVENT_TYPE_ANSWER)
			look_at_device(recorder);
		set_clock(packets, event->sample);
	}
	recorder->id = event->type == RACHPHY_EVENT_TYPE_STATUS ? 0 : event->id;
	if (event->type == RACHPHY_EVENT_TYPE_MESSAGE)
		take_payload(recorder, event->format, reply_text(json, "data"));
	if (event->status == RACHPHY_STATUS_ACK && packets->mode == RACHPHY_MODE_EUTRA)
		packets_add_own_response(packets, event);
	packets_add_event(packets, event);
	return pcapng_flush(packets->file, err);
}

int recorder_close(struct recorder *recorder, struct error *err)
{
	json_decref(recorder->shown);
	return packets_commit(&recorder->packets, err);
}
