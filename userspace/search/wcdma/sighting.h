/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A code that has been seen in the signal, and is yet to be confirmed and measured. */
#ifndef SEARCH_WCDMA_SIGHTING_H
#define SEARCH_WCDMA_SIGHTING_H

#include "search/wcdma/signal.h"

struct sighting {
	unsigned int code;
	struct track track;
	double ec_io;		/* roughly, as a ratio */
};

#endif
