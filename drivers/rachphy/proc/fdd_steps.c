// SPDX-License-Identifier: GPL-2.0-or-later
#include "proc/fdd_steps.h"

/* A set has 7 or 8 slots, so any two in a row hold every sub-channel. */
void rach_fdd_draw_first_slot(struct rach_fdd *fdd, u64 reachable)
{
	u64 set = rach_next_set(reachable);

	if (!rach_slots_of_set(set, fdd->group))
		set = rach_next_set(set + 1);
	fdd->action.slot = set + rach_draw_member(&fdd->random, rach_slots_of_set(set, fdd->group));
}

static void take_slot_after(struct rach_fdd *fdd, u32 spacing, u64 reachable)
{
	fdd->action.slot = rach_next_slot(max(fdd->action.slot + spacing, reachable), fdd->group);
}

void rach_fdd_take_next_slot(struct rach_fdd *fdd, u64 reachable)
{
	take_slot_after(fdd, rach_slot_spacing(fdd->config->aich_timing), reachable);
}

void rach_fdd_draw_signature(struct rach_fdd *fdd)
{
	fdd->action.signature = rach_draw_member(&fdd->random, fdd->asc->signatures);
}

void rach_fdd_set_counter(struct rach_fdd *fdd)
{
	fdd->counter = fdd->config->retrans_max;
}

void rach_fdd_send_preamble(struct rach_fdd *fdd)
{
	fdd->misses = 0;
	fdd->action.type = RACH_SEND_PREAMBLE;
	fdd->action.power_mdbm = rach_ramp_power(&fdd->ramp);
}

void rach_fdd_retry(struct rach_fdd *fdd, u64 reachable)
{
	const struct rach_config *config = fdd->config;

	/* Steps 7.1 to 7.4 */
	rach_fdd_take_next_slot(fdd, reachable);
	rach_fdd_draw_signature(fdd);
	fdd->ramp.commanded_mdbm += config->ramp_step_mdb;
	fdd->counter--;
	/* Step 7.5, and the optional exit of 7.3 */
	if (fdd->counter <= 0 || rach_ramp_is_over(&fdd->ramp, config->stop_over_max_mdb))
		rach_fdd_finish(fdd, RACHPHY_STATUS_NO_ACK);
	else
		rach_fdd_send_preamble(fdd);
}

/* The limit scales both parts alike (TS 25.214 5.1.1.2). */
void rach_fdd_send_message(struct rach_fdd *fdd, s32 offset_mdb)
{
	fdd->action.type = RACH_SEND_MESSAGE;
	fdd->action.slot += rach_slot_spacing(fdd->config->aich_timing);
	fdd->action.power_mdbm = rach_ramp_limit(&fdd->ramp, fdd->action.power_mdbm + offset_mdb);
}

/* A preamble that was not sent costs no retry and no ramp step. A message has one chance. */
void rach_fdd_miss(struct rach_fdd *fdd, u64 reachable)
{
	if (fdd->action.type == RACH_SEND_MESSAGE || ++fdd->misses == RACH_MAX_MISSES)
		rach_fdd_finish(fdd, RACHPHY_STATUS_LATE);
	else
		take_slot_after(fdd, 1, reachable);
}

void rach_fdd_finish(struct rach_fdd *fdd, enum rachphy_status status)
{
	fdd->action.type = RACH_FINISH;
	fdd->action.status = status;
}

s32 rach_fdd_format_offset_mdb(const struct rach_config *config, const struct rach_format *format,
			       s32 total_mdb)
{
	return rach_given_or(format->message_offset_mdb, config->message_offset_mdb);
}

void rach_fdd_send_at_format_offset(struct rach_fdd *fdd)
{
	rach_fdd_send_message(fdd, rach_fdd_format_offset_mdb(fdd->config, fdd->format,
							      fdd->message_total_mdb));
}
