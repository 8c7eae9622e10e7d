// SPDX-License-Identifier: GPL-2.0-or-later
/* The configuration file. What is taken must suit the engine, and give a cell or a reason. */
#include <math.h>

#include "config/entries.h"
#include "engine/engine.h"
#include "rat/table.h"
#include "tests/fuzz/fuzz.h"

#define NAME "cell.conf"

/* The key sync_ul names a file, and the fuzzer has no business outside its folder. */
static bool names_another_folder(void)
{
	struct entries entries;
	struct error err;
	bool names = false;

	entries_load(&entries, NAME, &err);
	for (size_t i = 0; i < entries.count; i++)
		names |= !strcmp(entries.entry[i].name, "sync_ul") &&
			 strchr(entries.entry[i].value, '/');
	entries_free(&entries);
	return names;
}

static void start_cell(const struct config *config)
{
	const struct rat_simulator *simulator = rat_of(&config->phy)->simulator;
	float complex samples[RAT_PULL_SAMPLES];
	struct rat_simulation *cell;
	struct error err = { "" };

	cell = simulator->open(config, 1, true, &err);
	require(cell || *err.text);
	if (!cell)
		return;
	require(isfinite(cell->sample_power_dbm));
	require(!simulator->pull(cell, samples, ARRAY_SIZE(samples), &err));
	for (size_t i = 0; i < ARRAY_SIZE(samples); i++)
		require(isfinite(crealf(samples[i])) && isfinite(cimagf(samples[i])));
	simulator->close(cell);
}

/* A cell is slow to start, and most changes to a file are to its comments. */
static bool is_new(const struct config *config)
{
	static bool seen[1 << 20];
	uint32_t hash = 0;

	for (size_t i = sizeof(config->path); i < offsetof(struct config, aich_code_line); i++)
		hash = (hash ^ ((const uint8_t *)config)[i]) * 16777619;
	if (seen[hash >> 12])
		return false;
	seen[hash >> 12] = true;
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	enum config_user user = size % 8 ? CONFIG_FOR_LAB : CONFIG_FOR_DAEMON;
	struct rach_refusal why;
	struct config config;
	struct error err;

	fuzz_write_file(NAME, data, size);
	if (names_another_folder())
		return 0;
	if (rat_load_config(&config, NAME, user, &err)) {
		require_blame(&err, NAME);
		return 0;
	}
	require(!rach_config_check(&config.phy, &why));
	if (user == CONFIG_FOR_LAB && is_new(&config))
		start_cell(&config);
	return 0;
}
