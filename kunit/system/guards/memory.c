// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Each allocation and each copy of user memory that a call makes fails in its turn. The call
 * must succeed, or say why not and leave nothing behind. kmemleak looks after the boot.
 */
#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "calls.h"
#include "fault.h"

#define FIRMWARE_PATH	"/sys/module/firmware_class/parameters/path"
#define MOST_TASKS	32
/* More than any call makes. */
#define NEVER		1000000
/* Loading is slow, so without a soak only some of its turns are taken. */
#define LOAD_TURNS	6
/* More than the loader makes in giving up a module. */
#define LOAD_MARGIN	32

static struct rig rig;
static unsigned int turns, refusals;

static void report(void)
{
	printf("%u turns, %u of which made the call fail\n", turns, refusals);
	require(refusals);
	/* This fails if kmemleak has given up for want of memory. */
	write_text("/sys/kernel/debug/kmemleak", "scan=off");
}

static void judge(int result)
{
	if (fault_shortfall())
		expect(result, 0);
	else if (result != -EFAULT && result != -ENOBUFS && result)
		expect(result, -ENOMEM);
	turns += !fault_shortfall();
	refusals += result != 0;
}

/* @attempt hands @nth to fault_plan() just before its call, and undoes that call after it. */
static void in_turn(const char *name, int (*attempt)(unsigned long which, unsigned int nth),
		    unsigned long which)
{
	unsigned int nth = 0;

	do {
		trying("%s with failure %u", name, ++nth);
		judge(attempt(which, nth));
	} while (!fault_shortfall());
	require(nth > 1);
}

static uint32_t requests_under_way(void)
{
	struct rachphy_info info = { sizeof(info) };

	expect(mac_ioctl(&rig.file, RACHPHY_IOC_INFO, &info), 0);
	return info.requests;
}

static void end_requests(struct mac *mac)
{
	expect(cancel(&rig, mac, 0), 0);
	mac_receive(mac);
	mac_await_statuses(mac);
	expect(requests_under_way(), 0);
}

static void stop_following(void)
{
	struct rachphy_follow follow = { sizeof(follow) };

	expect(mac_ioctl(&rig.file, RACHPHY_IOC_FOLLOW, &follow), 0);
}

static int attempt_ioctl(unsigned long number, unsigned int nth)
{
	int result;

	expect(send_command(&rig, &rig.socket, number == RACHPHY_IOC_SOUND ? RACHPHY_CMD_RELEASE :
			    RACHPHY_CMD_ANCHOR), 0);
	if (number == RACHPHY_IOC_CANCEL)
		expect(submit_episodes(&rig, &rig.file), 0);
	if (number == RACHPHY_IOC_SAMPLES)
		expect(make_call(&rig, &rig.file, RACHPHY_IOC_FOLLOW), 0);
	fault_plan(nth);
	result = make_call(&rig, &rig.file, number);
	if (number == RACHPHY_IOC_REQUEST) {
		expect(requests_under_way(), !result);
		/* If its id could not be handed back, there is still its status. */
		rig.file.sees_all = result == -EFAULT;
	}
	stop_following();
	end_requests(&rig.file);
	rig.file.sees_all = false;
	return result;
}

static int attempt_command(unsigned long command, unsigned int nth)
{
	int result;

	expect(send_command(&rig, &rig.socket, RACHPHY_CMD_ANCHOR), 0);
	if (command == RACHPHY_CMD_CANCEL || command == RACHPHY_CMD_RELEASE)
		expect(submit_episodes(&rig, &rig.socket), 0);
	fault_plan(nth);
	result = send_command(&rig, &rig.socket, command);
	/* Even if the acknowledgment is lost, an accepted request has been given its id. */
	if (command == RACHPHY_CMD_REQUEST)
		expect(requests_under_way(), mac_is_owed(&rig.socket));
	end_requests(&rig.socket);
	return result;
}

static int attempt_open(unsigned long unused, unsigned int nth)
{
	struct mac mac;
	int result;

	fault_plan(nth);
	result = mac_open_file(&mac, "new", rig.device, O_RDWR);
	if (!result) {
		expect(make_call(&rig, &mac, RACHPHY_IOC_INFO), 0);
		close(mac.fd);
	}
	return result;
}

static int attempt_read(unsigned long unused, unsigned int nth)
{
	struct rachphy_event events[8];
	long result;

	expect(send_command(&rig, &rig.socket, RACHPHY_CMD_ANCHOR), 0);
	for (int n = 0; n < 3; n++)
		expect(submit_episodes(&rig, &rig.file), 0);
	expect(cancel(&rig, &rig.file, 0), 0);
	fault_plan(nth);
	result = mac_read(&rig.file, events, sizeof(events));
	end_requests(&rig.file);
	return result < 0 ? result : 0;
}

