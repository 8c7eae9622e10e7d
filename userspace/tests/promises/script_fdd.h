/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the scripts of the RACH modes and of cpch have in common. */
#ifndef PROMISES_SCRIPT_FDD_H
#define PROMISES_SCRIPT_FDD_H

#include "tests/promises/script.h"

const struct rach_fdd_ops *fdd_ops(const struct script *script);
struct rach_fdd *fdd_prepare(struct script *script);
/* Tells the machine. Returns the first slot in which the text allows the next preamble. */
u64 fdd_go_on(struct script *script, enum rach_outcome outcome);
/* A @first one may be anywhere in the first whole set that has one of its slots. */
void fdd_check_preamble(struct script *script, u64 from, bool first);
enum rachphy_status fdd_ends_with(struct script *script, enum rachphy_status status);
u64 fdd_next_set(u64 slot);

#endif
