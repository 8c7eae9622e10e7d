// SPDX-License-Identifier: GPL-2.0-or-later
/* The range and the default of every parameter. */
#include "engine/modes.h"

#define CONFIG(...)	RACH_PARAM(rach_config, CONFIG, __VA_ARGS__)
#define FORMAT(...)	RACH_PARAM(rach_format, FORMAT, __VA_ARGS__)
#define FPACH(...)	RACH_PARAM(rach_fpach, FPACH, __VA_ARGS__)
#define PCPCH(...)	RACH_PARAM(rach_pcpch, PCPCH, __VA_ARGS__)

const struct rach_param rach_config_params[] = {
	CONFIG(mode, MODE, 0, 5, RACHPHY_MODE_FDD),
	CONFIG(transmit, TRANSMIT, 0, 1, 0),
	CONFIG(downlink_khz, DOWNLINK_KHZ, 47000, 6000000, RACH_UNSET),
	CONFIG(uplink_khz, UPLINK_KHZ, 47000, 6000000, RACH_UNSET),
	CONFIG(rx_tx_delay_ns, RX_TX_DELAY_NS, -500000, 500000, 0),
	CONFIG(rx_full_scale_mdbm, RX_FULL_SCALE_MDBM, -140000, 40000, -40000),
	CONFIG(tx_reference_mdbm, TX_REFERENCE_MDBM, -120000, 33000, RACH_UNSET),
	CONFIG(report_answers, REPORT_ANSWERS, 0, 1, 0),
	CONFIG(false_alarm_ppb, FALSE_ALARM_PPB, 1, 500000000, 1000000),
	CONFIG(aich_code, AICH_CODE, 0, 255, 2),
	CONFIG(aich_timing, AICH_TIMING, 0, 1, 0),
	CONFIG(aich_power_offset_mdb, AICH_POWER_OFFSET_MDB, -22000, 5000, RACH_UNSET),
	CONFIG(sttd, STTD, 0, 1, RACH_UNSET),
	CONFIG(preamble_code, PREAMBLE_CODE, 0, 8191, RACH_UNSET),
	CONFIG(initial_power_mdbm, INITIAL_POWER_MDBM, -120000, 60000, RACH_UNSET),
	CONFIG(cpich_power_mdbm, CPICH_POWER_MDBM, -10000, 50000, 31000),
	CONFIG(ul_interference_mdbm, UL_INTERFERENCE_MDBM, -110000, -70000, -100000),
	CONFIG(constant_value_mdb, CONSTANT_VALUE_MDB, -35000, -10000, -18000),
	CONFIG(ramp_step_mdb, RAMP_STEP_MDB, 0, 30000, 2000),
	CONFIG(retrans_max, RETRANS_MAX, 1, 200, 8),
	CONFIG(max_power_mdbm, MAX_POWER_MDBM, -120000, 33000, 21000),
	CONFIG(stop_over_max_mdb, STOP_OVER_MAX_MDB, 0, 60000, RACH_UNSET),
	CONFIG(message_offset_mdb, MESSAGE_OFFSET_MDB, -20000, 20000, 0),
	CONFIG(pccpch_power_mdbm, PCCPCH_POWER_MDBM, -10000, 50000, 31000),
	CONFIG(uppch_target_mdbm, UPPCH_TARGET_MDBM, -120000, -58000, -95000),
	CONFIG(uppch_advance, UPPCH_ADVANCE, 0, 768, 0),
	CONFIG(retry_delay, RETRY_DELAY, 0, 200, 4),
	CONFIG(subchannel_count, SUBCHANNEL_COUNT, 1, 8, 8),
	CONFIG(cycling, CYCLING, 0, 1, RACH_UNSET),
	CONFIG(sync_ul, SYNC_UL, 0, 2, RACHPHY_SYNC_UL_AUTO),
	CONFIG(sync_ul_id, SYNC_UL_ID, 0, 0xffffff, RACH_UNSET),
	CONFIG(prb, PRB, 6, 100, RACH_UNSET),
	CONFIG(config_index, CONFIG_INDEX, 0, 63, 3),
	CONFIG(root_index, ROOT_INDEX, 0, 837, 22),
	CONFIG(zero_correlation_zone, ZERO_CORRELATION_ZONE, 0, 15, 5),
	CONFIG(high_speed, HIGH_SPEED, 0, 1, 0),
	CONFIG(response_window, RESPONSE_WINDOW, 2, 10, 10),
	CONFIG(reference_power_mdbm, REFERENCE_POWER_MDBM, -60000, 50000, 15000),
	CONFIG(target_power_mdbm, TARGET_POWER_MDBM, -120000, -90000, RACH_UNSET),
	CONFIG(sub_rach_channels, SUB_RACH_CHANNELS, 1, 15, RACH_UNSET),
	CONFIG(persistence_ppb, PERSISTENCE_PPB, 0, 1000000000, RACH_CERTAIN_PPB),
	CONFIG(nack_step_mdb, NACK_STEP_MDB, -30000, 30000, 0),
	CONFIG(nack_max, NACK_MAX, 1, 64, RACH_UNSET),
	CONFIG(ap_code, AP_CODE, 0, 40959, RACH_UNSET),
	CONFIG(cd_code, CD_CODE, 0, 40959, RACH_UNSET),
	CONFIG(cd_ich_code, CD_ICH_CODE, 0, 255, 6),
	CONFIG(cd_signatures, CD_SIGNATURES, 1, 0xffff, 0xffff),
	CONFIG(cd_subchannels, CD_SUBCHANNELS, 1, 0xfff, 0xfff),
	CONFIG(pcpchs, PCPCHS, 1, 60, 4),
	CONFIG(channel_assignment, CHANNEL_ASSIGNMENT, 0, 1, 0),
	CONFIG(nack_timer, NACK_TIMER, 0, 1000, 10),
	CONFIG(pc_preamble, PC_PREAMBLE, 0, 8, 8),
	CONFIG(start_frames, START_FRAMES, 1, 8, 2),
	CONFIG(empty_frames, EMPTY_FRAMES, 0, 7, 1),
	CONFIG(max_frames, MAX_FRAMES, 1, 64, 64),
	CONFIG(empty_tfci, EMPTY_TFCI, 0, 1023, 32),
	CONFIG(tpc_algorithm, TPC_ALGORITHM, 1, 2, 1),
	CONFIG(tpc_step_mdb, TPC_STEP_MDB, 1000, 2000, 1000),
	CONFIG(sir_target_mdb, SIR_TARGET_MDB, 3000, 20000, 9000),
	{ }
};

