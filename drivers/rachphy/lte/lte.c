// SPDX-License-Identifier: GPL-2.0-or-later
/* Keeps the cell's state by what the receiver says and when, and runs the access. */
#include "air/limits.h"
#include "lte/cell.h"
#include "lte/check.h"
#include "lte/lte.h"

#define lte_of(common)	container_of(common, struct rach_lte, air)

static const struct rach_param anchor_limits[] = {
	RACH_ANCHOR_LIMIT(code, CODE, 0, 503),
	RACH_ANCHOR_LIMIT(sfn, SFN, 0, 1023),
	{ }
};

static s32 rsrp_mdbm(const struct rach_lte *lte)
{
	return lte->rsrp_mdb + lte->air.config->rx_full_scale_mdbm;
}

static void describe(const struct rach_air *air, struct rach_cell_info *info)
{
	const struct rach_lte *lte = lte_of(air);

	info->freq_offset_millihz = lte->clock.freq_offset_millihz;
	info->clock_offset_ppb = lte->clock.clock_offset_ppb;
	if (air->state != RACHPHY_STATE_LOCKED)
		return;
	info->ec_io_mdb = lte->ec_io_mdb;
	info->rscp_mdbm = rsrp_mdbm(lte);
}

static void configure(struct rach_air *air)
{
	u32 subframe_samples = rach_lte_subframe_samples(rach_lte_prb(air->config));
	struct rach_lte *lte = lte_of(air);

	/* Counts at the old rate say nothing at the new one. */
	if (subframe_samples != lte->clock.subframe_samples)
		rach_air_release(air);
	lte->clock.subframe_samples = subframe_samples;
	lte->access.host = air->host;
	rach_lte_tx_configure(&lte->access.tx, air->host, air->config, &lte->clock);
}

/* An anchor may be seconds old, so only a track gives the timing. */
static void anchor(struct rach_air *air, const struct rach_anchor *where)
{
	struct rach_lte *lte = lte_of(air);

	lte->clock.freq_offset_millihz = where->freq_offset_millihz;
	lte->clock.clock_offset_ppb = where->clock_offset_ppb;
	lte->trusted_from = 0;
	lte->heard_at = -1;
}

static void start(struct rach_air *air, const struct rach_request *request)
{
	rach_lte_access_start(&lte_of(air)->access, request);
}

static bool busy(const struct rach_air *air)
{
	return lte_of(air)->access.state != RACH_LTE_IDLE;
}

static void stop(struct rach_air *air, enum rachphy_status status)
{
	rach_lte_access_stop(&lte_of(air)->access, status);
}

static s64 after_ms(const struct rach_lte *lte, s64 sample, s64 ms)
{
	return sample + ms * lte->clock.subframe_samples;
}

static s64 stale_at(const struct rach_lte *lte)
{
	return after_ms(lte, lte->clock.start.sample, RACH_LTE_PATIENCE_MS);
}

static u64 run(struct rach_air *air)
{
	struct rach_lte *lte = lte_of(air);
	s64 now = air->host->rx.end, lost_at, due;
	bool locked;

	if (lte->heard_at < 0)
		lte->heard_at = now;
	lost_at = after_ms(lte, lte->heard_at, RACH_LTE_LOSS_MS);
	if (now >= lost_at) {
		rach_air_lose_cell(air);
		return RACH_NEVER;
	}
	if (now >= stale_at(lte))
		rach_air_set_state(air, RACHPHY_STATE_ACQUIRING, air->flags);

	locked = air->state == RACHPHY_STATE_LOCKED;
	while ((due = rach_lte_access_due(&lte->access, locked)) <= now)
		rach_lte_access_step(&lte->access, locked, rsrp_mdbm(lte));
	return min(due, locked ? stale_at(lte) : lost_at);
}

static void doubt(struct rach_lte *lte, u32 flags)
{
	rach_air_set_state(&lte->air, RACHPHY_STATE_ACQUIRING, flags);
	rach_lte_access_interrupt(&lte->access);
}

static void gap(struct rach_air *air)
{
	struct rach_lte *lte = lte_of(air);

	lte->trusted_from = air->host->rx.first;
	doubt(lte, air->flags);
}

