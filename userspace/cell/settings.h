/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The settings of a simulated cell and its channel, in WCDMA's terms. The cells of the
 * other air interfaces take the timing, the channel and the terminal's radio from them.
 */
#ifndef CELL_SETTINGS_H
#define CELL_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#include "cell/cpch_settings.h"
#include "util/error.h"

#define CELL_SAMPLE_RATE_HZ	7680000
#define CELL_MAX_BLOCK_SAMPLES	2560
/* How far either direction may get ahead of the other. */
#define CELL_MAX_LEAD_SAMPLES	4096

#define CELL_SIGNATURES		16
#define CELL_SUBCHANNELS	12
#define CELL_ALL_SIGNATURES	((1 << CELL_SIGNATURES) - 1)
#define CELL_ALL_SUBCHANNELS	((1 << CELL_SUBCHANNELS) - 1)
#define CELL_MAX_EXTRA_CODES	15
#define CELL_MAX_PATHS		8
#define CELL_MAX_NEIGHBOURS	12
#define CELL_MAX_OUTAGES	8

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

/* What a perfect terminal would measure. Levels are means over the fading. */
struct cell_truth {
	double downlink_offset_hz;	/* where the cell appears in the terminal's samples */
	double uplink_offset_hz;	/* where the terminal must put its uplink in them */
	double samples_per_chip;
	double cpich_rscp_dbm;
	double sample_power_dbm;	/* of all that is pulled, with no indicators: for a gain */
	double heard_from_dbm;		/* the preamble power that just meets the threshold */
};

/*
 * With the defaults a preamble is heard from -13 dBm, and the open-loop rule
 * with a constant value of -18 dB gives -17 dBm.
 */
void cell_default_settings(struct cell_settings *settings);
/* Checks the part that every simulated cell has: its identity, channel and terminal. */
int cell_check_channel(const struct cell_settings *settings, struct error *err);

#endif
