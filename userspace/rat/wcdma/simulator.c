// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "rat/wcdma/heard.h"
#include "rat/wcdma/row.h"

struct simulation {
	struct rat_simulation common;
	struct cell *cell;
};

struct cell *fdd_simulated_cell(const struct rat_simulation *simulation)
{
	return ((const struct simulation *)simulation)->cell;
}

static struct rat_simulation *open_cell(const struct config *config, uint64_t seed, bool deaf,
					struct error *err)
{
	struct simulation *simulation;
	struct cell_settings settings;
	struct cell *cell;

	if (config_cell_settings(config, &settings, err))
		return NULL;
	settings.seed = seed;
	settings.downlink_only = deaf;
	cell = cell_create(&settings, err);
	if (!cell)
		return NULL;
	simulation = xcalloc(1, sizeof(*simulation));
	simulation->cell = cell;
	simulation->common = (struct rat_simulation){
		.code = settings.code,
		.downlink_rate_hz = CELL_SAMPLE_RATE_HZ,
		.sample_power_dbm = cell_get_truth(cell).sample_power_dbm,
	};
	return &simulation->common;
}

static void close_cell(struct rat_simulation *simulation)
{
	cell_destroy(fdd_simulated_cell(simulation));
	free(simulation);
}

static int pull(struct rat_simulation *simulation, float complex *samples, size_t count,
		struct error *err)
{
	return cell_pull_downlink(fdd_simulated_cell(simulation), samples, count, err);
}

static int push(struct rat_simulation *simulation, const float complex *samples, size_t count,
		struct error *err)
{
	return cell_push_uplink(fdd_simulated_cell(simulation), samples, count, err);
}

static bool next_heard(struct rat_simulation *simulation, struct rat_heard *heard, FILE *out)
{
	struct cell_event event;

	if (!cell_next_event(fdd_simulated_cell(simulation), &event))
		return false;
	heard->json = heard_json(&event);
	heard->ends_access = event.type == CELL_HEARD_MESSAGE;
	if (out)
		heard_print(&event, out);
	return true;
}

static bool is_receiving(const struct rat_simulation *simulation)
{
	return cell_is_receiving(fdd_simulated_cell(simulation));
}

const struct rat_simulator fdd_simulator = {
	.open = open_cell,
	.close = close_cell,
	.pull = pull,
	.push = push,
	.next_heard = next_heard,
	.is_receiving = is_receiving,
};
