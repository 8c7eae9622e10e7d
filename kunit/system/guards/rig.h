/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A device on a virtual radio that plays an episode, over and over. */
#ifndef GUARDS_RIG_H
#define GUARDS_RIG_H

#include <pthread.h>
#include <stdatomic.h>

#include <linux/rachphy_virtual.h>

#include "mac.h"

struct rig {
	const struct episode *episode;
	int radio;
	uint32_t device;
	uint64_t now;
	uint32_t epoch;
	struct mac file, socket;	/* an administrator's */

	pthread_t player;
	uint32_t most_ms;
	atomic_bool has_returned;
};

struct block {
	struct rachphy_virtual_block header;
	uint32_t samples[RACHPHY_MAX_BLOCK_SAMPLES];
};

/* Optional. It is shown all that is read from the radio. */
extern void (*rig_witness)(const void *records, size_t bytes);

/* It is configured and anchored. */
void rig_open(struct rig *rig, uint32_t mode);
void rig_remove_device(struct rig *rig);
void rig_close(struct rig *rig);

/* The next @count samples. It returns the block's length in bytes. */
size_t rig_make_block(const struct rig *rig, struct block *block, uint32_t count);
long rig_write(struct rig *rig, const struct block *block, size_t bytes);
long rig_read(struct rig *rig, size_t bytes);
/* One millisecond. In eutra it is also the receiver, of a cell that answers every preamble. */
void rig_play(struct rig *rig);
/* Plays until @mac is owed no status. It ends a packet that asks for more. */
void rig_finish(struct rig *rig, struct mac *mac);
/* The same, for the episode's request, which must succeed. */
void rig_expect_success(struct rig *rig, struct mac *mac);
/* Starts the episode afresh, and its request must succeed. */
void rig_expect_to_work(struct rig *rig);

/*
 * Between these two the air plays while the main thread sleeps, so that the outcome is
 * always the same. After @most_ms of it, a signal ends the sleep.
 */
void rig_play_while_asleep(struct rig *rig, uint32_t most_ms);
void rig_stop_playing(struct rig *rig);
/* Whether that thread of this process is in a sleep that a signal would end. */
bool is_asleep(pid_t thread);

#endif
