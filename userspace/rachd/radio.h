/* SPDX-License-Identifier: GPL-2.0-or-later */
/* rachd's hold on its device: it waits for it, configures it, and keeps it on the cell. */
#ifndef RACHD_RADIO_H
#define RACHD_RADIO_H

#include <rachphy.h>

#include "frontend/frontend.h"
#include "rachd/follower.h"
#include "rachd/journal.h"

struct radio {
	struct config config;
	/* These are open only while there is a device. */
	struct rachphy_dev *dev;
	struct rachphy_nl *nl;
	struct rachphy_nl *group;	/* has joined the event group */
	u32 device;
	struct rach_config phy;		/* the device's: that of config, adopted to the cell */
	struct frontend frontend;	/* as it was last set up */
	bool half_tuned;		/* and that failed */
	struct frontend unsilenced;	/* has a URI if that chip was let go while it may be on */

	bool has_cell;
	struct rat_cell cell;		/* as last found */
	u32 code;			/* as last told by an event */
	struct journal journal;
	struct error why_not;		/* there is no device or no cell */

	struct searcher searcher;
	struct follower follower;
	int64_t due_ms;			/* the next look for the device or the cell */
	int backoff_ms;
};

/* Does what is due. Returns -1, with the cause in why_not, if rachd can't go on. */
int radio_run_timer(struct radio *radio);
/* For when dev, or the searcher's fd, is readable. */
void radio_read_events(struct radio *radio);
void radio_take_finding(struct radio *radio);

/* Returns -1, and goes on with the old one, if the device or its AD9361 refuses @config. */
int radio_reconfigure(struct radio *radio, const struct config *config, struct error *err);
/* Lets go of the device, if there is one. Returns -1 if a transmitter may still be on. */
int radio_stop(struct radio *radio);

#endif
