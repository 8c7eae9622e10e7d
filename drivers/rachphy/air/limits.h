/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Tables of ranges, and their check. */
#ifndef RACH_AIR_LIMITS_H
#define RACH_AIR_LIMITS_H

#include <rachphy/config.h>

/* A parameter that has a range, and may not be left out. */
#define RACH_LIMIT(...)		RACH_PARAM(__VA_ARGS__, 0)
#define RACH_ANCHOR_LIMIT(...)	RACH_LIMIT(rach_anchor, ANCHOR, __VA_ARGS__)

/* Refuses the first member of @object that is out of range, unless it may be unset and is. */
int rach_check_limits(const struct rach_param *params, const void *object, enum rach_scope scope,
		      struct rach_refusal *why);

#endif
