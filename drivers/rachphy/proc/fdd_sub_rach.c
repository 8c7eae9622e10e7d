// SPDX-License-Identifier: GPL-2.0-or-later
/* Mode fdd-sub-rach. The steps are numbered as in Documentation/fdd-sub-rach.rst. */
#include "proc/fdd_steps.h"

/* By tables 5 and 6, a channel is every third or fourth of the 12 sub-channels. */
#define EVERY_THIRD	0x249
#define EVERY_FOURTH	0x111

static int check(const struct rach_config *config, struct rach_refusal *why)
{
	if (config->sub_rach_channels != RACH_UNSET &&
	    config->sub_rach_channels & ~rach_sub_rach_channels(config->aich_timing))
		return rach_refuse_config(why, RACHPHY_A_CONFIG_SUB_RACH_CHANNELS,
					  "there is no sub-RACH channel 3 with aich_timing 0");
	return 0;
}

/* Step 1. Step 2 is the ramp as the caller sets it. */
static u32 draw_code(struct rach_fdd *fdd, u32 first)
{
	u32 drawn = rach_draw(&fdd->random, 1 + fdd->config->extra_codes);

	return drawn ? fdd->config->extra_code[drawn - 1] : first;
}

/* Step 3, for the frame that begins with slot @frame. True if the access may start in it. */
static bool persist(struct rach_fdd *fdd, u64 frame)
{
	s32 persistence_ppb = fdd->config->persistence_ppb;

	if (persistence_ppb == RACH_UNSET) {
		rach_fdd_finish(fdd, RACHPHY_STATUS_RECONFIGURED);
		return false;
	}
	if (rach_draw(&fdd->random, RACH_CERTAIN_PPB) < persistence_ppb)
		return true;
	fdd->action.type = RACH_DEFER;
	fdd->action.slot = frame;
	return false;
}

/* Step 4.1 */
static void draw_channel(struct rach_fdd *fdd)
{
	const struct rach_config *config = fdd->config;
	u32 channel_0 = config->aich_timing ? EVERY_FOURTH : EVERY_THIRD;
	u32 available = rach_given_or(config->sub_rach_channels,
				      rach_sub_rach_channels(config->aich_timing));

	fdd->group = channel_0 << rach_draw_member(&fdd->random, available);
}

static void start(struct rach_fdd *fdd, u64 reachable)
{
	if (!persist(fdd, rach_next_set(reachable)))
		return;
	draw_channel(fdd);
	/* Steps 4.2 to 4.4. Every frame has a slot of every channel. */
	rach_fdd_draw_first_slot(fdd, reachable);
	rach_fdd_draw_signature(fdd);
	/* Step 5 */
	rach_fdd_set_counter(fdd);
	fdd->nacks = 0;
	/* Step 6 */
	rach_fdd_send_preamble(fdd);
}

static s32 nack_max(const struct rach_config *config)
{
	return rach_given_or(config->nack_max, config->retrans_max);
}

/* Step 8 leaves the retransmission counter alone, so NACKs have a limit of their own. */
static void retry_after_nack(struct rach_fdd *fdd, u64 reachable)
{
	if (++fdd->nacks == nack_max(fdd->config)) {
		rach_fdd_finish(fdd, RACHPHY_STATUS_NACK);
		return;
	}
	rach_fdd_take_next_slot(fdd, reachable);
	rach_fdd_draw_signature(fdd);
	fdd->ramp.commanded_mdbm += fdd->config->nack_step_mdb;
	rach_fdd_send_preamble(fdd);
}

static void go_on(struct rach_fdd *fdd, enum rach_outcome outcome, u64 reachable)
{
	if (outcome == RACH_NACKED)
		retry_after_nack(fdd, reachable);
	else if (outcome == RACH_ACKED)
		/* Step 9 */
		rach_fdd_send_at_format_offset(fdd);
	else
		/* Steps 7 and 10 are those of fdd. */
		rach_fdd_continue(fdd, outcome, reachable);
}

static s32 climb_mdb(const struct rach_config *config)
{
	return rach_ramp_climb_mdb(config) + (nack_max(config) - 1) * max(config->nack_step_mdb, 0);
}

const struct rach_fdd_ops rach_fdd_sub_rach_ops = {
	.check = check,
	.draw_code = draw_code,
	.start = start,
	.go_on = go_on,
	.climb_mdb = climb_mdb,
	.message_mdb = rach_fdd_format_offset_mdb,
};
