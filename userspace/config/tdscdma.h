/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What mode lcr-tdd adds to the reading of a file. These return 0 or -1. */
#ifndef CONFIG_TDSCDMA_H
#define CONFIG_TDSCDMA_H

#include "config/config.h"
#include "config/entries.h"

/* Sets the defaults of the simulation that are the mode's own. */
void config_begin_lcr(struct config *config);
/* Once [simulation] has been noted and checked. */
int config_finish_lcr(struct config *config, const struct entries *entries, enum config_user user,
		      struct error *err);

#endif
