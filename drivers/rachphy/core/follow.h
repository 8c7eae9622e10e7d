/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Every received sample, for a receiver in user space. */
#ifndef RACHPHY_FOLLOW_H
#define RACHPHY_FOLLOW_H

#include "core/device.h"

#define RACHPHY_FOLLOW_RUNS	16

/* Samples with no gap among them. */
struct rachphy_run {
	u64 first;
	u32 count;
	u32 epoch;
};

/* A file's. The thread appends to the ring, over the oldest samples if it must. */
struct rachphy_follower {
	struct mutex taking;		/* makes the file's calls take turns; not held to wait */
	wait_queue_head_t *readable;
	/* The rest is under the device's lock. */
	struct rach_iq *ring;
	u32 room;
	u64 head, tail;			/* samples that were ever put in, and taken or dropped */
	/* They lie end to end in the ring, oldest first. Only the last can be empty. */
	struct rachphy_run run[RACHPHY_FOLLOW_RUNS];
	u32 runs;
	u32 satisfies;			/* the longest wait that is over; read without the lock */
};

void rachphy_follower_init(struct rachphy_follower *follower, wait_queue_head_t *readable);
/* @room is that of struct rachphy_follow. Stopping can't fail. */
int rachphy_follow(struct rachphy_device *dev, struct rachphy_follower *follower, u32 room);
/* Waits for the samples, and fills in all that @samples gives back. */
int rachphy_follow_read(struct rachphy_device *dev, struct rachphy_follower *follower,
			struct rachphy_samples *samples);

static inline bool rachphy_follow_waiting(const struct rachphy_follower *follower)
{
	return READ_ONCE(follower->satisfies);
}

/* These two take the device's lock held. */

/* The sample count by which the thread must call rachphy_follow_take(). */
u64 rachphy_follow_due(const struct rachphy_device *dev);
void rachphy_follow_take(struct rachphy_device *dev);

#endif
