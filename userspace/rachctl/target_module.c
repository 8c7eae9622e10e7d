// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands of rachd's protocol, carried out on the module itself. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "rachctl/target.h"
#include "rachctl/wait.h"
#include "report/event_json.h"
#include "report/tree.h"
#include "util/memory.h"

struct module {
	struct target target;
	struct rachphy_nl *nl;
	struct rachphy_dev *dev;
	struct rachphy_info info;
	bool has_request;
	uint32_t missed;
};

static json_t *show(struct module *module)
{
	struct rachphy_attr *tree;
	int error = rachphy_nl_get(module->nl, module->info.device, &tree);

	if (error)
		return protocol_library_refusal(error);
	return json_pack("{s:b, s:n, s:o}", "ok", true, "daemon", "device",
			 tree_take_json(tree));
}

static json_t *cancel_own(struct module *module, uint64_t id)
{
	int error;

	if (!module->has_request)
		return protocol_refusal(EOPNOTSUPP, "%s: %s",
					"the module lets only a request's owner cancel it",
					"stop the program that sent it, or go through rachd");
	error = rachphy_dev_cancel(module->dev, id);
	return error ? protocol_library_refusal(error) : protocol_success();
}

static json_t *monitor(struct module *module)
{
	int error = rachphy_nl_join_events(module->nl);

	if (error)
		return protocol_library_refusal(error);
	return json_pack("{s:b, s:b}", "ok", true, "requests", true);
}

static json_t *call(struct target *target, const json_t *command)
{
	struct module *module = (struct module *)target;
	const char *name = reply_text(command, "command");
	struct rachphy_request request;

	if (!strcmp(name, "show"))
		return show(module);
	if (!strcmp(name, "stats"))
		return protocol_stats(module->nl, module->info.device);
	if (!strcmp(name, "monitor"))
		return monitor(module);
	if (!strcmp(name, "cancel"))
		return cancel_own(module, reply_whole(command, "id"));
	module->has_request = true;
	return protocol_request(module->dev, command, &request);
}

/* Of the event group first, since it has the last words of a device that is gone. */
static int read_event(struct module *module, struct rachphy_event *event)
{
	uint32_t device;
	int got;

	while ((got = rachphy_nl_read_event(module->nl, &device, event, 0)) != 0) {
		if (got == -ENOBUFS)
			module->missed++;
		else if (got < 0 || device == module->info.device)
			return got;
	}
	return rachphy_dev_read_event(module->dev, event, 0);
}

static json_t *next_event(struct target *target, int64_t deadline_ms)
{
	struct module *module = (struct module *)target;
	struct pollfd watches[] = {
		{ .fd = rachphy_nl_fd(module->nl), .events = POLLIN },
		{ .fd = rachphy_dev_fd(module->dev), .events = POLLIN },
	};
	struct rachphy_event event;
	int got;

	while (!(got = read_event(module, &event)))
		if (!wait_for(watches, ARRAY_SIZE(watches), deadline_ms))
			return NULL;
	if (got < 0)
		return protocol_refusal(got == -ENODEV ? ECONNRESET : -got, "%s",
					rachphy_last_error());
	event.missed += module->missed;
	module->missed = 0;
	return event_to_json(&event, module->info.mode);
}

static void close_module(struct target *target)
{
	struct module *module = (struct module *)target;

	rachphy_dev_close(module->dev);
	rachphy_nl_close(module->nl);
	free(module);
}

json_t *target_list_devices(void)
{
	struct rachphy_attr *list = NULL;
	struct rachphy_nl *nl;
	int error = rachphy_nl_open(&nl) ?: rachphy_nl_list(nl, &list);
	json_t *tree, *reply;

	rachphy_nl_close(nl);
	if (error)
		return protocol_library_refusal(error);
	tree = tree_take_json(list);
	reply = json_pack("{s:b, s:o}", "ok", true,
			  "devices", json_incref(reply_get(tree, "device")) ?: json_array());
	json_decref(tree);
	return reply;
}

/* Which of several transmitters is meant is not for rachctl to guess. */
static json_t *find_only_device(int64_t *device)
{
	json_t *reply = target_list_devices();
	size_t count = json_array_size(reply_get(reply, "devices"));

	if (!reply_ok(reply))
		return reply;
	*device = reply_whole(json_array_get(reply_get(reply, "devices"), 0), "device");
	json_decref(reply);
	if (!count)
		return protocol_refusal(ENODEV, "the module has no device; %s",
					"\"rachlab cell\" makes a simulated one");
	if (count > 1)
		return protocol_refusal(EINVAL, "the module has %zu devices: choose with --device",
					count);
	return NULL;
}

json_t *target_open_module(struct target **target, int64_t device)
{
	json_t *refusal = device == TARGET_ANY_DEVICE ? find_only_device(&device) : NULL;
	struct module *module;
	int error;

	if (refusal)
		return refusal;
	module = xcalloc(1, sizeof(*module));
	module->target = (struct target){ call, next_event, close_module };
	module->info.size = sizeof(module->info);
	error = rachphy_nl_open(&module->nl) ?: rachphy_dev_open(&module->dev, device) ?:
		rachphy_dev_info(module->dev, &module->info);
	if (error) {
		close_module(&module->target);
		return protocol_library_refusal(error);
	}
	*target = &module->target;
	return NULL;
}
