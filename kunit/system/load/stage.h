/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The air, the crowd and rachd together, a step at a time. */
#ifndef LOAD_STAGE_H
#define LOAD_STAGE_H

#include "air.h"
#include "crowd.h"

struct stage {
	struct rach_random random;
	struct air air;
	struct crowd crowd;
	unsigned int acts;		/* stays in a mode, so far */
	unsigned int steps_without_cell;
};

static inline u32 stage_draw(struct stage *stage, u32 count)
{
	return rach_draw(&stage->random, count);
}

void stage_open(struct stage *stage, u64 seed);
/* rachd has ended by then. */
void stage_close(struct stage *stage);

/* Whatever runs or waits is left to its fate. */
void stage_change_mode(struct stage *stage, u32 mode);
/* Gives MODE-VARIANT.conf to the module itself, or to rachd. */
void stage_configure(struct stage *stage, const char *variant, bool by_daemon);
/* A new device, which rachd takes. */
void stage_replace_device(struct stage *stage);

/* A client begins a move, so that it races with what the caller does next. */
void stage_stir(struct stage *stage);
/* Waits for the moves, and has those clients read for which there is news. */
void stage_rest(struct stage *stage);
/* A block of the air. A cell that was lost is anchored again after a few. */
void stage_step(struct stage *stage);
void stage_steps(struct stage *stage, unsigned int count);

#endif
