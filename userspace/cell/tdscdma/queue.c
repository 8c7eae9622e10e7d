// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell/tdscdma/queue.h"

static void drop_oldest(struct nodeb_queue *queue)
{
	memmove(queue->callers, queue->callers + 1, --queue->count * sizeof(*queue->callers));
}

void nodeb_queue_add(struct nodeb_queue *queue, const struct nodeb_caller *caller)
{
	if (queue->count == NODEB_QUEUE_ROOM)
		drop_oldest(queue);
	queue->callers[queue->count++] = *caller;
}

bool nodeb_queue_grant(struct nodeb_queue *queue, int64_t subframe, struct nodeb_grant *grant)
{
	const struct nodeb_caller *oldest = queue->callers;
	const struct rach_lcr_rule *rule = &queue->rule;

	while (queue->count && subframe - oldest->subframe > rule->wait)
		drop_oldest(queue);
	if (!queue->count || oldest->subframe >= subframe ||
	    subframe % rule->length >= rule->prachs)
		return false;
	*grant = (struct nodeb_grant){
		.caller = *oldest,
		.relative = subframe - oldest->subframe - 1,
		.prach = subframe % rule->length,
		.first = subframe + (rule->length > 1 && subframe % 2 ? 3 : 2),
	};
	drop_oldest(queue);
	return true;
}
