// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>

#include "config/keys.h"

#define CHIPS_PER_US		3.84
#define LCR_CHIPS_PER_US	1.28

static const struct unit count = { "", .whole = true };
static const struct unit ratio = { .name = "" };
static const struct unit bits = { "bits", .whole = true, .others = { { "bit", 1 } } };
static const struct unit probability = { "", .others = { { "%", 0.01 } } };
static const struct unit db = { .name = "dB" };
static const struct unit whole_db = { "dB", .whole = true };
static const struct unit dbm = { .name = "dBm" };
static const struct unit ppm = { .name = "ppm" };
static const struct unit hz = { "Hz", .others = { { "kHz", 1e3 } } };
static const struct unit mhz = {
	"MHz", .other_from = 1e7, .others = { { "Hz", 1 / 1e6 }, { "kHz", .001 }, { "GHz", 1e3 } },
};

static const struct unit seconds = { "s", .others = { { "ms", .001 } } };
static const struct unit metres = { "m", .others = { { "km", 1e3 } } };
static const struct unit ms = { "ms", .whole = true };
static const struct unit us = { "us", .others = { { "ns", .001 }, { "chips", 1 / CHIPS_PER_US } } };
static const struct unit whole_chips = { "chips", .whole = true };
static const struct unit chips = {
	"chips", .others = { { "chip", 1 }, { "us", CHIPS_PER_US }, { "ns", CHIPS_PER_US / 1e3 } },
};

static const struct unit km = { "km", .others = { { "m", .001 } } };
static const struct unit lcr_us = {
	"us", .others = { { "ns", .001 }, { "chips", 1 / LCR_CHIPS_PER_US } },
};

static const struct unit lcr_chips = {
	"chips",
	.others = { { "chip", 1 }, { "us", LCR_CHIPS_PER_US }, { "ns", LCR_CHIPS_PER_US / 1e3 } },
};

const struct unit *key_unit(const struct unit *unit, u32 mode)
{
	if (mode != RACHPHY_MODE_LCR_TDD)
		return unit;
	return unit == &chips ? &lcr_chips : unit == &us ? &lcr_us : unit;
}

