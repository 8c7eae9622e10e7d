// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/log2.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core/follow.h"

/* The ring is brought up to date every millisecond, and before the radio's own can wrap. */
#define MOST_STEP_SAMPLES	(RACH_RX_HISTORY / 4)

static struct rachphy_run *newest(struct rachphy_follower *follower)
{
	return &follower->run[follower->runs - 1];
}

static u64 end_of(const struct rachphy_run *run)
{
	return run->first + run->count;
}

u64 rachphy_follow_due(const struct rachphy_device *dev)
{
	u32 millisecond;

	if (!dev->follower)
		return RACH_NEVER;
	millisecond = rach_config_sample_rate(&dev->engine.active) / MSEC_PER_SEC;
	return end_of(newest(dev->follower)) + min_t(u32, millisecond, MOST_STEP_SAMPLES);
}

/* A run that a gap has ended gets no longer, so there is no point in waiting for that. */
static void publish(struct rachphy_follower *follower)
{
	WRITE_ONCE(follower->satisfies, follower->runs > 1 ? U32_MAX : follower->run->count);
}

static void drop(struct rachphy_follower *follower, u32 count)
{
	struct rachphy_run *oldest = follower->run;

	follower->tail += count;
	while (follower->runs > 1 && count >= oldest->count) {
		count -= oldest->count;
		memmove(oldest, oldest + 1, --follower->runs * sizeof(*oldest));
	}
	oldest->first += count;
	oldest->count -= count;
	publish(follower);
}

static void keep_newest(struct rachphy_follower *follower, u32 count)
{
	u32 kept = follower->head - follower->tail;

	drop(follower, kept - min(kept, count));
}

static void begin_run(struct rachphy_follower *follower, u64 first, u32 epoch)
{
	if (newest(follower)->count) {
		if (follower->runs == RACHPHY_FOLLOW_RUNS)
			drop(follower, follower->run->count);
		follower->runs++;
	}
	*newest(follower) = (struct rachphy_run){ .first = first, .epoch = epoch };
}

void rachphy_follow_take(struct rachphy_device *dev)
{
	const struct rach_rx *rx = &dev->engine.host.rx;
	struct rachphy_follower *follower = dev->follower;
	struct rachphy_run *run;

	if (!follower)
		return;
	run = newest(follower);
	if (rx->epoch != run->epoch || rx->first > end_of(run))
		begin_run(follower, rx->first, rx->epoch);
	run = newest(follower);
	while (end_of(run) < rx->end) {
		u32 from = end_of(run) & rx->mask, to = follower->head & (follower->room - 1);
		u32 count = min3((u32)(rx->end - end_of(run)), rx->mask + 1 - from,
				 follower->room - to);

		memcpy(follower->ring + to, rx->ring + from, count * sizeof(*rx->ring));
		run->count += count;
		follower->head += count;
	}
	keep_newest(follower, follower->room);
	wake_up_interruptible(follower->readable);
}

void rachphy_follower_init(struct rachphy_follower *follower, wait_queue_head_t *readable)
{
	mutex_init(&follower->taking);
	follower->readable = readable;
}

static int attach(struct rachphy_device *dev, struct rachphy_follower *follower,
		  struct rach_iq *ring, u32 room)
{
	const struct rach_rx *rx = &dev->engine.host.rx;
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	if (dev->follower) {
		rachphy_device_unlock(dev);
		return -EBUSY;
	}
	follower->ring = ring;
	follower->room = room;
	follower->runs = 1;
	follower->run[0] = (struct rachphy_run){ .first = rx->end, .epoch = rx->epoch };
	dev->follower = follower;
	rachphy_device_commit(dev);
	return 0;
}

