/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A cell's PCPCHs: which are free, and which of them an access preamble leads to. */
#ifndef CELL_WCDMA_CPCH_POOL_H
#define CELL_WCDMA_CPCH_POOL_H

#include "cell/wcdma/cpch_link.h"
#include "cell/wcdma/slots.h"

/* No PCPCH, signature or index. */
#define CELL_NONE	(-1)

struct cell_pool {
	const struct cell_settings *settings;
	const struct cell_cpch_settings *set;
	struct cell_clock clock;
	struct {
		struct cell_link *link;	/* its latest */
		int64_t given_in;	/* the access slot of that link's CD preamble */
	} pcpchs[CELL_MAX_PCPCHS];
};

struct cell_access_preamble {
	int64_t access_slot;
	int signature;
};

struct cell_assignment {
	int index, pcpch;
};

/* @pool is zeroed, and @settings must outlive it. */
void cell_pool_init(struct cell_pool *pool, const struct cell_settings *settings);
void cell_pool_release(struct cell_pool *pool);

/* When the uplink access slot @now begins. */
bool cell_pool_is_free(const struct cell_pool *pool, int pcpch, int64_t now);
/* Bit n is set if PCPCH n is free when the downlink's @access_slot begins. */
uint64_t cell_pool_free_mask(const struct cell_pool *pool, int64_t access_slot);

/* Whether its signature and sub-channel stand for a PCPCH or, with assignment, a format. */
bool cell_pool_knows(const struct cell_pool *pool, struct cell_access_preamble preamble);
/* Without channel assignment: the PCPCH that @preamble asks for. */
int cell_pool_wanted(const struct cell_pool *pool, struct cell_access_preamble preamble);
/* With it: of those that best suit its rates, the one that has been shown as free for longest. */
struct cell_assignment cell_pool_assign(const struct cell_pool *pool,
					struct cell_access_preamble preamble, int64_t now);

/* The pool takes over @link, whose CD preamble came in slot @now. */
void cell_pool_give(struct cell_pool *pool, int pcpch, struct cell_link *link, int64_t now);
/* The link whose next slot arrives first, or NULL if none goes on. */
struct cell_link *cell_pool_next_link(const struct cell_pool *pool);

#endif
