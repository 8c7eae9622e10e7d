/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Netlink messages with no library, so that they can be malformed, and built for any processor. */
#ifndef GUARDS_MESSAGE_H
#define GUARDS_MESSAGE_H

#include <stddef.h>
#include <stdint.h>

#include <linux/genetlink.h>

struct message {
	struct nlmsghdr header;
	struct genlmsghdr generic;
	uint8_t attributes[8172];
};

/* It asks for an acknowledgment. Its first attribute is the device, which is left 0. */
void message_begin(struct message *message, uint8_t command);
void message_set_device(struct message *message, uint32_t device);
struct nlattr *message_put(struct message *message, uint16_t type, const void *value, size_t bytes);
void message_put_32(struct message *message, uint16_t type, uint32_t value);
void message_put_64(struct message *message, uint16_t type, uint64_t value);
struct nlattr *message_nest(struct message *message, uint16_t type);
/* Makes @nest reach to the end of the message. */
void message_end_nest(struct message *message, struct nlattr *nest);

static inline struct nlattr *attr_after(const struct nlattr *attr)
{
	return (void *)((uint8_t *)attr + NLA_ALIGN(attr->nla_len));
}

static inline struct nlattr *message_first(const struct message *message)
{
	return (void *)message->attributes;
}

static inline struct nlattr *message_end(const struct message *message)
{
	return (void *)((uint8_t *)message + message->header.nlmsg_len);
}

/* These two look at the top level. They give NULL or 0 if there is no such attribute. */
struct nlattr *message_find(const struct message *message, uint16_t type);
uint64_t message_number(const struct message *message, uint16_t type);

#endif
