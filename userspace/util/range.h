/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Checks a table of settings against their limits. */
#ifndef UTIL_RANGE_H
#define UTIL_RANGE_H

#include <stddef.h>

#include "util/error.h"

struct range {
	const char *name;
	double value, least, most;
};

/* Returns 0, or -1 with a reason that begins with the name of the first that is out, or NaN. */
int range_check(const struct range *ranges, size_t count, struct error *err);

#endif
