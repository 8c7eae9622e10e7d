/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The virtual radio on a looped downlink, and in eutra its receiver. It notes every piece of a
 * burst and every event of the group, by its own time: a count of samples that never goes back.
 */
#ifndef LOAD_AIR_H
#define LOAD_AIR_H

#include <rachphy/config.h>

#include "mac.h"
#include "proc/random.h"

struct air {
	struct rach_random *random;
	struct rachphy_nl *nl, *group;
	struct rachphy_virtual *radio;

	u32 mode, code, frame_samples;
	s16 *loop;			/* two frames, and a block more */
	u64 time;
	u64 origin;			/* the time of the cell's SFN 0 */
	u64 offset, event_offset;	/* from the radio's count to the time */
	u32 epoch;
	u64 untracked;			/* eutra: the receiver goes on from this time */
	bool blind;			/* the module can't know the cell's timing */

	/* What the module has shown. */
	u32 state;
	u64 keyed_until;
	u64 oldest_id;			/* that has no status */
	bool ended[RECENT_IDS];
	unsigned int successes;
	u32 seats_with_news;
	const atomic_uchar *owners;
};

/* Each needs what the one before it made. */
void air_connect(struct air *air);
void air_create_device(struct air *air);
void air_remove_device(struct air *air);
void air_disconnect(struct air *air);

/* Reads MODE.iq. The module has no cell at the time. */
void air_tune(struct air *air, u32 mode, u32 code, u32 sample_rate);
void air_anchor(struct air *air);
/* Takes in the records and the events that wait. The calls below do so too. */
void air_listen(struct air *air);
/* With @tracked false, the receiver of eutra stalls. */
void air_play(struct air *air, u32 samples, bool tracked);
/* With @slips, the cell is at another timing afterwards. */
void air_skip(struct air *air, u64 samples, bool slips);
void air_reset(struct air *air);

static inline bool air_has_cell(const struct air *air)
{
	return air->state == RACHPHY_STATE_ACQUIRING || air->state == RACHPHY_STATE_LOCKED;
}

static inline u32 air_millisecond(const struct air *air)
{
	return air->frame_samples / 10;
}

#endif
