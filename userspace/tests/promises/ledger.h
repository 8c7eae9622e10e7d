/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * One request's books: what the radio was handed, what left its antenna, and what the MAC was
 * told. They have to agree with each other, and with the rules. All counts are the air's.
 */
#ifndef PROMISES_LEDGER_H
#define PROMISES_LEDGER_H

#include "tests/promises/truth.h"

#define LEDGER_ENTRIES	64

struct burst {
	s64 first, end;		/* of what was handed over, and not silenced in time */
	bool has_last_piece;
	s32 reference_mdbm;
	float *mw;		/* at the antenna, for each sample */
};

/* Of all the ledgers that were closed since the caller zeroed it. */
struct ledger_totals {
	u64 preambles, cd_preambles, messages, cut;
	double off_slot_us, over_max_db;	/* the worst */
};

struct ledger {
	bool open;
	const struct truth *truth;
	struct ledger_totals *totals;
	struct rach_config config;	/* that the request began with */
	struct rach_request request;
	u32 frames;			/* cpch: of the data that was accepted */
	s64 opened_at;

	u32 bursts, events;
	struct burst burst[LEDGER_ENTRIES];
	struct rachphy_event event[LEDGER_ENTRIES];
	struct rachphy_event status;	/* zero until it comes */
};

void ledger_open(struct ledger *ledger, const struct rach_config *config,
		 const struct rach_request *request, s64 now);
void ledger_add_record(struct ledger *ledger, const struct rachphy_virtual_record *record);
/* Takes one sample in @stride. */
void ledger_add_uplink(struct ledger *ledger, s64 first, const float complex *samples, u32 count,
		       u32 stride);
void ledger_add_event(struct ledger *ledger, const struct rachphy_event *event);
/* The status has come, and the uplink has been added as far as that. */
void ledger_close(struct ledger *ledger);

#endif
