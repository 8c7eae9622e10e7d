// SPDX-License-Identifier: GPL-2.0-or-later
/* Mode cpch. The steps are numbered as in Documentation/cpch.rst. */
#include "proc/cpch.h"
#include "proc/fdd_steps.h"

/* Steps 5a and 5b, but for the draws that they share. */
static struct rach_resource choose_resource(struct rach_cpch *cpch)
{
	struct rach_fdd *fdd = &cpch->fdd;

	if (fdd->config->channel_assignment)
		return rach_format_resource(fdd->format);
	cpch->pcpch = rach_draw_member(&fdd->random, cpch->offer->free &
				       rach_pcpchs_for(fdd->config, cpch->factor));
	return rach_pcpch_resource(fdd->config, cpch->pcpch);
}

void rach_cpch_start(struct rach_cpch *cpch, u64 reachable)
{
	struct rach_fdd *fdd = &cpch->fdd;
	struct rach_resource resource;

	/* Step 2 */
	if (!rach_is_on_offer(fdd->config, cpch->offer, cpch->factor)) {
		rach_fdd_finish(fdd, RACHPHY_STATUS_BUSY);
		return;
	}

	/* Step 3 is the ramp as the caller set it. Steps 4 and 5 */
	rach_fdd_set_counter(fdd);
	resource = choose_resource(cpch);
	cpch->ap_signature = rach_draw_member(&fdd->random, resource.signatures);
	cpch->resolving = false;
	fdd->action.signature = cpch->ap_signature;
	fdd->group = resource.subchannels;
	rach_fdd_draw_first_slot(fdd, reachable);
	rach_fdd_send_preamble(fdd);
}

static bool is_free(const struct rach_cpch *cpch)
{
	return cpch->offer->free >> cpch->pcpch & 1;
}

/* Step 6, and the same test in step 7 */
void rach_cpch_recheck(struct rach_cpch *cpch)
{
	const struct rach_config *config = cpch->fdd.config;
	bool offered = config->channel_assignment ?
		       rach_is_on_offer(config, cpch->offer, cpch->factor) : is_free(cpch);

	if (!cpch->resolving && !offered)
		rach_fdd_finish(&cpch->fdd, RACHPHY_STATUS_BECAME_BUSY);
}

/* Step 7 */
static void retry(struct rach_cpch *cpch, u64 reachable)
{
	struct rach_fdd *fdd = &cpch->fdd;
	const struct rach_config *config = fdd->config;
	bool timer_runs = fdd->action.slot < cpch->nack_until;

	rach_fdd_take_next_slot(fdd, reachable);
	fdd->ramp.commanded_mdbm += timer_runs ? config->nack_step_mdb : config->ramp_step_mdb;
	if (--fdd->counter < 0 || rach_ramp_is_over(&fdd->ramp, config->stop_over_max_mdb))
		rach_fdd_finish(fdd, RACHPHY_STATUS_NO_ACK);
	else
		rach_fdd_send_preamble(fdd);
}

/* Step 8 */
static void give_way(struct rach_cpch *cpch)
{
	struct rach_fdd *fdd = &cpch->fdd;

	cpch->nack_until = fdd->action.slot +
			   DIV_ROUND_UP(fdd->config->nack_timer * RACH_SLOTS_PER_PAIR, 2);
	rach_fdd_finish(fdd, RACHPHY_STATUS_NACK);
}

/* Step 9. Any 12 slots in a row hold each sub-channel once, so drawing one draws a slot. */
static void contend(struct rach_cpch *cpch, u64 reachable)
{
	struct rach_fdd *fdd = &cpch->fdd;
	const struct rach_config *config = fdd->config;

	cpch->resolving = true;
	fdd->action.signature = rach_draw_member(&fdd->random, config->cd_signatures);
	fdd->group = config->cd_subchannels;
	if (cpch->shared_codes)
		fdd->group = BIT(rach_draw_member(&fdd->random, fdd->group));
	rach_fdd_take_next_slot(fdd, reachable);
	fdd->group = config->cd_subchannels;
	rach_fdd_send_preamble(fdd);
}

void rach_cpch_continue(struct rach_cpch *cpch, enum rach_outcome outcome, u64 reachable)
{
	if (outcome == RACH_UNANSWERED)
		retry(cpch, reachable);
	else if (outcome == RACH_NACKED)
		give_way(cpch);
	else if (outcome == RACH_ACKED)
		contend(cpch, reachable);
	else
		rach_fdd_miss(&cpch->fdd, reachable);
}

static enum rachphy_status take_channel(struct rach_cpch *cpch, struct rach_resolution heard)
{
	const struct rach_fdd *fdd = &cpch->fdd;

	/* Steps 10 and 11 */
	if (heard.signature == RACH_NO_INDEX)
		return RACHPHY_STATUS_NO_CD_ANSWER;
	if (heard.signature != fdd->action.signature)
		return RACHPHY_STATUS_COLLISION;
	if (!fdd->config->channel_assignment)
		return 0;

	/* Step 12b */
	if (heard.assignment == RACH_NO_INDEX)
		return RACHPHY_STATUS_NO_CD_ANSWER;
	cpch->pcpch = rach_assigned_pcpch(fdd->config->pcpchs,
					  rach_format_resource(fdd->format).signatures,
					  cpch->ap_signature, heard.assignment);
	/* The cell could not receive a spreading factor under the PCPCH's least. */
	if (!is_free(cpch) || cpch->factor < fdd->config->pcpch[cpch->pcpch].min_spreading_factor)
		return RACHPHY_STATUS_ASSIGNED_BUSY;
	return 0;
}

void rach_cpch_resolve(struct rach_cpch *cpch, struct rach_resolution heard)
{
	enum rachphy_status status = take_channel(cpch, heard);

	if (status)
		rach_fdd_finish(&cpch->fdd, status);
	else
		/* Step 12. The power is that of the control part. */
		rach_fdd_send_message(&cpch->fdd, cpch->fdd.config->message_offset_mdb);
}

enum rachphy_status rach_cpch_supervise(const struct rach_config *config, u32 slots,
					struct rach_dpcch_news news)
{
	/* Step 17 */
	if (news.lost)
		return RACHPHY_STATUS_DOWNLINK_LOST;
	/* Steps 13 and 14 */
	if (rach_cpch_may_stop(config, slots) && !news.started)
		return RACHPHY_STATUS_NO_START;
	/* Step 16 */
	return news.stopped ? RACHPHY_STATUS_EMERGENCY_STOP : 0;
}
