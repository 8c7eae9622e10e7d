/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Gives a device its configuration and its cell. */
#ifndef CONFIG_DEVICE_H
#define CONFIG_DEVICE_H

#include <rachphy.h>
#include <rachphy/config.h>

#include "search/search.h"

/*
 * @cell was found in samples of which the first has the count @first_sample.
 * If its SFN is unknown, the anchor has 0.
 */
struct rach_anchor config_make_anchor(const struct search_cell *cell, u64 first_sample);
/* The same request as the module takes it. It points to @request's data. */
struct rachphy_request config_make_request(const struct rach_request *request);

/* These return 0, or a negative errno that rachphy_last_error() explains. */
int config_send(struct rachphy_nl *nl, u32 device, const struct rach_config *config);
/* @epoch is that of the samples: 0 on a virtual radio whose count has never restarted. */
int config_send_anchor(struct rachphy_nl *nl, u32 device, const struct rach_anchor *anchor,
		       u32 epoch);

#endif
