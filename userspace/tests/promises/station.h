/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The engine on the simulated air, with a radio that can fail and a host that can be late.
 * All that it sends and reports goes into the ledger, and nothing may be sent on stale timing.
 */
#ifndef PROMISES_STATION_H
#define PROMISES_STATION_H

#include "engine/local.h"
#include "rachlab/transmitter.h"
#include "tests/promises/ledger.h"

struct station {
	struct air *air;
	struct truth truth;
	struct rat_cell cell;
	struct local_terminal *terminal;
	struct rach_radio_ops radio_ops;
	const struct rach_radio_ops *lockstep_ops;
	struct transmitter transmitter;
	struct ledger ledger;
	bool wants_data;	/* a ready event has come */

	/* These troubles last until the air's count has reached them. */
	s64 dark_until;		/* there is noise in place of the cell */
	s64 slow_until;		/* the radio needs a burst @slow_samples earlier */
	s64 broken_until;	/* it fails to send */
	s64 behind_until;	/* the receiver in user space is kept waiting */
	u32 slow_samples;

	/* The radio's count less the air's, in even and in odd epochs. */
	s64 shift[2];
	bool restarts;
	/* Since when the cell has come in unbroken, and until when it last did for long enough. */
	s64 clear_since, clear_until;
	s64 heard_at;		/* the latter, when the receiver was last given samples */
	double stalest_ms;

	/* The receiver in user space, which counts as the air does, and what waits for it. */
	struct rat_host host;
	void *companion;
	u32 companion_epoch;
	s64 companion_shift, backlog_first;
	size_t backlog_count;
	int16_t *backlog;
};

/* Configured and anchored. @config outlives it. As a card, it has a fixed reference power. */
struct station *station_open(const struct config *config, bool as_card,
			     struct ledger_totals *totals);
void station_close(struct station *station);
void station_configure(struct station *station, const struct rach_config *phy);
void station_anchor(struct station *station);
/* How long after the cell was last heard a burst may still be handed over. */
double station_stale_ms(u32 mode);

/* Each plays air, and ends with samples that the engine is given. */
void station_play(struct station *station);
void station_lose(struct station *station, u32 samples);
void station_stall(struct station *station, u32 samples);
/* The radio's count starts again from @count. */
void station_reset(struct station *station, u64 count);

static inline struct rach_engine *station_engine(const struct station *station)
{
	return &station->terminal->engine;
}

static inline s64 station_now(const struct station *station)
{
	return air_position(station->air);
}

static inline s64 station_samples(const struct station *station, double ms)
{
	return ms * station->truth.rate_hz / 1e3;
}

#endif
