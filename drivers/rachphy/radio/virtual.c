// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "core/netlink.h"
#include "core/sized.h"
#include "core/thread.h"
#include "radio/lockstep.h"
#include "radio/virtual.h"

struct virtual_radio {
	struct mutex calling;		/* makes the file's calls take turns */
	struct rachphy_device *dev;	/* NULL until it is created */
	struct rach_iq block[RACHPHY_MAX_BLOCK_SAMPLES];
	struct rach_lockstep lockstep;	/* under the device's lock */
};

static struct miscdevice control;

static int create(struct virtual_radio *radio, struct rachphy_virtual_create __user *user)
{
	struct rachphy_virtual_create wanted;
	struct rachphy_device *dev;
	int given = rachphy_sized_get(&wanted, sizeof(wanted),
				      offsetofend(struct rachphy_virtual_create, device), user);

	if (given < 0)
		return given;
	if (wanted.flags || wanted.lead_samples > RACHPHY_MAX_LEAD_SAMPLES)
		return -EINVAL;
	if (radio->dev)
		return -EEXIST;

	rach_lockstep_init(&radio->lockstep, wanted.lead_samples);
	dev = rachphy_device_add(&radio->lockstep.radio, control.this_device);
	if (IS_ERR(dev))
		return PTR_ERR(dev);
	if (put_user(dev->number, &user->device)) {
		rachphy_device_remove(dev);
		return -EFAULT;
	}
	radio->dev = dev;
	return 0;
}

static long virtual_ioctl(struct file *filp, unsigned int number, unsigned long address)
{
	struct virtual_radio *radio = filp->private_data;
	int error;

	if (number != RACHPHY_IOC_VIRTUAL_CREATE)
		return -ENOTTY;
	if (mutex_lock_interruptible(&radio->calling))
		return -ERESTARTSYS;
	error = create(radio, (void __user *)address);
	mutex_unlock(&radio->calling);
	return error;
}

static int take_block(struct virtual_radio *radio, const char __user *buffer, size_t bytes)
{
	struct rachphy_virtual_block block;
	int error;

	if (bytes < sizeof(block))
		return -EINVAL;
	if (copy_from_user(&block, buffer, sizeof(block)))
		return -EFAULT;
	bytes -= sizeof(block);
	if (block.count > RACHPHY_MAX_BLOCK_SAMPLES || bytes != block.count * sizeof(*radio->block))
		return -EINVAL;
	if (copy_from_user(radio->block, buffer + sizeof(block), bytes))
		return -EFAULT;

	rt_mutex_lock(&radio->dev->lock);
	error = rach_lockstep_feed(&radio->lockstep, &block, radio->block);
	rt_mutex_unlock(&radio->dev->lock);
	if (error)
		return error;
	rachphy_thread_settle(radio->dev);
	rachphy_netlink_flush();
	return 0;
}

static ssize_t virtual_write(struct file *filp, const char __user *buffer, size_t bytes,
			     loff_t *position)
{
	struct virtual_radio *radio = filp->private_data;
	int error;

	if (mutex_lock_interruptible(&radio->calling))
		return -ERESTARTSYS;
	error = radio->dev ? take_block(radio, buffer, bytes) : -ENODEV;
	mutex_unlock(&radio->calling);
	return error ?: bytes;
}

/* The engine only appends, so the records that are there can be copied without its lock. */
static ssize_t give_records(struct virtual_radio *radio, char __user *buffer, size_t room)
{
	struct rach_lockstep *lockstep = &radio->lockstep;
	size_t bytes;
	bool any;

	rt_mutex_lock(&radio->dev->lock);
	any = lockstep->record_bytes;
	bytes = rach_lockstep_readable(lockstep, room);
	rt_mutex_unlock(&radio->dev->lock);
	if (!bytes)
		return any ? -EMSGSIZE : 0;
	if (copy_to_user(buffer, lockstep->records, bytes))
		return -EFAULT;

	rt_mutex_lock(&radio->dev->lock);
	rach_lockstep_consume(lockstep, bytes);
	rt_mutex_unlock(&radio->dev->lock);
	return bytes;
}

static ssize_t virtual_read(struct file *filp, char __user *buffer, size_t room, loff_t *position)
{
	struct virtual_radio *radio = filp->private_data;
	ssize_t result;

	if (mutex_lock_interruptible(&radio->calling))
		return -ERESTARTSYS;
	result = radio->dev ? give_records(radio, buffer, room) : -ENODEV;
	mutex_unlock(&radio->calling);
	return result;
}

static int virtual_open(struct inode *inode, struct file *filp)
{
	struct virtual_radio *radio;

	if (!capable(CAP_NET_ADMIN))
		return -EPERM;
	radio = vzalloc(sizeof(*radio));
	if (!radio)
		return -ENOMEM;
	mutex_init(&radio->calling);
	filp->private_data = radio;
	return stream_open(inode, filp);
}

static int virtual_release(struct inode *inode, struct file *filp)
{
	struct virtual_radio *radio = filp->private_data;

	if (radio->dev)
		rachphy_device_remove(radio->dev);
	vfree(radio);
	return 0;
}

static const struct file_operations virtual_fops = {
	.owner = THIS_MODULE,
	.open = virtual_open,
	.release = virtual_release,
	.read = virtual_read,
	.write = virtual_write,
	.unlocked_ioctl = virtual_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static struct miscdevice control = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "rachphy-virtual",
	.fops = &virtual_fops,
};

int rachphy_virtual_init(void)
{
	return misc_register(&control);
}

void rachphy_virtual_exit(void)
{
	misc_deregister(&control);
}
