/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Distributed virtual resource blocks (TS 36.211 6.2.3.2). */
#ifndef SPEC_LTE_VRB_H
#define SPEC_LTE_VRB_H

#include <stdbool.h>

static inline bool lte_has_second_gap(int prb)
{
	return prb >= 50;
}

int lte_vrb_count(int prb, bool second_gap);
/* The physical block that holds @vrb in @slot 0 or 1 of a sub-frame. */
int lte_vrb_place(int prb, bool second_gap, int vrb, int slot);

#endif
