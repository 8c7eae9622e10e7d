// SPDX-License-Identifier: LGPL-2.1-or-later
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "common.h"

#define NEVER INT64_MAX

static _Thread_local char last_error[512];

const char *rachphy_version(void)
{
	return RACHPHY_VERSION;
}

const char *rachphy_last_error(void)
{
	return last_error;
}

void rphy_set_error(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(last_error, sizeof(last_error), format, args);
	va_end(args);
}

int rphy_fail_no_module(void)
{
	return rphy_fail(ENOPKG, "the rachphy module is not loaded");
}

int rphy_check_version(uint32_t version)
{
	if (version == RACHPHY_INTERFACE_VERSION)
		return 0;
	return rphy_fail(EPROTO,
			 "the rachphy module has interface version %u, but librachphy needs %u",
			 version, RACHPHY_INTERFACE_VERSION);
}

int rphy_open_node(const char *path, int flags)
{
	int fd = open(path, flags | O_RDWR | O_CLOEXEC);

	if (fd >= 0)
		return fd;
	if (errno == EUSERS)
		return rphy_fail(EUSERS, "%s: too many files of this device are open", path);
	if (errno != ENOENT && errno != ENXIO && errno != ENODEV)
		return rphy_fail(errno, "%s: %m", path);
	if (access("/sys/module/rachphy", F_OK))
		return rphy_fail_no_module();
	return rphy_fail(ENODEV, "%s: there is no such device", path);
}

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t rphy_deadline(int timeout_ms)
{
	return timeout_ms < 0 ? NEVER : now_ms() + timeout_ms;
}

int rphy_wait(int fd, int64_t deadline)
{
	struct pollfd waited = { .fd = fd, .events = POLLIN };
	int64_t left_ms = deadline - now_ms();
	int ready;

	if (left_ms <= 0)
		return 0;
	ready = poll(&waited, 1, deadline == NEVER ? -1 : left_ms);
	return ready < 0 ? rphy_fail(errno, "waiting for an event: %m") : ready;
}
