// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/module.h>
#include <linux/nospec.h>
#include <linux/poll.h>
#include <linux/slab.h>

#include "core/capture.h"
#include "core/chardev.h"
#include "core/follow.h"
#include "core/queue.h"
#include "core/sized.h"
#include "core/sounding.h"

#define SUBSCRIBABLE	(BIT(RACHPHY_EVENT_TYPE_ANSWER) | BIT(RACHPHY_EVENT_TYPE_CELL) | \
			 BIT(RACHPHY_EVENT_TYPE_GAP))

struct rachphy_file {
	wait_queue_head_t readable;
	struct mutex reading;		/* makes readers take turns */
	struct rachphy_share share;
	struct rachphy_follower follower;
	struct rachphy_client client;
};

union argument {
	struct rachphy_info info;
	struct rachphy_request request;
	struct rachphy_cancel cancel;
	struct rachphy_subscribe subscribe;
	struct rachphy_capture capture;
	struct rachphy_follow follow;
	struct rachphy_samples samples;
	struct rachphy_track track;
	struct rachphy_response response;
	struct rachphy_sounding sounding;
};

static int do_info(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	struct rachphy_info *info = &argument->info;
	struct rachphy_device *dev = file->client.dev;
	const struct rach_engine *engine = &dev->engine;
	int error = rachphy_device_lock(dev);
	struct rach_cell_info cell;

	if (error)
		return error;
	rach_engine_describe(engine, &cell);
	*info = (struct rachphy_info){
		.size = info->size,
		.version = RACHPHY_INTERFACE_VERSION,
		.device = dev->number,
		.mode = engine->config.mode,
		.state = cell.state,
		.sample_rate = rach_config_sample_rate(&engine->config),
		.epoch = engine->host.rx.epoch,
		.requests = dev->requests,
		.sample = engine->host.rx.end,
	};
	strscpy(info->radio, engine->host.radio->ops->name, sizeof(info->radio));
	strscpy(info->simd, engine->host.dsp->name, sizeof(info->simd));
	rachphy_device_unlock(dev);
	return 0;
}

static int do_request(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	struct rachphy_request *request = &argument->request;
	struct rachphy_job *job;

	if (request->flags & ~(RACHPHY_REQUEST_SEED | RACHPHY_REQUEST_POWER | RACHPHY_REQUEST_MORE))
		return rach_refuse(why, -EINVAL, RACH_SCOPE_NONE, 0, "flags has an unknown bit");
	job = rachphy_job_alloc(request->data_bytes, why);
	if (IS_ERR(job))
		return PTR_ERR(job);
	if (copy_from_user(job->data, u64_to_user_ptr(request->data), request->data_bytes)) {
		kfree(job);
		return rach_refuse(why, -EFAULT, RACH_SCOPE_NONE, 0, "data is a bad address");
	}

	job->id = request->id;
	job->cookie = request->cookie;
	job->request.kind = request->kind;
	job->request.asc = request->asc;
	job->request.format = request->format;
	job->request.formats = request->formats;
	job->request.more = request->flags & RACHPHY_REQUEST_MORE;
	if (request->flags & RACHPHY_REQUEST_SEED)
		job->request.seed = request->seed;
	if (request->flags & RACHPHY_REQUEST_POWER)
		rachphy_job_set_power(job, request->power_mdbm);
	return rachphy_submit(&file->client, job, &request->id, why);
}

static int do_cancel(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	if (argument->cancel.flags)
		return -EINVAL;
	return rachphy_cancel(&file->client, argument->cancel.id);
}

static int do_subscribe(struct rachphy_file *file, union argument *argument,
			struct rach_refusal *why)
{
	if (argument->subscribe.types & ~SUBSCRIBABLE)
		return -EINVAL;
	return rachphy_client_subscribe(&file->client, argument->subscribe.types);
}

static int do_capture(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	return rachphy_capture(file->client.dev, &argument->capture);
}

