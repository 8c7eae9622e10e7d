// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "check.h"
#include "fault.h"

#define KNOBS	"/sys/kernel/debug/"

static _Thread_local unsigned int planned;
static unsigned int shortfall;
static int own_fd;

static int open_for(pid_t task)
{
	char path[32];

	snprintf(path, sizeof(path), "/proc/%d/fail-nth", task);
	return open(path, O_RDWR);
}

void faults_enable(void)
{
	write_text(KNOBS "failslab/ignore-gfp-wait", "N");
	write_text(KNOBS "failslab/verbose", "0");
	write_text(KNOBS "fail_page_alloc/ignore-gfp-wait", "N");
	write_text(KNOBS "fail_page_alloc/ignore-gfp-highmem", "N");
	write_text(KNOBS "fail_page_alloc/min-order", "0");
	write_text(KNOBS "fail_page_alloc/verbose", "0");
	write_text(KNOBS "fail_usercopy/verbose", "0");
	own_fd = must(open_for(getpid()));
}

static void arm(int fd, unsigned int nth)
{
	char text[16];

	must(write(fd, text, snprintf(text, sizeof(text), "%u", nth)));
}

/* These calls copy user memory too, so the failure may fall on either. */
static unsigned int disarm(int fd)
{
	char text[16] = "";

	if (pread(fd, text, sizeof(text) - 1, 0) < 0)
		return 1;
	if (write(fd, "0", 1) < 0)
		expect(errno, EFAULT);
	return atoi(text);
}

void fault_plan(unsigned int nth)
{
	planned = nth;
}

unsigned int fault_shortfall(void)
{
	require(!planned);
	return shortfall;
}

void fault_begin(void)
{
	if (planned)
		arm(own_fd, planned);
}

long fault_end(long result)
{
	if (result < 0)
		result = -errno;
	if (planned)
		shortfall = disarm(own_fd);
	planned = 0;
	return result;
}

void fault_plan_for(pid_t task, unsigned int nth)
{
	int fd = open_for(task);

	if (fd < 0)
		return;
	arm(fd, nth);
	close(fd);
}

unsigned int fault_end_for(pid_t task)
{
	int fd = open_for(task);
	unsigned int left;

	/* An idle worker may have retired. */
	if (fd < 0)
		return 1;
	left = disarm(fd);
	close(fd);
	return left;
}
