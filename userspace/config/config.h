/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The configuration file of rachlab and rachd. Documentation/configuration.rst lists its keys. */
#ifndef CONFIG_CONFIG_H
#define CONFIG_CONFIG_H

#include <rachphy/config.h>

#include "cell/lte/enodeb.h"
#include "cell/tdscdma/air.h"
#include "cell/wcdma/cell.h"
#include "util/error.h"

#define CONFIG_AUTO		RACH_UNSET
#define CONFIG_TEXT_SIZE	1024

enum config_user {
	CONFIG_FOR_LAB,		/* needs only the mode; transmits, and from -20 dBm */
	CONFIG_FOR_DAEMON,	/* has no default for carriers, powers or transmit */
};

/* [mac]: rachd's outer loop, TS 25.321 11.2.2. */
struct config_mac {
	bool outer_loop;
	s32 persistence_ppb[RACH_ASCS];
	int max_cycles;			/* Mmax */
	int backoff_min, backoff_max;	/* NBO1, in frames */
};

/* [terminals]: how those of rachlab --terminals differ from each other. */
struct config_terminals {
	int arrival_ms;
	int level_spread_db;
	int delay_spread_chips;
};

/* [radio]: the AD9361, if there is a URI. A text that was not given is empty. */
struct config_radio {
	char uri[CONFIG_TEXT_SIZE];
	char fir[CONFIG_TEXT_SIZE];
	char calibration[CONFIG_TEXT_SIZE];
	double rx_gain_db;		/* infinite for auto */
	double tx_full_scale_dbm;
	int rx_port, tx_port;		/* 0 for A */
};

struct config {
	const char *path;		/* the caller's string */
	struct rach_config phy;		/* complete, and accepted by rach_config_check() */
	s32 code;			/* of the cell, or CONFIG_AUTO for the strongest */
	s32 device;			/* or CONFIG_AUTO for the first */
	s32 swap_iq;
	struct config_radio radio;
	struct config_mac mac;
	struct config_terminals terminals;
	/* Only what [simulation] says: config_cell_settings() gives the whole. */
	struct cell_settings simulation;
	/* Likewise for [enodeb], and config_enodeb_settings(). */
	struct enodeb_settings enodeb;
	/* [nodeb], with all that it takes from the other sections. */
	struct nodeb_settings nodeb;
	double distance_km;
	/* Where [simulation] has the key, the cell doesn't follow the terminal. */
	struct {
		bool code, sttd, aich_code, aich_timing, aich_power_offset, preamble_code;
		bool cpich_power, ul_interference, rx_tx_delay, seed;
	} cell_has_own;
	unsigned int aich_code_line;
};

/* Returns 0, or -1 with "file:line: key: reason". */
int config_load(struct config *config, const char *path, enum config_user user, struct error *err);

/*
 * The simulated cell that matches the terminal's configuration. Returns 0, or -1
 * if no cell could: a cell's pilot and broadcast channel have aich_code 0 and 1.
 */
int config_cell_settings(const struct config *config, struct cell_settings *settings,
			 struct error *err);
/* The same for mode eutra. */
int config_enodeb_settings(const struct config *config, struct enodeb_settings *settings,
			   struct error *err);
/* For mode lcr-tdd: the channel to its Node B. */
struct nodeb_link config_nodeb_link(const struct config *config);

#endif
