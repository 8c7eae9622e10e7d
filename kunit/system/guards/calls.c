// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "calls.h"

#define LONGEST_SLEEP_MS	8
/* TS 36.321 6.1.5: a response takes a sub-header and 6 bytes. */
#define RESPONSES		(RACHPHY_MAX_PDU_BYTES / 7)
#define MORE_HEADERS		0x80
#define HAS_PREAMBLE		0x40
#define RA_RNTI			2

#define AT(type, member)	offsetof(struct rachphy_##type, member)
#define CALL(number, type, ...) \
	[_IOC_NR(RACHPHY_IOC_##number)] = { #number, sizeof(struct rachphy_##type), __VA_ARGS__ }

const struct call calls[IOCTLS] = {
	CALL(INFO, info),
	CALL(REQUEST, request, { AT(request, data) }, AT(request, reason)),
	CALL(CANCEL, cancel),
	CALL(SUBSCRIBE, subscribe),
	CALL(CAPTURE, capture, { AT(capture, samples) }, .for_admin = true, .sleeps = true),
	CALL(FOLLOW, follow, .for_admin = true),
	CALL(SAMPLES, samples, { AT(samples, samples) }, .sleeps = true),
	CALL(TRACK, track, .reason = AT(track, reason), .for_admin = true),
	CALL(RESPOND, response, .reason = AT(response, reason), .for_admin = true),
	CALL(SOUND, sounding, { AT(sounding, sent), AT(sounding, heard) }, AT(sounding, reason),
	     .for_admin = true, .sleeps = true),
};

const char *const command_names[RACHPHY_CMD_MAX + 1] = {
	[RACHPHY_CMD_DEV_GET] = "dev-get",
	[RACHPHY_CMD_CONFIGURE] = "configure",
	[RACHPHY_CMD_ANCHOR] = "anchor",
	[RACHPHY_CMD_RELEASE] = "release",
	[RACHPHY_CMD_REQUEST] = "request",
	[RACHPHY_CMD_CANCEL] = "cancel",
	[RACHPHY_CMD_COUNTERS_GET] = "counters-get",
	[COMMAND_DUMP] = "dump",
	[RACHPHY_CMD_TRACK] = "track",
	[RACHPHY_CMD_RESPOND] = "respond",
};

uint32_t samples_given[2][RACHPHY_SOUNDING_SAMPLES];

static struct rachphy_request make_request(const struct episode *episode)
{
	struct rachphy_request request = episode->request;

	request.data = (uintptr_t)episode->data;
	request.cookie = 0xfeed0000cafe;
	if (episode->mode == RACHPHY_MODE_CPCH)
		request.flags |= RACHPHY_REQUEST_MORE;
	return request;
}

/* Of the last sub-frame that has been received whole. */
static struct rachphy_track make_track(const struct rig *rig)
{
	const struct message *anchor = &rig->episode->anchor;
	uint64_t start = message_number(anchor, RACHPHY_A_ANCHOR_SAMPLE);
	uint32_t length = rig->episode->samples_per_ms;
	uint64_t count = rig->now < start + length ? 0 : (rig->now - start) / length - 1;

	return (struct rachphy_track){
		.epoch = rig->epoch,
		.code = message_number(anchor, RACHPHY_A_ANCHOR_CODE),
		.sample = start + count * length,
		.sfn = (message_number(anchor, RACHPHY_A_ANCHOR_SFN) + count / 10) % 1024,
		.subframe = count % 10,
		.rsrp_mdb = -30000,
	};
}

static struct rachphy_response make_response(const struct rig *rig)
{
	struct rachphy_track track = make_track(rig);
	struct rachphy_response response = {
		.sfn = track.sfn,
		.subframe = track.subframe,
		.ra_rnti = RA_RNTI,
		.bytes = sizeof(response.pdu),
	};

	memset(response.pdu, 0x12, sizeof(response.pdu));
	for (int n = 0; n < RESPONSES; n++)
		response.pdu[n] = (n < RESPONSES - 1 ? MORE_HEADERS : 0) | HAS_PREAMBLE | n;
	return response;
}

void make_argument(const struct rig *rig, const struct mac *mac, unsigned long number,
		   union argument *argument)
{
	memset(argument, 0, sizeof(*argument));
	switch (number) {
	case RACHPHY_IOC_REQUEST:
		argument->request = make_request(rig->episode);
		break;
	case RACHPHY_IOC_CANCEL:
		argument->cancel.id = mac->last_id;
		break;
	case RACHPHY_IOC_SUBSCRIBE:
		argument->subscribe.types = 1 << RACHPHY_EVENT_TYPE_ANSWER |
					    1 << RACHPHY_EVENT_TYPE_CELL |
					    1 << RACHPHY_EVENT_TYPE_GAP;
		break;
	case RACHPHY_IOC_CAPTURE:
		argument->capture.count = 5001;
		argument->capture.samples = (uintptr_t)samples_given;
		break;
	case RACHPHY_IOC_FOLLOW:
		argument->follow.room = RACHPHY_MIN_FOLLOW_SAMPLES;
		break;
	case RACHPHY_IOC_SAMPLES:
		argument->samples.count = 5001;
		argument->samples.least = 1;
		argument->samples.samples = (uintptr_t)samples_given;
		break;
	case RACHPHY_IOC_TRACK:
		argument->track = make_track(rig);
		break;
	case RACHPHY_IOC_RESPOND:
		argument->response = make_response(rig);
		break;
	case RACHPHY_IOC_SOUND:
		argument->sounding.sent = (uintptr_t)samples_given[0];
		argument->sounding.heard = (uintptr_t)samples_given[1];
		break;
	}
	argument->size = calls[_IOC_NR(number)].size;
}

static void put_request(struct message *message, const struct episode *episode,
			const struct rachphy_request *request)
{
	message_put_64(message, RACHPHY_A_REQUEST_ID, request->id);
	message_put_32(message, RACHPHY_A_REQUEST_KIND, request->kind);
	message_put_32(message, RACHPHY_A_REQUEST_ASC, request->asc);
	message_put_32(message, RACHPHY_A_REQUEST_FORMAT, request->format);
	message_put(message, RACHPHY_A_REQUEST_DATA, episode->data, request->data_bytes);
	message_put_64(message, RACHPHY_A_REQUEST_COOKIE, request->cookie);
	message_put_64(message, RACHPHY_A_REQUEST_SEED, request->seed);
	message_put_32(message, RACHPHY_A_REQUEST_MORE, !!(request->flags & RACHPHY_REQUEST_MORE));
}

static void put_track(struct message *message, const struct rachphy_track *track)
{
	message_put_32(message, RACHPHY_A_TRACK_EPOCH, track->epoch);
	message_put_32(message, RACHPHY_A_TRACK_CODE, track->code);
	message_put_64(message, RACHPHY_A_TRACK_SAMPLE, track->sample);
	message_put_32(message, RACHPHY_A_TRACK_SFN, track->sfn);
	message_put_32(message, RACHPHY_A_TRACK_SUBFRAME, track->subframe);
	message_put_32(message, RACHPHY_A_TRACK_RSRP_MDB, track->rsrp_mdb);
}

static void put_response(struct message *message, const struct rachphy_response *response)
{
	message_put_32(message, RACHPHY_A_RESPONSE_SFN, response->sfn);
	message_put_32(message, RACHPHY_A_RESPONSE_SUBFRAME, response->subframe);
	message_put_32(message, RACHPHY_A_RESPONSE_RA_RNTI, response->ra_rnti);
	message_put(message, RACHPHY_A_RESPONSE_PDU, response->pdu, response->bytes);
}

void make_command(const struct rig *rig, const struct mac *mac, uint8_t command,
		  struct message *message)
{
	const struct episode *episode = rig->episode;
	union argument argument;

	message_begin(message, command == COMMAND_DUMP ? RACHPHY_CMD_DEV_GET : command);
	switch (command) {
	case RACHPHY_CMD_CONFIGURE:
		memcpy(message, &episode->configure, episode->configure.header.nlmsg_len);
		break;
	case RACHPHY_CMD_ANCHOR:
		memcpy(message, &episode->anchor, episode->anchor.header.nlmsg_len);
		break;
	case RACHPHY_CMD_REQUEST:
		argument.request = make_request(episode);
		put_request(message, episode, &argument.request);
		break;
	case RACHPHY_CMD_CANCEL:
		message_put_64(message, RACHPHY_A_REQUEST_ID, mac->last_id);
		break;
	case COMMAND_DUMP:
		message->header.nlmsg_flags |= NLM_F_DUMP;
		break;
	case RACHPHY_CMD_TRACK:
		argument.track = make_track(rig);
		put_track(message, &argument.track);
		break;
	case RACHPHY_CMD_RESPOND:
		argument.response = make_response(rig);
		put_response(message, &argument.response);
		break;
	}
	message_set_device(message, rig->device);
}

int call_with(struct rig *rig, struct mac *mac, unsigned long number, void *argument)
{
	bool sleeps = calls[_IOC_NR(number)].sleeps;
	int result;

	if (sleeps)
		rig_play_while_asleep(rig, LONGEST_SLEEP_MS);
	result = mac_ioctl(mac, number, argument);
	if (sleeps)
		rig_stop_playing(rig);
	return result;
}

int make_call(struct rig *rig, struct mac *mac, unsigned long number)
{
	union argument argument;

	make_argument(rig, mac, number, &argument);
	return call_with(rig, mac, number, &argument);
}

int send_command(const struct rig *rig, struct mac *mac, uint8_t command)
{
	static struct message message;

	make_command(rig, mac, command, &message);
	return mac_send(mac, &message);
}

int submit(const struct rig *rig, struct mac *mac, struct rachphy_request *request)
{
	static struct message message;

	if (!mac->netlink)
		return mac_ioctl(mac, RACHPHY_IOC_REQUEST, request);
	message_begin(&message, RACHPHY_CMD_REQUEST);
	message_set_device(&message, rig->device);
	put_request(&message, rig->episode, request);
	return mac_send(mac, &message);
}

int submit_episodes(const struct rig *rig, struct mac *mac)
{
	struct rachphy_request request = make_request(rig->episode);

	return submit(rig, mac, &request);
}

int end_packet(const struct rig *rig, struct mac *mac, uint64_t id)
{
	struct rachphy_request end = { sizeof(end), .kind = RACHPHY_KIND_MORE_DATA, .id = id };

	return submit(rig, mac, &end);
}

int cancel(const struct rig *rig, struct mac *mac, uint64_t id)
{
	struct rachphy_cancel argument = { sizeof(argument), .id = id };
	static struct message message;

	if (!mac->netlink)
		return mac_ioctl(mac, RACHPHY_IOC_CANCEL, &argument);
	make_command(rig, &(struct mac){ .last_id = id }, RACHPHY_CMD_CANCEL, &message);
	return mac_send(mac, &message);
}
