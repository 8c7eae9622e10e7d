/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The simulated cell's CPCH set, and the faults that it can be made to show. */
#ifndef CELL_CPCH_SETTINGS_H
#define CELL_CPCH_SETTINGS_H

#include <stdbool.h>
#include <stdint.h>

#define CELL_MAX_PCPCHS		60
#define CELL_MAX_FORMATS	32

enum cell_cd_answer {
	CELL_CD_ECHO,		/* the strongest CD preamble's signature */
	CELL_CD_SILENT,
	CELL_CD_OTHER,		/* as if another terminal's had been stronger */
};

/* Masks. An access preamble needs both. */
struct cell_resource {
	unsigned int signatures, subchannels;
};

struct cell_pcpch {
	int code;
	int dpcch_code;
	int min_spreading_factor;
	struct cell_resource resource;	/* without channel assignment */
};

/* The defaults are in brackets. The rest is a terminal's, which has been checked. */
struct cell_cpch_settings {
	int pcpch_count;		/* [0: the cell has a RACH instead] */
	struct cell_pcpch pcpchs[CELL_MAX_PCPCHS];
	bool channel_assignment;
	struct cell_resource format_resources[CELL_MAX_FORMATS];
	int ap_code, cd_code;
	struct cell_resource cd_resource;
	int cd_ich_code;
	int pc_preamble_slots;
	int start_frames, max_frames, empty_frames;
	int empty_tfci;
	double tpc_step_db;		/* of one command, at the terminal; 0 for algorithm 2 */

	double uplink_sir_db;		/* the target, for a symbol of the control part [10] */
	uint64_t busy;			/* PCPCHs that others take, at busy_from_s [none] */
	double busy_from_s;
	enum cell_cd_answer cd_answer;	/* [CELL_CD_ECHO] */
	bool start_of_message;		/* [true] */
	/* These three are off if negative, as by default. */
	int assign;			/* the CA index to send, whatever is free */
	int stop_after_frames;		/* of the message, an emergency stop */
	int dpcch_slots;		/* after so many of a burst, the DL-DPCCH is off */
};

#endif
