// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "core/capture.h"

/* A step copies no more than this, which an answer's deadline can spare. */
#define STEP_SAMPLES	(RACH_RX_HISTORY / 4)

u64 rachphy_capture_due(const struct rachphy_device *dev)
{
	const struct rachphy_capturing *capturing = dev->capturing;

	if (!capturing)
		return RACH_NEVER;
	return capturing->first + min(capturing->taken + STEP_SAMPLES, capturing->wanted);
}

static void end(struct rachphy_device *dev)
{
	complete(&dev->capturing->ended);
	dev->capturing = NULL;
}

/* Returns false if the capture can't be completed. */
static bool keep_up(struct rachphy_device *dev, struct rachphy_capturing *capturing)
{
	const struct rach_rx *rx = &dev->engine.host.rx;
	bool broken = rx->epoch != capturing->epoch ||
		      rx->first > capturing->first + capturing->taken;

	if (rx->stopped)
		return false;
	if (capturing->begun)
		return !broken && !rx->failed;
	if (broken) {
		capturing->first = rx->first;
		capturing->epoch = rx->epoch;
		capturing->taken = 0;
	}
	if (capturing->begin) {
		capturing->begun = true;
		capturing->error = capturing->begin(dev, capturing);
	}
	return !capturing->error;
}

void rachphy_capture_take(struct rachphy_device *dev)
{
	struct rachphy_capturing *capturing = dev->capturing;
	const struct rach_rx *rx = &dev->engine.host.rx;
	u64 next;

	if (!capturing)
		return;
	if (!keep_up(dev, capturing)) {
		end(dev);
		return;
	}
	while ((next = capturing->first + capturing->taken) < rx->end) {
		u32 place = next & rx->mask;
		u32 count = min3((u32)(rx->end - next), rx->mask + 1 - place,
				 capturing->wanted - capturing->taken);

		memcpy(capturing->samples + capturing->taken, rx->ring + place,
		       count * sizeof(*rx->ring));
		capturing->taken += count;
		if (capturing->taken == capturing->wanted) {
			end(dev);
			return;
		}
	}
}

void rachphy_capture_abort(struct rachphy_device *dev)
{
	if (dev->capturing)
		end(dev);
}

int rachphy_capture_fill(struct rachphy_device *dev, struct rachphy_capturing *capturing)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	if (dev->capturing) {
		rachphy_device_unlock(dev);
		return -EBUSY;
	}
	init_completion(&capturing->ended);
	capturing->first = dev->engine.host.rx.end;
	capturing->epoch = dev->engine.host.rx.epoch;
	dev->capturing = capturing;
	rachphy_device_commit(dev);

	error = wait_for_completion_interruptible(&capturing->ended);

	rt_mutex_lock(&dev->lock);
	if (dev->capturing == capturing)
		dev->capturing = NULL;
	if (capturing->taken == capturing->wanted)
		error = 0;
	else if (!error)
		error = capturing->error ?: (dev->gone ? -ENODEV : -EIO);
	rt_mutex_unlock(&dev->lock);
	return error;
}

int rachphy_capture(struct rachphy_device *dev, struct rachphy_capture *capture)
{
	struct rachphy_capturing capturing = { .wanted = capture->count };
	size_t bytes = (size_t)capture->count * sizeof(struct rach_iq);
	int error;

	if (capture->flags || !capture->count || capture->count > RACHPHY_MAX_CAPTURE_SAMPLES)
		return -EINVAL;
	capturing.samples = kvmalloc(bytes, GFP_KERNEL_ACCOUNT);
	if (!capturing.samples)
		return -ENOMEM;

	error = rachphy_capture_fill(dev, &capturing);
	if (!error && copy_to_user(u64_to_user_ptr(capture->samples), capturing.samples, bytes))
		error = -EFAULT;
	capture->first = capturing.first;
	capture->epoch = capturing.epoch;
	kvfree(capturing.samples);
	return error;
}
