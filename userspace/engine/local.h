/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The engine on a lockstep radio in this process: what the module offers on a
 * virtual radio, for one request at a time. Configure, anchor, release, stop and
 * describe it with the rach_engine_*() calls. Errors are negative errnos.
 */
#ifndef ENGINE_LOCAL_H
#define ENGINE_LOCAL_H

#include "engine/engine.h"
#include "radio/lockstep.h"

struct local_terminal {
	struct rach_engine engine;
	struct rach_lockstep lockstep;
	void (*on_event)(void *context, const struct rachphy_event *event);
	void *context;
	u64 last_id;
};

/* Release it with free(). engine.host.dsp is the best vector code for this processor. */
struct local_terminal *local_open(u32 lead_samples,
				  void (*on_event)(void *, const struct rachphy_event *),
				  void *context);
struct local_terminal *local_open_with(const struct rach_dsp *dsp, u32 lead_samples,
				       void (*on_event)(void *, const struct rachphy_event *),
				       void *context);
int local_request(struct local_terminal *terminal, const struct rach_request *request,
		  struct rach_refusal *why);
/* As write() and read() on /dev/rachphy-virtual. */
int local_write(struct local_terminal *terminal, const struct rachphy_virtual_block *block,
		const struct rach_iq *samples);
size_t local_read(struct local_terminal *terminal, void *records, size_t room);

#endif
