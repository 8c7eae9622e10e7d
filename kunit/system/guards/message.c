// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include <linux/rachphy.h>

#include "message.h"

void message_begin(struct message *message, uint8_t command)
{
	message->header = (struct nlmsghdr){
		.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN),
		.nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK,
	};
	message->generic = (struct genlmsghdr){ .cmd = command, .version = RACHPHY_FAMILY_VERSION };
	message_put_32(message, RACHPHY_A_DEV_DEVICE, 0);
}

void message_set_device(struct message *message, uint32_t device)
{
	memcpy(message_first(message) + 1, &device, sizeof(device));
}

struct nlattr *message_put(struct message *message, uint16_t type, const void *value, size_t bytes)
{
	struct nlattr *attr = message_end(message);

	memset(attr, 0, NLA_HDRLEN + NLA_ALIGN(bytes));
	*attr = (struct nlattr){ NLA_HDRLEN + bytes, type };
	memcpy(attr + 1, value, bytes);
	message->header.nlmsg_len += NLA_ALIGN(attr->nla_len);
	return attr;
}

void message_put_32(struct message *message, uint16_t type, uint32_t value)
{
	message_put(message, type, &value, sizeof(value));
}

void message_put_64(struct message *message, uint16_t type, uint64_t value)
{
	message_put(message, type, &value, sizeof(value));
}

struct nlattr *message_nest(struct message *message, uint16_t type)
{
	return message_put(message, type | NLA_F_NESTED, "", 0);
}

void message_end_nest(struct message *message, struct nlattr *nest)
{
	nest->nla_len = (message_end(message) - nest) * sizeof(*nest);
}

struct nlattr *message_find(const struct message *message, uint16_t type)
{
	for (struct nlattr *attr = message_first(message); attr < message_end(message);
	     attr = attr_after(attr))
		if ((attr->nla_type & NLA_TYPE_MASK) == type)
			return attr;
	return NULL;
}

uint64_t message_number(const struct message *message, uint16_t type)
{
	const struct nlattr *attr = message_find(message, type);
	uint64_t wide;

	if (!attr)
		return 0;
	if (attr->nla_len == NLA_HDRLEN + sizeof(uint16_t))
		return *(const uint16_t *)(attr + 1);
	if (attr->nla_len == NLA_HDRLEN + sizeof(uint32_t))
		return *(const uint32_t *)(attr + 1);
	memcpy(&wide, attr + 1, sizeof(wide));
	return wide;
}
