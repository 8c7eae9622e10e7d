/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The simulated eNodeB: an LTE cell and the radio channel to one terminal.
 *
 * Time is the terminal's sample count, from 0, at the carrier's usual rate.
 * Samples are those at the terminal's antenna, in sqrt(mW). Sub-frames are
 * numbered from the start of the frame that is arriving at sample 0.
 */
#ifndef CELL_LTE_ENODEB_H
#define CELL_LTE_ENODEB_H

#include <complex.h>
#include <stddef.h>

#include "cell/settings.h"
#include "spec/lte/rar.h"

#define ENODEB_MAX_CHANNELS 16
/* For the timing advance and the CFI: the eNodeB decides. */
#define ENODEB_AUTO INT32_MIN

enum enodeb_answer {
	ENODEB_NACK = -1,	/* a response whose temporary C-RNTI is 0 */
	ENODEB_SILENT = 0,
	ENODEB_ACK = 1,
};

/* A response to the next preamble index, as when a peak straddles two cyclic shifts. */
enum enodeb_decoy {
	ENODEB_NO_DECOY,
	ENODEB_DECOY_FIRST,	/* in the same PDU */
	ENODEB_DECOY_LAST,
	ENODEB_DECOY_EARLIER,	/* alone, and the true one in the next sub-frame */
	ENODEB_DECOY_ONLY,
};

/* TS 36.101 B.2, with the Doppler frequency in Hz. */
enum enodeb_fading {
	ENODEB_STATIC,
	ENODEB_EPA5,
	ENODEB_EVA70,
	ENODEB_ETU300,
};

/* The defaults are in brackets. */
struct enodeb_settings {
	uint64_t seed;			/* [1] */

	/* The downlink. */
	struct lte_carrier carrier;	/* [cell 301, 25 blocks, 2 ports, Ng = 1] */
	bool tdd;			/* enough of a TDD frame to be found; it hears nothing */
	int first_sfn;			/* [0] */
	double frame_phase_ms;		/* how much of that frame has gone by at sample 0 [0] */
	double reference_power_dbm;	/* of one reference element, as sent [15] */
	double load;			/* the share of the blocks that others' data fill [0.5] */
	int cfi;			/* the least [ENODEB_AUTO: any, at random] */
	enum lte_dci_format dci_format;	/* [1A] */
	bool distributed;		/* [false] */

	/* The PRACH. */
	bool downlink_only;		/* no receiver: nothing need be pushed [false] */
	int config_index;		/* [3] */
	int root_index;			/* [22] */
	int zero_correlation_zone;	/* [5] */
	bool high_speed;		/* [false] */
	int channel_count;		/* [1, at offset 0] */
	int frequency_offsets[ENODEB_MAX_CHANNELS];

	/* The answers. */
	enum enodeb_answer answer;	/* [ENODEB_ACK] */
	int ignore_first;		/* so many preambles are heard but not answered [0] */
	int response_delay;		/* sub-frames after the one in which a preamble ends [4] */
	int backoff_index;		/* sent even to those that get no answer [none] */
	enum enodeb_decoy decoy;	/* [none] */
	int timing_advance;		/* [ENODEB_AUTO: as measured] */
	int grant;			/* [0x0340c] */
	int c_rnti;			/* [0x46] */

	/* The channel. */
	double path_loss_db;		/* [101] */
	double distance_km;		/* it sets the delay only [1] */
	double snr_db;			/* of one reference element; INFINITY for no noise [15] */
	double uplink_noise_dbm;	/* in six resource blocks at the eNodeB [-100] */
	enum enodeb_fading fading;	/* [ENODEB_STATIC] */
	double echo_us, echo_db;	/* a second static path, unless its delay is 0 [0, -3] */
	int outage_count;
	struct cell_outage outages[CELL_MAX_OUTAGES];

	/* The terminal's radio, as in struct cell_settings. All are 0 by default. */
	double downlink_hz;		/* with both carriers 0, both are 2140 MHz */
	double uplink_hz;
	double oscillator_ppm;
	double freq_offset_hz;
	double rx_tx_delay_us;
	double dc_offset;
	/* At that time it loses so many samples both ways, and its count does not show it. */
	double drop_s;
	int drop_samples;
};

/* The strongest preamble of one occasion on one channel. */
struct enodeb_preamble {
	int64_t number;		/* of the sub-frame in which it began */
	int sfn, subframe;
	int frequency_offset;
	int index;
	double delay_us;	/* of the strongest path, there and back */
	double level_dbm;
	double snr_db;		/* in six resource blocks */
	double freq_error_hz;	/* under a root close to 1 or 838, it passes for a delay */
	enum enodeb_answer answer;
	int timing_advance;	/* as answered */
};

/* A transport block on an RNTI, and its assignment. */
struct enodeb_message {
	int rnti;
	struct lte_dci dci;
	int first_cce, cces;
	uint8_t block[LTE_MAX_BLOCK_BYTES];
};

/* What a perfect terminal would measure. Levels are means over the fading. */
struct enodeb_truth {
	double downlink_offset_hz;	/* where the cell appears in the terminal's samples */
	double uplink_offset_hz;	/* where the terminal must put its uplink in them */
	double rsrp_dbm;
	double sample_power_dbm;	/* of what is pulled, at full load: for a gain */
};

struct enodeb;

void enodeb_default_settings(struct enodeb_settings *settings);
int enodeb_check_settings(const struct enodeb_settings *settings, struct error *err);
struct enodeb_truth enodeb_truth(const struct enodeb_settings *settings);
/* The sample at which sub-frame @number begins to arrive, if none are dropped. */
double enodeb_subframe_sample(const struct enodeb_settings *settings, double number);

/* Returns NULL if the settings fail their check. */
struct enodeb *enodeb_create(const struct enodeb_settings *settings, struct error *err);
/* Accepts NULL. */
void enodeb_destroy(struct enodeb *enodeb);

/*
 * The next @count samples of each direction; NULL pushes silence. The result does
 * not depend on the block sizes while the downlink leads by half a sub-frame at
 * most. An answer whose sub-frame has been made already is never sent.
 */
void enodeb_pull_downlink(struct enodeb *enodeb, float complex *samples, size_t count);
void enodeb_push_uplink(struct enodeb *enodeb, const float complex *samples, size_t count);

/* Takes the oldest that was heard, if there is one. */
bool enodeb_next_preamble(struct enodeb *enodeb, struct enodeb_preamble *preamble);

/* Scripts sub-frame @number. Both return false if that has been made, or has no room. */
bool enodeb_respond(struct enodeb *enodeb, int64_t number, int ra_rnti, const struct lte_rar *rar);
bool enodeb_send(struct enodeb *enodeb, int64_t number, const struct enodeb_message *message);

#endif
