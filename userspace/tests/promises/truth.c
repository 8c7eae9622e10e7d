// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "rat/lte/row.h"
#include "rat/tdscdma/row.h"
#include "rat/wcdma/row.h"
#include "tests/promises/rules.h"
#include "tests/promises/truth.h"

#define LIGHT_KM_PER_S	299792.458

struct truth truth_of(const struct air *air, const struct config *config)
{
	struct truth truth = {
		.rate_hz = air_rate_hz(air),
		.first_sfn = config->simulation.first_sfn,
		.sfns = 4096,
		.round_trip_s = 2 * config->distance_km / LIGHT_KM_PER_S,
	};
	double next_frame;

	if (config->phy.mode == RACHPHY_MODE_EUTRA) {
		const struct enodeb_settings *enodeb =
			&container_of(air->simulation, struct eutra_simulation, common)->settings;

		truth.sfns = 1024;
		truth.first_frame = enodeb_subframe_sample(enodeb, 0);
		next_frame = enodeb_subframe_sample(enodeb, 10);
		truth.freq_offset_hz = enodeb_truth(enodeb).downlink_offset_hz;
	} else if (config->phy.mode == RACHPHY_MODE_LCR_TDD) {
		const struct nodeb_air *nodeb =
			container_of(air->simulation, struct lcr_simulation, common)->air;
		s64 subframe = nodeb_air_first_subframe(nodeb) & ~1LL;

		truth.first_sfn = subframe / 2 % truth.sfns;
		truth.first_frame = nodeb_air_sample(nodeb, 0, subframe);
		next_frame = nodeb_air_sample(nodeb, 0, subframe + 2);
		truth.freq_offset_hz = nodeb_air_truth(nodeb, 0).downlink_offset_hz;
	} else {
		const struct cell *cell = fdd_simulated_cell(air->simulation);

		truth.first_frame = cell_frame_sample(cell, truth.first_sfn, 0);
		next_frame = cell_frame_sample(cell, (truth.first_sfn + 1) % truth.sfns, 0);
		truth.freq_offset_hz = cell_get_truth(cell).downlink_offset_hz;
	}
	truth.frame_samples = next_frame - truth.first_frame;
	return truth;
}

void truth_find(const struct truth *truth, s64 origin, struct search_cell *cell)
{
	s64 frame = ceil((origin - truth->first_frame) / truth->frame_samples);

	cell->frame_start = truth->first_frame + frame * truth->frame_samples - origin;
	cell->sfn = (truth->first_sfn + frame) % truth->sfns;
	cell->freq_offset_hz = truth->freq_offset_hz;
	cell->clock_offset_ppm = 1e6 * (100 * truth->frame_samples / truth->rate_hz - 1);
}

/* TS 25.221 5A.1. A message is to arrive on time, and a signature has a set advance. */
static double lcr_chips(const struct truth *truth, const struct rach_config *config,
			const struct rachphy_event *event)
{
	if (event->type == RACHPHY_EVENT_TYPE_PREAMBLE)
		return 1056 - config->uppch_advance / 8.0;
	return 1216 + 864 * (rules_fpach(config, event->signature)->prach_slot - 1) -
	       1.28e6 * truth->round_trip_s;
}

/* From the start of the frame that it is filed under. For FDD, see TS 25.211 7.3. */
static double frames_into(const struct truth *truth, const struct rach_config *config,
			  const struct rachphy_event *event)
{
	if (config->mode == RACHPHY_MODE_EUTRA)
		return event->slot / 10.0;
	if (config->mode == RACHPHY_MODE_LCR_TDD)
		return (6400 * event->slot + lcr_chips(truth, config, event)) / 12800;
	return (5120.0 * event->slot - (config->aich_timing ? 12800 : 7680)) / 38400 -
	       event->sfn % 2;
}

double truth_burst_sample(const struct truth *truth, const struct rach_config *config,
			  const struct rachphy_event *event)
{
	double frames = (event->sfn + truth->sfns - truth->first_sfn) % truth->sfns +
			frames_into(truth, config, event);

	return truth->first_frame + frames * truth->frame_samples -
	       config->rx_tx_delay_ns * truth->rate_hz / 1e9;
}
