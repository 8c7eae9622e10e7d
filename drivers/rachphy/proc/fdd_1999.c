// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Mode fdd-1999: TS 25.214 6.1 by change request 009. The steps are numbered as in
 * Documentation/fdd-1999.rst.
 *
 * Table 7 files under each frame the slots that were later called an access slot set.
 * So "frame SFN, or else SFN + 1" is step 2 of fdd, and only step 9 differs.
 */
#include "proc/fdd_steps.h"

static int check(const struct rach_config *config, struct rach_refusal *why)
{
	if (config->ramp_step_mdb % 1000)
		return rach_refuse_config(why, RACHPHY_A_CONFIG_RAMP_STEP_MDB,
					  "the ramp step must be a whole number of dB in this mode");
	return 0;
}

static void go_on(struct rach_fdd *fdd, enum rach_outcome outcome, u64 reachable)
{
	if (outcome == RACH_ACKED)
		/* Step 9 */
		rach_fdd_send_at_format_offset(fdd);
	else
		/* Steps 7, 8 and 10 */
		rach_fdd_continue(fdd, outcome, reachable);
}

const struct rach_fdd_ops rach_fdd_1999_ops = {
	.check = check,
	/* Steps 1 to 6 */
	.start = rach_fdd_start,
	.go_on = go_on,
	.climb_mdb = rach_ramp_climb_mdb,
	.message_mdb = rach_fdd_format_offset_mdb,
};
