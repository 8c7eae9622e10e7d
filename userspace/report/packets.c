// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "report/event.h"
#include "report/packets.h"
#include "util/memory.h"

#define NS_PER_S	UINT64_C(1000000000)
/* TS 25.321 9.2.1: on the RACH, in FDD and TDD alike, a TCTF of 00 stands for the CCCH. */
#define TCTF_BITS	2

/* The header of Wireshark's mac-lte-framed: three fixed bytes, then tags. */
enum { RADIO_FDD = 1 };
enum { UPLINK, DOWNLINK };
enum { NO_RNTI, RA_RNTI = 2 };
enum { TAG_PAYLOAD = 1, TAG_RNTI, TAG_FRAME = 4, TAG_PREAMBLE = 9 };

struct dissector {
	const char *name;
	const char *protocol;
};

static const struct dissector lte_mac = { "mac-lte-framed", "MAC-LTE" };
static const struct dissector ccch = { "rrc.ul.ccch", "RRC" };
static const struct dissector raw_block = { "data", "Transport block" };
/* The one that shows a line of text in the list of packets. */
static const struct dissector text = { "syslog", "Syslog" };

static uint64_t time_ns(const struct packets *packets, uint64_t sample)
{
	uint64_t rate = packets->sample_rate, since = sample - packets->origin_sample;

	if (!rate || sample < packets->origin_sample)
		return packets->origin_ns;
	return packets->origin_ns + since / rate * NS_PER_S + since % rate * NS_PER_S / rate;
}

static void add(struct packets *packets, struct pcapng_packet packet,
		const struct dissector *dissector, const void *data, size_t bytes)
{
	packet.dissector = dissector->name;
	packet.protocol = dissector->protocol;
	packet.data = data;
	packet.bytes = bytes;
	pcapng_add(packets->file, &packet);
	if (packet.time_ns > packets->latest_ns)
		packets->latest_ns = packet.time_ns;
}

/* Returns the bytes that it made of @bits, from the bit @first on. */
static size_t extract(const uint8_t *from, size_t first, size_t bits, uint8_t *to)
{
	size_t bytes = (bits + 7) / 8;

	memset(to, 0, bytes);
	for (size_t i = 0; i < bits; i++)
		to[i / 8] |= (from[(first + i) / 8] >> (7 - (first + i) % 8) & 1) << (7 - i % 8);
	return bytes;
}

static size_t set_bytes(const struct packets *packets)
{
	return (packets->blocks * packets->block_bits + 7) / 8;
}

/* The CCCH has no other header, and its RLC is transparent, so the rest is RRC. */
static void add_block(struct packets *packets, struct pcapng_packet packet, size_t index)
{
	size_t bits = packets->block_bits;
	size_t first = index / packets->blocks * 8 * set_bytes(packets) +
		       index % packets->blocks * bits;
	uint8_t block[RACHPHY_MAX_DATA_BYTES];
	size_t bytes = extract(packets->payload.data, first, bits, block);
	char *hex = payload_hex(block, bytes);
	char *comment = xasprintf("%s  block %s", packet.comment, hex);

	packet.comment = comment;
	if (packets->mode != RACHPHY_MODE_CPCH && bits > TCTF_BITS && !(*block >> (8 - TCTF_BITS)))
		add(packets, packet, &ccch, block,
		    extract(packets->payload.data, first + TCTF_BITS, bits - TCTF_BITS, block));
	else
		add(packets, packet, &raw_block, block, bytes);
	free(comment);
	free(hex);
}

static void add_lte_preamble(struct packets *packets, struct pcapng_packet packet,
			     const struct rachphy_event *event)
{
	const uint8_t header[] = {
		RADIO_FDD, UPLINK, NO_RNTI,
		TAG_FRAME, event->sfn >> 4, event->sfn << 4 | event->slot,
		TAG_PREAMBLE, event->signature, ++packets->preambles,
		TAG_PAYLOAD,
	};

	/* TS 36.321 5.1.4 */
	packets->ra_rnti = 1 + event->slot;
	add(packets, packet, &lte_mac, header, sizeof(header));
}

/* How many of a message's are known. Those of a CPCH packet are taken to have one format. */
static size_t count_blocks(const struct packets *packets, const struct rachphy_event *message)
{
	size_t sets = 1;

	if (!set_bytes(packets))
		return 0;
	if (packets->mode == RACHPHY_MODE_CPCH)
		sets = message->frames * 10 / packets->tti_ms;
	return packets->blocks * MIN(sets, packets->payload.bytes / set_bytes(packets));
}

void packets_add_event(struct packets *packets, const struct rachphy_event *event)
{
	char words[256] = "";
	struct pcapng_packet packet = { time_ns(packets, event->sample), .comment = words };
	FILE *out = fmemopen(words, sizeof(words) - 1, "w");

	if (out) {
		fputs(packets->prefix, out);
		event_print(event, packets->mode, out);
		fclose(out);
	}
	if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE && packets->mode == RACHPHY_MODE_EUTRA)
		add_lte_preamble(packets, packet, event);
	else if (event->type == RACHPHY_EVENT_TYPE_MESSAGE && count_blocks(packets, event))
		for (size_t i = 0; i < count_blocks(packets, event); i++)
			add_block(packets, packet, i);
	else
		add(packets, packet, &text, words, strlen(words));
	if (event->type == RACHPHY_EVENT_TYPE_STATUS)
		packets->preambles = 0;
}

static void add_response(struct packets *packets, const struct rachphy_response *response,
			 uint64_t sample, const char *comment)
{
	const uint8_t header[] = {
		RADIO_FDD, DOWNLINK, RA_RNTI,
		TAG_RNTI, 0, response->ra_rnti,
		TAG_FRAME, response->sfn >> 4, response->sfn << 4 | response->subframe,
		TAG_PAYLOAD,
	};
	const struct pcapng_packet packet = { time_ns(packets, sample), .comment = comment };
	uint8_t data[sizeof(header) + sizeof(response->pdu)];

	memcpy(data, header, sizeof(header));
	memcpy(data + sizeof(header), response->pdu, response->bytes);
	add(packets, packet, &lte_mac, data, sizeof(header) + response->bytes);
}

void packets_add_response(struct packets *packets, const struct rachphy_response *response,
			  uint64_t sample)
{
	add_response(packets, response, sample, "response");
}

/* TS 36.321 6.1.5: one sub-header with a RAPID, and its entry. */
void packets_add_own_response(struct packets *packets, const struct rachphy_event *status)
{
	const struct rachphy_response response = {
		.sfn = status->sfn,
		.subframe = status->slot,
		.ra_rnti = packets->ra_rnti,
		.bytes = 7,
		.pdu = { 0x40 | status->signature, status->timing_advance >> 4,
			 status->timing_advance << 4 | status->grant >> 16, status->grant >> 8,
			 status->grant, status->rnti >> 8, status->rnti },
	};

	add_response(packets, &response, status->sample, "response, rebuilt from the status");
}

int packets_commit(struct packets *packets, struct error *err)
{
	int failed = packets->file ? pcapng_commit(packets->file, err) : 0;

	pcapng_free(packets->file);
	packets->file = NULL;
	return failed;
}
