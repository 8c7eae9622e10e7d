// SPDX-License-Identifier: GPL-2.0-or-later
/* Mode fdd: TS 25.214 6.1. The steps are numbered as in Documentation/fdd.rst. */
#include "proc/fdd_steps.h"

void rach_fdd_start(struct rach_fdd *fdd, u64 reachable)
{
	/* Step 1 */
	fdd->group = fdd->asc->group[rach_draw(&fdd->random, fdd->asc->groups)];
	/* Steps 2 to 4. Step 5 is the ramp as the caller set it. */
	rach_fdd_draw_first_slot(fdd, reachable);
	rach_fdd_draw_signature(fdd);
	rach_fdd_set_counter(fdd);
	/* Step 6 */
	rach_fdd_send_preamble(fdd);
}

/* Pp-m counts to the control part, and is the same for every format. */
static s32 message_mdb(const struct rach_config *config, const struct rach_format *format,
		       s32 total_mdb)
{
	return config->message_offset_mdb + total_mdb;
}

void rach_fdd_continue(struct rach_fdd *fdd, enum rach_outcome outcome, u64 reachable)
{
	switch (outcome) {
	case RACH_UNANSWERED:
		/* Step 7 */
		rach_fdd_retry(fdd, reachable);
		break;
	case RACH_NACKED:
		/* Step 8 */
		rach_fdd_finish(fdd, RACHPHY_STATUS_NACK);
		break;
	case RACH_ACKED:
		/* Step 9 */
		rach_fdd_send_message(fdd, message_mdb(fdd->config, fdd->format,
						       fdd->message_total_mdb));
		break;
	case RACH_MESSAGE_SENT:
		/* Step 10 */
		rach_fdd_finish(fdd, RACHPHY_STATUS_TRANSMITTED);
		break;
	case RACH_MISSED:
		rach_fdd_miss(fdd, reachable);
		break;
	}
}

const struct rach_fdd_ops rach_fdd_ops = {
	.start = rach_fdd_start,
	.go_on = rach_fdd_continue,
	.climb_mdb = rach_ramp_climb_mdb,
	.message_mdb = message_mdb,
};
