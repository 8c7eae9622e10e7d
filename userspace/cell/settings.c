// SPDX-License-Identifier: GPL-2.0-or-later
#include <limits.h>
#include <math.h>

#include "cell/paths.h"
#include "cell/settings.h"
#include "spec/umts/codes.h"
#include "util/memory.h"
#include "util/range.h"

#define DEFAULT_CODE	366

static struct cell_format usual_format(int tfci, int block_bits, int spreading_factor)
{
	return (struct cell_format){
		.tfci = tfci,
		.block_bits = block_bits,
		.blocks = 1,
		.crc_bits = 16,
		.tti_ms = 20,
		.spreading_factor = spreading_factor,
		.gain_control = 11,
		.gain_data = 15,
	};
}

void cell_default_settings(struct cell_settings *settings)
{
	*settings = (struct cell_settings){
		.seed = 1,
		.code = DEFAULT_CODE,
		.cpich_power_dbm = 31,
		/* TS 25.101 table C.3. */
		.cpich_ec_ior_db = -10,
		.pccpch_ec_ior_db = -12,
		.sch_ec_ior_db = -12,
		.pich_ec_ior_db = -15,
		.aich_code = 2,
		.aich_power_offset_db = -5,
		.other_signatures = CELL_ALL_SIGNATURES,
		.preamble_code = UMTS_PRIMARY_CODE_STEP * DEFAULT_CODE,
		.signatures = CELL_ALL_SIGNATURES,
		.subchannels = CELL_ALL_SUBCHANNELS,
		/* High enough that a message at the power of a heard preamble decodes. */
		.preamble_threshold_db = -14,
		.search_window_chips = 64,
		.answer = CELL_ACK,
		.format_count = 2,
		.formats = { usual_format(0, 168, 128), usual_format(1, 360, 64) },
		.cpch = {
			.uplink_sir_db = 10,
			.start_of_message = true,
			.assign = INT_MIN,
			.stop_after_frames = INT_MIN,
			.dpcch_slots = INT_MIN,
		},
		.path_loss_db = 101,
		.ior_ioc_db = 10,
		.uplink_noise_dbm = -100,
		.path_count = 1,
	};
}

static int check_identity(int code, int first_sfn, double frame_phase_chips, struct error *err)
{
	const struct range ranges[] = {
		{ "code", code, 0, UMTS_PRIMARY_CODES - 1 },
		{ "first_sfn", first_sfn, 0, UMTS_SFN_COUNT - 1 },
		{ "frame_phase_chips", frame_phase_chips, 0, UMTS_FRAME_CHIPS },
	};

	return range_check(ranges, ARRAY_SIZE(ranges), err);
}

static int check_numbers(const struct cell_settings *s, struct error *err)
{
	const struct range ranges[] = {
		{ "path_loss_db", s->path_loss_db, 0, 180 },
		{ "ior_ioc_db", s->ior_ioc_db, -60, INFINITY },
		{ "uplink_noise_dbm", s->uplink_noise_dbm, -150, 0 },
		{ "fading", s->fading, CELL_STATIC, CELL_BIRTH_DEATH },
		{ "path_count", s->path_count, s->fading == CELL_STATIC, CELL_MAX_PATHS },
		{ "neighbour_count", s->neighbour_count, 0, CELL_MAX_NEIGHBOURS },
		{ "outage_count", s->outage_count, 0, CELL_MAX_OUTAGES },
		{ "downlink_hz", s->downlink_hz, s->downlink_hz != 0 ? 1e6 : 0, 10e9 },
		{ "uplink_hz", s->uplink_hz, s->uplink_hz != 0 ? 1e6 : 0, 10e9 },
		{ "oscillator_ppm", s->oscillator_ppm, -200, 200 },
		{ "freq_offset_hz", s->freq_offset_hz, -1e6, 1e6 },
		{ "rx_tx_delay_chips", s->rx_tx_delay_chips, -64, 256 },
		{ "dc_offset", s->dc_offset, 0, 1000 },
	};

	if (range_check(ranges, ARRAY_SIZE(ranges), err))
		return -1;
	if (!s->downlink_hz != !s->uplink_hz)
		return error_set(err, "give both downlink_hz and uplink_hz, or neither");
	return 0;
}

static int check_path(const struct cell_settings *s, int index, struct error *err)
{
	const struct range ranges[] = {
		{ "delay_chips", s->paths[index].delay_chips, 0, CELL_MAX_DELAY_CHIPS },
		{ "level_db", s->paths[index].level_db, -60, 60 },
	};

	return range_check(ranges, ARRAY_SIZE(ranges), err);
}

static int check_neighbour(const struct cell_settings *s, int index, struct error *err)
{
	const struct cell_neighbour *cell = &s->neighbours[index];
	const struct range level = { "level_db", cell->level_db, -60, 60 };

	if (check_identity(cell->code, cell->first_sfn, cell->frame_phase_chips, err))
		return -1;
	return range_check(&level, 1, err);
}

/* Unless it is for ever, a search waits through it. */
#define LONGEST_OUTAGE_S 3600

static int check_outage(const struct cell_settings *s, int index, struct error *err)
{
	const struct cell_outage *outage = &s->outages[index];
	const struct range ranges[] = {
		{ "off_s", outage->off_s, 0, INFINITY },
		{ "on_s", outage->on_s, outage->off_s,
		  outage->on_s == INFINITY ? INFINITY : outage->off_s + LONGEST_OUTAGE_S },
	};

	return range_check(ranges, ARRAY_SIZE(ranges), err);
}

static int check_each(const struct cell_settings *s, const char *kind, int count,
		      int (*check)(const struct cell_settings *s, int index, struct error *err),
		      struct error *err)
{
	for (int i = 0; i < count; i++)
		if (check(s, i, err))
			return error_set(err, "%s %d: %s", kind, i, err->text);
	return 0;
}

int cell_check_channel(const struct cell_settings *s, struct error *err)
{
	if (check_identity(s->code, s->first_sfn, s->frame_phase_chips, err) ||
	    check_numbers(s, err) || check_each(s, "path", s->path_count, check_path, err) ||
	    check_each(s, "neighbour", s->neighbour_count, check_neighbour, err) ||
	    check_each(s, "outage", s->outage_count, check_outage, err))
		return error_set(err, "simulated cell: %s", err->text);
	return 0;
}