const struct rach_param rach_format_params[] = {
	FORMAT(tfci, TFCI, 0, 1023, 0),
	FORMAT(block_bits, BLOCK_BITS, 1, 5000, 168),
	FORMAT(blocks, BLOCKS, 1, 32, 1),
	FORMAT(crc_bits, CRC_BITS, 0, 24, 16),
	FORMAT(tti_ms, TTI_MS, 5, 80, 20),
	FORMAT(spreading_factor, SPREADING_FACTOR, 4, 256, RACH_UNSET),
	FORMAT(gain_control, GAIN_CONTROL, 1, 15, 11),
	FORMAT(gain_data, GAIN_DATA, 1, 15, 15),
	FORMAT(message_offset_mdb, MESSAGE_OFFSET_MDB, -20000, 20000, RACH_UNSET),
	FORMAT(subchannels, SUBCHANNELS, 1, 0xfff, RACH_UNSET),
	{ }
};

const struct rach_param rach_fpach_params[] = {
	FPACH(signatures, SIGNATURES, 1, 0xff, RACH_UNSET),
	FPACH(slot, SLOT, 0, 6, 0),
	FPACH(code, CODE, 1, 16, 15),
	FPACH(midambles, MIDAMBLES, 2, 16, 8),
	FPACH(midamble, MIDAMBLE, 1, 16, RACH_UNSET),
	FPACH(wait, WAIT, 1, 4, 4),
	FPACH(tti_ms, TTI_MS, 5, 20, RACH_UNSET),
	FPACH(spreading_factor, SPREADING_FACTOR, 4, 16, RACH_UNSET),
	FPACH(prach_slot, PRACH_SLOT, 1, 6, 1),
	FPACH(prach_codes, PRACH_CODES, 1, 0x1ffff, RACH_UNSET),
	FPACH(prach_midambles, PRACH_MIDAMBLES, 2, 16, 8),
	FPACH(prach_midamble, PRACH_MIDAMBLE, 1, 16, RACH_UNSET),
	{ }
};

