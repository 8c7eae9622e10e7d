/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The keys of [radio] that are for the AD9361. */
#ifndef CONFIG_RADIO_H
#define CONFIG_RADIO_H

#include "config/config.h"
#include "config/entries.h"

/* For rachd. @measures_loss says that a power follows from the downlink's level. */
int config_check_radio(const struct config *config, const struct entries *entries,
		       bool measures_loss, struct error *err);

#endif
