/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What a terminal meets: the simulated cell or a recording, as its radio
 * delivers it after the receive filter, the gain and the 12-bit converter.
 */
#ifndef RACHLAB_AIR_H
#define RACHLAB_AIR_H

#include "iq/adc.h"
#include "rachlab/finder.h"
#include "rat/table.h"

/* A back end may make this the start of a larger allocation. */
struct air {
	int (*find)(struct air *air, struct finder *finder, struct error *err);
	const struct rat *rat;
	struct rach_config phy;	/* as given, and with what the cell that was found adds */
	const char *name;
	double native_rate_hz;
	/* If it is given a history, a search takes the cell before a slip, not after it. */
	struct window downlink;
	uint64_t slip;		/* where the cell that was found last has one; 0 if none is known */
	const struct search_cell *known;	/* see struct finder */
	struct iq_adc adc;
	double full_scale_dbm;	/* the power that gives the converter an rms of 2048 */
	struct rat_simulation *simulation;	/* NULL for a recording */
};

/*
 * A recording has no absolute level: whatever gain suits it, the converter's
 * full scale is taken to be that of @phy. It takes @source over, and
 * fails if that is NULL. Both return NULL on failure.
 */
struct air *air_open_recording(struct iq_source *source, const struct rach_config *phy,
			       struct error *err);
/* With a @full_scale_dbm of NAN, the gain suits the cell. @config must outlive the air. */
struct air *air_open_simulation(const struct config *config, uint64_t seed, bool deaf,
				double full_scale_dbm, struct error *err);
/* Accepts NULL. */
void air_close(struct air *air);

/*
 * Searches from the next sample on, for the goal and the code that @finder has.
 * Returns 1 with the air moved on, in silence, to where the cell begins: the
 * results count from there. Otherwise it warns, and returns 0 or -1.
 */
int air_find(struct air *air, struct finder *finder, struct error *err);
/* The same for all the cells, but their frames count from the first sample of the air. */
int air_scan(struct air *air, struct rat_cells *result, struct error *err);

/* Gives a block of pairs of I and Q, fewer only at the end, or -1. */
ssize_t air_receive(struct air *air, int16_t *iq, struct error *err);
/* The uplink for the block just received, in sqrt(mW); NULL is silence. Returns 0 or -1. */
int air_transmit(struct air *air, const float complex *samples, size_t count, struct error *err);

/* The count of the next sample to be received. */
static inline uint64_t air_position(const struct air *air)
{
	return air->downlink.position;
}

/* It may change when the first cell is found. */
static inline double air_rate_hz(const struct air *air)
{
	return air->downlink.source->rate_hz;
}

static inline double air_seconds(const struct air *air, uint64_t samples)
{
	return window_seconds(&air->downlink, samples);
}

static inline double air_now_s(const struct air *air)
{
	return air_seconds(air, air_position(air));
}

static inline size_t air_block_samples(const struct air *air)
{
	return air_rate_hz(air) / (RAT_FRAMES_PER_SECOND * air->rat->frame_blocks);
}

#endif
