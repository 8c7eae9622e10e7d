/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A scene of the fuzzers in the module's own terms, laid out alike on 32 and 64 bits. */
#ifndef GUARDS_EPISODE_H
#define GUARDS_EPISODE_H

#include <linux/rachphy.h>

#include "message.h"

/* The file N.episode, for mode N. The request succeeds if it is made before the first sample. */
struct episode {
	struct message configure;	/* it ends with the configuration */
	struct message anchor;
	struct rachphy_request request;
	uint8_t data[RACHPHY_MAX_DATA_BYTES];
	uint32_t mode;
	uint32_t samples_per_ms;
	uint32_t count;
	uint32_t samples[];
};

#endif