#define KEY(text, kind, object, field, ...) \
	{ text, kind, #field, .offset = offsetof(struct object, field), __VA_ARGS__ }
#define OWN(name, type, member, ...)	KEY(name, type, config, member, __VA_ARGS__)
#define PHY(name, type, member, id, ...) \
	{ name, type, #member, offsetof(struct config, phy.member), \
	  .attr = RACHPHY_A_CONFIG_##id, __VA_ARGS__ }
#define PARAM(name, member, id, in, times, ...) \
	PHY(name, KEY_PARAM, member, id, .unit = &(in), .scale = (times), __VA_ARGS__)
#define FORMAT(name, member, id, in, ...) \
	KEY(name, KEY_PARAM, rach_format, member, &(in), 1, RACHPHY_A_FORMAT_##id, __VA_ARGS__)
#define FPACH(name, member, id, in, ...) \
	KEY(name, KEY_PARAM, rach_fpach, member, &(in), 1, RACHPHY_A_FPACH_##id, __VA_ARGS__)
#define PCPCH(name, type, member, id, ...) \
	KEY(name, type, rach_pcpch, member, &count, 1, RACHPHY_A_PCPCH_##id, __VA_ARGS__)
#define NODEB(name, type, member, ...) \
	{ name, type, #member, .offset = offsetof(struct config, nodeb.member), __VA_ARGS__ }
#define SIM(name, type, member, ...)	KEY(name, type, cell_settings, member, __VA_ARGS__)

static const struct key cell_keys[] = {
	PHY("mode", KEY_MODE, mode, MODE),
	OWN("code", KEY_INT, code, &count, .most = 511, .unset = "auto"),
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

static const struct key prach_keys[] = {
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

static const struct key asc_keys[] = {
	KEY("signatures", KEY_SET64, rach_asc, signatures, .attr = RACHPHY_A_ASC_SIGNATURES,
	    .most = 63),
	KEY("subchannels", KEY_GROUPS, rach_asc, groups, .attr = RACHPHY_A_ASC_GROUP, .most = 11),
	{ }
};

static const struct key format_keys[] = {
	FORMAT("block_bits", block_bits, BLOCK_BITS, bits),
	FORMAT("blocks", blocks, BLOCKS, count),
	FORMAT("crc_bits", crc_bits, CRC_BITS, bits),
	FORMAT("tti", tti_ms, TTI_MS, ms),
	FORMAT("spreading_factor", spreading_factor, SPREADING_FACTOR, count, .unset = "auto"),
	FORMAT("gain_control", gain_control, GAIN_CONTROL, count),
	FORMAT("gain_data", gain_data, GAIN_DATA, count),
	KEY("message_offset", KEY_PARAM, rach_format, message_offset_mdb, &db, 1e3,
	    RACHPHY_A_FORMAT_MESSAGE_OFFSET_MDB, .unset = "auto"),
	KEY("subchannels", KEY_SET, rach_format, subchannels, .attr = RACHPHY_A_FORMAT_SUBCHANNELS,
	    .most = 11, .unset = "all"),
	KEY("preambles", KEY_SET64, rach_format, preambles, .attr = RACHPHY_A_FORMAT_PREAMBLES,
	    .most = 63),
	{ }
};

static const struct key fpach_keys[] = {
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

static const struct key cpch_keys[] = {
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

static const struct key pcpch_keys[] = {
	PCPCH("code", KEY_PARAM, code, CODE, .unset = "auto"),
	PCPCH("dpcch_code", KEY_PARAM, dpcch_code, DPCCH_CODE, .unset = "auto"),
	PCPCH("min_spreading_factor", KEY_PARAM, min_spreading_factor, MIN_SPREADING_FACTOR),
	PCPCH("signatures", KEY_SET, signatures, SIGNATURES, .most = 15, .unset = "auto"),
	PCPCH("subchannels", KEY_SET, subchannels, SUBCHANNELS, .most = 11),
	{ }
};

static const struct word rx_ports[] = { { "A", 0 }, { "B", 1 }, { "C", 2 }, { } };
static const struct word tx_ports[] = { { "A", 0 }, { "B", 1 }, { } };

static const struct key radio_keys[] = {
	OWN("device", KEY_INT, device, &count, .most = S32_MAX, .unset = "auto"),
	PHY("transmit", KEY_SWITCH, transmit, TRANSMIT),
	PARAM("downlink_carrier", downlink_khz, DOWNLINK_KHZ, mhz, 1e3),
	PARAM("uplink_carrier", uplink_khz, UPLINK_KHZ, mhz, 1e3),
	PARAM("rx_tx_delay", rx_tx_delay_ns, RX_TX_DELAY_NS, us, 1e3),
	PARAM("rx_full_scale", rx_full_scale_mdbm, RX_FULL_SCALE_MDBM, dbm, 1e3),
	PARAM("tx_reference", tx_reference_mdbm, TX_REFERENCE_MDBM, dbm, 1e3, .unset = "auto"),
	OWN("swap_iq", KEY_SWITCH, swap_iq),
	OWN("uri", KEY_TEXT, radio.uri),
	OWN("rx_gain", KEY_DOUBLE, radio.rx_gain_db, &whole_db, .unset = "auto"),
	OWN("tx_full_scale", KEY_DOUBLE, radio.tx_full_scale_dbm, &dbm),
	OWN("rx_port", KEY_WORD, radio.rx_port, .words = rx_ports),
	OWN("tx_port", KEY_WORD, radio.tx_port, .words = tx_ports),
	OWN("fir", KEY_PATH, radio.fir),
	OWN("calibration", KEY_PATH, radio.calibration),
	{ }
};

static const struct key mac_keys[] = {
	KEY("outer_loop", KEY_BOOL, config_mac, outer_loop),
	KEY("persistence", KEY_CHANCES, config_mac, persistence_ppb, &probability),
	KEY("max_cycles", KEY_INT, config_mac, max_cycles, &count),
	KEY("backoff_min", KEY_INT, config_mac, backoff_min, &count, .most = 50),
	KEY("backoff_max", KEY_INT, config_mac, backoff_max, &count, .most = 50),
	{ }
};

static const struct key terminals_keys[] = {
	KEY("arrival", KEY_INT, config_terminals, arrival_ms, &ms, .most = 10000),
	KEY("level_spread", KEY_INT, config_terminals, level_spread_db, &whole_db, .most = 60),
	KEY("delay_spread", KEY_INT, config_terminals, delay_spread_chips, &whole_chips,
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

#define CPCH(name, type, member, ...) \
	{ name, type, #member, .offset = offsetof(struct cell_settings, cpch.member), __VA_ARGS__ }

static const struct key simulation_keys[] = {
	SIM("seed", KEY_U64, seed, &count, .most = U32_MAX),
	SIM("code", KEY_INT, code, &count),
	SIM("sttd", KEY_BOOL, sttd),
	SIM("aich_code", KEY_INT, aich_code, &count),
	SIM("aich_timing", KEY_INT, aich_timing, &count),
	SIM("aich_power_offset", KEY_DOUBLE, aich_power_offset_db, &db),
	SIM("preamble_code", KEY_CELL_CODES, preamble_code, .most = CONFIG_LAST_CODE),
	SIM("cpich_power", KEY_DOUBLE, cpich_power_dbm, &dbm),
	SIM("ul_interference", KEY_DOUBLE, uplink_noise_dbm, &dbm),
	SIM("uplink_delay", KEY_DOUBLE, rx_tx_delay_chips, &chips),
	SIM("first_sfn", KEY_INT, first_sfn, &count),
	SIM("frame_phase", KEY_DOUBLE, frame_phase_chips, &chips),
	SIM("cpich_ec_ior", KEY_DOUBLE, cpich_ec_ior_db, &db),
	SIM("pccpch_ec_ior", KEY_DOUBLE, pccpch_ec_ior_db, &db),
	SIM("sch_ec_ior", KEY_DOUBLE, sch_ec_ior_db, &db),
	SIM("pich_ec_ior", KEY_DOUBLE, pich_ec_ior_db, &db),
	SIM("other_indicators", KEY_INT, other_indicators, &count),
	SIM("other_signatures", KEY_SET, other_signatures, .most = 15),
	SIM("signatures", KEY_SET, signatures, .most = 15),
	SIM("subchannels", KEY_SET, subchannels, .most = 11),
	SIM("preamble_threshold", KEY_DOUBLE, preamble_threshold_db, &db),
	SIM("search_window", KEY_INT, search_window_chips, &whole_chips),
	SIM("answer", KEY_WORD, answer, .words = answers),
	SIM("ignore_first", KEY_INT, ignore_first, &count, .most = S32_MAX),
	SIM("path_loss", KEY_DOUBLE, path_loss_db, &db),
	SIM("ior_ioc", KEY_DOUBLE, ior_ioc_db, &db, .unset = "none"),
	SIM("fading", KEY_WORD, fading, .words = fadings),
	SIM("oscillator", KEY_DOUBLE, oscillator_ppm, &ppm),
	SIM("freq_offset", KEY_DOUBLE, freq_offset_hz, &hz),
	SIM("dc_offset", KEY_DOUBLE, dc_offset, &ratio),
	CPCH("uplink_sir", KEY_DOUBLE, uplink_sir_db, &db),
	CPCH("busy", KEY_SET64, busy, .most = CELL_MAX_PCPCHS - 1),
	CPCH("busy_from", KEY_DOUBLE, busy_from_s, &seconds),
	CPCH("cd_answer", KEY_WORD, cd_answer, .words = cd_answers),
	CPCH("assign", KEY_INT, assign, &count, .most = 15, .unset = "auto"),
	CPCH("start_of_message", KEY_BOOL, start_of_message),
	CPCH("stop_after", KEY_INT, stop_after_frames, &count, .most = 100, .unset = "never"),
	CPCH("dpcch_slots", KEY_INT, dpcch_slots, &count, .most = 2000, .unset = "all"),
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

#define ENODEB(name, type, member, ...)	KEY(name, type, enodeb_settings, member, __VA_ARGS__)

static const struct key enodeb_keys[] = {
	ENODEB("ports", KEY_WORD, carrier.ports, .words = port_counts),
	ENODEB("extended_prefix", KEY_BOOL, carrier.extended_cp),
	ENODEB("phich_extended", KEY_BOOL, carrier.phich_extended),
	ENODEB("phich_ng", KEY_WORD, carrier.phich_ng, .words = phich_shares),
	ENODEB("tdd", KEY_BOOL, tdd),
	ENODEB("load", KEY_DOUBLE, load, &probability),
	ENODEB("cfi", KEY_INT, cfi, &count, .unset = "auto"),
	ENODEB("dci", KEY_WORD, dci_format, .words = dci_formats),
	ENODEB("distributed", KEY_BOOL, distributed),
	ENODEB("response_delay", KEY_INT, response_delay, &ms),
	ENODEB("backoff_index", KEY_INT, backoff_index, &count, .unset = "none"),
	ENODEB("decoy", KEY_WORD, decoy, .words = decoys),
	ENODEB("timing_advance", KEY_INT, timing_advance, &count, .unset = "auto"),
	ENODEB("grant", KEY_INT, grant, &count),
	ENODEB("c_rnti", KEY_INT, c_rnti, &count),
	ENODEB("distance", KEY_DOUBLE, distance_m, &metres),
	ENODEB("fading", KEY_WORD, fading, .words = lte_fadings),
	ENODEB("echo_delay", KEY_DOUBLE, echo_us, &us),
	ENODEB("echo_level", KEY_DOUBLE, echo_db, &db),
	ENODEB("drop_at", KEY_DOUBLE, drop_s, &seconds),
	ENODEB("drop_samples", KEY_INT, drop_samples, &count),
	{ }
};

static const struct key nodeb_keys[] = {
	OWN("distance", KEY_DOUBLE, distance_km, &km),
	NODEB("cycling", KEY_BOOL, cycling),
	NODEB("fpach_offset", KEY_DOUBLE, fpach_offset_db, &db),
	NODEB("traffic_codes", KEY_INT, traffic_codes, &count),
	NODEB("threshold", KEY_DOUBLE, threshold_db, &db),
	NODEB("prach_level", KEY_DOUBLE, prach_level_dbm, &dbm, .unset = "auto"),
	NODEB("prach_sir", KEY_DOUBLE, prach_sir_db, &db),
	{ }
};

static const struct key path_keys[] = {
	KEY("delay", KEY_DOUBLE, cell_path, delay_chips, &chips),
	KEY("level", KEY_DOUBLE, cell_path, level_db, &db),
	{ }
};

static const struct key neighbour_keys[] = {
	KEY("code", KEY_INT, cell_neighbour, code, &count),
	KEY("level", KEY_DOUBLE, cell_neighbour, level_db, &db),
	KEY("first_sfn", KEY_INT, cell_neighbour, first_sfn, &count),
	KEY("frame_phase", KEY_DOUBLE, cell_neighbour, frame_phase_chips, &chips),
	{ }
};

static const struct key outage_keys[] = {
	KEY("off", KEY_DOUBLE, cell_outage, off_s, &seconds),
	KEY("on", KEY_DOUBLE, cell_outage, on_s, &seconds, .unset = "never"),
	{ }
};

static int add_asc(struct config *config, unsigned int number)
{
	return rach_config_add_asc(&config->phy, number) ? (int)number : -1;
}

static int add_format(struct config *config, unsigned int tfci)
{
	struct rach_format *format = rach_config_add_format(&config->phy);

	if (!format)
		return -1;
	format->tfci = tfci;
	return format - config->phy.format;
}

static int add_fpach(struct config *config, unsigned int number)
{
	return rach_config_add_fpach(&config->phy, number) ? (int)number : -1;
}

static int add_pcpch(struct config *config, unsigned int number)
{
	return rach_config_add_pcpch(&config->phy, number) ? (int)number : -1;
}

static int add_one(int *used, int room)
{
	return *used < room ? (*used)++ : -1;
}

static int add_path(struct config *config, unsigned int number)
{
	return add_one(&config->simulation.path_count, CELL_MAX_PATHS);
}

static int add_neighbour(struct config *config, unsigned int number)
{
	return add_one(&config->simulation.neighbour_count, CELL_MAX_NEIGHBOURS);
}

static int add_outage(struct config *config, unsigned int number)
{
	int index = add_one(&config->simulation.outage_count, CELL_MAX_OUTAGES);

	if (index >= 0)
		config->simulation.outages[index].on_s = INFINITY;
	return index;
}

#define AT(member) offsetof(struct config, member)

const struct section config_sections[] = {
	{ "cell", cell_keys, .scope = RACH_SCOPE_CONFIG },
	{ "prach", prach_keys, .scope = RACH_SCOPE_CONFIG },
	{ "asc", asc_keys, RACH_SCOPE_ASC, RACH_ASCS, AT(phy.asc), sizeof(struct rach_asc),
	  add_asc },
	{ "format", format_keys, RACH_SCOPE_FORMAT, 1024, AT(phy.format),
	  sizeof(struct rach_format), add_format },
	{ "fpach", fpach_keys, RACH_SCOPE_FPACH, RACH_FPACHS, AT(phy.fpach),
	  sizeof(struct rach_fpach), add_fpach },
	{ "cpch", cpch_keys, .scope = RACH_SCOPE_CONFIG },
	{ "pcpch", pcpch_keys, RACH_SCOPE_PCPCH, RACH_PCPCHS, AT(phy.pcpch),
	  sizeof(struct rach_pcpch), add_pcpch },
	{ "radio", radio_keys, .scope = RACH_SCOPE_CONFIG },
	{ "mac", mac_keys, .offset = AT(mac) },
	{ "terminals", terminals_keys, .offset = AT(terminals) },
	{ "simulation", simulation_keys, .offset = AT(simulation) },
	{ "enodeb", enodeb_keys, .offset = AT(enodeb) },
	{ "nodeb", nodeb_keys, .offset = 0 },
	{ "path", path_keys, RACH_SCOPE_NONE, 100, AT(simulation.paths), sizeof(struct cell_path),
	  add_path },
	{ "neighbour", neighbour_keys, RACH_SCOPE_NONE, 100, AT(simulation.neighbours),
	  sizeof(struct cell_neighbour), add_neighbour },
	{ "outage", outage_keys, RACH_SCOPE_NONE, 100, AT(simulation.outages),
	  sizeof(struct cell_outage), add_outage },
	{ }
};
