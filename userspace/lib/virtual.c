// SPDX-License-Identifier: LGPL-2.1-or-later
/* /dev/rachphy-virtual. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "common.h"

#define PATH		"/dev/rachphy-virtual"
#define SAMPLE_BYTES	(2 * sizeof(int16_t))

struct rachphy_virtual {
	int fd;
	uint32_t device;
	/* A block goes in one write(). */
	struct {
		struct rachphy_virtual_block header;
		int16_t iq[2 * RACHPHY_MAX_BLOCK_SAMPLES];
	} block;
	size_t taken, filled;
	char records[RACHPHY_VIRTUAL_READ_SIZE] __attribute__((aligned(8)));
};

static int create_device(struct rachphy_virtual *radio, uint32_t lead_samples)
{
	struct rachphy_virtual_create create = {
		.size = sizeof(create),
		.lead_samples = lead_samples,
	};

	if (ioctl(radio->fd, RACHPHY_IOC_VIRTUAL_CREATE, &create))
		return rphy_fail(errno, PATH ": making a device: %m");
	radio->device = create.device;
	return 0;
}

int rachphy_virtual_create(struct rachphy_virtual **handle, uint32_t lead_samples)
{
	struct rachphy_virtual *radio = calloc(1, sizeof(*radio));
	int error;

	*handle = NULL;
	if (!radio)
		return rphy_fail(ENOMEM, "out of memory");
	radio->fd = rphy_open_node(PATH, 0);
	error = radio->fd < 0 ? radio->fd : create_device(radio, lead_samples);
	if (error)
		rachphy_virtual_close(radio);
	else
		*handle = radio;
	return error;
}

void rachphy_virtual_close(struct rachphy_virtual *radio)
{
	if (radio && radio->fd >= 0)
		close(radio->fd);
	free(radio);
}

uint32_t rachphy_virtual_device(const struct rachphy_virtual *radio)
{
	return radio->device;
}

int rachphy_virtual_write(struct rachphy_virtual *radio, const struct rachphy_virtual_block *block,
			  const int16_t *iq)
{
	size_t bytes = block->count * SAMPLE_BYTES;

	if (block->count > RACHPHY_MAX_BLOCK_SAMPLES)
		return rphy_fail(EINVAL, "a block has at most %u samples",
				 RACHPHY_MAX_BLOCK_SAMPLES);
	radio->block.header = *block;
	if (bytes)
		memcpy(radio->block.iq, iq, bytes);
	if (write(radio->fd, &radio->block, sizeof(*block) + bytes) < 0)
		return rphy_fail(errno, PATH ": writing a block: %m");
	return 0;
}

int rachphy_virtual_read(struct rachphy_virtual *radio, struct rachphy_virtual_record *record,
			 const int16_t **iq)
{
	size_t left;

	if (radio->taken == radio->filled) {
		ssize_t bytes = read(radio->fd, radio->records, sizeof(radio->records));

		if (bytes <= 0)
			return bytes ? rphy_fail(errno, PATH ": reading: %m") : 0;
		radio->taken = 0;
		radio->filled = bytes;
	}
	left = radio->filled - radio->taken;
	if (left >= sizeof(*record))
		memcpy(record, radio->records + radio->taken, sizeof(*record));
	if (left < sizeof(*record) || record->bytes > left ||
	    record->bytes < sizeof(*record) + (uint64_t)record->count * SAMPLE_BYTES) {
		radio->taken = radio->filled;
		return rphy_fail(EBADMSG, PATH " gave a broken record");
	}
	*iq = (const void *)(radio->records + radio->taken + sizeof(*record));
	radio->taken += record->bytes;
	return 1;
}
