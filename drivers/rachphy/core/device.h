/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A device: one radio, its engine, its thread and its clients.
 *
 * One lock covers all of that. The thread holds it for a step at a time, and it
 * inherits the thread's priority, so nobody may sleep, allocate or touch user
 * memory under it.
 */
#ifndef RACHPHY_DEVICE_H
#define RACHPHY_DEVICE_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/rtmutex.h>
#include <linux/wait.h>

#include "core/quota.h"
#include "core/turn_round.h"
#include "engine/engine.h"

#define RACHPHY_MAX_DEVICES	256

struct rachphy_device {
	struct device node;		/* counts the references */
	struct cdev cdev;
	u32 number;
	struct rachphy_quota quota;

	struct task_struct *thread;
	wait_queue_head_t kicked;
	wait_queue_head_t settled;
	atomic_t kicks;
	u32 kicks_served;

	struct rt_mutex lock;
	bool gone;			/* the radio may no longer be used */
	struct list_head clients;
	struct list_head subscribers;	/* those clients that take events of no request */
	struct rachphy_client *monitor;
	struct list_head waiting;	/* requests, oldest first */
	struct rachphy_job *running;
	u32 requests;
	struct rachphy_capturing *capturing;
	struct rachphy_follower *follower;
	struct rachphy_turn_round turn_round;
	struct rach_engine engine;
};

int rachphy_devices_init(const struct rach_dsp *dsp);
void rachphy_devices_exit(void);

/* For a back end. @radio is not used once rachphy_device_remove() has returned. */
struct rachphy_device *rachphy_device_add(struct rach_radio *radio, struct device *parent);
void rachphy_device_remove(struct rachphy_device *dev);

/* A reference to the device with the lowest number from @number on, or NULL. */
struct rachphy_device *rachphy_device_get_from(unsigned long number);

static inline void rachphy_device_put(struct rachphy_device *dev)
{
	put_device(&dev->node);
}

/* -ENODEV, without the lock, if the device is gone. */
int rachphy_device_lock(struct rachphy_device *dev);

static inline void rachphy_device_unlock(struct rachphy_device *dev)
{
	rt_mutex_unlock(&dev->lock);
}

/* Unlocks after a change that may give the queue or the thread something to do. */
void rachphy_device_commit(struct rachphy_device *dev);

/* What a receiver in user space has heard, from either interface. They take the lock. */
int rachphy_device_track(struct rachphy_device *dev, const struct rachphy_track *track,
			 struct rach_refusal *why);
int rachphy_device_respond(struct rachphy_device *dev, const struct rachphy_response *response,
			   struct rach_refusal *why);

static inline struct rachphy_device *rachphy_device_of(struct rach_host *host)
{
	return container_of(host, struct rachphy_device, engine.host);
}

static inline void rachphy_count(struct rachphy_device *dev, u32 counter)
{
	dev->engine.host.counters[counter]++;
}

#endif
