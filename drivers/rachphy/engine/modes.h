/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef RACH_ENGINE_MODES_H
#define RACH_ENGINE_MODES_H

#include "air/air.h"

/* NULL for a mode that is not on offer. */
const struct rach_mode *rach_mode(u32 mode);

#endif
