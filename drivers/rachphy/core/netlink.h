/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The generic netlink family of Documentation/netlink/specs/rachphy.yaml. */
#ifndef RACHPHY_NETLINK_H
#define RACHPHY_NETLINK_H

#include "core/compat.h"
#include "core/queue.h"

/* Room for any reply. Only one that lists many PCPCHs passes 8 KiB. */
#define RACHPHY_REPLY_BYTES	12000

extern struct genl_family rachphy_family;

/* netlink.c: the commands */
int rachphy_netlink_init(void);
void rachphy_netlink_exit(void);

/* netlink_config.c: the attribute set "config" */
int rachphy_config_parse(const struct nlattr *nest, struct rach_config *config,
			 struct netlink_ext_ack *extack);
/* The attribute in @nest that @why is about, or the nearest to it that was given. */
const struct nlattr *rachphy_config_blame(const struct nlattr *nest,
					  const struct rach_refusal *why);
int rachphy_config_put(struct sk_buff *skb, const struct rach_config *config);

/* netlink_state.c: the replies about a device, whose lock is held */
int rachphy_state_put(struct sk_buff *skb, struct rachphy_device *dev);
int rachphy_counters_put(struct sk_buff *skb, struct rachphy_device *dev);

/* netlink_events.c: sockets as clients */
int rachphy_netlink_events_init(void);
void rachphy_netlink_events_exit(void);
/* Sends the events of @dev to the group, for as long as it lasts. */
int rachphy_netlink_watch(struct rachphy_device *dev);
/* Waits until events have reached every socket that has room for them. */
void rachphy_netlink_flush(void);
/* No event is sent between these two, so a reply goes ahead of its request's events. */
struct rachphy_client *rachphy_socket_hold(struct rachphy_device *dev, struct sock *sk, u32 port);
void rachphy_socket_let_go(struct rachphy_client *client);

#endif
