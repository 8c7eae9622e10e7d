// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>

#include "rat/lte/row.h"
#include "report/report.h"

static struct eutra_simulation *own(struct rat_simulation *simulation)
{
	return container_of(simulation, struct eutra_simulation, common);
}

static struct rat_simulation *open_cell(const struct config *config, uint64_t seed, bool deaf,
					struct error *err)
{
	struct eutra_simulation *simulation;
	struct enodeb_settings settings;

	if (config_enodeb_settings(config, &settings, err))
		return NULL;
	settings.seed = seed;
	settings.downlink_only = deaf;
	simulation = xcalloc(1, sizeof(*simulation));
	simulation->settings = settings;
	simulation->enodeb = enodeb_create(&settings, err);
	simulation->common = (struct rat_simulation){
		.code = settings.carrier.id,
		.downlink_rate_hz = lte_rate_hz(settings.carrier.prb),
		.sample_power_dbm = enodeb_truth(&settings).sample_power_dbm,
	};
	return &simulation->common;
}

static void close_cell(struct rat_simulation *simulation)
{
	enodeb_destroy(own(simulation)->enodeb);
	free(own(simulation));
}

static int pull(struct rat_simulation *common, float complex *samples, size_t count,
		struct error *err)
{
	struct eutra_simulation *simulation = own(common);

	simulation->pulled += count;
	if (simulation->dictation)
		eutra_dictate_until(simulation, simulation->pulled);
	enodeb_pull_downlink(simulation->enodeb, samples, count);
	return 0;
}

static int push(struct rat_simulation *simulation, const float complex *samples, size_t count,
		struct error *err)
{
	enodeb_push_uplink(own(simulation)->enodeb, samples, count);
	return 0;
}

static bool next_heard(struct rat_simulation *simulation, struct rat_heard *heard, FILE *out)
{
	struct enodeb_preamble p;
	const char *answer;

	if (!enodeb_next_preamble(own(simulation)->enodeb, &p))
		return false;
	answer = p.answer == ENODEB_ACK ? "ack" : p.answer == ENODEB_NACK ? "nack" : "none";
	heard->ends_access = p.answer != ENODEB_SILENT;
	heard->json = json_pack("{s:s, s:i, s:i, s:i, s:i, s:o, s:o, s:o, s:o, s:i, s:s}",
				"type", "preamble", "sfn", p.sfn, "subframe", p.subframe,
				"signature", p.index, "frequency_offset", p.frequency_offset,
				"level_dbm", json_rounded(p.level_dbm, 1),
				"snr_db", json_rounded(p.snr_db, 1),
				"delay_us", json_rounded(p.delay_us, 3),
				"freq_error_hz", json_rounded(p.freq_error_hz, 1),
				"timing_advance", p.timing_advance, "answer", answer);
	if (out)
		fprintf(out,
			"  preamble  SFN %4d  subframe %2d  signature %2d  %6.1f dBm  %.2f us late  answer %s\n",
			p.sfn, p.subframe, p.index, p.level_dbm, p.delay_us, answer);
	return true;
}

const struct rat_simulator eutra_simulator = {
	.open = open_cell,
	.close = close_cell,
	.pull = pull,
	.push = push,
	.next_heard = next_heard,
};