static int do_follow(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	if (argument->follow.flags)
		return -EINVAL;
	return rachphy_follow(file->client.dev, &file->follower, argument->follow.room);
}

static int do_samples(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	return rachphy_follow_read(file->client.dev, &file->follower, &argument->samples);
}

static int do_track(struct rachphy_file *file, union argument *argument, struct rach_refusal *why)
{
	return rachphy_device_track(file->client.dev, &argument->track, why);
}

static int do_response(struct rachphy_file *file, union argument *argument,
		       struct rach_refusal *why)
{
	return rachphy_device_respond(file->client.dev, &argument->response, why);
}

static int do_sounding(struct rachphy_file *file, union argument *argument,
		       struct rach_refusal *why)
{
	return rachphy_sound(file->client.dev, &argument->sounding, why);
}

/* @last is the member with which the structure ended when it was first released. */
#define COMMAND(number, name, last, ...) \
	[_IOC_NR(number)] = { .run = do_##name, .size = sizeof(struct rachphy_##name), \
			      .least_size = offsetofend(struct rachphy_##name, last), __VA_ARGS__ }
#define WITH_REASON(name) \
	.has_output = true, .reason_offset = offsetof(struct rachphy_##name, reason)

static const struct command {
	int (*run)(struct rachphy_file *file, union argument *argument, struct rach_refusal *why);
	size_t size, least_size;
	size_t reason_offset;		/* 0 if it gives no reason */
	bool has_output;
	bool transmits;
	/* It steers everyone's requests, sends without one, or could keep rachd off the samples. */
	bool for_admin;
} commands[] = {
	COMMAND(RACHPHY_IOC_INFO, info, simd, .has_output = true),
	COMMAND(RACHPHY_IOC_REQUEST, request, reason, WITH_REASON(request), .transmits = true),
	COMMAND(RACHPHY_IOC_CANCEL, cancel, id),
	COMMAND(RACHPHY_IOC_SUBSCRIBE, subscribe, types),
	COMMAND(RACHPHY_IOC_CAPTURE, capture, flags, .has_output = true, .for_admin = true),
	COMMAND(RACHPHY_IOC_FOLLOW, follow, room, .for_admin = true),
	COMMAND(RACHPHY_IOC_SAMPLES, samples, least, .has_output = true),
	COMMAND(RACHPHY_IOC_TRACK, track, reason, WITH_REASON(track), .for_admin = true),
	COMMAND(RACHPHY_IOC_RESPOND, response, reason, WITH_REASON(response), .for_admin = true),
	COMMAND(RACHPHY_IOC_SOUND, sounding, reason, WITH_REASON(sounding), .transmits = true,
		.for_admin = true),
};

static int run(const struct command *command, struct rachphy_file *file, union argument *argument)
{
	struct rach_refusal why = { .reason = "" };
	int error;

	if (command->for_admin && !capable(CAP_NET_ADMIN))
		error = rach_refuse(&why, -EPERM, RACH_SCOPE_NONE, 0,
				    "this call needs CAP_NET_ADMIN");
	else
		error = command->run(file, argument, &why);
	if (command->reason_offset)
		strscpy_pad((char *)argument + command->reason_offset, why.reason,
			    RACHPHY_REASON_SIZE);
	return error;
}

static long rachphy_ioctl(struct file *filp, unsigned int number, unsigned long address)
{
	struct rachphy_file *file = filp->private_data;
	void __user *user = (void __user *)address;
	unsigned int index = number - RACHPHY_IOC_INFO;
	const struct command *command;
	union argument argument;
	int given, error;

	if (index >= ARRAY_SIZE(commands))
		return -ENOTTY;
	command = &commands[array_index_nospec(index, ARRAY_SIZE(commands))];
	if (command->transmits && !(filp->f_mode & FMODE_WRITE))
		return -EBADF;
	given = rachphy_sized_get(&argument, command->size, command->least_size, user);
	if (given < 0)
		return given;
	if (!command->has_output)
		return run(command, file, &argument);

	/* Tried first, so that nothing is done for a caller who can't be told of it. */
	if (rachphy_sized_put(user, given, &argument, command->size))
		return -EFAULT;
	error = run(command, file, &argument);
	if (!rachphy_sized_put(user, given, &argument, command->size))
		return error;
	/* The address went bad meanwhile. A call that fails must not go on to transmit. */
	if (number == RACHPHY_IOC_REQUEST && !error)
		rachphy_cancel(&file->client, argument.request.id);
	return -EFAULT;
}

static ssize_t read_events(struct rachphy_file *file, char __user *buffer, size_t room)
{
	bool orphaned = rachphy_client_orphaned(&file->client);
	struct rachphy_mail mail;
	ssize_t bytes = 0;
	int error;

	if (mutex_lock_interruptible(&file->reading))
		return -ERESTARTSYS;
	error = orphaned ? -ENODEV : -EAGAIN;
	while (room - bytes >= sizeof(mail.event) && rachphy_client_peek(&file->client, &mail)) {
		if (copy_to_user(buffer + bytes, &mail.event, sizeof(mail.event))) {
			error = -EFAULT;
			break;
		}
		rachphy_client_consume(&file->client, &mail);
		bytes += sizeof(mail.event);
	}
	mutex_unlock(&file->reading);
	return bytes ?: error;
}

static __poll_t readiness(struct rachphy_file *file)
{
	__poll_t ready = rachphy_client_orphaned(&file->client) ? EPOLLHUP : 0;

	return kfifo_is_empty(&file->client.mail) ? ready : ready | EPOLLIN | EPOLLRDNORM;
}

static ssize_t rachphy_read(struct file *filp, char __user *buffer, size_t room, loff_t *position)
{
	struct rachphy_file *file = filp->private_data;

	if (room < sizeof(struct rachphy_event))
		return -EINVAL;
	for (;;) {
		ssize_t result = read_events(file, buffer, room);

		if (result != -EAGAIN || filp->f_flags & O_NONBLOCK)
			return result;
		if (wait_event_interruptible(file->readable, readiness(file)))
			return -ERESTARTSYS;
	}
}

static __poll_t rachphy_poll(struct file *filp, poll_table *table)
{
	struct rachphy_file *file = filp->private_data;

	poll_wait(filp, &file->readable, table);
	return readiness(file) | (rachphy_follow_waiting(&file->follower) ? EPOLLPRI : (__poll_t)0);
}

static void wake(struct rachphy_client *client)
{
	wake_up_interruptible(&container_of(client, struct rachphy_file, client)->readable);
}

static int rachphy_open(struct inode *inode, struct file *filp)
{
	struct rachphy_device *dev = container_of(inode->i_cdev, struct rachphy_device, cdev);
	struct rachphy_file *file = kvzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	int error;

	if (!file)
		return -ENOMEM;
	init_waitqueue_head(&file->readable);
	mutex_init(&file->reading);
	rachphy_follower_init(&file->follower, &file->readable);
	file->client.wake = wake;
	error = rachphy_quota_take(&dev->quota, &file->share);
	if (error)
		goto free;
	error = rachphy_client_join(&file->client, dev);
	if (error)
		goto give_back;
	filp->private_data = file;
	return stream_open(inode, filp);

give_back:
	rachphy_quota_give_back(&dev->quota, &file->share);
free:
	kvfree(file);
	return error;
}

static int rachphy_release(struct inode *inode, struct file *filp)
{
	struct rachphy_file *file = filp->private_data;
	struct rachphy_device *dev = file->client.dev;

	rachphy_follow(dev, &file->follower, 0);
	rachphy_quota_give_back(&dev->quota, &file->share);
	rachphy_client_leave(&file->client);
	kvfree(file);
	return 0;
}

const struct file_operations rachphy_fops = {
	.owner = THIS_MODULE,
	.open = rachphy_open,
	.release = rachphy_release,
	.read = rachphy_read,
	.poll = rachphy_poll,
	.unlocked_ioctl = rachphy_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
