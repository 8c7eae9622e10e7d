/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Keeps a device's configuration and its AD9361 in step. A failure is negative, with @err. */
#ifndef RACHD_TUNING_H
#define RACHD_TUNING_H

#include "rachd/radio.h"

/*
 * @phy is that of @config, or as a cell has completed it. Returns 0, or 1 if the chip was
 * set up anew, which has released the cell.
 */
int tuning_configure(struct radio *radio, const struct config *config,
		     const struct rach_config *phy, struct error *err);
/* Mends what others have done to the chip, and chooses its gain. */
int tuning_prepare_search(struct radio *radio, struct error *err);
/* Silences the chip. If that fails, the second has another try, and returns 0 or -1. */
void tuning_let_go(struct radio *radio);
int tuning_try_silence_again(const struct radio *radio);

#endif
