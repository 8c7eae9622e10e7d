// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/random.h>
#include <linux/slab.h>

#include "core/queue.h"
#include "core/trace.h"

/* For all devices, so that an id is not used again when a device's number is. */
static atomic64_t last_id = ATOMIC64_INIT(0);

struct rachphy_job *rachphy_job_alloc(u32 data_bytes, struct rach_refusal *why)
{
	struct rachphy_job *job;

	if (data_bytes > RACHPHY_MAX_DATA_BYTES)
		return ERR_PTR(rach_refuse(why, -EINVAL, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_DATA,
					   "data is longer than any format's"));
	job = kzalloc(struct_size(job, data, data_bytes), GFP_KERNEL_ACCOUNT);
	if (!job)
		return ERR_PTR(-ENOMEM);
	job->request.power_mdbm = RACH_UNSET;
	job->request.seed = get_random_u64();
	job->request.data_bytes = data_bytes;
	job->request.data = job->data;
	return job;
}

void rachphy_job_set_power(struct rachphy_job *job, s32 power_mdbm)
{
	/* The value that stands for no power is to be refused like its neighbour. */
	job->request.power_mdbm = max(power_mdbm, RACH_UNSET + 1);
}

static int admit(struct rachphy_client *client, struct rachphy_job *job, struct rach_refusal *why)
{
	int error = rach_engine_admit(&client->dev->engine, &job->request, why);

	if (error)
		return error;
	if (job->id)
		return rach_refuse(why, -EINVAL, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_ID,
				   "id is only for more data");
	if (!atomic_add_unless(&client->outstanding, 1, RACHPHY_MAX_OUTSTANDING))
		return rach_refuse(why, -EBUSY, RACH_SCOPE_NONE, 0,
				   "too many requests have a status yet to be read");
	return 0;
}

static void enqueue(struct rachphy_client *client, struct rachphy_job *job)
{
	struct rachphy_device *dev = client->dev;

	job->client = client;
	job->id = atomic64_inc_return(&last_id);
	list_add_tail(&job->link, &dev->waiting);
	dev->requests++;
	rachphy_count(dev, RACHPHY_A_COUNTER_REQUESTS);
	trace_rachphy_request(dev->number, job->id, &job->request);
}

static int extend(struct rachphy_client *client, const struct rachphy_job *more,
		  struct rach_refusal *why)
{
	struct rachphy_device *dev = client->dev;
	const struct rachphy_job *job = dev->running;
	/* A packet keeps the configuration that it began with. */
	int error = rach_request_check(&dev->engine.active, &more->request, why);

	if (error)
		return error;
	if (job && job->client == client && job->id == more->id)
		return rach_engine_extend(&dev->engine, &more->request, why);
	list_for_each_entry(job, &dev->waiting, link)
		if (job->client == client && job->id == more->id)
			return rach_refuse(why, -EBUSY, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_ID,
					   "that request has not begun: await its ready event");
	return rach_refuse(why, -ENOENT, RACH_SCOPE_REQUEST, RACHPHY_A_REQUEST_ID,
			   "that request has ended, or is another's");
}

int rachphy_submit(struct rachphy_client *client, struct rachphy_job *job, u64 *id,
		   struct rach_refusal *why)
{
	bool extends = job->request.kind == RACHPHY_KIND_MORE_DATA;
	struct rachphy_device *dev = client->dev;
	int error = rachphy_device_lock(dev);

	if (error)
		goto free;
	error = extends ? extend(client, job, why) : admit(client, job, why);
	if (error) {
		rachphy_count(dev, RACHPHY_A_COUNTER_REFUSALS);
		rachphy_device_unlock(dev);
		goto free;
	}
	if (!extends)
		enqueue(client, job);
	*id = job->id;
	rachphy_device_commit(dev);
	/* The engine has made its own copy of more data. */
	if (!extends)
		return 0;

free:
	kfree(job);
	return error;
}

int rachphy_cancel(struct rachphy_client *client, u64 id)
{
	struct rachphy_device *dev = client->dev;
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	if (!rachphy_queue_end(dev, client, id, RACHPHY_STATUS_CANCELLED) && id)
		error = -ENOENT;
	rachphy_device_commit(dev);
	return error;
}

bool rachphy_queue_advance(struct rachphy_device *dev)
{
	bool started = false;

	lockdep_assert_held(&dev->lock);
	/* One that can no longer be served ends at once. */
	while (!dev->running && !list_empty(&dev->waiting)) {
		dev->running = list_first_entry(&dev->waiting, struct rachphy_job, link);
		list_del_init(&dev->running->link);
		rach_engine_start(&dev->engine, &dev->running->request);
		started = true;
	}
	return started;
}

static bool is_success(enum rachphy_status status)
{
	return status == RACHPHY_STATUS_TRANSMITTED || status == RACHPHY_STATUS_ACK ||
	       status == RACHPHY_STATUS_CONFIRMED;
}

static void report_for(struct rachphy_device *dev, struct rachphy_job *job,
		       struct rachphy_event *event)
{
	event->id = job->id;
	event->cookie = job->cookie;
	trace_rachphy_event(dev->number, event);
	rachphy_clients_post(dev, job->client, event);
	if (event->type != RACHPHY_EVENT_TYPE_STATUS)
		return;

	rachphy_count(dev, is_success(event->status) ? RACHPHY_A_COUNTER_SUCCESSES :
						       RACHPHY_A_COUNTER_FAILURES);
	if (job == dev->running)
		dev->running = NULL;
	dev->requests--;
	list_del(&job->link);
	kfree(job);
}

static bool matches(const struct rachphy_job *job, const struct rachphy_client *client, u64 id)
{
	return (!client || job->client == client) && (!id || job->id == id);
}

static bool end_waiting(struct rachphy_device *dev, const struct rachphy_client *client, u64 id,
			enum rachphy_status status)
{
	struct rachphy_job *job, *next;
	bool found = false;

	list_for_each_entry_safe(job, next, &dev->waiting, link) {
		if (!matches(job, client, id))
			continue;
		report_for(dev, job, &(struct rachphy_event){
			.type = RACHPHY_EVENT_TYPE_STATUS,
			.sample = dev->engine.host.rx.end,
			.status = status,
		});
		found = true;
	}
	return found;
}

bool rachphy_queue_end(struct rachphy_device *dev, const struct rachphy_client *client, u64 id,
		       enum rachphy_status status)
{
	bool runs = dev->running && matches(dev->running, client, id);

	lockdep_assert_held(&dev->lock);
	if (runs)
		rach_engine_stop(&dev->engine, status);
	return end_waiting(dev, client, id, status) || runs;
}

void rachphy_queue_report(struct rach_host *host, struct rachphy_event *event)
{
	struct rachphy_device *dev = rachphy_device_of(host);

	if (rach_event_is_of_request(event)) {
		report_for(dev, dev->running, event);
		return;
	}
	trace_rachphy_event(dev->number, event);
	rachphy_clients_post(dev, NULL, event);
	/* These statuses have the new count, so they come after the news of it. */
	if (event->flags & RACHPHY_FLAG_RESET)
		end_waiting(dev, NULL, 0, RACHPHY_STATUS_RADIO_FAILED);
}
