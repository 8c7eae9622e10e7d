// SPDX-License-Identifier: GPL-2.0-or-later
/* The keys that only rachlab uses: the simulated cells, their channel, and the crowd. */
#include "config/key_tables.h"

#define NODEB(name, type, member, ...) \
	{ name, type, #member, .offset = offsetof(struct config, nodeb.member), __VA_ARGS__ }
#define SIM(name, type, member, ...)	KEY(name, type, cell_settings, member, __VA_ARGS__)
#define CPCH(name, type, member, ...) \
	{ name, type, #member, .offset = offsetof(struct cell_settings, cpch.member), __VA_ARGS__ }
#define ENODEB(name, type, member, ...)	KEY(name, type, enodeb_settings, member, __VA_ARGS__)

const struct key config_terminals_keys[] = {
	KEY("arrival", KEY_INT, config_terminals, arrival_ms, &unit_ms, .most = 10000),
	KEY("level_spread", KEY_INT, config_terminals, level_spread_db, &unit_whole_db, .most = 60),
	KEY("delay_spread", KEY_INT, config_terminals, delay_spread_chips, &unit_whole_chips,
	    .most = 512),
	{ }
};

static const struct word answers[] = {
	{ "ack", CELL_ACK }, { "nack", CELL_NACK }, { "none", CELL_SILENT }, { }
};

static const struct word cd_answers[] = {
	{ "echo", CELL_CD_ECHO }, { "none", CELL_CD_SILENT }, { "other", CELL_CD_OTHER }, { }
};

static const struct word fadings[] = {
	{ "none", CELL_STATIC }, { "case-1", CELL_FADING_CASE_1 }, { "case-3", CELL_FADING_CASE_3 },
	{ "moving", CELL_MOVING }, { "birth-death", CELL_BIRTH_DEATH }, { }
};

const struct key config_simulation_keys[] = {
	SIM("seed", KEY_U64, seed, &unit_count, .most = U32_MAX),
	SIM("code", KEY_INT, code, &unit_count),
	SIM("sttd", KEY_BOOL, sttd),
	SIM("aich_code", KEY_INT, aich_code, &unit_count),
	SIM("aich_timing", KEY_INT, aich_timing, &unit_count),
	SIM("aich_power_offset", KEY_DOUBLE, aich_power_offset_db, &unit_db),
	SIM("preamble_code", KEY_CELL_CODES, preamble_code, .most = CONFIG_LAST_CODE),
	SIM("cpich_power", KEY_DOUBLE, cpich_power_dbm, &unit_dbm),
	SIM("ul_interference", KEY_DOUBLE, uplink_noise_dbm, &unit_dbm),
	SIM("uplink_delay", KEY_DOUBLE, rx_tx_delay_chips, &unit_chips),
	SIM("first_sfn", KEY_INT, first_sfn, &unit_count),
	SIM("frame_phase", KEY_DOUBLE, frame_phase_chips, &unit_chips),
	SIM("cpich_ec_ior", KEY_DOUBLE, cpich_ec_ior_db, &unit_db),
	SIM("pccpch_ec_ior", KEY_DOUBLE, pccpch_ec_ior_db, &unit_db),
	SIM("sch_ec_ior", KEY_DOUBLE, sch_ec_ior_db, &unit_db),
	SIM("pich_ec_ior", KEY_DOUBLE, pich_ec_ior_db, &unit_db),
	SIM("other_indicators", KEY_INT, other_indicators, &unit_count),
	SIM("other_signatures", KEY_SET, other_signatures, .most = 15),
	SIM("signatures", KEY_SET, signatures, .most = 15),
	SIM("subchannels", KEY_SET, subchannels, .most = 11),
	SIM("preamble_threshold", KEY_DOUBLE, preamble_threshold_db, &unit_db),
	SIM("search_window", KEY_INT, search_window_chips, &unit_whole_chips),
	SIM("answer", KEY_WORD, answer, .words = answers),
	SIM("ignore_first", KEY_INT, ignore_first, &unit_count, .most = S32_MAX),
	SIM("path_loss", KEY_DOUBLE, path_loss_db, &unit_db),
	SIM("ior_ioc", KEY_DOUBLE, ior_ioc_db, &unit_db, .unset = "none"),
	SIM("fading", KEY_WORD, fading, .words = fadings),
	SIM("oscillator", KEY_DOUBLE, oscillator_ppm, &unit_ppm),
	SIM("freq_offset", KEY_DOUBLE, freq_offset_hz, &unit_hz),
	SIM("dc_offset", KEY_DOUBLE, dc_offset, &unit_ratio),
	CPCH("uplink_sir", KEY_DOUBLE, uplink_sir_db, &unit_db),
	CPCH("busy", KEY_SET64, busy, .most = CELL_MAX_PCPCHS - 1),
	CPCH("busy_from", KEY_DOUBLE, busy_from_s, &unit_seconds),
	CPCH("cd_answer", KEY_WORD, cd_answer, .words = cd_answers),
	CPCH("assign", KEY_INT, assign, &unit_count, .most = 15, .unset = "auto"),
	CPCH("start_of_message", KEY_BOOL, start_of_message),
	CPCH("stop_after", KEY_INT, stop_after_frames, &unit_count, .most = 100, .unset = "never"),
	CPCH("dpcch_slots", KEY_INT, dpcch_slots, &unit_count, .most = 2000, .unset = "all"),
	{ }
};

static const struct word port_counts[] = { { "1", 1 }, { "2", 2 }, { "4", 4 }, { } };
static const struct word dci_formats[] = { { "1A", LTE_DCI_1A }, { "1C", LTE_DCI_1C }, { } };

static const struct word phich_shares[] = {
	{ "1/6", LTE_NG_SIXTH }, { "1/2", LTE_NG_HALF }, { "1", LTE_NG_ONE }, { "2", LTE_NG_TWO },
	{ }
};

static const struct word decoys[] = {
	{ "none", ENODEB_NO_DECOY }, { "first", ENODEB_DECOY_FIRST }, { "last", ENODEB_DECOY_LAST },
	{ "earlier", ENODEB_DECOY_EARLIER }, { "only", ENODEB_DECOY_ONLY }, { }
};

static const struct word lte_fadings[] = {
	{ "none", ENODEB_STATIC }, { "epa5", ENODEB_EPA5 }, { "eva70", ENODEB_EVA70 },
	{ "etu300", ENODEB_ETU300 }, { }
};

const struct key config_enodeb_keys[] = {
	ENODEB("ports", KEY_WORD, carrier.ports, .words = port_counts),
	ENODEB("extended_prefix", KEY_BOOL, carrier.extended_cp),
	ENODEB("extended_phich", KEY_BOOL, carrier.phich_extended),
	ENODEB("phich_ng", KEY_WORD, carrier.phich_ng, .words = phich_shares),
	ENODEB("tdd", KEY_BOOL, tdd),
	ENODEB("load", KEY_DOUBLE, load, &unit_probability),
	ENODEB("cfi", KEY_INT, cfi, &unit_count, .unset = "auto"),
	ENODEB("dci", KEY_WORD, dci_format, .words = dci_formats),
	ENODEB("distributed", KEY_BOOL, distributed),
	ENODEB("response_delay", KEY_INT, response_delay, &unit_ms),
	ENODEB("backoff_index", KEY_INT, backoff_index, &unit_count, .unset = "none"),
	ENODEB("decoy", KEY_WORD, decoy, .words = decoys),
	ENODEB("timing_advance", KEY_INT, timing_advance, &unit_count, .unset = "auto"),
	ENODEB("grant", KEY_INT, grant, &unit_count),
	ENODEB("c_rnti", KEY_INT, c_rnti, &unit_count),
	ENODEB("distance", KEY_DOUBLE, distance_km, &unit_km),
	ENODEB("fading", KEY_WORD, fading, .words = lte_fadings),
	ENODEB("echo_delay", KEY_DOUBLE, echo_us, &unit_us),
	ENODEB("echo_level", KEY_DOUBLE, echo_db, &unit_db),
	ENODEB("drop_at", KEY_DOUBLE, drop_s, &unit_seconds),
	ENODEB("drop_samples", KEY_INT, drop_samples, &unit_count),
	{ }
};

const struct key config_nodeb_keys[] = {
	OWN("distance", KEY_DOUBLE, distance_km, &unit_km),
	NODEB("cycling", KEY_BOOL, cycling),
	NODEB("fpach_power_offset", KEY_DOUBLE, fpach_offset_db, &unit_db),
	NODEB("traffic_codes", KEY_INT, traffic_codes, &unit_count),
	NODEB("preamble_threshold", KEY_DOUBLE, threshold_db, &unit_db),
	NODEB("prach_level", KEY_DOUBLE, prach_level_dbm, &unit_dbm, .unset = "auto"),
	NODEB("prach_sir", KEY_DOUBLE, prach_sir_db, &unit_db),
	{ }
};

const struct key config_path_keys[] = {
	KEY("delay", KEY_DOUBLE, cell_path, delay_chips, &unit_chips),
	KEY("level", KEY_DOUBLE, cell_path, level_db, &unit_db),
	{ }
};

const struct key config_neighbour_keys[] = {
	KEY("code", KEY_INT, cell_neighbour, code, &unit_count),
	KEY("level", KEY_DOUBLE, cell_neighbour, level_db, &unit_db),
	KEY("first_sfn", KEY_INT, cell_neighbour, first_sfn, &unit_count),
	KEY("frame_phase", KEY_DOUBLE, cell_neighbour, frame_phase_chips, &unit_chips),
	{ }
};

const struct key config_outage_keys[] = {
	KEY("off", KEY_DOUBLE, cell_outage, off_s, &unit_seconds),
	KEY("on", KEY_DOUBLE, cell_outage, on_s, &unit_seconds, .unset = "never"),
	{ }
};
