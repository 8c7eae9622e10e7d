// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab sweep --terminals: success, delay and preambles against the number of terminals. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cell/random.h"
#include "rachlab/command.h"
#include "rachlab/console.h"
#include "rachlab/draw.h"
#include "rachlab/results.h"

#define DEFAULT_ROUNDS 20

struct sweep {
	const struct options *options;
	struct access model;
	uint64_t seed;
	uint64_t rounds;
	char *conditions;
	size_t count;
	struct load loads[CROWD_MAX];
	struct results results;
};

static int prepare(struct sweep *sweep, struct error *err)
{
	const struct options *options = sweep->options;

	if (options->given & (OPT(LEVELS) | OPT(SLOTS)))
		return error_set(err, "--levels and --slots don't go with --terminals");
	if (!options->config)
		return error_set(err, "--terminals needs a --config");
	if (access_prepare(&sweep->model, options, err) || crowd_check(&sweep->model, err))
		return -1;
	sweep->seed = options->given & OPT(SEED) ? options->seed :
						   sweep->model.config.simulation.seed;
	sweep->rounds = options->rounds ?: DEFAULT_ROUNDS;
	sweep->conditions = load_conditions(&sweep->model.config);
	return results_open(&sweep->results, options, err);
}

static bool is_done(const struct sweep *sweep, const struct load *load)
{
	return load->delivered.count == sweep->rounds || console_interrupted();
}

/* Returns 1, 0 if there is no cell to be found, or -1. */
static int play_rounds(struct sweep *sweep, struct crowd *crowd, struct load *load,
		       struct error *err)
{
	do {
		double points = sweep->count + (double)load->delivered.count / sweep->rounds;

		console_progress_bar(points / __builtin_popcountll(sweep->options->terminals),
				     "%u terminals", crowd->count);
		crowd_place(crowd);
		if (crowd_play(crowd, err))
			return -1;
		if (!crowd->found)
			return 0;
		if (!console_interrupted())
			load_add(load, crowd);
	} while (crowd_has_cell(crowd) && !is_done(sweep, load));
	return 1;
}

/*
 * A point's draws depend on its number of terminals and the seed alone, so that it can be
 * repeated alone. After a loss, the count goes on with a fresh channel and a new search.
 */
static int measure_point(struct sweep *sweep, unsigned int terminals, struct load *load,
			 struct error *err)
{
	uint64_t seeds = cell_random(sweep->seed, terminals), searches = 0;
	int status = 1;

	while (status > 0 && !is_done(sweep, load)) {
		struct crowd *crowd = crowd_open(&sweep->model, terminals,
						 cell_random(seeds, searches++), err);

		if (!crowd)
			return -1;
		status = play_rounds(sweep, crowd, load, err);
		crowd_close(crowd);
	}
	console_end_progress();
	if (searches > 1)
		console_warn("with %u terminals the cell was lost: %" PRIu64 " more searches",
			     terminals, searches - 1);
	return status;
}

static void print_rate(const struct batches *batches)
{
	struct rate rate = rate_of_batches(batches);

	if (batches->trials)
		printf("  %11.1f  %5.1f - %5.1f", 100 * rate.value, 100 * rate.low,
		       100 * rate.high);
	else
		printf("  %11s  %13s", "-", "");
}

static void print_point(const struct sweep *sweep, const struct load *load)
{
	if (load == sweep->loads)
		printf("Conditions: %s. Seed: %" PRIu64 ".\n\n%s\n", sweep->conditions, sweep->seed,
		       "terminals  delivered %  95 % interval   collided %  95 % interval  preambles  delay ms");
	printf("%9u", load->terminals);
	print_rate(&load->delivered);
	print_rate(&load->collisions);
	printf("  %9.2f", load_preambles_each(load));
	if (load->delivered.events)
		printf("  %8.1f\n", load_mean_delay_ms(load));
	else
		printf("  %8s\n", "-");
	fflush(stdout);
}

static int finish(struct sweep *sweep, bool had_cell, struct error *err)
{
	json_t *points = json_array();

	for (size_t i = 0; i < sweep->count; i++)
		json_array_append_new(points, load_json(&sweep->loads[i]));
	if (sweep->count && sweep->options->plot)
		draw_load(&sweep->results.picture, sweep->loads, sweep->count, sweep->conditions);
	return results_finish(&sweep->results, sweep->options,
			      json_pack("{s:s, s:I, s:o}", "conditions", sweep->conditions,
					"seed", (json_int_t)sweep->seed, "points", points),
			      had_cell, err);
}

static int measure(struct sweep *sweep, struct error *err)
{
	int status = 1;

	console_catch_signals();
	for (uint64_t left = sweep->options->terminals; left && status > 0; left &= left - 1) {
		struct load *load = &sweep->loads[sweep->count];

		status = measure_point(sweep, __builtin_ffsll(left), load, err);
		sweep->count += load->delivered.count > 0;
		if (load->delivered.count && !sweep->options->json)
			print_point(sweep, load);
	}
	return status < 0 ? -1 : finish(sweep, status, err);
}

int sweep_load(const struct options *options, struct error *err)
{
	struct sweep sweep = { .options = options };
	int status = prepare(&sweep, err) ?: measure(&sweep, err);

	for (size_t i = 0; i < sweep.count; i++)
		load_free(&sweep.loads[i]);
	results_release(&sweep.results);
	free(sweep.conditions);
	return status;
}