static int start(struct rachphy_device *dev, struct rachphy_follower *follower, u32 room)
{
	struct rach_iq *ring;
	int error;

	if (!is_power_of_2(room) || room < RACHPHY_MIN_FOLLOW_SAMPLES ||
	    room > RACHPHY_MAX_FOLLOW_SAMPLES)
		return -EINVAL;
	ring = kvcalloc(room, sizeof(*ring), GFP_KERNEL_ACCOUNT);
	if (!ring)
		return -ENOMEM;
	error = attach(dev, follower, ring, room);
	if (error)
		kvfree(ring);
	return error;
}

static void stop(struct rachphy_device *dev, struct rachphy_follower *follower)
{
	struct rach_iq *ring = follower->ring;

	if (!ring)
		return;
	rt_mutex_lock(&dev->lock);
	dev->follower = NULL;
	WRITE_ONCE(follower->ring, NULL);
	keep_newest(follower, 0);
	rt_mutex_unlock(&dev->lock);
	wake_up_interruptible(follower->readable);
	kvfree(ring);
}

int rachphy_follow(struct rachphy_device *dev, struct rachphy_follower *follower, u32 room)
{
	int error = 0;

	mutex_lock(&follower->taking);
	if (room)
		error = start(dev, follower, room);
	else
		stop(dev, follower);
	mutex_unlock(&follower->taking);
	return error;
}

static int copy_out(const struct rachphy_follower *follower, u64 tail, u32 count,
		    struct rach_iq __user *to)
{
	u32 place = tail & (follower->room - 1), before_wrap = min(count, follower->room - place);

	if (copy_to_user(to, follower->ring + place, before_wrap * sizeof(*to)) ||
	    copy_to_user(to + before_wrap, follower->ring, (count - before_wrap) * sizeof(*to)))
		return -EFAULT;
	return 0;
}

/*
 * The thread must not wait for a page fault, so the copy is made without its lock.
 * -EAGAIN if there are too few samples, or the thread wrote over them meanwhile.
 */
static int try_read(struct rachphy_device *dev, struct rachphy_follower *follower,
		    struct rachphy_samples *samples)
{
	struct rachphy_run oldest;
	u32 satisfies, count;
	u64 tail;
	int error;

	if (!follower->ring)
		return -ENODATA;
	if (samples->least > samples->count || samples->least > follower->room / 2)
		return -EINVAL;
	error = rachphy_device_lock(dev);
	if (error)
		return error;
	oldest = follower->run[0];
	satisfies = follower->satisfies;
	tail = follower->tail;
	rachphy_device_unlock(dev);

	if (satisfies < samples->least)
		return -EAGAIN;
	count = min(oldest.count, samples->count);
	error = copy_out(follower, tail, count, u64_to_user_ptr(samples->samples)) ?:
		rachphy_device_lock(dev);
	if (error)
		return error;
	if (follower->tail == tail) {
		drop(follower, count);
		samples->count = count;
		samples->first = oldest.first;
		samples->epoch = oldest.epoch;
	} else {
		/* With the very oldest samples it would only be overtaken again. */
		keep_newest(follower, follower->room / 2);
		error = -EAGAIN;
	}
	rachphy_device_unlock(dev);
	return error;
}

static bool is_worth_a_try(struct rachphy_device *dev, struct rachphy_follower *follower, u32 least)
{
	return READ_ONCE(follower->satisfies) >= least || !READ_ONCE(follower->ring) ||
	       READ_ONCE(dev->gone);
}

int rachphy_follow_read(struct rachphy_device *dev, struct rachphy_follower *follower,
			struct rachphy_samples *samples)
{
	for (;;) {
		int error;

		if (mutex_lock_interruptible(&follower->taking))
			return -ERESTARTSYS;
		error = try_read(dev, follower, samples);
		mutex_unlock(&follower->taking);
		if (error != -EAGAIN)
			return error;
		if (signal_pending(current) ||
		    wait_event_interruptible(*follower->readable,
					     is_worth_a_try(dev, follower, samples->least)))
			return -ERESTARTSYS;
	}
}
