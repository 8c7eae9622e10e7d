/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The air interface of the FDD modes. */
#ifndef RACH_WCDMA_H
#define RACH_WCDMA_H

#include "air/air.h"
#include "wcdma/access.h"
#include "wcdma/cpch_access.h"

struct rach_wcdma {
	struct rach_air air;
	struct rach_receiver receiver;
	/* The mode says which of these serves. */
	struct rach_access access;
	struct rach_cpch_access cpch;
};

extern const struct rach_air_ops rach_wcdma_ops;

#endif
