/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The table of air interfaces. */
#ifndef RAT_TABLE_H
#define RAT_TABLE_H

#include "rat/rat.h"

/* NULL if no row has the mode of @phy, which the two below rule out. */
const struct rat *rat_of(const struct rach_config *phy);

/* As config_load(). */
int rat_load_config(struct config *config, const char *path, enum config_user user,
		    struct error *err);
/* The defaults of the mode that --mode calls @name; NULL is fdd. Returns 0 or -1. */
int rat_default_phy(struct rach_config *phy, const char *name, struct error *err);

#endif
