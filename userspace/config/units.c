// SPDX-License-Identifier: GPL-2.0-or-later
#include <linux/rachphy.h>

#include "config/units.h"

#define CHIPS_PER_US		3.84
#define LCR_CHIPS_PER_US	1.28

const struct unit unit_count = { "", .whole = true };
const struct unit unit_ratio = { .name = "" };
const struct unit unit_bits = { "bits", .whole = true, .others = { { "bit", 1 } } };
const struct unit unit_probability = { "", .others = { { "%", 0.01 } } };
const struct unit unit_db = { .name = "dB" };
const struct unit unit_whole_db = { "dB", .whole = true };
const struct unit unit_dbm = { .name = "dBm" };
const struct unit unit_ppm = { .name = "ppm" };
const struct unit unit_hz = { "Hz", .others = { { "kHz", 1e3 } } };
const struct unit unit_mhz = {
	"MHz", .other_from = 1e7, .others = { { "Hz", 1 / 1e6 }, { "kHz", .001 }, { "GHz", 1e3 } },
};

const struct unit unit_seconds = { "s", .others = { { "ms", .001 } } };
const struct unit unit_ms = { "ms", .whole = true };
const struct unit unit_us = {
	"us", .others = { { "ns", .001 }, { "chips", 1 / CHIPS_PER_US } },
};

const struct unit unit_whole_chips = { "chips", .whole = true };
const struct unit unit_chips = {
	"chips", .others = { { "chip", 1 }, { "us", CHIPS_PER_US }, { "ns", CHIPS_PER_US / 1e3 } },
};

const struct unit unit_km = { "km", .others = { { "m", .001 } } };
static const struct unit lcr_us = {
	"us", .others = { { "ns", .001 }, { "chips", 1 / LCR_CHIPS_PER_US } },
};

static const struct unit lcr_chips = {
	"chips",
	.others = { { "chip", 1 }, { "us", LCR_CHIPS_PER_US }, { "ns", LCR_CHIPS_PER_US / 1e3 } },
};

const struct unit *unit_in_mode(const struct unit *unit, uint32_t mode)
{
	if (mode != RACHPHY_MODE_LCR_TDD)
		return unit;
	return unit == &unit_chips ? &lcr_chips : unit == &unit_us ? &lcr_us : unit;
}
