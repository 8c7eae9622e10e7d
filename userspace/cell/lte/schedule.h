/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the eNodeB is going to send in the sub-frames ahead. */
#ifndef CELL_LTE_SCHEDULE_H
#define CELL_LTE_SCHEDULE_H

#include "cell/lte/settings.h"

#define ENODEB_MAX_MESSAGES 4

struct enodeb_plan {
	int count;
	struct enodeb_message messages[ENODEB_MAX_MESSAGES];
};

struct enodeb_schedule {
	const struct enodeb_settings *settings;
	int cces;		/* at the largest CFI */
	int64_t next;		/* the first sub-frame that has not been made */
	int heard;
	struct enodeb_plan plans[ENODEB_AHEAD_SUBFRAMES];
};

bool enodeb_schedule_send(struct enodeb_schedule *schedule, int64_t number,
			  const struct enodeb_message *message);
/* If that RA-RNTI has a response there already, @rar is added to it. */
bool enodeb_schedule_respond(struct enodeb_schedule *schedule, int64_t number, int ra_rnti,
			     const struct lte_rar *rar);
/* Answers as the settings say, and notes the answer in @preamble. */
void enodeb_schedule_answer(struct enodeb_schedule *schedule, struct enodeb_preamble *preamble);
/* Takes the plan of the next sub-frame. */
struct enodeb_plan enodeb_schedule_take(struct enodeb_schedule *schedule);

#endif
