/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What mode lcr-tdd refuses. */
#ifndef RACH_TDSCDMA_CHECK_H
#define RACH_TDSCDMA_CHECK_H

#include "air/air.h"
#include "tdscdma/plan.h"

int rach_lcr_check_config(const struct rach_mode *mode, const struct rach_config *config,
			  struct rach_refusal *why);
int rach_lcr_check_request(const struct rach_config *config, const struct rach_request *request,
			   struct rach_refusal *why);
int rach_lcr_check_plan(const struct rach_config *config, const struct rach_lcr_plan *plan,
			struct rach_refusal *why);

#endif