static int attempt_radio_write(unsigned long unused, unsigned int nth)
{
	static struct block block;
	size_t bytes = rig_make_block(&rig, &block, 100);
	long result;

	fault_plan(nth);
	result = rig_write(&rig, &block, bytes);
	return result < 0 ? result : 0;
}

/* A failed read() loses no record. */
static int attempt_radio_read(unsigned long unused, unsigned int nth)
{
	static struct block block;
	long result;

	expect(send_command(&rig, &rig.socket, RACHPHY_CMD_ANCHOR), 0);
	expect(submit_episodes(&rig, &rig.file), 0);
	while (rig_read(&rig, 1) != -EMSGSIZE) {
		require(rig_write(&rig, &block,
				  rig_make_block(&rig, &block, rig.episode->samples_per_ms)) > 0);
		make_call(&rig, &rig.file, RACHPHY_IOC_TRACK);
	}
	fault_plan(nth);
	result = rig_read(&rig, RACHPHY_VIRTUAL_READ_SIZE);
	expect(rig_read(&rig, RACHPHY_VIRTUAL_READ_SIZE) > 0, result < 0);
	end_requests(&rig.file);
	return result < 0 ? result : 0;
}

/* Returns how many tasks have a name that matches @pattern. */
static size_t find_tasks(const char *pattern, pid_t tasks[MOST_TASKS])
{
	DIR *proc = opendir("/proc");
	size_t count = 0;

	require(proc);
	for (struct dirent *entry; (entry = readdir(proc)) && count < MOST_TASKS;) {
		pid_t task = atoi(entry->d_name);
		char path[32], name[64] = "";
		int fd;

		snprintf(path, sizeof(path), "/proc/%d/comm", task);
		fd = open(path, O_RDONLY);
		if (fd < 0)
			continue;
		if (read(fd, name, sizeof(name) - 1) > 0 && !fnmatch(pattern, name, 0))
			tasks[count++] = task;
		close(fd);
	}
	closedir(proc);
	return count;
}

/* The thread, which has the deadlines, must get through an access with no allocation. */
static void expect_to_work_without_memory(void)
{
	pid_t threads[MOST_TASKS];

	expect(find_tasks("rachphy[0-9]*", threads), 1);
	fault_plan_for(*threads, NEVER);
	rig_expect_to_work(&rig);
	expect(fault_end_for(*threads), NEVER);
}

/* Only eutra takes every call. */
static void fail_every_call(void)
{
	while (make_call(&rig, &rig.file, RACHPHY_IOC_TRACK))
		rig_play(&rig);
	for (int command = 1; command <= RACHPHY_CMD_MAX; command++)
		in_turn(command_names[command], attempt_command, command);
	for (unsigned long n = 0; n < IOCTLS; n++)
		in_turn(calls[n].name, attempt_ioctl, RACHPHY_IOC_INFO + n);
	in_turn("open", attempt_open, 0);
	in_turn("read", attempt_read, 0);
	in_turn("the radio's write", attempt_radio_write, 0);
	in_turn("the radio's read", attempt_radio_read, 0);
}

void check_failing_calls(void)
{
	faults_enable();
	for (uint32_t mode = 0; mode < MODES; mode++) {
		rig_open(&rig, mode);
		if (mode == RACHPHY_MODE_EUTRA) {
			fail_every_call();
		} else if (soaking()) {
			in_turn("configure", attempt_command, RACHPHY_CMD_CONFIGURE);
			in_turn("REQUEST", attempt_ioctl, RACHPHY_IOC_REQUEST);
		}
		trying("an access in mode %u", mode);
		expect_to_work_without_memory();
		rig_close(&rig);
	}
	report();
}

static int attempt_control_open(unsigned long unused, unsigned int nth)
{
	int fd;

	fault_plan(nth);
	fd = faulty(open("/dev/rachphy-virtual", O_RDWR));
	return fd < 0 ? fd : close(fd);
}

/* A file whose creation has failed is kept for the next attempt. */
static int attempt_creation(unsigned long unused, unsigned int nth)
{
	struct rachphy_virtual_create create = { sizeof(create) };
	static int fd = -1;
	int result;

	if (fd < 0)
		fd = must(open("/dev/rachphy-virtual", O_RDWR));
	fault_plan(nth);
	result = faulty(ioctl(fd, RACHPHY_IOC_VIRTUAL_CREATE, &create));
	expect(create.device, 0);
	expect(!access("/sys/class/rachphy/rachphy0", F_OK), !result);
	if (!result) {
		close(fd);
		fd = -1;
	}
	return result;
}

void check_failing_creation(void)
{
	pid_t threads[MOST_TASKS];

	faults_enable();
	in_turn("the control's open", attempt_control_open, 0);
	in_turn("VIRTUAL_CREATE", attempt_creation, 0);
	expect(find_tasks("rachphy[0-9]*", threads), 0);
	rig_open(&rig, RACHPHY_MODE_EUTRA);
	rig_expect_to_work(&rig);
	report();
}

