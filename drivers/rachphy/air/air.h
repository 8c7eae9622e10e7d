/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An air interface as the engine sees it, and the state of its cell. */
#ifndef RACH_AIR_AIR_H
#define RACH_AIR_AIR_H

#include <rachphy/host.h>

struct rach_fdd_ops;

/* A row of the table of modes. */
struct rach_mode {
	const struct rach_air_ops *ops;
	const struct rach_fdd_ops *procedure;	/* of a RACH mode on WCDMA */
	bool has_packets;			/* and so queries, and more data */
	bool has_fpachs;
	/* The defaults that are its own: of one parameter and of an ASC. 0 leaves the common. */
	struct {
		u16 attr;
		s32 fallback;
	} param;
	u64 signatures;
	u32 subchannels;
};

/* The state of every air interface begins with this. The rest of it starts zeroed. */
struct rach_air {
	const struct rach_mode *mode;
	struct rach_host *host;
	const struct rach_config *config;	/* changes only between requests */
	enum rachphy_state state;
	u32 code;
	u32 flags;		/* as last reported */
	u32 standing_flags;	/* that are reported in any state; configure() may set them */
};

struct rach_air_ops {
	const struct rach_param *anchor_limits;
	u32 (*sample_rate)(const struct rach_config *config);
	/* These two come after the checks that all modes make. The second is optional. */
	int (*check_config)(const struct rach_mode *mode, const struct rach_config *config,
			    struct rach_refusal *why);
	int (*check_request)(const struct rach_config *config, const struct rach_request *request,
			     struct rach_refusal *why);
	/* The reference power that lets a request reach its highest power. */
	s32 (*top_power)(const struct rach_mode *mode, const struct rach_config *config);

	/* These two are called only between requests. */
	void (*configure)(struct rach_air *air);
	void (*anchor)(struct rach_air *air, const struct rach_anchor *anchor);
	/* Adds the offsets, and while locked the levels. The state is not RACHPHY_STATE_NONE. */
	void (*describe)(const struct rach_air *air, struct rach_cell_info *info);

	/* @request has been checked, and is not needed after the call. */
	void (*start)(struct rach_air *air, const struct rach_request *request);
	/* For a mode that has packets. Adds data that has been checked to the request that runs. */
	int (*extend)(struct rach_air *air, const struct rach_request *request,
		      struct rach_refusal *why);
	bool (*busy)(const struct rach_air *air);
	/* While busy: ends the request, with its status event. */
	void (*stop)(struct rach_air *air, enum rachphy_status status);

	/* While anchored: does what is due by host->rx.end, and returns when more is due. */
	u64 (*run)(struct rach_air *air);
	/* Optional, while anchored: samples are missing before host->rx.first. */
	void (*gap)(struct rach_air *air);

	/* These two are for a mode whose receiver is in user space. */
	int (*track)(struct rach_air *air, const struct rachphy_track *track,
		     struct rach_refusal *why);
	int (*respond)(struct rach_air *air, const struct rachphy_response *response,
		       struct rach_refusal *why);
};

static inline bool rach_air_is_anchored(const struct rach_air *air)
{
	return air->state == RACHPHY_STATE_ACQUIRING || air->state == RACHPHY_STATE_LOCKED;
}

void rach_air_describe(const struct rach_air *air, struct rach_cell_info *info);
void rach_air_anchor(struct rach_air *air, const struct rach_anchor *anchor);
/* Reports the cell, if that is a change. */
void rach_air_set_state(struct rach_air *air, enum rachphy_state state, u32 flags);
/* Ends the request that runs, if there is one. */
void rach_air_stop(struct rach_air *air, enum rachphy_status status);
/* Each ends it with cell-lost. */
void rach_air_release(struct rach_air *air);
void rach_air_lose_cell(struct rach_air *air);

#endif
