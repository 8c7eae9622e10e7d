/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The steps that the three RACH procedures have in common. */
#ifndef RACH_PROC_FDD_STEPS_H
#define RACH_PROC_FDD_STEPS_H

#include "proc/fdd.h"

/* In @fdd->group: in the next access slot set, or else in the one after. */
void rach_fdd_draw_first_slot(struct rach_fdd *fdd, u64 reachable);
/* The group's first slot that is 3 or 4 after the last preamble's, or later. */
void rach_fdd_take_next_slot(struct rach_fdd *fdd, u64 reachable);
void rach_fdd_draw_signature(struct rach_fdd *fdd);
void rach_fdd_set_counter(struct rach_fdd *fdd);
void rach_fdd_send_preamble(struct rach_fdd *fdd);
/* Step 7 of all three: there was no answer. */
void rach_fdd_retry(struct rach_fdd *fdd, u64 reachable);
/* The whole message is @offset_mdb over the last preamble. */
void rach_fdd_send_message(struct rach_fdd *fdd, s32 offset_mdb);
void rach_fdd_miss(struct rach_fdd *fdd, u64 reachable);
void rach_fdd_finish(struct rach_fdd *fdd, enum rachphy_status status);

/* Delta P_p-m of fdd-1999 and fdd-sub-rach. It counts to the whole message. */
s32 rach_fdd_format_offset_mdb(const struct rach_config *config, const struct rach_format *format,
			       s32 total_mdb);
/* Step 9 of both. */
void rach_fdd_send_at_format_offset(struct rach_fdd *fdd);

#endif
