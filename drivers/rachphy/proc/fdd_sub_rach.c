// SPDX-License-Identifier: GPL-2.0-or-later
/* Mode fdd-sub-rach. The steps are numbered as in Documentation/fdd-sub-rach.rst. */
#include "proc/fdd_steps.h"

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

/* Step 4.1. By tables 5 and 6, a channel is every third or fourth of the 12 sub-channels. */
static void draw_channel(struct rach_fdd *fdd)
{
	const struct rach_config *config = fdd->config;
	u32 channel_0 = config->aich_timing ? 0x111 : 0x249;
	u32 available = config->sub_rach_channels == RACH_UNSET ?
			rach_sub_rach_channels(config->aich_timing) : config->sub_rach_channels;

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
	return config->nack_max == RACH_UNSET ? config->retrans_max : config->nack_max;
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
	switch (outcome) {
	case RACH_UNANSWERED:
		/* Step 7 */
		rach_fdd_retry(fdd, reachable);
		break;
	case RACH_NACKED:
		/* Step 8 */
		retry_after_nack(fdd, reachable);
		break;
	case RACH_ACKED:
		/* Step 9 */
		rach_fdd_send_message(fdd, rach_fdd_format_offset_mdb(fdd->config, fdd->format,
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

static s32 climb_mdb(const struct rach_config *config)
{
	return rach_fdd_ramp_mdb(config) + (nack_max(config) - 1) * max(config->nack_step_mdb, 0);
}

const struct rach_fdd_ops rach_fdd_sub_rach_ops = {
	.draw_code = draw_code,
	.start = start,
	.go_on = go_on,
	.climb_mdb = climb_mdb,
	.message_mdb = rach_fdd_format_offset_mdb,
};
