// SPDX-License-Identifier: GPL-2.0-or-later
#include "config/mac.h"
#include "engine/modes.h"

#define MOST_CYCLES 32

void config_default_mac(struct config_mac *mac)
{
	mac->max_cycles = 8;
	mac->backoff_max = 10;
	for (int asc = 0; asc < RACH_ASCS; asc++)
		mac->persistence_ppb[asc] = RACH_CERTAIN_PPB;
}

/* A key that is refused is in the file, since the defaults pass. */
int config_check_mac(const struct config *config, const struct entries *entries, struct error *err)
{
	const struct config_mac *mac = &config->mac;

	if (mac->outer_loop && !rach_mode(config->phy.mode)->procedure)
		return entries_refuse(entries, "mac", "outer_loop",
				      "it is for fdd, fdd-1999 and fdd-sub-rach", err);
	if (mac->max_cycles < 1 || mac->max_cycles > MOST_CYCLES)
		return entries_refuse(entries, "mac", "max_cycles",
				      "it must be from 1 to 32", err);
	if (mac->backoff_min > mac->backoff_max)
		return entries_refuse(entries, "mac", "backoff_min",
				      "it is above backoff_max", err);
	return 0;
}
