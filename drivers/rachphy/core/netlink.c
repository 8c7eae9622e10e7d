// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/module.h>
#include <linux/slab.h>

#include "core/firmware.h"
#include "core/netlink.h"
#include "core/netlink_policy.h"

/* Every command names its device by this attribute. */
static_assert(RACHPHY_A_DEV_DEVICE == 1 && RACHPHY_A_ANCHOR_DEVICE == 1 &&
	      RACHPHY_A_REQUEST_DEVICE == 1 && RACHPHY_A_TRACK_DEVICE == 1 &&
	      RACHPHY_A_RESPONSE_DEVICE == 1);

static int refuse(struct genl_info *info, int error, const struct nlattr *attr, const char *reason)
{
	info->extack->_msg = error == -ENODEV ? "there is no such device" : reason;
	info->extack->bad_attr = error == -ENODEV ? info->attrs[RACHPHY_A_DEV_DEVICE] : attr;
	return error;
}

/* For a refusal that points into the command's own attributes, if at any. */
static int explain(struct genl_info *info, int error, const struct rach_refusal *why)
{
	if (!error)
		return 0;
	return refuse(info, error, why->scope ? info->attrs[why->attr] : NULL, why->reason);
}

static u32 get_u32(struct genl_info *info, int type)
{
	return info->attrs[type] ? nla_get_u32(info->attrs[type]) : 0;
}

static u64 get_u64(struct genl_info *info, int type)
{
	return info->attrs[type] ? nla_get_u64(info->attrs[type]) : 0;
}

static struct rachphy_client *hold_sender(struct rachphy_device *dev, struct genl_info *info)
{
	return rachphy_socket_hold(dev, info->user_ptr[0], info->snd_portid);
}

static int put_message(struct sk_buff *skb, struct rachphy_device *dev, u32 port, u32 sequence,
		       int flags, u8 command)
{
	void *header = genlmsg_put(skb, port, sequence, &rachphy_family, flags, command);
	int error;

	if (!header)
		return -EMSGSIZE;
	error = rachphy_device_lock(dev);
	if (!error) {
		error = command == RACHPHY_CMD_DEV_GET ? rachphy_state_put(skb, dev) :
							 rachphy_counters_put(skb, dev);
		rachphy_device_unlock(dev);
	}
	if (error)
		genlmsg_cancel(skb, header);
	else
		genlmsg_end(skb, header);
	return error;
}

static int get(struct rachphy_device *dev, struct genl_info *info)
{
	struct sk_buff *reply = genlmsg_new(RACHPHY_REPLY_BYTES, GFP_KERNEL);
	int error;

	if (!reply)
		return -ENOMEM;
	error = put_message(reply, dev, info->snd_portid, info->snd_seq, 0, info->genlhdr->cmd);
	if (!error)
		return genlmsg_reply(reply, info);
	nlmsg_free(reply);
	return refuse(info, error, NULL, NULL);
}

static int start_dump(struct netlink_callback *cb)
{
	cb->min_dump_alloc = RACHPHY_REPLY_BYTES;
	return 0;
}

/* One device a message, so that no reader needs more room than for a reply. */
static int dump(struct sk_buff *skb, struct netlink_callback *cb)
{
	struct rachphy_device *dev;
	int error = -ENODEV;

	while (error == -ENODEV && (dev = rachphy_device_get_from(cb->args[0]))) {
		error = put_message(skb, dev, NETLINK_CB(cb->skb).portid, cb->nlh->nlmsg_seq,
				    NLM_F_MULTI, RACHPHY_CMD_DEV_GET);
		cb->args[0] = dev->number + 1;
		rachphy_device_put(dev);
	}
	return error == -ENODEV ? 0 : error ?: skb->len;
}

static int apply_config(struct rachphy_device *dev, struct genl_info *info,
			struct rach_config *config)
{
	const struct nlattr *nest = info->attrs[RACHPHY_A_DEV_CONFIG];
	struct rach_refusal why = { };
	int error = rachphy_firmware_load(&dev->node, config, &why) ?: rachphy_device_lock(dev);

