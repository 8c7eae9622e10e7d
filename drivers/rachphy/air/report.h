/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What every air interface counts and reports of a request. */
#ifndef RACH_AIR_REPORT_H
#define RACH_AIR_REPORT_H

#include <rachphy/host.h>

static inline void rach_count_preamble(struct rach_host *host, enum rachphy_answer answer)
{
	host->counters[RACHPHY_A_COUNTER_PREAMBLES]++;
	host->counters[RACHPHY_A_COUNTER_ACKS] += answer == RACHPHY_ANSWER_ACK;
	host->counters[RACHPHY_A_COUNTER_NACKS] += answer == RACHPHY_ANSWER_NACK;
}

/* Ends a request. @event has the status, and whatever goes with that. */
static inline void rach_report_status(struct rach_host *host, struct rachphy_event *event)
{
	event->type = RACHPHY_EVENT_TYPE_STATUS;
	event->sample = host->rx.end;
	host->report(host, event);
}

#endif
