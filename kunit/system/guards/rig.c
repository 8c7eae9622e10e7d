// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "calls.h"
#include "fault.h"

/* As the episodes were made with. */
#define LEAD_SAMPLES		768
/* In the window of a preamble in sub-frame 1. */
#define RESPONSE_SUBFRAME	5
#define LONGEST_ACCESS_MS	1000

void (*rig_witness)(const void *records, size_t bytes);

void rig_open(struct rig *rig, uint32_t mode)
{
	struct rachphy_virtual_create create = { sizeof(create), .lead_samples = LEAD_SAMPLES };

	*rig = (struct rig){ .episode = episodes[mode] };
	rig->radio = must(open("/dev/rachphy-virtual", O_RDWR));
	must(ioctl(rig->radio, RACHPHY_IOC_VIRTUAL_CREATE, &create));
	rig->device = create.device;
	expect(mac_open_file(&rig->file, "file", rig->device, O_RDWR), 0);
	mac_open_socket(&rig->socket, "socket");
	expect(send_command(rig, &rig->socket, RACHPHY_CMD_CONFIGURE), 0);
	expect(send_command(rig, &rig->socket, RACHPHY_CMD_ANCHOR), 0);
}

void rig_remove_device(struct rig *rig)
{
	if (rig->radio >= 0)
		close(rig->radio);
	rig->radio = -1;
}

void rig_close(struct rig *rig)
{
	rig_remove_device(rig);
	mac_receive(&rig->file);
	require(!mac_is_owed(&rig->file));
	mac_await_statuses(&rig->socket);
	close(rig->file.fd);
	close(rig->socket.fd);
}

size_t rig_make_block(const struct rig *rig, struct block *block, uint32_t count)
{
	const struct episode *episode = rig->episode;
	uint32_t place = rig->now % episode->count;
	uint32_t head = count < episode->count - place ? count : episode->count - place;

	block->header = (struct rachphy_virtual_block){ .first = rig->now, .count = count };
	memcpy(block->samples, episode->samples + place, head * sizeof(*block->samples));
	memcpy(block->samples + head, episode->samples, (count - head) * sizeof(*block->samples));
	return sizeof(block->header) + count * sizeof(*block->samples);
}

long rig_write(struct rig *rig, const struct block *block, size_t bytes)
{
	long result = faulty(write(rig->radio, block, bytes));

	if (result > 0)
		rig->now = block->header.first + block->header.count;
	return result;
}

long rig_read(struct rig *rig, size_t bytes)
{
	static uint8_t records[RACHPHY_VIRTUAL_READ_SIZE];
	long result = faulty(read(rig->radio, records, bytes));

	if (result > 0 && rig_witness)
		rig_witness(records, result);
	return result;
}

static void receive_subframe(struct rig *rig)
{
	union argument argument;

	make_argument(rig, &rig->file, RACHPHY_IOC_RESPOND, &argument);
	if (argument.response.subframe == RESPONSE_SUBFRAME)
		mac_ioctl(&rig->file, RACHPHY_IOC_RESPOND, &argument);
	make_call(rig, &rig->file, RACHPHY_IOC_TRACK);
}

static void play(struct rig *rig, uint32_t count)
{
	static struct block block;
	size_t bytes = rig_make_block(rig, &block, count);

	expect(rig_write(rig, &block, bytes), bytes);
	require(rig_read(rig, RACHPHY_VIRTUAL_READ_SIZE) >= 0);
}

void rig_play(struct rig *rig)
{
	play(rig, rig->episode->samples_per_ms);
	if (rig->episode->mode == RACHPHY_MODE_EUTRA)
		receive_subframe(rig);
}

void rig_finish(struct rig *rig, struct mac *mac)
{
	for (uint32_t ms = 0; mac_is_owed(mac); ms++) {
		require(ms < LONGEST_ACCESS_MS);
		rig_play(rig);
		mac_receive(mac);
		if (mac->ready && mac_is_owed(mac))
			expect(end_packet(rig, mac, mac->last_id), 0);
		mac->ready = false;
	}
}

void rig_expect_success(struct rig *rig, struct mac *mac)
{
	bool has_message = rig->episode->mode != RACHPHY_MODE_EUTRA;

	require(mac_is_owed(mac));
	rig_finish(rig, mac);
	expect(mac->last_status, has_message ? RACHPHY_STATUS_TRANSMITTED : RACHPHY_STATUS_ACK);
}

void rig_expect_to_work(struct rig *rig)
{
	if (rig->now) {
		rig->now = 0;
		rig->epoch++;
		play(rig, 1);
	}
	expect(send_command(rig, &rig->socket, RACHPHY_CMD_ANCHOR), 0);
	expect(make_call(rig, &rig->file, RACHPHY_IOC_REQUEST), 0);
	rig_expect_success(rig, &rig->file);
}

static bool task_file_has(pid_t thread, const char *name, const char *words)
{
	char text[128];
	int fd;

	snprintf(text, sizeof(text), "/proc/self/task/%d/%s", thread, name);
	fd = must(open(text, O_RDONLY));
	text[must(read(fd, text, sizeof(text) - 1))] = '\0';
	close(fd);
	return strstr(text, words);
}

/* A thread has the state S also while it looks whether it needs to sleep. */
bool is_asleep(pid_t thread)
{
	return task_file_has(thread, "stat", ") S ") &&
	       !task_file_has(thread, "syscall", "running");
}

static void *play_while_asleep(void *context)
{
	struct rig *rig = context;

	for (uint32_t ms = 0; ; ms++) {
		while (!is_asleep(getpid()))
			usleep(200);
		if (rig->has_returned)
			return NULL;
		if (ms < rig->most_ms)
			play(rig, rig->episode->samples_per_ms);
		else
			must(tgkill(getpid(), getpid(), SIGUSR1));
	}
}

static void do_nothing(int number)
{
}

void rig_play_while_asleep(struct rig *rig, uint32_t most_ms)
{
	must(sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = do_nothing }, NULL));
	rig->most_ms = most_ms;
	rig->has_returned = false;
	expect(pthread_create(&rig->player, NULL, play_while_asleep, rig), 0);
}

void rig_stop_playing(struct rig *rig)
{
	rig->has_returned = true;
	expect(pthread_join(rig->player, NULL), 0);
}
