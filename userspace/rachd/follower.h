/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows the device's samples for an air interface's companion, if it has one. */
#ifndef RACHD_FOLLOWER_H
#define RACHD_FOLLOWER_H

#include <rachphy.h>

#include "rachd/searcher.h"

/* It starts zeroed. */
struct follower {
	void *running;
	const struct rat_companion_ops *ops;
	struct rat_host host;
	struct rachphy_dev *dev;
	u32 epoch;
	int last_error;
};

/* Does nothing if @ops is NULL. Returns 0, or an error that rachphy_last_error() explains. */
int follower_start(struct follower *follower, const struct rat_companion_ops *ops,
		   struct rachphy_dev *dev, const struct finding *finding);
/* Takes the samples that wait, up to a backlog's worth. POLLPRI says that some do. */
void follower_serve(struct follower *follower);
/* Does nothing if none runs. */
void follower_stop(struct follower *follower);

#endif
