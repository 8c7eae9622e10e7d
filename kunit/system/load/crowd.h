/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The processes of the clients. They make their moves while the caller goes on. */
#ifndef LOAD_CROWD_H
#define LOAD_CROWD_H

#include <sys/types.h>

#include "mac.h"
#include "proc/random.h"

struct crowd {
	struct rach_random *random;
	struct cue next;
	atomic_uchar *owners;
	struct seat {
		pid_t pid;
		int fd;
		bool moving;
		bool dozes;
	} seat[SEATS];
};

void crowd_gather(struct crowd *crowd, struct rach_random *random);
/* A seat that dozes passes it by. */
void crowd_cue(struct crowd *crowd, unsigned int seat, enum move move);
void crowd_cue_all(struct crowd *crowd, enum move move);
void crowd_wake(struct crowd *crowd, unsigned int seat);
/* Waits until every move is made. */
void crowd_await(struct crowd *crowd);
/* Whatever it is doing. A new process takes the seat. */
void crowd_kill(struct crowd *crowd, unsigned int seat);
void crowd_disperse(struct crowd *crowd);

#endif