const struct rach_param rach_pcpch_params[] = {
	PCPCH(code, CODE, 8192, 40959, RACH_UNSET),
	PCPCH(dpcch_code, DPCCH_CODE, 0, 511, RACH_UNSET),
	PCPCH(min_spreading_factor, MIN_SPREADING_FACTOR, 4, 256, 4),
	PCPCH(signatures, SIGNATURES, 1, 0xffff, RACH_UNSET),
	PCPCH(subchannels, SUBCHANNELS, 1, 0xfff, 0xfff),
	{ }
};

/* A mode that there is not has the defaults of fdd, until the check refuses it. */
static const struct rach_mode *defaults_of(u32 mode)
{
	return rach_mode(mode) ?: rach_mode(RACHPHY_MODE_FDD);
}

static s32 *member(const struct rach_param *param, void *object)
{
	return (s32 *)((char *)object + param->offset);
}

bool rach_param_set(const struct rach_param *param, void *object, s64 value)
{
	if (value < param->min || value > param->max)
		return false;
	*member(param, object) = value;
	return true;
}

void rach_params_reset(const struct rach_param *params, void *object)
{
	for (const struct rach_param *param = params; param->name; param++)
		*member(param, object) = param->fallback;
}

void rach_config_init(struct rach_config *config)
{
	memset(config, 0, sizeof(*config));
	rach_params_reset(rach_config_params, config);
	config->channels = 1;
	for (u32 n = 0; n < RACH_PCPCHS; n++)
		rach_params_reset(rach_pcpch_params, &config->pcpch[n]);
}

void rach_config_set_mode(struct rach_config *config, u32 mode)
{
	const struct rach_mode *own = defaults_of(mode);

	config->mode = mode;
	for (const struct rach_param *param = rach_config_params; param->name; param++)
		if (param->attr == own->param.attr)
			*member(param, config) = own->param.fallback;
}

struct rach_asc *rach_config_add_asc(struct rach_config *config, u32 index)
{
	if (index >= RACH_ASCS)
		return NULL;
	config->asc[index] = (struct rach_asc){
		.defined = true,
		.signatures = defaults_of(config->mode)->signatures ?: GENMASK(15, 0),
		.groups = 1,
		.group = { defaults_of(config->mode)->subchannels ?: GENMASK(11, 0) },
	};
	return &config->asc[index];
}

struct rach_format *rach_config_add_format(struct rach_config *config)
{
	struct rach_format *format;

	if (config->formats == RACH_FORMATS)
		return NULL;
	format = &config->format[config->formats++];
	rach_params_reset(rach_format_params, format);
	format->preambles = U64_MAX;
	return format;
}

struct rach_fpach *rach_config_add_fpach(struct rach_config *config, u32 index)
{
	if (index >= RACH_FPACHS)
		return NULL;
	config->fpach[index].defined = true;
	rach_params_reset(rach_fpach_params, &config->fpach[index]);
	return &config->fpach[index];
}

struct rach_pcpch *rach_config_add_pcpch(struct rach_config *config, u32 index)
{
	if (index >= RACH_PCPCHS)
		return NULL;
	config->pcpch[index].defined = true;
	return &config->pcpch[index];
}

void rach_config_complete(struct rach_config *config)
{
	bool any_asc = false, any_fpach = false;

	for (u32 i = 0; i < RACH_ASCS; i++)
		any_asc |= config->asc[i].defined;
	if (!any_asc)
		rach_config_add_asc(config, 0);
	if (!config->formats)
		rach_config_add_format(config);
	for (u32 i = 0; i < RACH_FPACHS; i++)
		any_fpach |= config->fpach[i].defined;
	if (!any_fpach && defaults_of(config->mode)->has_fpachs)
		rach_config_add_fpach(config, 0);
}
