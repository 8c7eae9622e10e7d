/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Why something was refused, and which netlink attribute is to blame. */
#ifndef RACHPHY_REFUSAL_H
#define RACHPHY_REFUSAL_H

#include <rachphy/env.h>

/* The attribute set that a refusal points into. */
enum rach_scope {
	RACH_SCOPE_NONE,
	RACH_SCOPE_CONFIG,
	RACH_SCOPE_ASC,
	RACH_SCOPE_FORMAT,
	RACH_SCOPE_FPACH,
	RACH_SCOPE_PCPCH,
	RACH_SCOPE_ANCHOR,
	RACH_SCOPE_REQUEST,
	RACH_SCOPE_TRACK,
	RACH_SCOPE_RESPONSE,
};

struct rach_refusal {
	enum rach_scope scope;
	u32 index;			/* into asc[], format[], fpach[] or pcpch[] */
	u16 attr;
	const char *reason;		/* static, and names what it is about */
};

/* Fills in @why and returns @error. */
static inline int rach_refuse(struct rach_refusal *why, int error, enum rach_scope scope,
			      u16 attr, const char *reason)
{
	*why = (struct rach_refusal){ .scope = scope, .attr = attr, .reason = reason };
	return error;
}

static inline int rach_refuse_config(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_CONFIG, attr, reason);
}

static inline int rach_refuse_asc(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_ASC, attr, reason);
}

static inline int rach_refuse_format(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_FORMAT, attr, reason);
}

static inline int rach_refuse_request(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_REQUEST, attr, reason);
}

/* Passes on the @error of the check of one of an array's elements, and notes which. */
static inline int rach_blame(struct rach_refusal *why, u32 index, int error)
{
	if (error)
		why->index = index;
	return error;
}

#endif
