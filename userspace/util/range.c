// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "util/range.h"

int range_check(const struct range *ranges, size_t count, struct error *err)
{
	for (const struct range *r = ranges; r < ranges + count; r++)
		if (isnan(r->value) || r->value < r->least || r->value > r->most)
			return error_set(err, "%s is %.10g, but must be from %.10g to %.10g",
					 r->name, r->value, r->least, r->most);
	return 0;
}
