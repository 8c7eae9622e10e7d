// SPDX-License-Identifier: GPL-2.0-or-later
#include "air/limits.h"

int rach_check_limits(const struct rach_param *params, const void *object, enum rach_scope scope,
		      struct rach_refusal *why)
{
	for (const struct rach_param *param = params; param->name; param++) {
		s32 value = rach_param_get(param, object);

		if (value == RACH_UNSET && param->fallback == RACH_UNSET)
			continue;
		if (value < param->min || value > param->max)
			return rach_refuse(why, -ERANGE, scope, param->attr, param->range);
	}
	return 0;
}
