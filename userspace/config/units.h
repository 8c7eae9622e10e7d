/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The units of the keys, each with the others in which a value may be written. */
#ifndef CONFIG_UNITS_H
#define CONFIG_UNITS_H

#include "config/value.h"

extern const struct unit unit_count, unit_ratio, unit_bits, unit_probability;
extern const struct unit unit_db, unit_whole_db, unit_dbm;
extern const struct unit unit_ppm, unit_hz, unit_mhz;
extern const struct unit unit_seconds, unit_ms, unit_us, unit_chips, unit_whole_chips, unit_km;

/* What stands for @unit in @mode, whose chips may be of another length. */
const struct unit *unit_in_mode(const struct unit *unit, uint32_t mode);

#endif
