// SPDX-License-Identifier: GPL-2.0-or-later
/* Missed and false responses, against the SNR of the whole downlink. */
#include "cell/random.h"
#include "rat/lte/row.h"

/* One sub-frame in so many has no response. It shares no factor with a frame. */
#define REST_INTERVAL		7
/* The receiver has learnt the paths by then. */
#define SETTLE_SUBFRAMES	4
#define STREAM_RESPONSES	1000
#define LOWEST_DB		(-40)

static void print_conditions(const struct config *config, FILE *out)
{
	static const char *const channels[] = { "static", "EPA 5 Hz", "EVA 70 Hz", "ETU 300 Hz" };
	struct enodeb_settings cell;
	struct error unused;

	/* A sweep has opened the cell once before it asks, so the settings are good. */
	config_enodeb_settings(config, &cell, &unused);
	fprintf(out, "%d resource blocks, %d port%s, %s prefix, DCI %s, %s", cell.carrier.prb,
		cell.carrier.ports, cell.carrier.ports == 1 ? "" : "s",
		cell.carrier.extended_cp ? "extended" : "normal",
		cell.dci_format == LTE_DCI_1A ? "1A" : "1C", channels[cell.fading]);
	if (cell.fading == ENODEB_STATIC && cell.echo_us)
		fprintf(out, " with an echo after %g us", cell.echo_us);
	if (cell.oscillator_ppm)
		fprintf(out, ", %+g ppm", cell.oscillator_ppm);
}

static void default_levels(const struct config *config, double db[RAT_DEFAULT_LEVELS])
{
	for (int i = 0; i < RAT_DEFAULT_LEVELS; i++)
		db[i] = config->enodeb.fading == ENODEB_STATIC ? -7 + i : -4 + 2 * i;
}

static int set_level(struct config *config, double snr_db, struct error *err)
{
	config->simulation.ior_ioc_db = snr_db;
	if (snr_db < LOWEST_DB)
		return error_set(err, "--levels: %g dB is below %d dB", snr_db, LOWEST_DB);
	return 0;
}

static void dictate_subframe(struct eutra_simulation *simulation, int64_t number)
{
	struct rat_dictation *dictation = simulation->dictation;
	uint64_t draw = cell_random(cell_random(dictation->seed, STREAM_RESPONSES), number);
	int tick = lte_wrap(simulation->settings.first_sfn * LTE_FRAME_SUBFRAMES + number,
			    LTE_TICKS);
	const struct lte_rar rar = {
		.backoff_index = LTE_NO_BACKOFF,
		.count = 1,
		.entries = { { draw % LTE_PREAMBLES, draw >> 8 & 0x3ff, draw >> 20 & 0xfffff,
			       (draw >> 40 & 0xffff) | 1 } },
	};
	struct rat_occasion occasion = {
		.sfn = tick / LTE_FRAME_SUBFRAMES,
		.slot = tick % LTE_FRAME_SUBFRAMES,
		.sample = enodeb_subframe_sample(&simulation->settings, number),
		.watched = -1,
	};

	if (number % REST_INTERVAL &&
	    enodeb_respond(simulation->enodeb, number, 1 + (draw >> 56) % LTE_MAX_RA_RNTI, &rar)) {
		occasion.watched = rar.entries[0].preamble;
		occasion.sent[occasion.watched] = 1;
	}
	dictation->note(dictation, &occasion);
}

void eutra_dictate_until(struct eutra_simulation *simulation, uint64_t end)
{
	while (enodeb_subframe_sample(&simulation->settings, simulation->next_dictated - 1) < end)
		dictate_subframe(simulation, simulation->next_dictated++);
}

static void dictate(struct rat_simulation *common, struct rat_dictation *dictation)
{
	struct eutra_simulation *simulation = container_of(common, struct eutra_simulation, common);

	simulation->dictation = dictation;
	simulation->next_dictated = (int64_t)(simulation->settings.frame_phase_ms +
					      1e3 * simulation->pulled / common->downlink_rate_hz) +
				    SETTLE_SUBFRAMES;
}

const struct rat_sweep eutra_sweep = {
	.subject = "Random access responses",
	.axis = "SNR of a reference element, dB",
	.column = "SNR dB",
	.field = "snr_db",
	.decided_s = 0.002,
	.has_crc = true,
	.print_conditions = print_conditions,
	.default_levels = default_levels,
	.set_level = set_level,
	.dictate = dictate,
};
