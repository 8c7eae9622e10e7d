// SPDX-License-Identifier: GPL-2.0-or-later
#include "core/client.h"
#include "core/queue.h"

int rachphy_client_join(struct rachphy_client *client, struct rachphy_device *dev)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	/* Its statuses would go with the module, which a netlink socket does not hold by itself. */
	if (!client->monitors && !try_module_get(THIS_MODULE)) {
		rachphy_device_unlock(dev);
		return -ENODEV;
	}
	INIT_KFIFO(client->mail);
	INIT_LIST_HEAD(&client->subscription);
	client->dev = dev;
	get_device(&dev->node);
	list_add_tail(&client->link, &dev->clients);
	if (client->monitors)
		dev->monitor = client;
	rachphy_device_unlock(dev);
	return 0;
}

void rachphy_client_leave(struct rachphy_client *client)
{
	struct rachphy_device *dev = client->dev;

	rt_mutex_lock(&dev->lock);
	/* Another socket may take the port now, and the group must not pass that one by. */
	client->port = 0;
	rachphy_queue_end(dev, client, 0, RACHPHY_STATUS_CANCELLED);
	list_del(&client->link);
	list_del(&client->subscription);
	if (client->monitors)
		dev->monitor = NULL;
	rachphy_device_commit(dev);
	if (!client->monitors)
		module_put(THIS_MODULE);
	rachphy_device_put(dev);
}

int rachphy_client_subscribe(struct rachphy_client *client, u32 types)
{
	struct rachphy_device *dev = client->dev;
	int error = rachphy_device_lock(dev);

	if (error)
		return error;
	client->subscribed = types;
	if (types)
		list_move_tail(&client->subscription, &dev->subscribers);
	else
		list_del_init(&client->subscription);
	rachphy_device_unlock(dev);
	return 0;
}

static void post(struct rachphy_client *client, struct rachphy_mail *mail, bool owed)
{
	if (!owed && kfifo_avail(&client->mail) <= RACHPHY_MAX_OUTSTANDING) {
		client->missed += client->missed < U32_MAX;
		rachphy_count(client->dev, RACHPHY_A_COUNTER_MISSED_EVENTS);
		return;
	}
	mail->event.missed = client->missed;
	client->missed = 0;
	kfifo_in(&client->mail, mail, 1);
	client->wake(client);
}

void rachphy_clients_post(struct rachphy_device *dev, struct rachphy_client *owner,
			  const struct rachphy_event *event)
{
	struct rachphy_mail mail = { .event = *event, .owner_port = owner ? owner->port : 0 };
	struct rachphy_client *client;

	lockdep_assert_held(&dev->lock);
	if (dev->monitor && dev->monitor->monitors())
		post(dev->monitor, &mail, false);
	if (owner) {
		post(owner, &mail, event->type == RACHPHY_EVENT_TYPE_STATUS);
		return;
	}
	list_for_each_entry(client, &dev->subscribers, subscription)
		if (client->subscribed & BIT(event->type))
			post(client, &mail, false);
}

void rachphy_clients_wake(struct rachphy_device *dev)
{
	struct rachphy_client *client;

	lockdep_assert_held(&dev->lock);
	list_for_each_entry(client, &dev->clients, link)
		client->wake(client);
}

bool rachphy_client_peek(struct rachphy_client *client, struct rachphy_mail *mail)
{
	if (kfifo_is_empty(&client->mail))
		return false;
	/* The entry is read after the index that kfifo_in() wrote after it. */
	smp_rmb();
	return kfifo_out_peek(&client->mail, mail, 1);
}

void rachphy_client_consume(struct rachphy_client *client, const struct rachphy_mail *mail)
{
	kfifo_skip(&client->mail);
	if (mail->event.type == RACHPHY_EVENT_TYPE_STATUS && !client->monitors)
		/* The place in the queue is free before another request can claim it. */
		atomic_dec_return_release(&client->outstanding);
}
