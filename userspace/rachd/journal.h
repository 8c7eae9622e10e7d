/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a device's events put in the log: each change once, so that no client can fill it. */
#ifndef RACHD_JOURNAL_H
#define RACHD_JOURNAL_H

#include <stdbool.h>
#include <stdint.h>

#include <linux/rachphy.h>

/* What has been said. It starts zeroed. */
struct journal {
	bool locked;
	uint32_t flags;		/* of the cell */
	bool coarse;		/* of a burst */
};

void journal_add(struct journal *journal, const struct rachphy_event *event);

#endif
