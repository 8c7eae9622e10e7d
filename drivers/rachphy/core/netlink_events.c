// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Sending takes memory, so a worker does it and never a device's thread. An event
 * stays with its client until the socket has room for it. A socket is a client of
 * a device only while it is owed a status.
 *
 * A socket is not known by its port: once it is closed, another may have the port
 * before the notifier has told of that.
 */
#include <linux/notifier.h>
#include <linux/slab.h>
#include <linux/workqueue.h>
#include <net/sock.h>

#include <rachphy/event_fields.h>

#include "core/netlink.h"

#define RETRY_JIFFIES	msecs_to_jiffies(10)

struct socket_client {
	struct list_head link;
	struct sock *sk;		/* NULL for the group */
	struct rachphy_client client;
};

/* It nests outside the devices' locks. */
static DEFINE_MUTEX(sockets_lock);
static LIST_HEAD(sockets);

static void deliver_all(struct work_struct *work);
static DECLARE_DELAYED_WORK(delivery, deliver_all);

static void wake(struct rachphy_client *client)
{
	mod_delayed_work(system_highpri_wq, &delivery, 0);
}

static bool group_has_listeners(void)
{
	return genl_has_listeners(&rachphy_family, &init_net, 0);
}

static struct rachphy_client *add(struct rachphy_device *dev, struct sock *sk, u32 port)
{
	struct socket_client *socket = kvzalloc(sizeof(*socket), GFP_KERNEL_ACCOUNT);
	int error;

	if (!socket)
		return ERR_PTR(-ENOMEM);
	socket->client.wake = wake;
	socket->client.monitors = sk ? NULL : group_has_listeners;
	socket->client.port = port;
	error = rachphy_client_join(&socket->client, dev);
	if (error) {
		kvfree(socket);
		return ERR_PTR(error);
	}
	socket->sk = sk;
	if (sk)
		sock_hold(sk);
	list_add_tail(&socket->link, &sockets);
	return &socket->client;
}

static void drop(struct socket_client *socket)
{
	list_del(&socket->link);
	rachphy_client_leave(&socket->client);
	if (socket->sk)
		sock_put(socket->sk);
	kvfree(socket);
}

static bool is_closed(const struct socket_client *socket)
{
	return socket->sk && sock_flag(socket->sk, SOCK_DEAD);
}

static void drop_if_done(struct socket_client *socket)
{
	struct rachphy_client *client = &socket->client;

	if (socket->sk ? !atomic_read(&client->outstanding) :
			 rachphy_client_orphaned(client) && kfifo_is_empty(&client->mail))
		drop(socket);
}

static void put_field(struct sk_buff *skb, const struct rach_event_field *field,
		      const struct rachphy_event *event)
{
	const void *member = (const u8 *)event + field->offset;

	if (!(field->types & BIT(event->type)) && !memchr_inv(member, 0, field->size))
		return;
	if (field->size == sizeof(u64))
		nla_put_64bit(skb, field->attr, field->size, member, RACHPHY_A_EVENT_PAD);
	else
		nla_put(skb, field->attr, field->size, member);
}

static struct sk_buff *make_message(u32 device, const struct rachphy_event *event)
{
	size_t room = (1 + ARRAY_SIZE(rach_event_fields)) * nla_total_size_64bit(sizeof(u64));
	struct sk_buff *skb = genlmsg_new(room, GFP_KERNEL);
	void *header;

	if (!skb)
		return NULL;
	header = genlmsg_put(skb, 0, 0, &rachphy_family, 0, RACHPHY_CMD_EVENT_NTF);
	nla_put_u32(skb, RACHPHY_A_EVENT_DEVICE, device);
	for (size_t n = 0; n < ARRAY_SIZE(rach_event_fields); n++)
		put_field(skb, &rach_event_fields[n], event);
	genlmsg_end(skb, header);
	return skb;
}

/* False if it is worth another try. The group passes the owner by, who has the event already. */
static bool send(struct rachphy_client *client, const struct rachphy_mail *mail)
{
	struct sk_buff *skb = make_message(client->dev->number, &mail->event);

	if (!skb)
		return false;
	if (!client->monitors)
		return genlmsg_unicast(&init_net, skb, client->port) != -EAGAIN;
	genlmsg_multicast(&rachphy_family, skb, mail->owner_port, 0, GFP_KERNEL);
	return true;
}

static void deliver(struct socket_client *socket)
{
	struct rachphy_client *client = &socket->client;
	struct rachphy_mail mail;

	/* A bounded turn: whatever comes in meanwhile queues the work again. */
	for (u32 n = 0; n < RACHPHY_CLIENT_EVENTS && rachphy_client_peek(client, &mail); n++) {
		if (!is_closed(socket) && !send(client, &mail)) {
			queue_delayed_work(system_highpri_wq, &delivery, RETRY_JIFFIES);
			return;
		}
		rachphy_client_consume(client, &mail);
	}
}

static void deliver_all(struct work_struct *work)
{
	struct socket_client *socket, *next;

	mutex_lock(&sockets_lock);
	list_for_each_entry_safe(socket, next, &sockets, link) {
		deliver(socket);
		drop_if_done(socket);
	}
	mutex_unlock(&sockets_lock);
}

void rachphy_netlink_flush(void)
{
	flush_delayed_work(&delivery);
}

int rachphy_netlink_watch(struct rachphy_device *dev)
{
	int error;

	mutex_lock(&sockets_lock);
	error = PTR_ERR_OR_ZERO(add(dev, NULL, 0));
	mutex_unlock(&sockets_lock);
	return error;
}

struct rachphy_client *rachphy_socket_hold(struct rachphy_device *dev, struct sock *sk, u32 port)
{
	struct rachphy_client *client;
	struct socket_client *socket;

	mutex_lock(&sockets_lock);
	list_for_each_entry(socket, &sockets, link)
		if (socket->client.dev == dev && socket->sk == sk)
			return &socket->client;
	client = add(dev, sk, port);
	if (IS_ERR(client))
		mutex_unlock(&sockets_lock);
	return client;
}

void rachphy_socket_let_go(struct rachphy_client *client)
{
	drop_if_done(container_of(client, struct socket_client, client));
	mutex_unlock(&sockets_lock);
}

static int socket_closed(struct notifier_block *block, unsigned long event, void *data)
{
	const struct netlink_notify *closed = data;
	struct socket_client *socket, *next;

	if (event != NETLINK_URELEASE || closed->protocol != NETLINK_GENERIC ||
	    !net_eq(closed->net, &init_net))
		return NOTIFY_DONE;
	mutex_lock(&sockets_lock);
	list_for_each_entry_safe(socket, next, &sockets, link)
		if (is_closed(socket))
			drop(socket);
	mutex_unlock(&sockets_lock);
	return NOTIFY_OK;
}

static struct notifier_block notifier = { .notifier_call = socket_closed };

int rachphy_netlink_events_init(void)
{
	return netlink_register_notifier(&notifier);
}

void rachphy_netlink_events_exit(void)
{
	struct socket_client *socket, *next;

	netlink_unregister_notifier(&notifier);
	cancel_delayed_work_sync(&delivery);
	/* The family is still registered, so a command may be looking for its socket. */
	mutex_lock(&sockets_lock);
	list_for_each_entry_safe(socket, next, &sockets, link)
		drop(socket);
	mutex_unlock(&sockets_lock);
}
