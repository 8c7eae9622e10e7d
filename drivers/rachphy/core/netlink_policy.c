// SPDX-License-Identifier: GPL-2.0-or-later
#include "core/netlink_policy.h"

static const struct nla_policy asc_policy[] = {
	[RACHPHY_A_ASC_INDEX] = { .type = NLA_U32 },
	[RACHPHY_A_ASC_SIGNATURES] = { .type = NLA_U64 },
	[RACHPHY_A_ASC_GROUP] = { .type = NLA_U32 },
};

static const struct nla_policy format_policy[] = {
	[RACHPHY_A_FORMAT_TFCI] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_BLOCK_BITS] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_BLOCKS] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_CRC_BITS] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_TTI_MS] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_SPREADING_FACTOR] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_GAIN_CONTROL] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_GAIN_DATA] = { .type = NLA_U32 },
	[RACHPHY_A_FORMAT_PREAMBLES] = { .type = NLA_U64 },
	[RACHPHY_A_FORMAT_MESSAGE_OFFSET_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_FORMAT_SUBCHANNELS] = { .type = NLA_U32 },
};

static const struct nla_policy fpach_policy[] = {
	[RACHPHY_A_FPACH_INDEX] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_SIGNATURES] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_SLOT] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_MIDAMBLES] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_MIDAMBLE] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_WAIT] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_TTI_MS] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_SPREADING_FACTOR] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_PRACH_SLOT] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_PRACH_CODES] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_PRACH_MIDAMBLES] = { .type = NLA_U32 },
	[RACHPHY_A_FPACH_PRACH_MIDAMBLE] = { .type = NLA_U32 },
};

static const struct nla_policy pcpch_policy[] = {
	[RACHPHY_A_PCPCH_INDEX] = { .type = NLA_U32 },
	[RACHPHY_A_PCPCH_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_PCPCH_DPCCH_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_PCPCH_MIN_SPREADING_FACTOR] = { .type = NLA_U32 },
	[RACHPHY_A_PCPCH_SIGNATURES] = { .type = NLA_U32 },
	[RACHPHY_A_PCPCH_SUBCHANNELS] = { .type = NLA_U32 },
};

static const struct nla_policy config_policy[] = {
	[RACHPHY_A_CONFIG_MODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_ASC] = NLA_POLICY_NESTED(asc_policy),
	[RACHPHY_A_CONFIG_FORMAT] = NLA_POLICY_NESTED(format_policy),
	[RACHPHY_A_CONFIG_TRANSMIT] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_DOWNLINK_KHZ] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_UPLINK_KHZ] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_RX_TX_DELAY_NS] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_RX_FULL_SCALE_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_TX_REFERENCE_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_REPORT_ANSWERS] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_FALSE_ALARM_PPB] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_AICH_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_AICH_TIMING] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_AICH_POWER_OFFSET_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_STTD] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_PREAMBLE_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_INITIAL_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_CPICH_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_UL_INTERFERENCE_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_CONSTANT_VALUE_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_RAMP_STEP_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_RETRANS_MAX] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_MAX_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_STOP_OVER_MAX_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_MESSAGE_OFFSET_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_FPACH] = NLA_POLICY_NESTED(fpach_policy),
	[RACHPHY_A_CONFIG_PCCPCH_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_UPPCH_TARGET_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_UPPCH_ADVANCE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_RETRY_DELAY] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_SUBCHANNEL_COUNT] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CYCLING] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_SYNC_UL] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_SYNC_UL_ID] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_PRB] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CONFIG_INDEX] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_ROOT_INDEX] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_ZERO_CORRELATION_ZONE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_HIGH_SPEED] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_FREQUENCY_OFFSET] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_RESPONSE_WINDOW] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_REFERENCE_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_TARGET_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_EXTRA_PREAMBLE_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_SUB_RACH_CHANNELS] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_PERSISTENCE_PPB] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_NACK_STEP_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_NACK_MAX] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_AP_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CD_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CD_ICH_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CD_SIGNATURES] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CD_SUBCHANNELS] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_PCPCHS] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_CHANNEL_ASSIGNMENT] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_NACK_TIMER] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_PC_PREAMBLE] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_START_FRAMES] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_EMPTY_FRAMES] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_MAX_FRAMES] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_EMPTY_TFCI] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_TPC_ALGORITHM] = { .type = NLA_U32 },
	[RACHPHY_A_CONFIG_TPC_STEP_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_SIR_TARGET_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_CONFIG_PCPCH] = NLA_POLICY_NESTED(pcpch_policy),
};

