/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Checks a timing against the PSS and the SSS. The reference signals can't: they are
 * 45 kHz apart, and so fit a timing that is 22 us off as well as the right one.
 */
#ifndef RECEIVER_LTE_SYNC_H
#define RECEIVER_LTE_SYNC_H

#include "receiver/lte/grid.h"
#include "spec/lte/signals.h"

/* So far off, a timing is nearer to one of those others. */
#define LTE_SYNC_NEAR_US (1e6 / 45e3 / 2)

struct lte_sync {
	float complex pss[LTE_SYNC_LENGTH];
	float complex sss[2][LTE_SYNC_LENGTH];
	struct fft fft;
};

void lte_sync_init(struct lte_sync *sync, int id);
void lte_sync_release(struct lte_sync *sync);

/*
 * @subframe is 0 or 5. Returns whether both signals are there, within 100 us of the
 * grid's timing, and if so how late their strongest path is.
 */
bool lte_sync_find(struct lte_sync *sync, struct lte_grid *grid, int subframe, double *late_us);

#endif
