/* SPDX-License-Identifier: GPL-2.0-or-later */
/* How many requests of each mode have ended in each status. */
#ifndef PROMISES_TALLY_H
#define PROMISES_TALLY_H

#include <rachphy/env.h>

#define MODES		(RACHPHY_MODE_EUTRA + 1)
#define STATUS(name)	BIT(RACHPHY_STATUS_##name)

/* @mode's part of @requests in all. */
static inline u32 tally_share(u32 mode, u32 requests)
{
	return (requests + mode) / MODES;
}

void tally_add(u32 mode, enum rachphy_status status);
/* Prints the mode's totals. Each of the statuses @wanted has come, and only those @allowed. */
void tally_judge(u32 mode, u32 wanted, u32 allowed);
/* Runs @try_mode as a cmocka test for each mode, and prints the sum. Returns the failures. */
int tally_run_modes(void (*try_mode)(u32 mode));

#endif
