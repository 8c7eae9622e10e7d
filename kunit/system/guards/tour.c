// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Every call in every mode, with all that the kernel gave written to the file "transcript".
 * It is the same for any caller and kernel, unless a byte was never initialised. Each line
 * is: mode, source, result, bytes. Only those of one source have a fixed order.
 */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "calls.h"

static FILE *transcript;
static struct rig rig;
/* Ids go on from those of whatever ran before, so they are written as counted from this. */
static uint64_t id_base;

static void note(const char *source, int result, const void *output, size_t bytes)
{
	const uint8_t *byte = output;

	fprintf(transcript, "%u %s %d ", rig.episode->mode, source, result);
	while (bytes--) {
		putc_unlocked("0123456789abcdef"[*byte >> 4], transcript);
		putc_unlocked("0123456789abcdef"[*byte++ & 15], transcript);
	}
	putc_unlocked('\n', transcript);
}

static void note_digest(const char *source, const void *output, size_t bytes)
{
	const uint32_t *words = output;
	uint32_t digest = bytes;

	for (size_t n = 0; n < bytes / sizeof(*words); n++)
		digest = (digest ^ words[n]) * 0x01000193 + (digest >> 15);
	note(source, 0, &digest, sizeof(digest));
}

static void note_records(const void *records, size_t bytes)
{
	note_digest("records", records, bytes);
}

static void rebase_id(void *place)
{
	uint64_t id;

	memcpy(&id, place, sizeof(id));
	id -= id ? id_base : 0;
	memcpy(place, &id, sizeof(id));
}

static void rebase_attribute(struct message *message, uint16_t type)
{
	struct nlattr *attr = message_find(message, type);

	if (attr)
		rebase_id(attr + 1);
}

/* These are the host's own times. */
static void blank_turn_rounds(struct nlattr *nest)
{
	for (struct nlattr *attr = nest + 1; attr < attr_after(nest); attr = attr_after(attr)) {
		if (attr->nla_type == RACHPHY_A_TURN_ROUND_WORST_NS)
			memset(attr + 1, 0, sizeof(uint64_t));
		if (attr->nla_type & NLA_F_NESTED && attr[1].nla_type == RACHPHY_A_BUCKET_COUNT)
			memset(attr + 2, 0, sizeof(uint64_t));
	}
}

/* The port and the family's number are the kernel's choice. */
static void note_output(const struct mac *mac, void *output, size_t bytes)
{
	struct message *message = output;
	char source[32];

	snprintf(source, sizeof(source), "%s.%d", mac->name,
		 mac->netlink && message->header.nlmsg_type >= NLMSG_MIN_TYPE ?
		 message->generic.cmd : 0);
	if (!mac->netlink) {
		rebase_id(&((struct rachphy_event *)output)->id);
		note(source, 0, output, bytes);
		return;
	}
	if (message->header.nlmsg_type == NLMSG_ERROR)
		((struct nlmsgerr *)NLMSG_DATA(message))->msg.nlmsg_type = 0;
	else if (message->generic.cmd == RACHPHY_CMD_REQUEST)
		rebase_attribute(message, RACHPHY_A_REQUEST_ID);
	else if (message->generic.cmd == RACHPHY_CMD_EVENT_NTF)
		rebase_attribute(message, RACHPHY_A_EVENT_ID);
	else if (message->generic.cmd == RACHPHY_CMD_COUNTERS_GET)
		blank_turn_rounds(message_find(message, RACHPHY_A_DEV_TURN_ROUND));
	note(source, 0, NLMSG_DATA(message), bytes - NLMSG_HDRLEN);
}

static int call_noting(unsigned long number, union argument *argument)
{
	const struct call *call = &calls[_IOC_NR(number)];
	int result = call_with(&rig, &rig.file, number, argument);

	for (size_t n = 0; n < ARRAY_SIZE(call->addresses) && call->addresses[n]; n++)
		memset((uint8_t *)argument + call->addresses[n], 0, sizeof(uint64_t));
	if (number == RACHPHY_IOC_REQUEST)
		rebase_id(&argument->request.id);
	if (number == RACHPHY_IOC_CANCEL)
		rebase_id(&argument->cancel.id);
	note(call->name, result, argument, call->size);
	if (call->sleeps)
		note_digest("samples", samples_given, sizeof(samples_given));
	return result;
}

static int call(unsigned long number)
{
	union argument argument;

	make_argument(&rig, &rig.file, number, &argument);
	return call_noting(number, &argument);
}

