// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/wcdma/cell.h"
#include "cell/wcdma/downlink.h"
#include "cell/wcdma/prach_codes.h"
#include "cell/wcdma/transport.h"
#include "util/memory.h"
#include "util/range.h"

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
		{ "other_signatures", s->other_signatures, 0, CELL_ALL_SIGNATURES },
	};

	if (range_check(ranges, ARRAY_SIZE(ranges), err))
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
		{ "signatures", s->signatures, 1, CELL_ALL_SIGNATURES },
		{ "subchannels", s->subchannels, 1, CELL_ALL_SUBCHANNELS },
		{ "preamble_threshold_db", s->preamble_threshold_db, -22, -3 },
		{ "search_window_chips", s->search_window_chips, 1, 512 },
		{ "answer", s->answer, CELL_NACK, CELL_ACK },
		{ "ignore_first", s->ignore_first, 0, INFINITY },
		{ "format_count", s->format_count, 0, CELL_MAX_FORMATS },
		{ "uplink_sir_db", s->cpch.uplink_sir_db, 0, 30 },
		{ "busy_from_s", s->cpch.busy_from_s, 0, INFINITY },
	};

	return range_check(ranges, ARRAY_SIZE(ranges), err);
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

	if (range_check(ranges, ARRAY_SIZE(ranges), err))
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

int cell_check_settings(const struct cell_settings *settings, struct error *err)
{
	/* Those of a CPCH have other limits, and come from a terminal. */
	int rach_formats = settings->cpch.pcpch_count ? 0 : settings->format_count;

	if (cell_check_channel(settings, err))
		return -1;
	if (check_downlink(settings, err) || check_uplink(settings, err))
		return error_set(err, "simulated cell: %s", err->text);
	for (int i = 0; i < rach_formats; i++)
		if (check_format(settings, i, err))
			return error_set(err, "simulated cell: format %d: %s", i, err->text);
	return 0;
}
