// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/tdscdma/state.h"

struct nodeb *nodeb_create(const struct nodeb_settings *settings,
			   const struct rach_config *broadcast, int64_t first_subframe,
			   struct error *err)
{
	struct nodeb *nodeb;

	if (nodeb_check_settings(settings, err))
		return NULL;
	nodeb = xcalloc(1, sizeof(*nodeb));
	nodeb->settings = *settings;
	nodeb->broadcast = *broadcast;
	nodeb->subframe = first_subframe;
	rach_lcr_plan_make(&nodeb->plan, broadcast);
	for (u32 n = 0; n < nodeb->plan.routes; n++)
		nodeb->queues[n].rule = nodeb->plan.route[n].rule;
	for (int odd = 0; odd < 2; odd++)
		tdd_codes_init(&nodeb->codes[odd], (settings->cell & ~1) | odd);
	nodeb_detector_init(&nodeb->detector, &broadcast->sync_ul_table, settings->cell,
			    settings->threshold_db);
	return nodeb;
}

void nodeb_destroy(struct nodeb *nodeb)
{
	free(nodeb);
}

struct nodeb_event *nodeb_add_event(struct nodeb *nodeb, enum nodeb_event_type type,
				    int64_t subframe, int signature)
{
	struct nodeb_event *event = &nodeb->events[nodeb->events_made++ % NODEB_MAX_EVENTS];

	if (nodeb->events_made - nodeb->events_taken > NODEB_MAX_EVENTS)
		nodeb->events_taken++;
	*event = (struct nodeb_event){ .type = type, .subframe = subframe, .signature = signature };
	return event;
}

struct nodeb_event *nodeb_add_grant_event(struct nodeb *nodeb, enum nodeb_event_type type,
					  int64_t subframe, const struct nodeb_prach *prach)
{
	const struct nodeb_grant *grant = &prach->grant;
	struct nodeb_event *event = nodeb_add_event(nodeb, type, subframe, grant->caller.signature);

	event->fpach = prach->route->index;
	event->prach = grant->prach;
	event->relative = grant->relative;
	event->position = grant->caller.position;
	event->commanded_dbm = prach->commanded_dbm;
	return event;
}

bool nodeb_next_event(struct nodeb *nodeb, struct nodeb_event *event)
{
	if (nodeb->events_taken == nodeb->events_made)
		return false;
	*event = nodeb->events[nodeb->events_taken++ % NODEB_MAX_EVENTS];
	return true;
}

bool nodeb_is_receiving(const struct nodeb *nodeb)
{
	for (int n = 0; n < NODEB_MAX_GRANTS; n++)
		if (nodeb->prachs[n].route)
			return true;
	return false;
}
