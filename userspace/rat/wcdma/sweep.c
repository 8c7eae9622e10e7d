// SPDX-License-Identifier: GPL-2.0-or-later
/* Misses and false alarms on the AICH, as TS 25.101 8.13 measures them. */
#include <math.h>

#include "cell/random.h"
#include "engine/engine.h"
#include "rat/wcdma/limit.h"
#include "rat/wcdma/row.h"

/* TS 25.101 tables 8.44 and 8.45. The rest of them are the simulated cell's defaults. */
#define IOR_IOC_DB	(-1)
#define FALSE_ALARM_PPB	10000000

/* The default levels are whole dB around the limit: -28 to -22 in TS 25.101 8.13. */
#define BELOW_LIMIT_DB	4
#define FADING_STEP_DB	2
/* Against the pilot (TS 25.331 10.3.6.3). */
#define LOWEST_OFFSET_DB	(-22)
#define HIGHEST_OFFSET_DB	5

/* One slot in so many has no indicator of ours. */
#define REST_INTERVAL		5
/* Beyond the cell's own streams. */
#define STREAM_INDICATORS	1000

static void prepare(struct config *config, const struct entries *entries)
{
	if (!entries_find(entries, "simulation", "ior_ioc"))
		config->simulation.ior_ioc_db = IOR_IOC_DB;
	if (!entries_find(entries, "cell", "false_alarm"))
		config->phy.false_alarm_ppb = FALSE_ALARM_PPB;
}

/* A sweep has opened the cell once before it asks, so the settings are good. */
static struct cell_settings settings_of(const struct config *config)
{
	struct cell_settings settings;
	struct error unused;

	config_cell_settings(config, &settings, &unused);
	return settings;
}

static double false_alarm_of(const struct config *config)
{
	return config->phy.false_alarm_ppb / 1e9;
}

static double limit_rate(const struct config *config, double ec_ior_db)
{
	const struct cell_settings cell = settings_of(config);

	return limit_miss_rate(&cell, false_alarm_of(config), ec_ior_db);
}

static double limit_db(const struct config *config)
{
	const struct cell_settings cell = settings_of(config);

	return limit_level_db(&cell, false_alarm_of(config), RAT_REQUIRED_RATE);
}

static const char *plural(int count)
{
	return count == 1 ? "" : "s";
}

static void print_conditions(const struct config *config, FILE *out)
{
	const struct cell_settings settings = settings_of(config), *cell = &settings;

	if (cell->fading == CELL_STATIC)
		fprintf(out, "%d static path%s", cell->path_count, plural(cell->path_count));
	else
		fprintf(out, "fading case %d", cell->fading == CELL_FADING_CASE_1 ? 1 : 3);
	if (isfinite(cell->ior_ioc_db))
		fprintf(out, ", Ior/Ioc %g dB", cell->ior_ioc_db);
	else
		fputs(", no noise", out);
	if (cell->sttd)
		fputs(", STTD", out);
	if (cell->other_indicators)
		fprintf(out, ", %d other indicator%s", cell->other_indicators,
			plural(cell->other_indicators));
	if (cell->neighbour_count)
		fprintf(out, ", %d neighbour%s", cell->neighbour_count,
			plural(cell->neighbour_count));
	if (cell->frame_phase_chips)
		fprintf(out, ", frame phase %g chips", cell->frame_phase_chips);
	if (cell->oscillator_ppm)
		fprintf(out, ", %+g ppm", cell->oscillator_ppm);
	fprintf(out, ", false_alarm = %g", false_alarm_of(config));
}

static void default_levels(const struct config *config, double db[RAT_DEFAULT_LEVELS])
{
	const struct cell_settings *cell = &config->simulation;
	int step = cell->fading == CELL_STATIC ? 1 : FADING_STEP_DB;
	int span = step * (RAT_DEFAULT_LEVELS - 1);
	double first = round(limit_db(config)) - step * BELOW_LIMIT_DB;

	first = fmax(first, cell->cpich_ec_ior_db + LOWEST_OFFSET_DB);
	first = fmin(first, cell->cpich_ec_ior_db + HIGHEST_OFFSET_DB - span);
	for (int i = 0; i < RAT_DEFAULT_LEVELS; i++)
		db[i] = first + i * step;
}

/* A terminal that is told the AICH's level is told this one. */
static int set_level(struct config *config, double ec_ior_db, struct error *err)
{
	double offset_db = ec_ior_db - config->simulation.cpich_ec_ior_db;
	struct rach_refusal why;

	config->simulation.aich_power_offset_db = offset_db;
	config->cell_has_own.aich_power_offset = true;
	if (cell_check_settings(&config->simulation, err))
		return error_set(err, "--levels: %g dB is %+g dB against the pilot: %s", ec_ior_db,
				 offset_db, err->text);
	if (config->phy.aich_power_offset_mdb == RACH_UNSET)
		return 0;
	config->phy.aich_power_offset_mdb = lround(1e3 * offset_db);
	if (rach_config_check(&config->phy, &why))
		return error_set(err, "--levels: %g dB is %+g dB against the pilot: %s", ec_ior_db,
				 offset_db, why.reason);
	return 0;
}

/* Other terminals' indicators are left alone, if there is room. */
static int free_signature(const int8_t indicators[CELL_SIGNATURES], unsigned int first)
{
	for (unsigned int i = 0; i < CELL_SIGNATURES; i++)
		if (!indicators[(first + i) % CELL_SIGNATURES])
			return (first + i) % CELL_SIGNATURES;
	return first;
}

static void dictate_slot(void *context, const struct cell_access_slot *when,
			 int8_t indicators[CELL_SIGNATURES])
{
	struct rat_dictation *dictation = context;
	uint64_t draw = cell_random(cell_random(dictation->seed, STREAM_INDICATORS),
				    dictation->count);
	int signature = free_signature(indicators, draw % CELL_SIGNATURES);
	bool rests = dictation->count % REST_INTERVAL == 0;
	struct rat_occasion occasion = {
		.sfn = when->sfn,
		.slot = when->slot,
		.sample = when->sample,
		.watched = rests ? -1 : signature,
	};

	if (when->sample < dictation->first_sample + FDD_ACCESS_SLOT_SAMPLES)
		return;
	indicators[signature] = rests ? CELL_SILENT : draw >> 63 ? CELL_NACK : CELL_ACK;
	memcpy(occasion.sent, indicators, CELL_SIGNATURES);
	dictation->note(dictation, &occasion);
}

static void dictate(struct rat_simulation *simulation, struct rat_dictation *dictation)
{
	cell_dictate_indicators(fdd_simulated_cell(simulation), dictate_slot, dictation);
}

const struct rat_sweep fdd_sweep = {
	.subject = "Acquisition indicators",
	.axis = "AICH Ec/Ior, dB",
	.column = "Ec/Ior dB",
	.field = "ec_ior_db",
	/* Even while the terminal is still locking. */
	.decided_s = 2.0 * FDD_ACCESS_SLOT_SAMPLES / FDD_RATE_HZ,
	.prepare = prepare,
	.print_conditions = print_conditions,
	.default_levels = default_levels,
	.set_level = set_level,
	.dictate = dictate,
	.limit_rate = limit_rate,
	.limit_db = limit_db,
};
