// SPDX-License-Identifier: GPL-2.0-or-later
#include <limits.h>
#include <math.h>

#include "cell/paths.h"
#include "cell/wcdma/cell.h"
#include "cell/wcdma/downlink.h"
#include "cell/wcdma/prach_codes.h"
#include "cell/wcdma/transport.h"
#include "util/memory.h"

#define ALL_SIGNATURES	((1 << CELL_SIGNATURES) - 1)
#define ALL_SUBCHANNELS	((1 << CELL_SUBCHANNELS) - 1)
#define DEFAULT_CODE	366

struct range {
	const char *name;
	double value;
	double least;
	double most;
};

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
		.other_signatures = ALL_SIGNATURES,
		.preamble_code = UMTS_PRIMARY_CODE_STEP * DEFAULT_CODE,
		.signatures = ALL_SIGNATURES,
		.subchannels = ALL_SUBCHANNELS,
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

static int check_ranges(const struct range *ranges, size_t count, struct error *err)
{
	for (const struct range *r = ranges; r < ranges + count; r++)
		if (isnan(r->value) || r->value < r->least || r->value > r->most)
			return error_set(err, "%s is %.10g, but must be from %.10g to %.10g",
					 r->name, r->value, r->least, r->most);
	return 0;
}

static int check_identity(int code, int first_sfn, double frame_phase_chips, struct error *err)
{
	const struct range ranges[] = {
		{ "code", code, 0, UMTS_PRIMARY_CODES - 1 },
		{ "first_sfn", first_sfn, 0, UMTS_SFN_COUNT - 1 },
		{ "frame_phase_chips", frame_phase_chips, 0, UMTS_FRAME_CHIPS },
	};

	return check_ranges(ranges, ARRAY_SIZE(ranges), err);
}

static int check_downlink(const struct cell_settings *s, struct error *err)
{
	const struct range ranges[] = {
		{ "cpich_power_dbm", s->cpich_power_dbm, -50, 50 },
		{ "cpich_ec_ior_db", s->cpich_ec_ior_db, -40, 0 },
		{ "pccpch_ec_ior_db", s->pccpch_ec_ior_db, -INFINITY, 0 },
		{ "sch_ec_ior_db", s->sch_ec_ior_db, -INFINITY, 0 },
		{ "pich_ec_ior_db", s->pich_ec_ior_db, -INFINITY, 0 },
		{ "aich_code", s->aich_code, 2, CELL_SYMBOL_CHIPS - 1 },
		{ "aich_timing", s->aich_timing, 0, 1 },
		{ "aich_power_offset_db", s->aich_power_offset_db, -40, 10 },
		{ "other_indicators", s->other_indicators, 0, CELL_SIGNATURES },
		{ "other_signatures", s->other_signatures, 0, ALL_SIGNATURES },
	};

	if (check_identity(s->code, s->first_sfn, s->frame_phase_chips, err) ||
	    check_ranges(ranges, ARRAY_SIZE(ranges), err))
		return -1;
	if (cell_filler_share(s) < 0)
		return error_set(err, "the common channels' Ec/Ior add up to more than 0 dB");
	return 0;
}

static int check_uplink(const struct cell_settings *s, struct error *err)
{
	const struct range ranges[] = {
		{ "preamble_code", s->preamble_code, 0, 8191 },
		{ "extra_code_count", s->extra_code_count, 0, CELL_MAX_EXTRA_CODES },
		{ "signatures", s->signatures, 1, ALL_SIGNATURES },
		{ "subchannels", s->subchannels, 1, ALL_SUBCHANNELS },
		{ "preamble_threshold_db", s->preamble_threshold_db, -22, -3 },
		{ "search_window_chips", s->search_window_chips, 1, 512 },
		{ "answer", s->answer, CELL_NACK, CELL_ACK },
		{ "ignore_first", s->ignore_first, 0, INFINITY },
		{ "format_count", s->format_count, 0, CELL_MAX_FORMATS },
		{ "uplink_sir_db", s->cpch.uplink_sir_db, 0, 30 },
		{ "busy_from_s", s->cpch.busy_from_s, 0, INFINITY },
	};

	return check_ranges(ranges, ARRAY_SIZE(ranges), err);
}

static int check_channel(const struct cell_settings *s, struct error *err)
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

	if (check_ranges(ranges, ARRAY_SIZE(ranges), err))
		return -1;
	if (!s->downlink_hz != !s->uplink_hz)
		return error_set(err, "give both downlink_hz and uplink_hz, or neither");
	return 0;
}

static int check_format(const struct cell_settings *s, int index, struct error *err)
{
	const struct cell_format *f = &s->formats[index];
	const struct range ranges[] = {
		{ "tfci", f->tfci, 0, CELL_TFCI_COUNT - 1 },
		{ "block_bits", f->block_bits, !f->crc_bits, 8 * CELL_MAX_MESSAGE_BYTES },
		{ "blocks", f->blocks, 1, 512 },
		{ "gain_control", f->gain_control, 1, 15 },
		{ "gain_data", f->gain_data, 0, 15 },
	};
	int sf = f->spreading_factor, crc = f->crc_bits;

	if (check_ranges(ranges, ARRAY_SIZE(ranges), err))
		return -1;
	if (crc != 0 && crc != 8 && crc != 12 && crc != 16 && crc != 24)
		return error_set(err, "crc_bits is %d, but must be 0, 8, 12, 16 or 24", crc);
	if (f->tti_ms != 10 && f->tti_ms != 20)
		return error_set(err, "tti_ms is %d, but must be 10 or 20", f->tti_ms);
	if (sf != 32 && sf != 64 && sf != 128 && sf != 256)
		return error_set(err, "spreading_factor is %d, but must be 32, 64, 128 or 256", sf);
	if (cell_format_bytes(f) > CELL_MAX_MESSAGE_BYTES)
		return error_set(err, "its blocks hold more than %d bytes", CELL_MAX_MESSAGE_BYTES);
	for (int i = 0; i < index; i++)
		if (s->formats[i].tfci == f->tfci)
			return error_set(err, "an earlier format has TFCI %d too", f->tfci);
	return 0;
}

static int check_path(const struct cell_settings *s, int index, struct error *err)
{
	const struct range ranges[] = {
		{ "delay_chips", s->paths[index].delay_chips, 0, CELL_MAX_DELAY_CHIPS },
		{ "level_db", s->paths[index].level_db, -60, 60 },
	};

	return check_ranges(ranges, ARRAY_SIZE(ranges), err);
}

static int check_neighbour(const struct cell_settings *s, int index, struct error *err)
{
	const struct cell_neighbour *cell = &s->neighbours[index];
	const struct range level = { "level_db", cell->level_db, -60, 60 };

	if (check_identity(cell->code, cell->first_sfn, cell->frame_phase_chips, err))
		return -1;
	return check_ranges(&level, 1, err);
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

	return check_ranges(ranges, ARRAY_SIZE(ranges), err);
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

int cell_check_settings(const struct cell_settings *settings, struct error *err)
{
	/* Those of a CPCH have other limits, and come from a terminal. */
	int rach_formats = settings->cpch.pcpch_count ? 0 : settings->format_count;

	if (check_downlink(settings, err) || check_uplink(settings, err) ||
	    check_channel(settings, err) ||
	    check_each(settings, "format", rach_formats, check_format, err) ||
	    check_each(settings, "path", settings->path_count, check_path, err) ||
	    check_each(settings, "neighbour", settings->neighbour_count, check_neighbour, err) ||
	    check_each(settings, "outage", settings->outage_count, check_outage, err))
		return error_set(err, "simulated cell: %s", err->text);
	return 0;
}
