/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What mode eutra refuses, whatever the state of the cell. */
#ifndef RACH_LTE_CHECK_H
#define RACH_LTE_CHECK_H

#include "air/air.h"

int rach_lte_check_config(const struct rach_mode *mode, const struct rach_config *config,
			  struct rach_refusal *why);
/* @received is the count of the next sample to come. */
int rach_lte_check_track(const struct rachphy_track *track, u64 received,
			 struct rach_refusal *why);
int rach_lte_check_response(const struct rachphy_response *response, struct rach_refusal *why);

#endif
