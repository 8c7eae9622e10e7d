/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the FDD modes ask of a configuration, beyond each parameter's range. */
#ifndef RACH_WCDMA_CHECK_H
#define RACH_WCDMA_CHECK_H

#include "air/air.h"

int rach_wcdma_check_config(const struct rach_mode *mode, const struct rach_config *config,
			    struct rach_refusal *why);

#endif
