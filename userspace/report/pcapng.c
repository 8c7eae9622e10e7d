// SPDX-License-Identifier: GPL-2.0-or-later
/* libpcap writes only the older format, which has no comments. */
#include <endian.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/pcapng.h"
#include "util/memory.h"
#include "util/staged_file.h"

#define BYTE_ORDER_MAGIC		0x1a2b3c4d
#define LINKTYPE_WIRESHARK_UPPER_PDU	252
#define NANOSECONDS			9

enum { BLOCK_INTERFACE = 1, BLOCK_PACKET = 6, BLOCK_SECTION = 0x0a0d0d0a };
enum { OPTION_END, OPTION_COMMENT, OPTION_APPLICATION = 4, OPTION_TIME_RESOLUTION = 9 };
enum { TAG_END, TAG_DISSECTOR = 12, TAG_PROTOCOL_COLUMN = 33 };

struct block {
	uint64_t time_ns;
	uint8_t *data;
	size_t bytes;
};

struct pcapng {
	struct staged_file out;
	struct block *waiting;	/* in order of time */
	size_t count;
};

static size_t padded(size_t bytes)
{
	return (bytes + 3) / 4 * 4;
}

static void put(struct block *block, const void *data, size_t bytes)
{
	if (!bytes)
		return;
	block->data = xreallocarray(block->data, block->bytes + bytes, 1);
	memcpy(block->data + block->bytes, data, bytes);
	block->bytes += bytes;
}

static void put_padded(struct block *block, const void *data, size_t bytes)
{
	put(block, data, bytes);
	put(block, "\0\0", padded(bytes) - bytes);
}

static void put_word(struct block *block, uint32_t word)
{
	put(block, &word, sizeof(word));
}

static void put_halves(struct block *block, uint16_t first, uint16_t second)
{
	put(block, (uint16_t[]){ first, second }, 2 * sizeof(uint16_t));
}

static void put_option(struct block *block, uint16_t code, const void *value, uint16_t bytes)
{
	put_halves(block, code, bytes);
	put_padded(block, value, bytes);
}

/* Unlike an option, a tag is big-endian, and its length includes the padding. */
static void put_tag(struct block *block, uint16_t tag, const char *text)
{
	put_halves(block, htobe16(tag), htobe16(padded(strlen(text))));
	put_padded(block, text, strlen(text));
}

static struct block begin_block(uint32_t type, uint64_t time_ns)
{
	struct block block = { .time_ns = time_ns };

	put_word(&block, type);
	put_word(&block, 0);
	return block;
}

/* The length stands both after the type and at the end. */
static void end_block(struct pcapng *file, struct block *block)
{
	size_t place = file->count++;
	uint32_t bytes;

	put_option(block, OPTION_END, NULL, 0);
	bytes = block->bytes + sizeof(bytes);
	put_word(block, bytes);
	memcpy(block->data + sizeof(uint32_t), &bytes, sizeof(bytes));

	file->waiting = xreallocarray(file->waiting, file->count, sizeof(*block));
	for (; place && file->waiting[place - 1].time_ns > block->time_ns; place--)
		file->waiting[place] = file->waiting[place - 1];
	file->waiting[place] = *block;
}

static void add_headers(struct pcapng *file)
{
	static const char application[] = "rachphy " RACHPHY_VERSION;
	struct block section = begin_block(BLOCK_SECTION, 0);
	struct block interface = begin_block(BLOCK_INTERFACE, 0);

	put_word(&section, BYTE_ORDER_MAGIC);
	/* Version 1.0, of unknown length. */
	put_halves(&section, 1, 0);
	put(&section, &(int64_t){ -1 }, sizeof(int64_t));
	put_option(&section, OPTION_APPLICATION, application, strlen(application));
	end_block(file, &section);

	put_halves(&interface, LINKTYPE_WIRESHARK_UPPER_PDU, 0);
	/* No limit to a packet's length. */
	put_word(&interface, 0);
	put_option(&interface, OPTION_TIME_RESOLUTION, &(uint8_t){ NANOSECONDS }, 1);
	end_block(file, &interface);
}

void pcapng_add(struct pcapng *file, const struct pcapng_packet *packet)
{
	struct block block = begin_block(BLOCK_PACKET, packet->time_ns), pdu = { };

	put_tag(&pdu, TAG_DISSECTOR, packet->dissector);
	put_tag(&pdu, TAG_PROTOCOL_COLUMN, packet->protocol);
	put_tag(&pdu, TAG_END, "");
	put(&pdu, packet->data, packet->bytes);

	/* The interface; the time; the length as kept, and as it was. */
	put_word(&block, 0);
	put_word(&block, packet->time_ns >> 32);
	put_word(&block, packet->time_ns);
	put_word(&block, pdu.bytes);
	put_word(&block, pdu.bytes);
	put_padded(&block, pdu.data, pdu.bytes);
	put_option(&block, OPTION_COMMENT, packet->comment, strlen(packet->comment));
	end_block(file, &block);
	free(pdu.data);
}

static void drop_waiting(struct pcapng *file)
{
	for (; file->count; file->count--)
		free(file->waiting[file->count - 1].data);
}

int pcapng_flush(struct pcapng *file, struct error *err)
{
	int failed = 0;

	for (size_t i = 0; i < file->count && !failed; i++)
		failed = staged_file_write(&file->out, file->waiting[i].data,
					   file->waiting[i].bytes, err);
	drop_waiting(file);
	return failed;
}

static FILE *take_standard_output(void)
{
	FILE *stream = fdopen(dup(STDOUT_FILENO), "wb");

	return stream && dup2(STDERR_FILENO, STDOUT_FILENO) >= 0 ? stream : NULL;
}

static int open_output(struct staged_file *out, const char *path, enum pcapng_use use,
		       struct error *err)
{
	bool is_standard = !strcmp(path, "-");

	if (is_standard && isatty(STDOUT_FILENO))
		return error_set(err, "packets are not for a terminal: name a file, or add a pipe");
	if (!is_standard && use == PCAPNG_WHOLE)
		return staged_file_open(out, path, err);
	out->name = xasprintf("%s", is_standard ? "standard output" : path);
	out->stream = is_standard ? take_standard_output() : fopen(path, "wbe");
	return out->stream ? 0 : error_set(err, "cannot write %s: %m", out->name);
}

struct pcapng *pcapng_open(const char *path, enum pcapng_use use, struct error *err)
{
	struct pcapng *file = xcalloc(1, sizeof(*file));

	if (!open_output(&file->out, path, use, err)) {
		setbuf(file->out.stream, NULL);
		add_headers(file);
		if (!pcapng_flush(file, err))
			return file;
	}
	pcapng_free(file);
	return NULL;
}

int pcapng_commit(struct pcapng *file, struct error *err)
{
	return pcapng_flush(file, err) ?: staged_file_commit(&file->out, err);
}

void pcapng_free(struct pcapng *file)
{
	if (!file)
		return;
	drop_waiting(file);
	staged_file_release(&file->out);
	free(file->waiting);
	free(file);
}
