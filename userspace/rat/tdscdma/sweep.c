// SPDX-License-Identifier: GPL-2.0-or-later
/* Misses and false answers on the first FPACH, against its power over the noise. */
#include <math.h>

#include "cell/random.h"
#include "cell/tdscdma/downlink.h"
#include "rat/tdscdma/row.h"

/* The P-CCPCH is tracked well there, and the FPACH is not far below it. */
#define IOR_IOC_DB	0
#define STATIC_FROM_DB	(-12)
#define FADING_STEP_DB	3
/* One sub-frame in so many has no answer. */
#define REST_INTERVAL	5
/* Beyond the cell's own streams. */
#define STREAM_ANSWERS	1000

static void prepare(struct config *config, const struct entries *entries)
{
	if (!entries_find(entries, "simulation", "ior_ioc"))
		config->simulation.ior_ioc_db = IOR_IOC_DB;
}

static void print_conditions(const struct config *config, FILE *out)
{
	const struct cell_settings *channel = &config->simulation;

	if (channel->fading == CELL_STATIC)
		fprintf(out, "%d static path%s", channel->path_count,
			channel->path_count == 1 ? "" : "s");
	else
		fputs("changing paths", out);
	fprintf(out, ", P-CCPCH Ec/Ioc %g dB", channel->ior_ioc_db);
	if (config->nodeb.traffic_codes)
		fprintf(out, ", %d codes of traffic", config->nodeb.traffic_codes);
	if (channel->oscillator_ppm)
		fprintf(out, ", %+g ppm", channel->oscillator_ppm);
}

static void default_levels(const struct config *config, double db[RAT_DEFAULT_LEVELS])
{
	for (int i = 0; i < RAT_DEFAULT_LEVELS; i++)
		db[i] = STATIC_FROM_DB +
			i * (config->simulation.fading == CELL_STATIC ? 1 : FADING_STEP_DB);
}

static int set_level(struct config *config, double ec_ioc_db, struct error *err)
{
	if (isinf(config->simulation.ior_ioc_db))
		return error_set(err,
				 "%s: ior_ioc: the levels are against the noise, and there is none",
				 config->path);
	config->nodeb.fpach_offset_db = ec_ioc_db - config->simulation.ior_ioc_db;
	if (nodeb_check_settings(&config->nodeb, err))
		return error_set(err, "--levels: %g dB is %+g dB against the P-CCPCH: %s",
				 ec_ioc_db, config->nodeb.fpach_offset_db, err->text);
	return 0;
}

static void dictate_subframe(void *context, int64_t subframe, float complex *chips)
{
	const struct lcr_simulation *simulation = context;
	const struct nodeb_settings *settings = &simulation->settings;
	const struct rach_lcr_route *route = simulation->plan.route;
	struct rat_dictation *dictation = simulation->dictation;
	uint32_t word = cell_random(cell_random(dictation->seed, STREAM_ANSWERS), dictation->count);
	struct nodeb_burst burst = { .channel = route->fpach };
	struct rat_occasion occasion = {
		.sfn = rach_lcr_sfn(subframe),
		.slot = subframe % 2,
		.sample = nodeb_air_sample(simulation->air, 0, subframe),
		.watched = -1,
	};

	if (occasion.sample < dictation->first_sample + TDD_SUBFRAME_SAMPLES)
		return;
	if (dictation->count % REST_INTERVAL) {
		while (!(route->rule.signatures & BIT(word >> RACH_FPACH_SIGNATURE_SHIFT)))
			word += 1U << RACH_FPACH_SIGNATURE_SHIFT;
		occasion.watched = word >> RACH_FPACH_SIGNATURE_SHIFT;
		occasion.sent[occasion.watched] = 1;
		nodeb_fpach_encode(word, burst.bits);
		nodeb_add_bursts(rach_lcr_parameter(settings->cell, settings->cycling, subframe),
				 &burst, 1, pow(10, settings->fpach_offset_db / 20), chips);
	}
	dictation->note(dictation, &occasion);
}

static void dictate(struct rat_simulation *common, struct rat_dictation *dictation)
{
	struct lcr_simulation *simulation = (struct lcr_simulation *)common;

	simulation->dictation = dictation;
	nodeb_air_dictate(simulation->air, dictate_subframe, simulation);
}

const struct rat_sweep lcr_sweep = {
	.subject = "FPACH answers",
	.axis = "FPACH Ec/Ioc, dB",
	.column = "Ec/Ioc dB",
	.field = "ec_ioc_db",
	.decided_s = 0.006,
	.prepare = prepare,
	.print_conditions = print_conditions,
	.default_levels = default_levels,
	.set_level = set_level,
	.dictate = dictate,
};
