// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "cell/lte/uplink.h"
#include "util/memory.h"

struct enodeb {
	struct enodeb_settings settings;
	struct enodeb_schedule schedule;
	struct enodeb_downlink downlink;
	struct enodeb_uplink *uplink;	/* NULL if it has no receiver */
	/* In each direction, the samples that are left before some are dropped. */
	uint64_t pull_before_drop, push_before_drop;
};

struct enodeb *enodeb_create(const struct enodeb_settings *settings, struct error *err)
{
	struct enodeb *enodeb;

	if (enodeb_check_settings(settings, err))
		return NULL;
	enodeb = xcalloc(1, sizeof(*enodeb));
	enodeb->settings = *settings;
	enodeb->pull_before_drop = llround(settings->drop_s * lte_rate_hz(settings->carrier.prb));
	enodeb->push_before_drop = enodeb->pull_before_drop;
	enodeb->schedule.settings = &enodeb->settings;
	enodeb_downlink_init(&enodeb->downlink, &enodeb->settings, &enodeb->schedule);
	if (!settings->downlink_only && !settings->tdd) {
		enodeb->uplink = xcalloc(1, sizeof(*enodeb->uplink));
		enodeb_uplink_init(enodeb->uplink, &enodeb->settings, &enodeb->schedule);
	}
	return enodeb;
}

void enodeb_destroy(struct enodeb *enodeb)
{
	if (!enodeb)
		return;
	if (enodeb->uplink)
		enodeb_uplink_release(enodeb->uplink);
	enodeb_downlink_release(&enodeb->downlink);
	free(enodeb->uplink);
	free(enodeb);
}

/* How many of the next @count come before the drop. Once that is past, @left wraps far away. */
static size_t before_drop(uint64_t *left, size_t count)
{
	size_t before = *left < count ? *left : count;

	*left -= count;
	return before;
}

void enodeb_pull_downlink(struct enodeb *enodeb, float complex *samples, size_t count)
{
	size_t before = before_drop(&enodeb->pull_before_drop, count);

	enodeb_downlink_pull(&enodeb->downlink, samples, before);
	for (int i = 0; before < count && i < enodeb->settings.drop_samples; i++)
		enodeb_downlink_pull(&enodeb->downlink, samples + before, 1);
	enodeb_downlink_pull(&enodeb->downlink, samples + before, count - before);
}

void enodeb_push_uplink(struct enodeb *enodeb, const float complex *samples, size_t count)
{
	size_t before = before_drop(&enodeb->push_before_drop, count);

	if (!enodeb->uplink)
		return;
	enodeb_uplink_push(enodeb->uplink, samples, before);
	if (before == count)
		return;
	enodeb_uplink_push(enodeb->uplink, NULL, enodeb->settings.drop_samples);
	enodeb_uplink_push(enodeb->uplink, samples ? samples + before : NULL, count - before);
}

bool enodeb_next_preamble(struct enodeb *enodeb, struct enodeb_preamble *preamble)
{
	return enodeb->uplink && enodeb_uplink_take(enodeb->uplink, preamble);
}

bool enodeb_respond(struct enodeb *enodeb, int64_t number, int ra_rnti, const struct lte_rar *rar)
{
	return enodeb_schedule_respond(&enodeb->schedule, number, ra_rnti, rar);
}

bool enodeb_send(struct enodeb *enodeb, int64_t number, const struct enodeb_message *message)
{
	return enodeb_schedule_send(&enodeb->schedule, number, message);
}