static int command(uint8_t number)
{
	int result = send_command(&rig, &rig.socket, number);

	note(command_names[number], result, "", 0);
	return result;
}

static void make_access(void)
{
	static struct message message;

	make_command(&rig, &rig.socket, RACHPHY_CMD_CONFIGURE, &message);
	message_put_32(&message, RACHPHY_A_CONFIG_REPORT_ANSWERS, 1);
	message_end_nest(&message, message_find(&message, RACHPHY_A_DEV_CONFIG));
	expect(command(RACHPHY_CMD_CONFIGURE), 0);
	expect(mac_send(&rig.socket, &message), 0);
	expect(command(RACHPHY_CMD_ANCHOR), 0);
	expect(call(RACHPHY_IOC_SUBSCRIBE), 0);
	expect(call(RACHPHY_IOC_REQUEST), 0);
	rig_expect_success(&rig, &rig.file);
}

static void ask_and_tell(void)
{
	int heard = rig.episode->mode == RACHPHY_MODE_EUTRA ? 0 : -EOPNOTSUPP;

	expect(call(RACHPHY_IOC_INFO), 0);
	expect(command(RACHPHY_CMD_DEV_GET), 0);
	expect(command(COMMAND_DUMP), 0);
	expect(command(RACHPHY_CMD_COUNTERS_GET), 0);
	expect(call(RACHPHY_IOC_RESPOND), heard);
	expect(call(RACHPHY_IOC_TRACK), heard);
	expect(command(RACHPHY_CMD_RESPOND), heard);
	expect(command(RACHPHY_CMD_TRACK), heard);
}

static void end_otherwise(void)
{
	struct rachphy_request query = { sizeof(query), .kind = RACHPHY_KIND_QUERY };

	expect(call(RACHPHY_IOC_REQUEST), 0);
	expect(command(RACHPHY_CMD_REQUEST), 0);
	expect(call(RACHPHY_IOC_CANCEL), 0);
	expect(command(RACHPHY_CMD_CANCEL), 0);
	expect(call(RACHPHY_IOC_CANCEL), -ENOENT);
	expect(command(RACHPHY_CMD_CANCEL), -ENOENT);
	if (rig.episode->mode == RACHPHY_MODE_CPCH) {
		expect(submit(&rig, &rig.socket, &query), 0);
		/* Whether or not its status has come yet, so that the time is always the same. */
		rig_play(&rig);
		mac_receive(&rig.socket);
		rig_finish(&rig, &rig.socket);
	}
	expect(call(RACHPHY_IOC_REQUEST), 0);
	rig.now += 1000;
	rig_play(&rig);
	expect(call(RACHPHY_IOC_SOUND), -EBUSY);
	expect(command(RACHPHY_CMD_RELEASE), 0);
	expect(call(RACHPHY_IOC_REQUEST), -ENOLINK);
	expect(command(RACHPHY_CMD_REQUEST), -ENOLINK);
}

static void take_samples(void)
{
	expect(call(RACHPHY_IOC_SAMPLES), -ENODATA);
	expect(call(RACHPHY_IOC_FOLLOW), 0);
	expect(call(RACHPHY_IOC_SAMPLES), 0);
	expect(call(RACHPHY_IOC_CAPTURE), 0);
	expect(call(RACHPHY_IOC_SOUND), 0);
}

static void find_id_base(void)
{
	rig_open(&rig, RACHPHY_MODE_EUTRA);
	expect(submit_episodes(&rig, &rig.file), 0);
	id_base = rig.file.last_id;
	rig_close(&rig);
}

void check_tour(void)
{
	struct mac monitor;

	transcript = fopen("transcript", "w");
	require(transcript);
	setvbuf(transcript, NULL, _IOFBF, 1 << 20);
	find_id_base();
	mac_witness = note_output;
	rig_witness = note_records;
	for (uint32_t mode = 0; mode < MODES; mode++) {
		trying("mode %u", mode);
		rig_open(&rig, mode);
		mac_open_socket(&monitor, "group");
		expect(mac_join_group(&monitor), 0);
		make_access();
		mac_receive(&monitor);
		ask_and_tell();
		end_otherwise();
		take_samples();
		rig_close(&rig);
		mac_receive(&monitor);
		expect(monitor.overflows, 0);
		close(monitor.fd);
	}
	expect(fclose(transcript), 0);
}
