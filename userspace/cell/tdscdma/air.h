/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The simulated TDD cell: a Node B, and the radio channel to each of its terminals.
 *
 * It is used as cell/wcdma/cell.h describes, at 2.56 Msps. Each terminal counts its own
 * samples, and no two counts may be more than CELL_MAX_LEAD_SAMPLES apart.
 */
#ifndef CELL_TDSCDMA_AIR_H
#define CELL_TDSCDMA_AIR_H

#include <complex.h>
#include <stddef.h>

#include "cell/settings.h"
#include "cell/tdscdma/nodeb.h"

#define NODEB_MAX_TERMINALS	8
#define NODEB_MAX_DISTANCE_KM	15

struct nodeb_link {
	/*
	 * Its parts for the channel and the terminal's radio, in chips of 1.28 Mcps;
	 * cpich_power_dbm is the P-CCPCH's power, and ior_ioc_db that over the noise. The first
	 * link also gives the cell's timing, the uplink's noise, and downlink_only.
	 */
	struct cell_settings channel;
	double distance_km;	/* adds to the delay of every path */
};

struct nodeb_air;

/* A preamble is heard from -36 dBm. */
void nodeb_default_link(struct nodeb_link *link);
int nodeb_check_link(const struct nodeb_link *link, struct error *err);

/* Returns NULL if the settings or a link fail their check. */
struct nodeb_air *nodeb_air_create(const struct nodeb_settings *settings,
				   const struct rach_config *broadcast,
				   const struct nodeb_link *links, int count, struct error *err);
void nodeb_air_destroy(struct nodeb_air *air);
struct nodeb *nodeb_air_nodeb(const struct nodeb_air *air);

int nodeb_air_pull(struct nodeb_air *air, int terminal, float complex *samples, size_t count,
		   struct error *err);
int nodeb_air_push(struct nodeb_air *air, int terminal, const float complex *samples, size_t count,
		   struct error *err);

/* sample_power_dbm is that of the loudest slot, and cpich_rscp_dbm the P-CCPCH's. */
struct cell_truth nodeb_air_truth(const struct nodeb_air *air, int terminal);
/* The sub-frame that is arriving at sample 0, as the Node B counts them. */
int64_t nodeb_air_first_subframe(const struct nodeb_air *air);
/* The terminal's sample at which the first chip of @subframe peaks on the first path. */
double nodeb_air_sample(const struct nodeb_air *air, int terminal, int64_t subframe);

/* Called for each sub-frame that has been made, which it may add to. */
void nodeb_air_dictate(struct nodeb_air *air,
		       void (*dictate)(void *context, int64_t subframe, float complex *chips),
		       void *context);

#endif