	if (!error) {
		error = rach_engine_configure(&dev->engine, config, &why);
		rachphy_device_commit(dev);
	}
	return error ? refuse(info, error, rachphy_config_blame(nest, &why), why.reason) : 0;
}

static int configure(struct rachphy_device *dev, struct genl_info *info)
{
	struct rach_config *config;
	int error;

	if (GENL_REQ_ATTR_CHECK(info, RACHPHY_A_DEV_CONFIG))
		return -EINVAL;
	config = kmalloc(sizeof(*config), GFP_KERNEL);
	if (!config)
		return -ENOMEM;
	error = rachphy_config_parse(info->attrs[RACHPHY_A_DEV_CONFIG], config, info->extack) ?:
		apply_config(dev, info, config);
	kfree(config);
	return error;
}

static int anchor(struct rachphy_device *dev, struct genl_info *info)
{
	struct rach_anchor where = {
		.code = get_u32(info, RACHPHY_A_ANCHOR_CODE),
		.sample = get_u64(info, RACHPHY_A_ANCHOR_SAMPLE),
		.fraction = get_u32(info, RACHPHY_A_ANCHOR_FRACTION),
		.sfn = get_u32(info, RACHPHY_A_ANCHOR_SFN),
		.freq_offset_millihz = get_u32(info, RACHPHY_A_ANCHOR_FREQ_OFFSET_MILLIHZ),
		.clock_offset_ppb = get_u32(info, RACHPHY_A_ANCHOR_CLOCK_OFFSET_PPB),
	};
	const struct nlattr *epoch = info->attrs[RACHPHY_A_ANCHOR_EPOCH];
	struct rach_refusal why = { };
	int error;

	if (GENL_REQ_ATTR_CHECK(info, RACHPHY_A_ANCHOR_CODE) ||
	    GENL_REQ_ATTR_CHECK(info, RACHPHY_A_ANCHOR_SAMPLE) ||
	    GENL_REQ_ATTR_CHECK(info, RACHPHY_A_ANCHOR_SFN))
		return -EINVAL;
	error = rachphy_device_lock(dev);
	if (error)
		return explain(info, error, &why);
	if (epoch && nla_get_u32(epoch) != dev->engine.host.rx.epoch)
		error = rach_refuse(&why, -ESTALE, RACH_SCOPE_ANCHOR, RACHPHY_A_ANCHOR_EPOCH,
				    "the sample count has restarted since that epoch");
	else
		error = rach_engine_anchor(&dev->engine, &where, &why);
	rachphy_device_commit(dev);
	return explain(info, error, &why);
}

static int release(struct rachphy_device *dev, struct genl_info *info)
{
	int error = rachphy_device_lock(dev);

	if (error)
		return refuse(info, error, NULL, NULL);
	rach_engine_release(&dev->engine);
	rachphy_device_commit(dev);
	return 0;
}

static int track(struct rachphy_device *dev, struct genl_info *info)
{
	struct rachphy_track heard = {
		.flags = get_u32(info, RACHPHY_A_TRACK_FLAGS),
		.epoch = get_u32(info, RACHPHY_A_TRACK_EPOCH),
		.code = get_u32(info, RACHPHY_A_TRACK_CODE),
		.sample = get_u64(info, RACHPHY_A_TRACK_SAMPLE),
		.fraction = get_u32(info, RACHPHY_A_TRACK_FRACTION),
		.sfn = get_u32(info, RACHPHY_A_TRACK_SFN),
		.subframe = get_u32(info, RACHPHY_A_TRACK_SUBFRAME),
		.freq_offset_millihz = get_u32(info, RACHPHY_A_TRACK_FREQ_OFFSET_MILLIHZ),
		.clock_offset_ppb = get_u32(info, RACHPHY_A_TRACK_CLOCK_OFFSET_PPB),
		.rsrp_mdb = get_u32(info, RACHPHY_A_TRACK_RSRP_MDB),
		.ec_io_mdb = get_u32(info, RACHPHY_A_TRACK_EC_IO_MDB),
	};
	struct rach_refusal why = { };

	if (!(heard.flags & RACHPHY_FLAG_UNHEARD) &&
	    (GENL_REQ_ATTR_CHECK(info, RACHPHY_A_TRACK_SAMPLE) ||
	     GENL_REQ_ATTR_CHECK(info, RACHPHY_A_TRACK_SFN) ||
	     GENL_REQ_ATTR_CHECK(info, RACHPHY_A_TRACK_SUBFRAME) ||
	     GENL_REQ_ATTR_CHECK(info, RACHPHY_A_TRACK_RSRP_MDB)))
		return -EINVAL;
	return explain(info, rachphy_device_track(dev, &heard, &why), &why);
}

