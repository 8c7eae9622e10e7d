/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The simulated cell: a WCDMA FDD Node B and the radio channel to one terminal.
 *
 * Time is the terminal's sample count, from 0. Samples are those at the
 * terminal's antenna: pulse-shaped, not matched-filtered, in sqrt(mW). The
 * same settings and uplink give the same results whatever the block sizes.
 */
#ifndef CELL_WCDMA_CELL_H
#define CELL_WCDMA_CELL_H

#include <complex.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "cell/settings.h"

#define CELL_MAX_MESSAGE_BYTES	512

enum cell_event_type {
	CELL_HEARD_PREAMBLE,
	CELL_HEARD_MESSAGE,
	CELL_HEARD_CD_PREAMBLE,		/* its answer is a NACK if another was echoed */
};

/* What the Node B heard. A message that was invited and never came makes no event. */
struct cell_event {
	enum cell_event_type type;
	int sfn;		/* even for access slots 0..7, odd for 8..14 */
	int slot;		/* the access slot in which the burst began */
	int code;
	int signature;
	double delay_chips;	/* of the strongest path, after the access slot's start */
	double level_dbm;	/* as received; of a message, the control part */

	/* Preambles only. */
	double ec_io_db;
	enum cell_answer answer;

	/* Messages only. */
	double total_dbm;	/* both parts, by the format's gains */
	double freq_error_hz;	/* from the true uplink carrier */
	int tfci;
	int format;		/* index into formats, or -1 if none has this TFCI */
	bool crc_ok;		/* of every block; true for a format without CRC */
	size_t bytes;
	uint8_t data[CELL_MAX_MESSAGE_BYTES];	/* the blocks, first bit on top, zero-padded */

	/*
	 * A CPCH's message is its whole packet, with the first TTI's format and the mean level.
	 * It has no total_dbm or freq_error_hz, and this holds its bytes until the next event.
	 */
	const uint8_t *packet;
	int pcpch;
	int frames, empty_frames;
	double sir_db;
};

struct cell_access_slot {
	int sfn;		/* even for access slots 0..7, odd for 8..14 */
	int slot;
	double sample;		/* at which its AICH arrives; the first may be negative */
};

/*
 * Called from cell_pull_downlink() once for each access slot, in order, shortly
 * before it is sent. @indicators (+1, -1 or 0) holds what the cell would send.
 */
typedef void (*cell_indicator_fn)(void *context, const struct cell_access_slot *slot,
				  int8_t indicators[CELL_SIGNATURES]);

/* Called for each slot of a CPCH burst, with the Ec/Ior that the DL-DPCCH's pilot had in it. */
typedef void (*cell_dpcch_fn)(void *context, int slot, double ec_ior_db);

struct cell;

int cell_check_settings(const struct cell_settings *settings, struct error *err);

/* Returns NULL if the settings fail their check. */
struct cell *cell_create(const struct cell_settings *settings, struct error *err);
void cell_destroy(struct cell *cell);

/*
 * The next @count samples of each direction; NULL pushes silence. They fail,
 * and do nothing, if the block is too long or would lead by too much.
 */
int cell_pull_downlink(struct cell *cell, float complex *samples, size_t count, struct error *err);
int cell_push_uplink(struct cell *cell, const float complex *samples, size_t count,
		     struct error *err);

/* Takes the oldest event, if there is one. */
bool cell_next_event(struct cell *cell, struct cell_event *event);
/* True from an ACK until its message has been decoded, or found not to have come. */
bool cell_is_receiving(const struct cell *cell);

void cell_dictate_indicators(struct cell *cell, cell_indicator_fn dictate, void *context);
/* For a cell with a CPCH. */
void cell_watch_dpcch(struct cell *cell, cell_dpcch_fn watch, void *context);

struct cell_truth cell_get_truth(const struct cell *cell);
/* Returns how many paths there are at @sample. Their delays count from the times below. */
int cell_get_paths(const struct cell *cell, double sample, double delays_chips[CELL_MAX_PATHS]);
/* The same for their power gains, which are 1 together on average; of the first antenna. */
int cell_get_fading(const struct cell *cell, bool uplink, double sample,
		    double gains[CELL_MAX_PATHS]);
/*
 * The sample at which the first chip of a frame, or of a downlink access slot,
 * peaks on the first path. Of the times that @sfn comes round, they take the
 * nearest to @near_sample.
 */
double cell_frame_sample(const struct cell *cell, int sfn, double near_sample);
double cell_aich_sample(const struct cell *cell, int sfn, int slot, double near_sample);
/* The same for the uplink access slot, tau_p-a earlier, leaving rx_tx_delay_chips aside. */
double cell_burst_sample(const struct cell *cell, int sfn, int slot, double near_sample);

#endif
