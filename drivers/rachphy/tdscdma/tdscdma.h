/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The air interface of mode lcr-tdd. */
#ifndef RACH_TDSCDMA_TDSCDMA_H
#define RACH_TDSCDMA_TDSCDMA_H

#include "air/air.h"
#include "tdscdma/access.h"

struct rach_tdscdma {
	struct rach_air air;
	struct rach_lcr_plan plan;
	/* For report_answers: the sub-frame in which each FPACH is read next. */
	u64 listens_in[RACH_FPACHS];
	struct rach_viterbi viterbi;
	struct rach_lcr_tracker tracker;
	struct rach_lcr_access access;
};

extern const struct rach_air_ops rach_tdscdma_ops;

#endif