static int respond(struct rachphy_device *dev, struct genl_info *info)
{
	const struct nlattr *pdu = info->attrs[RACHPHY_A_RESPONSE_PDU];
	struct rachphy_response response = {
		.sfn = get_u32(info, RACHPHY_A_RESPONSE_SFN),
		.subframe = get_u32(info, RACHPHY_A_RESPONSE_SUBFRAME),
		.ra_rnti = get_u32(info, RACHPHY_A_RESPONSE_RA_RNTI),
	};
	struct rach_refusal why = { };

	if (GENL_REQ_ATTR_CHECK(info, RACHPHY_A_RESPONSE_SFN) ||
	    GENL_REQ_ATTR_CHECK(info, RACHPHY_A_RESPONSE_SUBFRAME) ||
	    GENL_REQ_ATTR_CHECK(info, RACHPHY_A_RESPONSE_RA_RNTI) ||
	    GENL_REQ_ATTR_CHECK(info, RACHPHY_A_RESPONSE_PDU))
		return -EINVAL;
	response.bytes = nla_len(pdu);
	nla_memcpy(response.pdu, pdu, sizeof(response.pdu));
	return explain(info, rachphy_device_respond(dev, &response, &why), &why);
}

static int submit(struct rachphy_client *client, struct genl_info *info, u64 *id)
{
	const struct nlattr *data = info->attrs[RACHPHY_A_REQUEST_DATA];
	struct rach_refusal why = { };
	struct rachphy_job *job = rachphy_job_alloc(data ? nla_len(data) : 0, &why);

	if (IS_ERR(job))
		return explain(info, PTR_ERR(job), &why);
	if (data)
		nla_memcpy(job->data, data, job->request.data_bytes);
	job->id = get_u64(info, RACHPHY_A_REQUEST_ID);
	job->cookie = get_u64(info, RACHPHY_A_REQUEST_COOKIE);
	job->request.kind = get_u32(info, RACHPHY_A_REQUEST_KIND);
	job->request.asc = get_u32(info, RACHPHY_A_REQUEST_ASC);
	job->request.format = get_u32(info, RACHPHY_A_REQUEST_FORMAT);
	job->request.formats = get_u32(info, RACHPHY_A_REQUEST_FORMATS);
	job->request.more = get_u32(info, RACHPHY_A_REQUEST_MORE);
	if (info->attrs[RACHPHY_A_REQUEST_SEED])
		job->request.seed = get_u64(info, RACHPHY_A_REQUEST_SEED);
	if (info->attrs[RACHPHY_A_REQUEST_POWER_MDBM])
		rachphy_job_set_power(job, get_u32(info, RACHPHY_A_REQUEST_POWER_MDBM));
	return explain(info, rachphy_submit(client, job, id, &why), &why);
}

/* The request stands even if its socket has no room for this. */
static void reply_with_id(struct sk_buff *reply, struct genl_info *info, u32 device, u64 id)
{
	void *header = genlmsg_put_reply(reply, info, &rachphy_family, 0, RACHPHY_CMD_REQUEST);

	nla_put_u32(reply, RACHPHY_A_REQUEST_DEVICE, device);
	nla_put_u64_64bit(reply, RACHPHY_A_REQUEST_ID, id, RACHPHY_A_REQUEST_PAD);
	genlmsg_end(reply, header);
	genlmsg_reply(reply, info);
}