static int check_anchored(const struct rach_lte *lte, struct rach_refusal *why)
{
	if (rach_air_is_anchored(&lte->air))
		return 0;
	return rach_refuse(why, -ENOLINK, RACH_SCOPE_NONE, 0,
			   "there is no cell: the device needs an anchor");
}

static int check_same_cell(const struct rach_lte *lte, const struct rachphy_track *track,
			   struct rach_refusal *why)
{
	if (track->epoch != lte->air.host->rx.epoch)
		return rach_refuse(why, -ESTALE, RACH_SCOPE_TRACK, RACHPHY_A_TRACK_EPOCH,
				   "the sample count has restarted since that epoch");
	if (track->code != lte->air.code)
		return rach_refuse(why, -ESTALE, RACH_SCOPE_TRACK, RACHPHY_A_TRACK_CODE,
				   "the device is anchored to another cell");
	return 0;
}

static int track(struct rach_air *air, const struct rachphy_track *track, struct rach_refusal *why)
{
	struct rach_lte *lte = lte_of(air);
	s64 now = air->host->rx.end;
	int error = check_anchored(lte, why) ?: check_same_cell(lte, track, why) ?:
		    rach_lte_check_track(track, now, why);
	u32 flags = track->flags & RACHPHY_FLAG_CLIPPING;
	bool good;

	if (error)
		return error;
	if (track->flags & RACHPHY_FLAG_UNHEARD) {
		doubt(lte, flags);
		return 0;
	}
	rach_lte_clock_set(&lte->clock, track);
	lte->rsrp_mdb = track->rsrp_mdb;
	lte->ec_io_mdb = track->ec_io_mdb;
	good = lte->clock.start.sample >= lte->trusted_from && now < stale_at(lte);
	if (good)
		lte->heard_at = max(lte->heard_at, lte->clock.start.sample);
	rach_air_set_state(air, good ? RACHPHY_STATE_LOCKED : RACHPHY_STATE_ACQUIRING, flags);
	rach_lte_access_track(&lte->access);
	return 0;
}

static void report_answers(struct rach_lte *lte, u32 subframe, const struct rach_pdu *pdu)
{
	/* Without a lock the clock can't say when that was. */
	s64 sample = lte->air.state != RACHPHY_STATE_LOCKED ? lte->air.host->rx.end :
		     rach_instant_round(rach_lte_clock_at(&lte->clock, subframe));

	for (u32 n = 0; n < pdu->answers; n++) {
		struct rach_pdu_answer answer = rach_pdu_answer(pdu, n);

		lte->air.host->report(lte->air.host, &(struct rachphy_event){
			.type = RACHPHY_EVENT_TYPE_ANSWER,
			.sample = sample,
			.sfn = subframe / RACH_LTE_FRAME,
			.slot = subframe % RACH_LTE_FRAME,
			.signature = answer.index,
			.answer = answer.answer,
			.timing_advance = answer.timing_advance,
			.grant = answer.grant,
			.rnti = answer.rnti,
			.backoff_ms = pdu->backoff_ms,
		});
	}
}

static int respond(struct rach_air *air, const struct rachphy_response *response,
		   struct rach_refusal *why)
{
	u32 subframe = response->sfn * RACH_LTE_FRAME + response->subframe;
	struct rach_lte *lte = lte_of(air);
	int error = check_anchored(lte, why) ?: rach_lte_check_response(response, why);
	struct rach_pdu pdu;

	if (error)
		return error;
	if (!rach_pdu_parse(&pdu, response->pdu, response->bytes))
		return rach_refuse(why, -EBADMSG, RACH_SCOPE_RESPONSE, RACHPHY_A_RESPONSE_PDU,
				   "pdu ends too soon, or has a back-off that is not first");
	if (air->config->report_answers)
		report_answers(lte, subframe, &pdu);
	rach_lte_access_hear(&lte->access, subframe, response->ra_rnti, &pdu);
	return 0;
}

const struct rach_air_ops rach_lte_ops = {
	.anchor_limits = anchor_limits,
	.sample_rate = rach_lte_sample_rate,
	.check_config = rach_lte_check_config,
	.top_power = rach_lte_top_power,
	.configure = configure,
	.anchor = anchor,
	.describe = describe,
	.start = start,
	.stop = stop,
	.busy = busy,
	.run = run,
	.gap = gap,
	.track = track,
	.respond = respond,
};
