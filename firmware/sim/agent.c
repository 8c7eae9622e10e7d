// SPDX-License-Identifier: GPL-2.0-or-later
/* Runs in the guest, and makes the simulation's calls on the module as any MAC would. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/wait.h>
#include <termios.h>

#include "config/device.h"
#include "sim/calls.h"
#include "util/error.h"

#define LINE	"/dev/ttyS1"
#define DEVICE	0

static struct rachphy_nl *nl;
static struct rachphy_dev *dev;
static uint32_t anchored_epoch;

static int shell(struct call *call)
{
	/* NOLINTNEXTLINE(cert-env33-c): running a command is the point. */
	FILE *output = popen(call->text, "r");
	int status;

	if (!output)
		err(EXIT_BAD_INPUT, "popen");
	call->bytes = fread(call->text, 1, sizeof(call->text) - 1, output);
	call->text[call->bytes++] = '\0';
	status = pclose(output);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static int open_device(struct call *call)
{
	const uint32_t types = BIT(RACHPHY_EVENT_TYPE_ANSWER) | BIT(RACHPHY_EVENT_TYPE_CELL) |
			       BIT(RACHPHY_EVENT_TYPE_GAP);
	int error = dev ? 0 : rachphy_nl_open(&nl) ?: rachphy_dev_open(&dev, DEVICE);

	call->info = (struct rachphy_info){ .size = sizeof(call->info) };
	call->bytes = sizeof(call->info);
	return error ?: rachphy_dev_subscribe(dev, types) ?: rachphy_dev_info(dev, &call->info);
}

static int close_device(struct call *call)
{
	rachphy_dev_close(dev);
	rachphy_nl_close(nl);
	dev = NULL;
	nl = NULL;
	return 0;
}

static int configure(struct call *call)
{
	return config_send(nl, DEVICE, &call->config);
}

static int anchor(struct call *call)
{
	struct rachphy_info info = { .size = sizeof(info) };
	int error = rachphy_dev_info(dev, &info);

	anchored_epoch = info.epoch;
	return error ?: config_send_anchor(nl, DEVICE, &call->anchor, anchored_epoch);
}

static int release(struct call *call)
{
	return rachphy_nl_release(nl, DEVICE);
}

static int request(struct call *call)
{
	static uint64_t last_id;
	struct rachphy_request wanted;
	int error;

	call->request.data = call->data;
	wanted = config_make_request(&call->request);
	if (wanted.kind == RACHPHY_KIND_MORE_DATA)
		wanted.id = last_id;
	error = rachphy_dev_request(dev, &wanted);
	last_id = wanted.id;
	return error;
}

static int track(struct call *call)
{
	call->track.epoch = anchored_epoch;
	return rachphy_dev_track(dev, &call->track);
}

static int respond(struct call *call)
{
	return rachphy_dev_respond(dev, &call->response);
}

static int event(struct call *call)
{
	int got = rachphy_dev_read_event(dev, &call->event, call->wait_ms);

	call->bytes = got > 0 ? sizeof(call->event) : 0;
	return got;
}

static int counters(struct call *call)
{
	struct rachphy_attr *reply;
	int error = rachphy_nl_counters(nl, DEVICE, &reply);

	if (error)
		return error;
	for (unsigned int id = 0; id <= RACHPHY_A_COUNTER_MAX; id++)
		call->counters[id] =
			rachphy_attr_get(rachphy_attr_find(reply, RACHPHY_A_DEV_COUNTERS), id, 0);
	call->bytes = sizeof(call->counters);
	rachphy_attr_free(reply);
	return 0;
}

static int sound(struct call *call)
{
	static struct rach_iq sent[RACHPHY_SOUNDING_SAMPLES], heard[RACHPHY_SOUNDING_SAMPLES];
	int error = rachphy_dev_sound(dev, (int16_t *)sent, (int16_t *)heard);

	if (error)
		return error;
	call->echo = echo_find(sent, heard);
	call->bytes = sizeof(call->echo);
	return 0;
}

static int (*const handlers[])(struct call *call) = {
	[CALL_SHELL] = shell,
	[CALL_OPEN] = open_device,
	[CALL_CLOSE] = close_device,
	[CALL_CONFIGURE] = configure,
	[CALL_ANCHOR] = anchor,
	[CALL_RELEASE] = release,
	[CALL_REQUEST] = request,
	[CALL_TRACK] = track,
	[CALL_RESPOND] = respond,
	[CALL_EVENT] = event,
	[CALL_COUNTERS] = counters,
	[CALL_SOUND] = sound,
};

static int open_line(void)
{
	int fd = open(LINE, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios mode;

	if (fd < 0 || tcgetattr(fd, &mode))
		err(EXIT_BAD_INPUT, LINE);
	cfmakeraw(&mode);
	cfsetspeed(&mode, B115200);
	if (tcsetattr(fd, TCSANOW, &mode))
		err(EXIT_BAD_INPUT, LINE);
	return fd;
}

/* The first, empty reply says that the line is open. */
int main(void)
{
	static struct call call;
	int fd = open_line();

	while (!call_send(fd, &call) && !call_receive(fd, &call)) {
		if (call.word == CALL_QUIT)
			return EXIT_OK;
		call.bytes = 0;
		call.word = handlers[call.word](&call);
		if (call.word < 0)
			call_set_text(&call, rachphy_last_error());
	}
	errx(EXIT_BAD_INPUT, "the simulation has gone");
}
