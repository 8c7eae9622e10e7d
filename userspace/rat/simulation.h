/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An air interface's simulated cell. Its samples are those at the antenna, in sqrt(mW). */
#ifndef RAT_SIMULATION_H
#define RAT_SIMULATION_H

#include <complex.h>
#include <stdio.h>

#include <jansson.h>

#include "config/config.h"

/* The downlink is pulled in pieces no longer than this. */
#define RAT_PULL_SAMPLES 512

/* The start of the interface's own structure. */
struct rat_simulation {
	unsigned int code;
	double downlink_rate_hz;
	double sample_power_dbm;	/* of the downlink: the gain is set by it */
};

struct rat_heard {
	json_t *json;		/* its "type" is "preamble" or "message" */
	bool ends_access;	/* a message; where there is none, a preamble that is answered */
};

struct rat_simulator {
	/* The cell that matches @config, or NULL. If @deaf, it waits for no uplink. */
	struct rat_simulation *(*open)(const struct config *config, uint64_t seed, bool deaf,
				       struct error *err);
	void (*close)(struct rat_simulation *simulation);

	/* It leads the uplink by up to a block, a piece and the receive filter's reach. */
	int (*pull)(struct rat_simulation *simulation, float complex *samples, size_t count,
		    struct error *err);
	/* Up to a block of the uplink, in its own samples. NULL is silence. */
	int (*push)(struct rat_simulation *simulation, const float complex *samples, size_t count,
		    struct error *err);

	/* Takes the oldest thing that it heard, if any, and prints it unless @out is NULL. */
	bool (*next_heard)(struct rat_simulation *simulation, struct rat_heard *heard, FILE *out);
	/* May be NULL. True while a message that it invited has yet to be decoded. */
	bool (*is_receiving)(const struct rat_simulation *simulation);
};

#endif
