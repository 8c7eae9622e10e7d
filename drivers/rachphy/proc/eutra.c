// SPDX-License-Identifier: GPL-2.0-or-later
/* The steps are numbered as in Documentation/eutra.rst. */
#include "proc/eutra.h"

/* TS 36.321 5.1.4: the window opens so many sub-frames after the preamble's last. */
#define WINDOW_DELAY		3
/* TS 36.321 7.6: formats 2 and 3 send the sequence twice. */
#define REPETITION_MDB		3000

/* Steps 1 and 7.1. The next channels are those of one sub-frame, side by side in frequency. */
static void draw_channel(struct rach_eutra *eutra, u32 earliest)
{
	const struct rach_config *config = eutra->config;
	u32 channel = rach_draw(&eutra->random, config->channels);

	eutra->action.subframe = rach_prach_next(config->config_index, earliest);
	eutra->action.frequency_offset = config->frequency_offset[channel];
}

/* Steps 3 and 7.2 */
static void draw_preamble(struct rach_eutra *eutra)
{
	eutra->action.index = rach_draw_member(&eutra->random, eutra->preambles);
}

/* Step 5 */
s32 rach_eutra_open_loop_power(const struct rach_config *config, s32 rsrp_mdbm)
{
	s32 target_mdbm = rach_given_or(config->target_power_mdbm,
					config->ul_interference_mdbm + config->constant_value_mdb);

	if (rach_prach_format(config->config_index) >= 2)
		target_mdbm -= REPETITION_MDB;
	return target_mdbm + config->reference_power_mdbm - rsrp_mdbm;
}

/* Step 6 */
static void send_preamble(struct rach_eutra *eutra)
{
	eutra->misses = 0;
	eutra->action.status = 0;
	eutra->action.power_mdbm = rach_ramp_power(&eutra->ramp);
}

void rach_eutra_start(struct rach_eutra *eutra, s32 rsrp_mdbm, u32 reachable)
{
	draw_channel(eutra, reachable);
	/* Step 2 */
	eutra->preambles = eutra->message->preambles & eutra->asc->signatures;
	draw_preamble(eutra);
	/* Step 4 */
	eutra->counter = eutra->config->retrans_max;
	if (eutra->ramp.commanded_mdbm == RACH_UNSET)
		eutra->ramp.commanded_mdbm = rach_eutra_open_loop_power(eutra->config, rsrp_mdbm);
	eutra->backoff_ms = 0;
	send_preamble(eutra);
}

u32 rach_eutra_window_end(const struct rach_eutra *eutra)
{
	const struct rach_config *config = eutra->config;

	return rach_subframe_add(eutra->action.subframe,
				 rach_prach_subframes(config->config_index) - 1 + WINDOW_DELAY +
				 config->response_window);
}

bool rach_eutra_awaits(const struct rach_eutra *eutra, u32 subframe, u32 ra_rnti)
{
	s32 left = rach_subframes_between(subframe, rach_eutra_window_end(eutra));

	return ra_rnti == 1 + eutra->action.subframe % RACH_LTE_FRAME && left > 0 &&
	       left <= eutra->config->response_window;
}

/* Step 7 */
static void retry(struct rach_eutra *eutra, u32 reachable)
{
	const struct rach_config *config = eutra->config;
	u32 rested = rach_subframe_add(rach_eutra_window_end(eutra),
				       rach_draw(&eutra->random, eutra->backoff_ms + 1));

	draw_channel(eutra, rach_subframes_between(reachable, rested) > 0 ? rested : reachable);
	draw_preamble(eutra);
	/* Steps 7.3 to 7.5 */
	eutra->ramp.commanded_mdbm += config->ramp_step_mdb;
	eutra->counter--;
	if (rach_ramp_is_over(&eutra->ramp, config->stop_over_max_mdb) || eutra->counter <= 0)
		eutra->action.status = RACHPHY_STATUS_NO_ACK;
	else
		send_preamble(eutra);
}

/* A preamble that was not sent costs no retry and no ramp step. */
static void miss(struct rach_eutra *eutra, u32 reachable)
{
	if (++eutra->misses == RACH_MAX_MISSES)
		eutra->action.status = RACHPHY_STATUS_LATE;
	else
		eutra->action.subframe = rach_prach_next(eutra->config->config_index, reachable);
}

void rach_eutra_continue(struct rach_eutra *eutra, enum rach_outcome outcome, u32 reachable)
{
	switch (outcome) {
	case RACH_UNANSWERED:
		retry(eutra, reachable);
		break;
	case RACH_NACKED:
		/* Step 8 */
		eutra->action.status = RACHPHY_STATUS_NACK;
		break;
	case RACH_ACKED:
		/* Step 9 */
		eutra->action.status = RACHPHY_STATUS_ACK;
		break;
	default:
		miss(eutra, reachable);
	}
}
