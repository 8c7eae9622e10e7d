/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The air interface of mode eutra. Its receiver is in user space, and it reads no samples. */
#ifndef RACH_LTE_H
#define RACH_LTE_H

#include "air/air.h"
#include "lte/access.h"

/* A receiver that gives no good timing for so long has lost the cell, or died. */
#define RACH_LTE_LOSS_MS	500

struct rach_lte {
	struct rach_air air;
	s32 rsrp_mdb;
	s32 ec_io_mdb;
	/* Timing from before this count is in doubt. */
	s64 trusted_from;
	/* The count of the last good timing; at first that of the anchoring, or -1 till known. */
	s64 heard_at;
	struct rach_lte_clock clock;
	struct rach_lte_access access;
};

extern const struct rach_air_ops rach_lte_ops;

#endif