const struct nla_policy rachphy_device_policy[] = {
	[RACHPHY_A_DEV_DEVICE] = { .type = NLA_U32 },
};

const struct nla_policy rachphy_configure_policy[] = {
	[RACHPHY_A_DEV_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_DEV_CONFIG] = NLA_POLICY_NESTED(config_policy),
};

const struct nla_policy rachphy_anchor_policy[] = {
	[RACHPHY_A_ANCHOR_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_ANCHOR_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_ANCHOR_SAMPLE] = { .type = NLA_U64 },
	[RACHPHY_A_ANCHOR_FRACTION] = { .type = NLA_U32 },
	[RACHPHY_A_ANCHOR_SFN] = { .type = NLA_U32 },
	[RACHPHY_A_ANCHOR_FREQ_OFFSET_MILLIHZ] = { .type = NLA_S32 },
	[RACHPHY_A_ANCHOR_CLOCK_OFFSET_PPB] = { .type = NLA_S32 },
	[RACHPHY_A_ANCHOR_EPOCH] = { .type = NLA_U32 },
};

const struct nla_policy rachphy_request_policy[] = {
	[RACHPHY_A_REQUEST_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_ID] = { .type = NLA_U64 },
	[RACHPHY_A_REQUEST_KIND] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_ASC] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_FORMAT] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_DATA] = { .type = NLA_BINARY },
	[RACHPHY_A_REQUEST_COOKIE] = { .type = NLA_U64 },
	[RACHPHY_A_REQUEST_SEED] = { .type = NLA_U64 },
	[RACHPHY_A_REQUEST_POWER_MDBM] = { .type = NLA_S32 },
	[RACHPHY_A_REQUEST_FORMATS] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_MORE] = NLA_POLICY_MAX(NLA_U32, 1),
};

const struct nla_policy rachphy_cancel_policy[] = {
	[RACHPHY_A_REQUEST_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_REQUEST_ID] = { .type = NLA_U64 },
};

const struct nla_policy rachphy_track_policy[] = {
	[RACHPHY_A_TRACK_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_FLAGS] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_EPOCH] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_CODE] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_SAMPLE] = { .type = NLA_U64 },
	[RACHPHY_A_TRACK_FRACTION] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_SFN] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_SUBFRAME] = { .type = NLA_U32 },
	[RACHPHY_A_TRACK_FREQ_OFFSET_MILLIHZ] = { .type = NLA_S32 },
	[RACHPHY_A_TRACK_CLOCK_OFFSET_PPB] = { .type = NLA_S32 },
	[RACHPHY_A_TRACK_RSRP_MDB] = { .type = NLA_S32 },
	[RACHPHY_A_TRACK_EC_IO_MDB] = { .type = NLA_S32 },
};

const struct nla_policy rachphy_respond_policy[] = {
	[RACHPHY_A_RESPONSE_DEVICE] = { .type = NLA_U32 },
	[RACHPHY_A_RESPONSE_SFN] = { .type = NLA_U32 },
	[RACHPHY_A_RESPONSE_SUBFRAME] = { .type = NLA_U32 },
	[RACHPHY_A_RESPONSE_RA_RNTI] = { .type = NLA_U32 },
	[RACHPHY_A_RESPONSE_PDU] = { .type = NLA_BINARY },
};
