// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "cell/tdscdma/air.h"
#include "util/range.h"

void nodeb_default_settings(struct nodeb_settings *settings)
{
	*settings = (struct nodeb_settings){
		.cell = 20,
		.cycling = true,
		.fpach_offset_db = -3,
		.threshold_db = -6,
		.prach_level_dbm = INFINITY,
		.prach_sir_db = 18,
	};
}

int nodeb_check_settings(const struct nodeb_settings *settings, struct error *err)
{
	const struct range ranges[] = {
		{ "code", settings->cell, 0, RACH_LCR_CELLS - 1 },
		{ "fpach_offset_db", settings->fpach_offset_db, -30, 10 },
		{ "traffic_codes", settings->traffic_codes, 0, RACH_LCR_CODE_CHIPS },
		{ "threshold_db", settings->threshold_db, -10, 30 },
		{ "prach_level_dbm", isinf(settings->prach_level_dbm) ? -100 :
				     settings->prach_level_dbm, -120.5, -80 },
		{ "prach_sir_db", settings->prach_sir_db, -10, 40 },
	};

	if (range_check(ranges, ARRAY_SIZE(ranges), err))
		return error_set(err, "Node B: %s", err->text);
	return 0;
}

void nodeb_default_link(struct nodeb_link *link)
{
	cell_default_settings(&link->channel);
	link->channel.path_loss_db = 70;
	link->distance_km = 0;
}

int nodeb_check_link(const struct nodeb_link *link, struct error *err)
{
	const struct cell_settings *channel = &link->channel;

	if (!(link->distance_km >= 0 && link->distance_km <= NODEB_MAX_DISTANCE_KM))
		return error_set(err, "simulated cell: distance_km is %g, but must be from 0 to %d",
				 link->distance_km, NODEB_MAX_DISTANCE_KM);
	for (int i = 0; i < channel->neighbour_count; i++)
		if (channel->neighbours[i].code >= RACH_LCR_CELLS)
			return error_set(err,
					 "simulated cell: neighbour %d: code is %d, but must be from 0 to 127",
					 i, channel->neighbours[i].code);
	return cell_check_channel(channel, err);
}
