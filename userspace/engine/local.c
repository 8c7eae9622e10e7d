// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "engine/local.h"

static void report(struct rach_host *host, struct rachphy_event *event)
{
	struct local_terminal *terminal = container_of(host, struct local_terminal, engine.host);

	if (rach_event_is_of_request(event))
		event->id = terminal->last_id;
	terminal->on_event(terminal->context, event);
}

struct local_terminal *local_open_with(const struct rach_dsp *dsp, u32 lead_samples,
				       void (*on_event)(void *, const struct rachphy_event *),
				       void *context)
{
	struct local_terminal *terminal = xcalloc(1, sizeof(*terminal));

	terminal->on_event = on_event;
	terminal->context = context;
	rach_lockstep_init(&terminal->lockstep, lead_samples);
	terminal->engine.host.radio = &terminal->lockstep.radio;
	terminal->engine.host.dsp = dsp;
	terminal->engine.host.report = report;
	rach_engine_init(&terminal->engine);
	return terminal;
}

struct local_terminal *local_open(u32 lead_samples,
				  void (*on_event)(void *, const struct rachphy_event *),
				  void *context)
{
	return local_open_with(rach_dsp_select(NULL), lead_samples, on_event, context);
}

int local_request(struct local_terminal *terminal, const struct rach_request *request,
		  struct rach_refusal *why)
{
	int error;

	if (request->kind == RACHPHY_KIND_MORE_DATA)
		return rach_engine_extend(&terminal->engine, request, why);
	error = rach_engine_admit(&terminal->engine, request, why);
	if (error)
		return error;
	if (rach_engine_busy(&terminal->engine))
		return rach_refuse(why, -EBUSY, RACH_SCOPE_NONE, 0, "a request is under way");
	terminal->last_id++;
	rach_engine_start(&terminal->engine, request);
	return 0;
}

int local_write(struct local_terminal *terminal, const struct rachphy_virtual_block *block,
		const struct rach_iq *samples)
{
	int error = rach_lockstep_feed(&terminal->lockstep, block, samples);

	while (!error && rach_engine_step(&terminal->engine, RACH_NEVER))
		;
	return error;
}

size_t local_read(struct local_terminal *terminal, void *records, size_t room)
{
	size_t bytes = rach_lockstep_readable(&terminal->lockstep, room);

	memcpy(records, terminal->lockstep.records, bytes);
	rach_lockstep_consume(&terminal->lockstep, bytes);
	return bytes;
}
