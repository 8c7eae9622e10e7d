// SPDX-License-Identifier: GPL-2.0-or-later
/* rachlab sweep: miss and false-alarm rates against the level of the cell's answers. */
#include <inttypes.h>
#include <math.h>

#include "cell/random.h"
#include "rachlab/command.h"
#include "rachlab/conditions.h"
#include "rachlab/console.h"
#include "rachlab/draw.h"
#include "rachlab/results.h"
#include "rat/table.h"

#define DEFAULT_SLOTS	2000
#define OPTS_LOAD	(OPT(TERMINALS) | OPT(ROUNDS) | OPT(DATA) | OPT(TTIS) | OPT(ASC) | \
			 OPT(FORMAT))

struct sweep {
	const struct options *options;
	struct config config;
	struct levels levels;
	uint64_t slots;
	struct curve curve;
	struct results results;
};

/* Whatever can be refused is refused before the long part. */
static int prepare(struct sweep *sweep, struct error *err)
{
	const struct options *options = sweep->options;
	struct config *config = &sweep->config;

	if (options->given & OPTS_LOAD)
		return error_set(err,
				 "--rounds, --data, --ttis, --asc and --format need --terminals");
	if (conditions_load(config, options->config, err))
		return -1;
	sweep->curve.config = config;
	sweep->curve.kind = rat_of(&config->phy)->sweep;
	sweep->curve.false_alarm = config->phy.false_alarm_ppb / 1e9;
	sweep->curve.seed = options->given & OPT(SEED) ? options->seed : config->simulation.seed;
	sweep->slots = options->slots ?: DEFAULT_SLOTS;
	sweep->levels = options->levels;
	if (!sweep->levels.count) {
		sweep->levels.count = RAT_DEFAULT_LEVELS;
		sweep->curve.kind->default_levels(config, sweep->levels.db);
	}
	for (size_t i = 0; i < sweep->levels.count; i++)
		if (sweep->curve.kind->set_level(config, sweep->levels.db[i], err))
			return -1;
	return results_open(&sweep->results, options, err);
}

static void show_progress(void *context, const struct tally *tally)
{
	const struct sweep *sweep = context;
	size_t level = sweep->curve.count;

	console_progress_bar((level + (double)tally->sent / sweep->slots) / sweep->levels.count,
			     "%g dB: %" PRIu64 " of %" PRIu64 " missed", sweep->levels.db[level],
			     tally->missed, tally->sent);
}

/* A level's draws depend on that level and the seed alone, so that it can be repeated alone. */
static int measure_level(struct sweep *sweep, double level_db, struct error *err)
{
	const struct trial trial = {
		.config = &sweep->config,
		.seed = cell_random(sweep->curve.seed, llround(1e3 * level_db)),
		.indicators = sweep->slots,
		.kernel = sweep->options->kernel,
		.progress = show_progress,
		.context = sweep,
	};
	struct curve *curve = &sweep->curve;
	struct tally tally = { 0 };
	int status = curve->kind->set_level(&sweep->config, level_db, err) ?:
		     trial_run(&trial, &tally, err);

	console_end_progress();
	if (status <= 0 || !tally.sent)
		return status;
	if (tally.losses)
		console_warn("at %g dB the cell was lost: %" PRIu64 " more searches", level_db,
			     tally.losses);
	curve_add(curve, level_db, &tally);
	if (sweep->options->json)
		return 1;
	if (curve->count == 1)
		curve_print_heading(curve, stdout);
	curve_print_point(&curve->points[curve->count - 1], stdout);
	fflush(stdout);
	return 1;
}

static int finish(struct sweep *sweep, bool had_cell, struct error *err)
{
	const struct curve *curve = &sweep->curve;

	if (curve->count && !sweep->options->json)
		curve_print_summary(curve, stdout);
	if (curve->count && sweep->options->plot)
		draw_curve(&sweep->results.picture, curve);
	return results_finish(&sweep->results, sweep->options, curve_json(curve), had_cell, err);
}

static int measure(struct sweep *sweep, struct error *err)
{
	int status = 1;

	console_catch_signals();
	for (size_t i = 0; i < sweep->levels.count && status > 0 && !console_interrupted(); i++)
		status = measure_level(sweep, sweep->levels.db[i], err);
	return status < 0 ? -1 : finish(sweep, status, err);
}

static int sweep_main(const struct options *options, struct error *err)
{
	struct sweep sweep = { .options = options };
	int status;

	if (options->terminals)
		return sweep_load(options, err);
	status = prepare(&sweep, err) ?: measure(&sweep, err);
	results_release(&sweep.results);
	return status;
}

const struct command sweep_command = {
	.name = "sweep",
	.summary = "errors against the answers' level, or success against load",
	.about = "Has the simulated cell send indicators at each level, and counts the engine's\n"
		 "errors. In fdd the conditions are those of TS 25.101 8.13, but for what the\n"
		 "configuration says.\n\n"
		 "With --terminals, has each of those numbers of terminals make accesses\n"
		 "together, and counts success, collisions, preambles and delay.\n",
	.example = "--levels -25:-23:0.5 --slots 20000 --plot curve.svg",
	.syntax = {
		.optional = OPT(CONFIG) | OPT(LEVELS) | OPT(SLOTS) | OPT(SEED) | OPT(KERNEL) |
			    OPT(CSV) | OPT(PLOT) | OPT(JSON) | OPTS_LOAD,
	},
	.run = sweep_main,
};
