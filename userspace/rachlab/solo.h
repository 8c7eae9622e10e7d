/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One terminal that has the air to itself, and the files that its access is written to. */
#ifndef RACHLAB_SOLO_H
#define RACHLAB_SOLO_H

#include "rachlab/access.h"

/* Plays it to its end. Returns 0, also if the access failed, or -1 with nothing to release. */
int solo_play(struct access *access, const struct options *options, struct error *err);

#endif
