// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
#include <sys/param.h>

#include "cell/wcdma/cpch_pool.h"

void cell_pool_init(struct cell_pool *pool, const struct cell_settings *settings)
{
	pool->settings = settings;
	pool->set = &settings->cpch;
	pool->clock = cell_make_clock(settings, settings->first_sfn, settings->frame_phase_chips);
}

void cell_pool_release(struct cell_pool *pool)
{
	for (int i = 0; i < pool->set->pcpch_count; i++)
		cell_link_free(pool->pcpchs[i].link);
}

static int64_t free_since(const struct cell_pool *pool, int pcpch)
{
	return pool->pcpchs[pcpch].link ? cell_link_end_chip(pool->pcpchs[pcpch].link) : 0;
}

/* At @chip, which belongs to @access_slot. */
static bool is_free_at(const struct cell_pool *pool, int pcpch, int64_t access_slot, int64_t chip)
{
	double seconds = fmax(cell_sample_at(&pool->clock, chip), 0) / CELL_SAMPLE_RATE_HZ;

	if (pool->set->busy >> pcpch & 1 && seconds >= pool->set->busy_from_s)
		return false;
	return access_slot < pool->pcpchs[pcpch].given_in || free_since(pool, pcpch) <= chip;
}

bool cell_pool_is_free(const struct cell_pool *pool, int pcpch, int64_t now)
{
	return pcpch < pool->set->pcpch_count &&
	       is_free_at(pool, pcpch, now, cell_slot_start_chip(pool->settings, now));
}

uint64_t cell_pool_free_mask(const struct cell_pool *pool, int64_t access_slot)
{
	int64_t chip = access_slot * CELL_ACCESS_SLOT_CHIPS;
	uint64_t mask = 0;

	for (int i = 0; i < pool->set->pcpch_count; i++)
		mask |= (uint64_t)is_free_at(pool, i, access_slot, chip) << i;
	return mask;
}

static bool holds(const struct cell_resource *resource, struct cell_access_preamble preamble)
{
	return resource->signatures >> preamble.signature & 1 &&
	       resource->subchannels >> preamble.access_slot % CELL_SUBCHANNELS & 1;
}

int cell_pool_wanted(const struct cell_pool *pool, struct cell_access_preamble preamble)
{
	for (int i = 0; i < pool->set->pcpch_count; i++)
		if (holds(&pool->set->pcpchs[i].resource, preamble))
			return i;
	return CELL_NONE;
}

/* What an access preamble tells of its formats. No signatures if it has none. */
struct rates {
	unsigned int signatures;
	int least_factor, most_factor;
};

static struct rates wanted_rates(const struct cell_pool *pool, struct cell_access_preamble preamble)
{
	struct rates rates = { .least_factor = CELL_SYMBOL_CHIPS };

	for (int i = 0; i < pool->settings->format_count; i++) {
		int factor = pool->settings->formats[i].spreading_factor;

		if (!holds(&pool->set->format_resources[i], preamble))
			continue;
		rates.signatures = pool->set->format_resources[i].signatures;
		rates.least_factor = MIN(rates.least_factor, factor);
		rates.most_factor = MAX(rates.most_factor, factor);
	}
	return rates;
}

bool cell_pool_knows(const struct cell_pool *pool, struct cell_access_preamble preamble)
{
	if (pool->set->channel_assignment)
		return wanted_rates(pool, preamble).signatures;
	return cell_pool_wanted(pool, preamble) != CELL_NONE;
}

/* TS 25.331's versatile channel assignment. */
static int pcpch_of_index(int pcpchs, unsigned int signatures, int signature, int index)
{
	int count = __builtin_popcount(signatures), divisor = count;
	int place = __builtin_popcount(signatures << (31 - signature)) - 1;

	if (pcpchs <= CELL_SIGNATURES)
		return index;
	while (count % divisor || pcpchs % divisor)
		divisor--;
	place += (place + index * count) / (pcpchs / divisor * count);
	return (place % count + index * count) % pcpchs;
}

struct cell_assignment cell_pool_assign(const struct cell_pool *pool,
					struct cell_access_preamble preamble, int64_t now)
{
	struct rates rates = wanted_rates(pool, preamble);
	struct cell_assignment best = { CELL_NONE, CELL_NONE };
	int best_factor = rates.most_factor + 1;

	for (int index = 0; index < CELL_SIGNATURES; index++) {
		int factor, pcpch = pcpch_of_index(pool->set->pcpch_count, rates.signatures,
						   preamble.signature, index);

		if (index == pool->set->assign)
			return (struct cell_assignment){ index, pcpch };
		if (!cell_pool_is_free(pool, pcpch, now))
			continue;
		factor = MAX(pool->set->pcpchs[pcpch].min_spreading_factor, rates.least_factor);
		if (factor < best_factor ||
		    (factor == best_factor &&
		     free_since(pool, pcpch) < free_since(pool, best.pcpch))) {
			best = (struct cell_assignment){ index, pcpch };
			best_factor = factor;
		}
	}
	return best;
}

void cell_pool_give(struct cell_pool *pool, int pcpch, struct cell_link *link, int64_t now)
{
	cell_link_free(pool->pcpchs[pcpch].link);
	pool->pcpchs[pcpch].link = link;
	pool->pcpchs[pcpch].given_in = now;
}

struct cell_link *cell_pool_next_link(const struct cell_pool *pool)
{
	struct cell_link *next = NULL;

	for (int i = 0; i < pool->set->pcpch_count; i++) {
		struct cell_link *link = pool->pcpchs[i].link;

		if (link && cell_link_due(link) < (next ? cell_link_due(next) : INFINITY))
			next = link;
	}
	return next;
}
