/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What an air interface works with, and what it reports to. */
#ifndef RACHPHY_HOST_H
#define RACHPHY_HOST_H

#include <rachphy/config.h>
#include <rachphy/radio.h>

#define RACH_PATHS	4

struct rach_dsp;

struct rach_host {
	struct rach_radio *radio;
	const struct rach_dsp *dsp;
	/* Gives the event its id and cookie, and delivers it. It may not call the engine. */
	void (*report)(struct rach_host *host, struct rachphy_event *event);
	/* Optional: a burst's first piece was handed over, with this many samples to spare. */
	void (*handed_over)(struct rach_host *host, u64 margin_samples, bool turn_round);
	struct rach_rx rx;
	/* The radio's reference power by the configuration in force. */
	s32 reference_mdbm;
	/* The count at which the task in hand fell due. A run() that does several updates it. */
	u64 task_due;
	/* Indexed by RACHPHY_A_COUNTER_*. */
	u64 counters[RACHPHY_A_COUNTER_MAX + 1];
};

static inline bool rach_event_is_of_request(const struct rachphy_event *event)
{
	return event->type == RACHPHY_EVENT_TYPE_STATUS ||
	       event->type == RACHPHY_EVENT_TYPE_PREAMBLE ||
	       event->type == RACHPHY_EVENT_TYPE_MESSAGE ||
	       event->type == RACHPHY_EVENT_TYPE_CD_PREAMBLE ||
	       event->type == RACHPHY_EVENT_TYPE_READY;
}

struct rach_cell_info {
	enum rachphy_state state;
	u32 flags;
	u32 code;
	s32 freq_offset_millihz;
	s32 clock_offset_ppb;
	/* The rest is known only while locked. */
	s32 ec_io_mdb;
	s32 rscp_mdbm;
	u32 paths;
	struct {
		s32 delay_ns;
		s32 ec_io_mdb;
	} path[RACH_PATHS];
};

#endif
