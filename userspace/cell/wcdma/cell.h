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

#include "cell/wcdma/cpch_settings.h"
#include "util/error.h"

#define CELL_SAMPLE_RATE_HZ	7680000
#define CELL_MAX_BLOCK_SAMPLES	2560
/* How far either direction may get ahead of the other. */
#define CELL_MAX_LEAD_SAMPLES	4096

#define CELL_SIGNATURES		16
#define CELL_MAX_EXTRA_CODES	15
#define CELL_MAX_PATHS		8
#define CELL_MAX_NEIGHBOURS	12
#define CELL_MAX_OUTAGES	8
#define CELL_MAX_MESSAGE_BYTES	512

/* The values are those of the acquisition indicator. */
enum cell_answer {
	CELL_NACK = -1,
	CELL_SILENT = 0,
	CELL_ACK = 1,
};

enum cell_fading {
	CELL_STATIC,		/* the paths of the settings */
	CELL_FADING_CASE_1,	/* TS 25.101 B.2.2: two paths, 3 km/h */
	CELL_FADING_CASE_3,	/* four paths, 120 km/h */
	CELL_MOVING,		/* B.2.3: two equal paths, the second swinging from 1 to 6 us */
	CELL_BIRTH_DEATH,	/* B.2.4: two equal paths within 10 us; one jumps every 191 ms */
};

struct cell_format {
	int tfci;		/* 0..1023 */
	int block_bits;
	int blocks;
	int crc_bits;		/* 0, 8, 12, 16 or 24 */
	int tti_ms;		/* 10 or 20 */
	int spreading_factor;	/* 32, 64, 128 or 256; on a CPCH, from 4 */
	int gain_control;	/* in fifteenths */
	int gain_data;
};

struct cell_path {
	double delay_chips;	/* one way, 0..128 */
	double level_db;	/* against the other paths: together they lose path_loss_db */
};

/* Another cell on the carrier. It sends no indicators and hears nothing. */
struct cell_neighbour {
	int code;
	double level_db;	/* at the terminal, against the serving cell */
	int first_sfn;
	double frame_phase_chips;
};

/* The serving cell neither sends nor hears from off_s until on_s, which may be INFINITY. */
struct cell_outage {
	double off_s;
	double on_s;
};

/* The defaults are in brackets. */
struct cell_settings {
	uint64_t seed;			/* [1] */

	/* The Node B's downlink. */
	int code;			/* primary scrambling code 0..511 [366] */
	int first_sfn;			/* of the frame that is arriving at sample 0 [0] */
	double frame_phase_chips;	/* how much of that frame has gone by, up to 38400 [0] */
	bool sttd;			/* [false] */
	double cpich_power_dbm;		/* as transmitted [31] */
	double cpich_ec_ior_db;		/* [-10] */
	double pccpch_ec_ior_db;	/* [-12] */
	double sch_ec_ior_db;		/* P-SCH and S-SCH together [-12] */
	double pich_ec_ior_db;		/* [-15] */
	int aich_code;			/* 2..255 [2] */
	int aich_timing;		/* [0] */
	double aich_power_offset_db;	/* one indicator against the P-CPICH [-5] */
	int other_indicators;		/* other terminals' in each access slot, 0..16 [0] */
	unsigned int other_signatures;	/* mask of where those may fall, if not heard [all] */

	/* The Node B's uplink. */
	bool downlink_only;		/* no receiver: nothing need be pushed [false] */
	int preamble_code;		/* 0..8191 [5856] */
	unsigned int extra_code_count;	/* more of those, which share the AICH [0] */
	unsigned int extra_codes[CELL_MAX_EXTRA_CODES];
	unsigned int signatures;	/* bit s for signature s [all] */
	unsigned int subchannels;	/* bit i for sub-channel i [all] */
	double preamble_threshold_db;	/* least Ec/Io that is heard, -22..-3 [-14] */
	int search_window_chips;	/* longest round trip that is heard, up to 512 [64] */
	enum cell_answer answer;	/* [CELL_ACK] */
	int ignore_first;		/* so many preambles are heard but not answered [0] */
	int format_count;		/* [2: TFCI 0 is 168 bits, TFCI 1 is 360, both in 20 ms] */
	struct cell_format formats[CELL_MAX_FORMATS];
	struct cell_cpch_settings cpch;

	/* The channel. */
	double path_loss_db;		/* [101] */
	double ior_ioc_db;		/* the cell against white noise; INFINITY for none [10] */
	double uplink_noise_dbm;	/* in 3.84 MHz at the Node B: the UL interference [-100] */
	enum cell_fading fading;	/* [CELL_STATIC] */
	int path_count;			/* [1, with no delay] */
	struct cell_path paths[CELL_MAX_PATHS];
	int neighbour_count;
	struct cell_neighbour neighbours[CELL_MAX_NEIGHBOURS];
	int outage_count;
	struct cell_outage outages[CELL_MAX_OUTAGES];

	/* The terminal's radio. All are 0 by default. */
	double downlink_hz;		/* with both carriers 0, both are 2140 MHz */
	double uplink_hz;
	double oscillator_ppm;		/* positive: its carriers and sample clock run fast */
	/*
	 * A further error of its carriers alone. The cell appears so much higher,
	 * and the uplink needs the same correction, scaled by the carriers' ratio.
	 */
	double freq_offset_hz;
	double rx_tx_delay_chips;	/* its uplink leaves so much late, -64..256 */
	double dc_offset;		/* in its downlink, against the cell's rms amplitude */
};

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

/* What a perfect terminal would measure. Levels are means over the fading. */
struct cell_truth {
	double downlink_offset_hz;	/* where the cell appears in the terminal's samples */
	double uplink_offset_hz;	/* where the terminal must put its uplink in them */
	double samples_per_chip;
	double cpich_rscp_dbm;
	double sample_power_dbm;	/* of all that is pulled, with no indicators: for a gain */
	double heard_from_dbm;		/* the preamble power that just meets the threshold */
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

/*
 * With the defaults a preamble is heard from -13 dBm, and the open-loop rule
 * with a constant value of -18 dB gives -17 dBm.
 */
void cell_default_settings(struct cell_settings *settings);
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
