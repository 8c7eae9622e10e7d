// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "tests/cell/numbers.h"

void check_near(double value, double wanted, double tolerance, const char *what, const char *file,
		int line)
{
	if (fabs(value - wanted) <= tolerance)
		return;
	print_error("%s is %g, not within %g of %g\n", what, value, tolerance, wanted);
	_fail(file, line);
}

double db(double ratio)
{
	return 10 * log10(ratio);
}

struct cell_settings default_settings(void)
{
	struct cell_settings settings;

	cell_default_settings(&settings);
	return settings;
}
