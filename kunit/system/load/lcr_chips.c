// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * usage: lcr_chips CELL > FILE
 *
 * Two frames of a TDD cell, as complex floats. In each sub-frame its FPACH answers signature 0
 * of the sub-frame before, as on time, and wants the message at -100 dBm.
 */
#include <stdio.h>
#include <stdlib.h>

#include "cell/tdscdma/downlink.h"

int main(int argc, char **argv)
{
	const struct rach_lcr_answer answer = { .position = RACH_LCR_ON_TIME,
						.level_mdbm = nodeb_level_mdbm(-100) };
	struct nodeb_burst fpach = {
		.channel = { .factor = 16, .code = 15, .midambles = 8, .midamble = 8 },
	};
	int cell = strtol(argv[argc - 1], NULL, 0);

	nodeb_fpach_encode(nodeb_fpach_word(&answer), fpach.bits);
	for (int subframe = 0; subframe < TDD_PERIOD_SUBFRAMES; subframe++) {
		float complex chips[RACH_LCR_SUBFRAME_CHIPS] = { 0 };
		int parameter = rach_lcr_parameter(cell, true, subframe);

		nodeb_add_beacon(cell, parameter, subframe, chips);
		nodeb_add_bursts(parameter, &fpach, 1, 1, chips);
		fwrite(chips, sizeof(chips), 1, stdout);
	}
	return 0;
}
