/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Layer 1 of one radio, for one request at a time.
 *
 * The engine and all beneath it is freestanding: it has no allocation, lock,
 * sleep or floating point. The caller serialises all calls. Those that can
 * fail return a negative errno and fill in @why.
 */
#ifndef RACH_ENGINE_H
#define RACH_ENGINE_H

#include "lte/lte.h"
#include "tdscdma/tdscdma.h"
#include "wcdma/wcdma.h"

struct rach_engine {
	struct rach_host host;
	/* As last configured. It becomes @active once no request runs. */
	struct rach_config config;
	struct rach_config active;
	bool config_waits;
	bool receiving;
	u64 due;
	union {
		struct rach_air common;
		struct rach_wcdma wcdma;
		struct rach_tdscdma tdscdma;
		struct rach_lte lte;
	} air;
};

/* Bit n stands for enum rachphy_mode n. */
u32 rach_modes(void);
int rach_config_check(const struct rach_config *config, struct rach_refusal *why);
/* The rest take a configuration that passed the check. */
u32 rach_config_sample_rate(const struct rach_config *config);
s32 rach_config_tx_reference(const struct rach_config *config);
int rach_anchor_check(const struct rach_config *config, const struct rach_anchor *anchor,
		      struct rach_refusal *why);
/* Whether @config allows @request, whatever the state of the cell. */
int rach_request_check(const struct rach_config *config, const struct rach_request *request,
		       struct rach_refusal *why);

/* @engine is zeroed but for the radio, the DSP and the callbacks of its host. */
void rach_engine_init(struct rach_engine *engine);
int rach_engine_configure(struct rach_engine *engine, const struct rach_config *config,
			  struct rach_refusal *why);
int rach_engine_anchor(struct rach_engine *engine, const struct rach_anchor *anchor,
		       struct rach_refusal *why);
void rach_engine_release(struct rach_engine *engine);
void rach_engine_describe(const struct rach_engine *engine, struct rach_cell_info *info);
/* What a receiver in user space has heard. What follows from it is done before they return. */
int rach_engine_track(struct rach_engine *engine, const struct rachphy_track *track,
		      struct rach_refusal *why);
int rach_engine_respond(struct rach_engine *engine, const struct rachphy_response *response,
			struct rach_refusal *why);

/* Whether a request may be accepted now. */
int rach_engine_admit(const struct rach_engine *engine, const struct rach_request *request,
		      struct rach_refusal *why);
/* The engine is not busy. One status event follows, perhaps before this returns. */
void rach_engine_start(struct rach_engine *engine, const struct rach_request *request);
/* Adds a request of kind more-data to the one that runs. */
int rach_engine_extend(struct rach_engine *engine, const struct rach_request *request,
		       struct rach_refusal *why);
/* Ends the request that runs, if there is one. */
void rach_engine_stop(struct rach_engine *engine, enum rachphy_status status);
bool rach_engine_busy(const struct rach_engine *engine);

/*
 * Takes samples from the radio, up to @until or the engine's own next task, and
 * does what is due. False if the radio had nothing new.
 */
bool rach_engine_step(struct rach_engine *engine, u64 until);

#endif
