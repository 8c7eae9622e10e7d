// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/cell/numbers.h"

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
