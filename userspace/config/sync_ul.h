/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which SYNC-UL codes mode lcr-tdd uses. These return 0 or -1. */
#ifndef CONFIG_SYNC_UL_H
#define CONFIG_SYNC_UL_H

#include "config/config.h"

/* The value of sync_ul. The reason lacks file, line and key. */
int config_parse_sync_ul(struct config *config, const char *text, struct error *err);
/* For "auto": the installed file, or else the stand-ins. */
int config_choose_sync_ul(struct rach_config *phy, struct error *err);

#endif