static int attempt_firmware(unsigned long unused, unsigned int nth)
{
	static struct message message;
	int result;

	make_command(&rig, &rig.socket, RACHPHY_CMD_CONFIGURE, &message);
	message_put_32(&message, RACHPHY_A_CONFIG_SYNC_UL, RACHPHY_SYNC_UL_FIRMWARE);
	message_end_nest(&message, message_find(&message, RACHPHY_A_DEV_CONFIG));
	fault_plan(nth);
	result = mac_send(&rig.socket, &message);
	/* The loader goes on to its next folder, and tells only of the last. */
	return result && !fault_shortfall() && strstr(rig.socket.reason, "missing") ? -ENOMEM :
										      result;
}

/* The file is beside the episodes. The kernel sees the guest's files under /host. */
void check_failing_firmware(void)
{
	faults_enable();
	rig_open(&rig, RACHPHY_MODE_LCR_TDD);
	write_text(FIRMWARE_PATH, "/host/run/guards");
	in_turn("the firmware", attempt_firmware, 0);
	write_text(FIRMWARE_PATH, "/none");
	rig_expect_to_work(&rig);
	report();
}

/* The owner gets its status whatever happens. The group gets it, or is told of a loss. */
static bool fail_in_workers(struct mac *monitor, const pid_t *workers, size_t count,
			    unsigned int nth)
{
	uint32_t heard = monitor->statuses + monitor->overflows;
	bool failed = false;

	trying("the worker with failure %u", nth);
	expect(submit_episodes(&rig, &rig.socket), 0);
	for (size_t n = 0; n < count; n++)
		fault_plan_for(workers[n], nth);
	end_requests(&rig.socket);
	while (monitor->statuses + monitor->overflows == heard)
		mac_await_event(monitor);
	for (size_t n = 0; n < count; n++)
		failed |= !fault_end_for(workers[n]);
	return failed;
}

void check_failing_worker(void)
{
	pid_t workers[MOST_TASKS];
	struct mac monitors[2];
	size_t count;

	faults_enable();
	rig_open(&rig, RACHPHY_MODE_EUTRA);
	/* For a second listener the message must be cloned. */
	for (size_t n = 0; n < ARRAY_SIZE(monitors); n++) {
		mac_open_socket(&monitors[n], "monitor");
		expect(mac_join_group(&monitors[n]), 0);
	}
	fail_in_workers(monitors, NULL, 0, 0);
	count = find_tasks("kworker/[0-9]*H*", workers);
	while (fail_in_workers(monitors, workers, count, turns + 1))
		turns++;
	printf("%u turns\n", turns);
	/* The two messages take two allocations each, at the least. */
	require(turns >= 4);
	rig_expect_to_work(&rig);
}

static int attempt_load(const void *module, size_t bytes, const char *options, unsigned int nth)
{
	int result;

	trying("loading with failure %u", nth);
	fault_plan(nth);
	result = faulty(syscall(SYS_init_module, module, bytes, options));
	if (!result)
		must(syscall(SYS_delete_module, "rachphy", 0));
	require(access("/sys/class/rachphy", F_OK) && access("/dev/rachphy-virtual", F_OK));
	return result;
}

static void *read_module(size_t *bytes)
{
	char path[PATH_MAX];
	void *module;
	int fd;

	snprintf(path, sizeof(path), "%s/rachphy.ko", getenv("RACHPHY_MODULES"));
	fd = must(open(path, O_RDONLY));
	*bytes = must(lseek(fd, 0, SEEK_END));
	module = malloc(*bytes);
	require(module);
	expect(pread(fd, module, *bytes, 0), *bytes);
	close(fd);
	return module;
}

/* The loader's own allocations come first. A parameter that is refused shows where they end. */
void check_failing_load(void)
{
	unsigned int first, last, stride;
	size_t bytes;
	void *module = read_module(&bytes);

	faults_enable();
	must(syscall(SYS_delete_module, "rachphy", 0));
	expect(attempt_load(module, bytes, "simd=none", NEVER), -EINVAL);
	first = NEVER - fault_shortfall() - LOAD_MARGIN;
	expect(attempt_load(module, bytes, "", NEVER), 0);
	last = NEVER - fault_shortfall();
	printf("allocations %u to %u\n", first, last);
	stride = soaking() ? 1 : (last - first) / LOAD_TURNS;
	for (unsigned int nth = first; nth <= last; nth += stride) {
		int result = attempt_load(module, bytes, "", nth);

		/* The driver core says EINVAL for one of its own allocations. */
		judge(result == -EINVAL && !fault_shortfall() ? -ENOMEM : result);
	}
	must(syscall(SYS_init_module, module, bytes, ""));
	free(module);
	rig_open(&rig, RACHPHY_MODE_EUTRA);
	rig_expect_to_work(&rig);
	report();
}
