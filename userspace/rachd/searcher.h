/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * One capture and cell search, in a child process: both take long, the clients
 * must be served meanwhile, and a process can be stopped at any point.
 */
#ifndef RACHD_SEARCHER_H
#define RACHD_SEARCHER_H

#include <sys/types.h>

#include "rat/table.h"

struct searcher {
	pid_t pid;		/* 0 if none runs */
	int fd;			/* readable once there is a finding */
};

struct finding {
	bool found;
	struct rat_cell cell;	/* the configuration can adopt it */
	u64 origin;		/* the sample that its frame counts from */
	u32 epoch;
	struct error why_not;
};

/* Returns 0 or -1. */
int searcher_start(struct searcher *searcher, u32 device, const struct config *config,
		   struct error *err);
void searcher_collect(struct searcher *searcher, struct finding *finding);
/* Does nothing if none runs. */
void searcher_stop(struct searcher *searcher);

#endif
