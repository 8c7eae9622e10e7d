// SPDX-License-Identifier: GPL-2.0-or-later
/* The life of a device. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/vmalloc.h>
#include <linux/xarray.h>

#include "core/capture.h"
#include "core/chardev.h"
#include "core/netlink.h"
#include "core/queue.h"
#include "core/thread.h"

static DEFINE_XARRAY_ALLOC(devices);
static const struct rach_dsp *chosen_dsp;
static dev_t first_minor;
static struct class rachphy_class = { .name = "rachphy" };

struct rachphy_device *rachphy_device_get_from(unsigned long number)
{
	struct rachphy_device *dev;

	xa_lock(&devices);
	dev = xa_find(&devices, &number, ULONG_MAX, XA_PRESENT);
	if (dev)
		get_device(&dev->node);
	xa_unlock(&devices);
	return dev;
}

int rachphy_device_lock(struct rachphy_device *dev)
{
	rt_mutex_lock(&dev->lock);
	if (!dev->gone)
		return 0;
	rt_mutex_unlock(&dev->lock);
	return -ENODEV;
}

void rachphy_device_commit(struct rachphy_device *dev)
{
	rachphy_queue_advance(dev);
	rachphy_device_unlock(dev);
	rachphy_thread_kick(dev);
}

int rachphy_device_track(struct rachphy_device *dev, const struct rachphy_track *track,
			 struct rach_refusal *why)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	error = rach_engine_track(&dev->engine, track, why);
	rachphy_device_commit(dev);
	return error;
}

int rachphy_device_respond(struct rachphy_device *dev, const struct rachphy_response *response,
			   struct rach_refusal *why)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	error = rach_engine_respond(&dev->engine, response, why);
	rachphy_device_commit(dev);
	return error;
}

static void free_device(struct device *node)
{
	vfree(container_of(node, struct rachphy_device, node));
}

/* From vmalloc(), since the engine's buffers must be aligned for the vector units. */
static struct rachphy_device *make_device(struct rach_radio *radio, struct device *parent)
{
	struct rachphy_device *dev = vzalloc(sizeof(*dev));

	if (!dev)
		return NULL;
	device_initialize(&dev->node);
	dev->node.class = &rachphy_class;
	dev->node.parent = parent;
	dev->node.release = free_device;
	cdev_init(&dev->cdev, &rachphy_fops);
	dev->cdev.owner = THIS_MODULE;
	rachphy_quota_init(&dev->quota);

	rt_mutex_init(&dev->lock);
	INIT_LIST_HEAD(&dev->clients);
	INIT_LIST_HEAD(&dev->subscribers);
	INIT_LIST_HEAD(&dev->waiting);
	dev->engine.host.radio = radio;
	dev->engine.host.dsp = chosen_dsp;
	dev->engine.host.report = rachphy_queue_report;
	dev->engine.host.handed_over = rachphy_turn_round_end;
	rach_engine_init(&dev->engine);
	return dev;
}

/*
 * Once @gone is set nobody else reaches the engine, and so the radio. Open files
 * and netlink's undelivered events hold references, and keep the rest alive.
 */
static void shut_down(struct rachphy_device *dev)
{
	rt_mutex_lock(&dev->lock);
	rachphy_queue_end(dev, NULL, 0, RACHPHY_STATUS_REMOVED);
	rachphy_capture_abort(dev);
	/* A reader that sees this also sees its statuses. */
	smp_store_release(&dev->gone, true);
	rachphy_clients_wake(dev);
	rt_mutex_unlock(&dev->lock);
	rachphy_thread_stop(dev);
}

static int publish(struct rachphy_device *dev)
{
	int error = rachphy_netlink_watch(dev);

	if (error)
		return error;
	/* The entry is reserved, so this can't fail. */
	xa_store(&devices, dev->number, dev, GFP_KERNEL);
	return cdev_device_add(&dev->cdev, &dev->node);
}

struct rachphy_device *rachphy_device_add(struct rach_radio *radio, struct device *parent)
{
	struct rachphy_device *dev = make_device(radio, parent);
	int error;

	if (!dev)
		return ERR_PTR(-ENOMEM);
	error = xa_alloc(&devices, &dev->number, NULL, XA_LIMIT(0, RACHPHY_MAX_DEVICES - 1),
			 GFP_KERNEL);
	if (error)
		goto put;
	dev->node.devt = first_minor + dev->number;
	error = dev_set_name(&dev->node, "rachphy%u", dev->number);
	if (error)
		goto erase;
	error = rachphy_thread_start(dev);
	if (error)
		goto erase;
	error = publish(dev);
	if (error)
		goto stop;
	return dev;

stop:
	shut_down(dev);
erase:
	xa_erase(&devices, dev->number);
put:
	rachphy_device_put(dev);
	return ERR_PTR(error);
}

void rachphy_device_remove(struct rachphy_device *dev)
{
	shut_down(dev);
	cdev_device_del(&dev->cdev, &dev->node);
	/* The number's next owner must not be given this device's last events. */
	rachphy_netlink_flush();
	xa_erase(&devices, dev->number);
	rachphy_device_put(dev);
}

int rachphy_devices_init(const struct rach_dsp *dsp)
{
	int error = alloc_chrdev_region(&first_minor, 0, RACHPHY_MAX_DEVICES, "rachphy");

	if (error)
		return error;
	chosen_dsp = dsp;
	error = class_register(&rachphy_class);
	if (error)
		unregister_chrdev_region(first_minor, RACHPHY_MAX_DEVICES);
	return error;
}

void rachphy_devices_exit(void)
{
	class_unregister(&rachphy_class);
	unregister_chrdev_region(first_minor, RACHPHY_MAX_DEVICES);
	xa_destroy(&devices);
}