static int request(struct rachphy_device *dev, struct genl_info *info)
{
	struct sk_buff *reply = genlmsg_new(2 * nla_total_size_64bit(sizeof(u64)), GFP_KERNEL);
	struct rachphy_client *client;
	int error;
	u64 id;

	if (!reply)
		return -ENOMEM;
	client = hold_sender(dev, info);
	if (IS_ERR(client)) {
		nlmsg_free(reply);
		return refuse(info, PTR_ERR(client), NULL, NULL);
	}
	error = submit(client, info, &id);
	if (error)
		nlmsg_free(reply);
	else
		reply_with_id(reply, info, dev->number, id);
	rachphy_socket_let_go(client);
	return error;
}

static int cancel(struct rachphy_device *dev, struct genl_info *info)
{
	struct rachphy_client *client = hold_sender(dev, info);
	int error;

	if (IS_ERR(client))
		return refuse(info, PTR_ERR(client), NULL, NULL);
	error = rachphy_cancel(client, get_u64(info, RACHPHY_A_REQUEST_ID));
	rachphy_socket_let_go(client);
	return error ? refuse(info, error, info->attrs[RACHPHY_A_REQUEST_ID],
			      "this socket has no such request under way") : 0;
}

static int (*const commands[])(struct rachphy_device *dev, struct genl_info *info) = {
	[RACHPHY_CMD_DEV_GET] = get,
	[RACHPHY_CMD_CONFIGURE] = configure,
	[RACHPHY_CMD_ANCHOR] = anchor,
	[RACHPHY_CMD_RELEASE] = release,
	[RACHPHY_CMD_REQUEST] = request,
	[RACHPHY_CMD_CANCEL] = cancel,
	[RACHPHY_CMD_COUNTERS_GET] = get,
	[RACHPHY_CMD_TRACK] = track,
	[RACHPHY_CMD_RESPOND] = respond,
};

/* In place of pre_doit() and post_doit(), whose arguments changed in Linux 6.2. */
static int with_device(struct sk_buff *skb, struct genl_info *info)
{
	u32 number = get_u32(info, RACHPHY_A_DEV_DEVICE);
	struct rachphy_device *dev;
	int error;

	if (GENL_REQ_ATTR_CHECK(info, RACHPHY_A_DEV_DEVICE))
		return -EINVAL;
	info->user_ptr[0] = NETLINK_CB(skb).sk;
	dev = rachphy_device_get_from(number);
	if (dev && dev->number == number)
		error = commands[info->genlhdr->cmd](dev, info);
	else
		error = refuse(info, -ENODEV, NULL, NULL);
	if (dev)
		rachphy_device_put(dev);
	return error;
}

#define COMMAND(command, table, ...) \
	{ .cmd = RACHPHY_CMD_##command, .doit = with_device, .flags = GENL_ADMIN_PERM, \
	  .policy = rachphy_##table##_policy, .maxattr = ARRAY_SIZE(rachphy_##table##_policy) - 1, \
	  __VA_ARGS__ }

static const struct genl_ops ops[] = {
	COMMAND(DEV_GET, device, .start = start_dump, .dumpit = dump),
	COMMAND(CONFIGURE, configure),
	COMMAND(ANCHOR, anchor),
	COMMAND(RELEASE, device),
	COMMAND(REQUEST, request),
	COMMAND(CANCEL, cancel),
	COMMAND(COUNTERS_GET, device),
	COMMAND(TRACK, track),
	COMMAND(RESPOND, respond),
};

static const struct genl_multicast_group groups[] = {
	{ .name = RACHPHY_MCGRP_EVENTS, .flags = GENL_MCAST_CAP_NET_ADMIN },
};

struct genl_family rachphy_family __ro_after_init = {
	.name = RACHPHY_FAMILY_NAME,
	.version = RACHPHY_FAMILY_VERSION,
	.module = THIS_MODULE,
	.parallel_ops = true,
	.ops = ops,
	.n_ops = ARRAY_SIZE(ops),
	.mcgrps = groups,
	.n_mcgrps = ARRAY_SIZE(groups),
};

int __init rachphy_netlink_init(void)
{
	int error = rachphy_netlink_events_init();

	if (error)
		return error;
	error = genl_register_family(&rachphy_family);
	if (error)
		rachphy_netlink_events_exit();
	return error;
}

/* With no device left, no command can make a client. */
void rachphy_netlink_exit(void)
{
	rachphy_netlink_events_exit();
	genl_unregister_family(&rachphy_family);
}
