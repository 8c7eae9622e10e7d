// SPDX-License-Identifier: GPL-2.0-or-later
/* The keys that set up a terminal, for rachd and rachlab alike. */
#include "config/key_tables.h"

#define PHY(name, type, member, id, ...) \
	{ name, type, #member, offsetof(struct config, phy.member), \
	  .attr = RACHPHY_A_CONFIG_##id, __VA_ARGS__ }
#define PARAM(name, member, id, in, times, ...) \
	PHY(name, KEY_PARAM, member, id, .unit = &unit_##in, .scale = (times), __VA_ARGS__)
#define FORMAT(name, member, id, in, ...) \
	KEY(name, KEY_PARAM, rach_format, member, &unit_##in, 1, RACHPHY_A_FORMAT_##id, __VA_ARGS__)
#define FPACH(name, member, id, in, ...) \
	KEY(name, KEY_PARAM, rach_fpach, member, &unit_##in, 1, RACHPHY_A_FPACH_##id, __VA_ARGS__)
#define PCPCH(name, type, member, id, ...) \
	KEY(name, type, rach_pcpch, member, &unit_count, 1, RACHPHY_A_PCPCH_##id, __VA_ARGS__)

const struct key config_cell_keys[] = {
	PHY("mode", KEY_MODE, mode, MODE),
	OWN("code", KEY_INT, code, &unit_count, .most = 511, .unset = "auto"),
	PARAM("aich_code", aich_code, AICH_CODE, count, 1),
	PARAM("aich_timing", aich_timing, AICH_TIMING, count, 1),
	PARAM("aich_power_offset", aich_power_offset_mdb, AICH_POWER_OFFSET_MDB, db, 1e3,
	      .unset = "auto"),
	PARAM("false_alarm", false_alarm_ppb, FALSE_ALARM_PPB, probability, 1e9),
	PHY("sttd", KEY_SWITCH, sttd, STTD, .unset = "auto"),
	PHY("report_answers", KEY_SWITCH, report_answers, REPORT_ANSWERS),
	PHY("cycling", KEY_SWITCH, cycling, CYCLING, .unset = "auto"),
	PHY("sync_ul", KEY_SYNC_UL, sync_ul, SYNC_UL),
	{ }
};

const struct key config_prach_keys[] = {
	PHY("preamble_code", KEY_CODES, preamble_code, EXTRA_PREAMBLE_CODE,
	    .most = CONFIG_LAST_CODE, .unset = "auto"),
	PARAM("initial_power", initial_power_mdbm, INITIAL_POWER_MDBM, dbm, 1e3, .unset = "auto"),
	PARAM("cpich_power", cpich_power_mdbm, CPICH_POWER_MDBM, dbm, 1e3),
	PARAM("ul_interference", ul_interference_mdbm, UL_INTERFERENCE_MDBM, dbm, 1e3),
	PARAM("constant_value", constant_value_mdb, CONSTANT_VALUE_MDB, db, 1e3),
	PARAM("ramp_step", ramp_step_mdb, RAMP_STEP_MDB, db, 1e3),
	PARAM("retrans_max", retrans_max, RETRANS_MAX, count, 1),
	PARAM("max_power", max_power_mdbm, MAX_POWER_MDBM, dbm, 1e3),
	PARAM("stop_over_max", stop_over_max_mdb, STOP_OVER_MAX_MDB, db, 1e3, .unset = "no"),
	PARAM("message_offset", message_offset_mdb, MESSAGE_OFFSET_MDB, db, 1e3),
	PHY("sub_rach_channels", KEY_SET, sub_rach_channels, SUB_RACH_CHANNELS, .most = 3,
	    .unset = "all"),
	PARAM("persistence", persistence_ppb, PERSISTENCE_PPB, probability, 1e9),
	PARAM("nack_step", nack_step_mdb, NACK_STEP_MDB, db, 1e3),
	PARAM("nack_max", nack_max, NACK_MAX, count, 1, .unset = "auto"),
	PARAM("prb", prb, PRB, count, 1, .unset = "auto"),
	PARAM("config_index", config_index, CONFIG_INDEX, count, 1),
	PARAM("root_index", root_index, ROOT_INDEX, count, 1),
	PARAM("zero_correlation_zone", zero_correlation_zone, ZERO_CORRELATION_ZONE, count, 1),
	PHY("high_speed", KEY_SWITCH, high_speed, HIGH_SPEED),
	PHY("frequency_offset", KEY_CHANNELS, frequency_offset, FREQUENCY_OFFSET, .most = 94),
	PARAM("response_window", response_window, RESPONSE_WINDOW, ms, 1),
	PARAM("reference_power", reference_power_mdbm, REFERENCE_POWER_MDBM, dbm, 1e3),
	PARAM("target_power", target_power_mdbm, TARGET_POWER_MDBM, dbm, 1e3, .unset = "auto"),
	PARAM("pccpch_power", pccpch_power_mdbm, PCCPCH_POWER_MDBM, dbm, 1e3),
	PARAM("uppch_target", uppch_target_mdbm, UPPCH_TARGET_MDBM, dbm, 1e3),
	PARAM("uppch_advance", uppch_advance, UPPCH_ADVANCE, chips, 8),
	PARAM("retry_delay", retry_delay, RETRY_DELAY, count, 1),
	PARAM("subchannel_count", subchannel_count, SUBCHANNEL_COUNT, count, 1),
	{ }
};

const struct key config_asc_keys[] = {
	KEY("signatures", KEY_SET64, rach_asc, signatures, .attr = RACHPHY_A_ASC_SIGNATURES,
	    .most = 63),
	KEY("subchannels", KEY_GROUPS, rach_asc, groups, .attr = RACHPHY_A_ASC_GROUP, .most = 11),
	{ }
};

const struct key config_format_keys[] = {
	FORMAT("block_bits", block_bits, BLOCK_BITS, bits),
	FORMAT("blocks", blocks, BLOCKS, count),
	FORMAT("crc_bits", crc_bits, CRC_BITS, bits),
	FORMAT("tti", tti_ms, TTI_MS, ms),
	FORMAT("spreading_factor", spreading_factor, SPREADING_FACTOR, count, .unset = "auto"),
	FORMAT("gain_control", gain_control, GAIN_CONTROL, count),
	FORMAT("gain_data", gain_data, GAIN_DATA, count),
	KEY("message_offset", KEY_PARAM, rach_format, message_offset_mdb, &unit_db, 1e3,
	    RACHPHY_A_FORMAT_MESSAGE_OFFSET_MDB, .unset = "auto"),
	KEY("subchannels", KEY_SET, rach_format, subchannels, .attr = RACHPHY_A_FORMAT_SUBCHANNELS,
	    .most = 11, .unset = "all"),
	KEY("preambles", KEY_SET64, rach_format, preambles, .attr = RACHPHY_A_FORMAT_PREAMBLES,
	    .most = 63),
	{ }
};

const struct key config_fpach_keys[] = {
	KEY("signatures", KEY_SET, rach_fpach, signatures, .attr = RACHPHY_A_FPACH_SIGNATURES,
	    .most = 7, .unset = "auto"),
	FPACH("slot", slot, SLOT, count),
	FPACH("code", code, CODE, count),
	FPACH("midambles", midambles, MIDAMBLES, count),
	FPACH("midamble", midamble, MIDAMBLE, count, .unset = "auto"),
	FPACH("wait", wait, WAIT, count),
	FPACH("tti", tti_ms, TTI_MS, ms, .unset = "auto"),
	FPACH("spreading_factor", spreading_factor, SPREADING_FACTOR, count, .unset = "auto"),
	FPACH("prach_slot", prach_slot, PRACH_SLOT, count),
	KEY("prach_codes", KEY_SET, rach_fpach, prach_codes, .attr = RACHPHY_A_FPACH_PRACH_CODES,
	    .most = 16, .unset = "auto"),
	FPACH("prach_midambles", prach_midambles, PRACH_MIDAMBLES, count),
	FPACH("prach_midamble", prach_midamble, PRACH_MIDAMBLE, count, .unset = "auto"),
	{ }
};

const struct key config_cpch_keys[] = {
	PARAM("pcpchs", pcpchs, PCPCHS, count, 1),
	PHY("channel_assignment", KEY_SWITCH, channel_assignment, CHANNEL_ASSIGNMENT),
	PARAM("ap_code", ap_code, AP_CODE, count, 1, .unset = "auto"),
	PARAM("nack_timer", nack_timer, NACK_TIMER, count, 1),
	PARAM("cd_code", cd_code, CD_CODE, count, 1, .unset = "auto"),
	PHY("cd_signatures", KEY_SET, cd_signatures, CD_SIGNATURES, .most = 15),
	PHY("cd_subchannels", KEY_SET, cd_subchannels, CD_SUBCHANNELS, .most = 11),
	PARAM("cd_ich_code", cd_ich_code, CD_ICH_CODE, count, 1),
	PARAM("pc_preamble", pc_preamble, PC_PREAMBLE, count, 1),
	PARAM("start_frames", start_frames, START_FRAMES, count, 1),
	PARAM("max_frames", max_frames, MAX_FRAMES, count, 1),
	PARAM("empty_frames", empty_frames, EMPTY_FRAMES, count, 1),
	PARAM("empty_tfci", empty_tfci, EMPTY_TFCI, count, 1),
	PARAM("tpc_algorithm", tpc_algorithm, TPC_ALGORITHM, count, 1),
	PARAM("tpc_step", tpc_step_mdb, TPC_STEP_MDB, whole_db, 1e3),
	PARAM("sir_target", sir_target_mdb, SIR_TARGET_MDB, db, 1e3),
	{ }
};

const struct key config_pcpch_keys[] = {
	PCPCH("code", KEY_PARAM, code, CODE, .unset = "auto"),
	PCPCH("dpcch_code", KEY_PARAM, dpcch_code, DPCCH_CODE, .unset = "auto"),
	PCPCH("min_spreading_factor", KEY_PARAM, min_spreading_factor, MIN_SPREADING_FACTOR),
	PCPCH("signatures", KEY_SET, signatures, SIGNATURES, .most = 15, .unset = "auto"),
	PCPCH("subchannels", KEY_SET, subchannels, SUBCHANNELS, .most = 11),
	{ }
};

static const struct word rx_ports[] = { { "A", 0 }, { "B", 1 }, { "C", 2 }, { } };
static const struct word tx_ports[] = { { "A", 0 }, { "B", 1 }, { } };

const struct key config_radio_keys[] = {
	OWN("device", KEY_INT, device, &unit_count, .most = S32_MAX, .unset = "auto"),
	PHY("transmit", KEY_SWITCH, transmit, TRANSMIT),
	PARAM("downlink_carrier", downlink_khz, DOWNLINK_KHZ, mhz, 1e3),
	PARAM("uplink_carrier", uplink_khz, UPLINK_KHZ, mhz, 1e3),
	PARAM("rx_tx_delay", rx_tx_delay_ns, RX_TX_DELAY_NS, us, 1e3),
	PARAM("rx_full_scale", rx_full_scale_mdbm, RX_FULL_SCALE_MDBM, dbm, 1e3),
	PARAM("tx_reference", tx_reference_mdbm, TX_REFERENCE_MDBM, dbm, 1e3, .unset = "auto"),
	OWN("swap_iq", KEY_SWITCH, swap_iq),
	OWN("uri", KEY_TEXT, radio.uri),
	OWN("rx_gain", KEY_DOUBLE, radio.rx_gain_db, &unit_whole_db, .unset = "auto"),
	OWN("tx_full_scale", KEY_DOUBLE, radio.tx_full_scale_dbm, &unit_dbm),
	OWN("rx_port", KEY_WORD, radio.rx_port, .words = rx_ports),
	OWN("tx_port", KEY_WORD, radio.tx_port, .words = tx_ports),
	OWN("fir", KEY_PATH, radio.fir),
	OWN("calibration", KEY_PATH, radio.calibration),
	{ }
};

const struct key config_mac_keys[] = {
	KEY("outer_loop", KEY_BOOL, config_mac, outer_loop),
	KEY("persistence", KEY_CHANCES, config_mac, persistence_ppb, &unit_probability),
	KEY("max_cycles", KEY_INT, config_mac, max_cycles, &unit_count),
	KEY("backoff_min", KEY_INT, config_mac, backoff_min, &unit_count, .most = 50),
	KEY("backoff_max", KEY_INT, config_mac, backoff_max, &unit_count, .most = 50),
	{ }
};
