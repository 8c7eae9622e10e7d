/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The system frame number, from the broadcast channel. */
#ifndef SEARCH_WCDMA_BCH_H
#define SEARCH_WCDMA_BCH_H

#include "search/wcdma/despread.h"

/*
 * @fingers are the despread paths of a cell, with zeros outside the signal and
 * @frames frames long. Returns the SFN of their frame 0, or SEARCH_SFN_UNKNOWN.
 */
int bch_read_sfn(const struct symbols *fingers, int finger_count, int frames, bool sttd);

#endif
