// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * usage: cycles COUNT
 *
 * Unloads and loads the module so many times. Each time a device comes and goes with a request
 * by ioctl and one by netlink, whose socket outlasts the module. It prints their statuses.
 */
#include <err.h>
#include <stdio.h>
#include <stdlib.h>

#include "config/device.h"
#include "module.h"

#define DATA_BYTES	21

static void must(int result)
{
	if (result < 0)
		errx(1, "%s", rachphy_last_error());
}

static void make_ready(struct rachphy_nl *nl, u32 device)
{
	static struct rach_config config;

	rach_config_init(&config);
	rach_config_complete(&config);
	config.transmit = true;
	config.initial_power_mdbm = 0;
	must(config_send(nl, device, &config));
	must(config_send_anchor(nl, device, &(struct rach_anchor){ }, 0));
}

static void print_status(int got, const struct rachphy_event *event)
{
	must(got);
	puts(got ? rachphy_name(RACHPHY_NAMES_STATUS, event->status) : "none");
}

static void cycle(void)
{
	static const u8 data[DATA_BYTES];
	struct rachphy_request by_ioctl = {
		.size = sizeof(by_ioctl), .data = (uintptr_t)data, .data_bytes = sizeof(data),
	}, by_netlink = by_ioctl;
	struct rachphy_virtual *radio;
	struct rachphy_event event;
	struct rachphy_dev *dev;
	struct rachphy_nl *nl;
	u32 device;

	must(rachphy_virtual_create(&radio, 0));
	device = rachphy_virtual_device(radio);
	must(rachphy_nl_open(&nl));
	must(rachphy_dev_open(&dev, device));
	make_ready(nl, device);
	must(rachphy_dev_request(dev, &by_ioctl));
	must(rachphy_nl_request(nl, device, &by_netlink));
	rachphy_virtual_close(radio);
	print_status(rachphy_dev_read_event(dev, &event, 0), &event);
	rachphy_dev_close(dev);
	if (!module_try_unload())
		errx(1, "the module is still held");
	print_status(rachphy_nl_read_event(nl, NULL, &event, 0), &event);
	rachphy_nl_close(nl);
	module_load(NULL);
}

int main(int argc, char **argv)
{
	for (long left = strtol(argv[argc - 1], NULL, 0); left > 0; left--)
		cycle();
	return 0;
}
