/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the higher layers tell layer 1: the configuration, the anchor and the request. */
#ifndef RACHPHY_CONFIG_H
#define RACHPHY_CONFIG_H

#include <rachphy/refusal.h>

#define RACH_ASCS		8
#define RACH_GROUPS		12
#define RACH_FORMATS		32
/* Of 6 resource blocks each, side by side in 100. */
#define RACH_CHANNELS		16
/* A cell has 16 preamble codes. */
#define RACH_EXTRA_CODES	15
#define RACH_CERTAIN_PPB	1000000000
#define RACH_FPACHS		8
#define RACH_SYNC_UL_CODES	256
#define RACH_SYNC_UL_BYTES	16
/* As many as the CSICH has indicators. */
#define RACH_PCPCHS		60
/* The value of a parameter that was left out and has no default. */
#define RACH_UNSET		S32_MIN

static inline s32 rach_given_or(s32 value, s32 fallback)
{
	return value == RACH_UNSET ? fallback : value;
}

struct rach_asc {
	bool defined;
	u64 signatures;
	u32 groups;
	u32 group[RACH_GROUPS];		/* bit n stands for sub-channel n */
};

struct rach_format {
	s32 tfci;
	s32 block_bits;
	s32 blocks;
	s32 crc_bits;
	s32 tti_ms;
	s32 spreading_factor;
	s32 gain_control;
	s32 gain_data;
	s32 message_offset_mdb;
	s32 subchannels;
	u64 preambles;			/* of an implicit message, or with channel assignment */
};

struct rach_pcpch {
	bool defined;			/* if not, the rest has its defaults */
	s32 code;
	s32 dpcch_code;
	s32 min_spreading_factor;
	s32 signatures;
	s32 subchannels;
};

struct rach_fpach {
	bool defined;
	s32 signatures;
	s32 slot;
	s32 code;
	s32 midambles;
	s32 midamble;
	s32 wait;
	s32 tti_ms;
	s32 spreading_factor;
	s32 prach_slot;
	s32 prach_codes;
	s32 prach_midambles;
	s32 prach_midamble;
};

/* The SYNC-UL codes of a firmware file. Without one, the stand-in serves. */
struct rach_sync_ul {
	bool loaded;
	bool standard;
	s32 id;
	u8 code[RACH_SYNC_UL_CODES][RACH_SYNC_UL_BYTES];
};

/* The netlink specification explains the members. */
struct rach_config {
	s32 mode;
	s32 transmit;
	s32 downlink_khz;
	s32 uplink_khz;
	s32 rx_tx_delay_ns;
	s32 rx_full_scale_mdbm;
	s32 tx_reference_mdbm;
	s32 report_answers;
	s32 false_alarm_ppb;
	s32 aich_code;
	s32 aich_timing;
	s32 aich_power_offset_mdb;
	s32 sttd;
	s32 preamble_code;
	s32 initial_power_mdbm;
	s32 cpich_power_mdbm;
	s32 ul_interference_mdbm;
	s32 constant_value_mdb;
	s32 ramp_step_mdb;
	s32 retrans_max;
	s32 max_power_mdbm;
	s32 stop_over_max_mdb;
	s32 message_offset_mdb;
	s32 pccpch_power_mdbm;
	s32 uppch_target_mdbm;
	s32 uppch_advance;
	s32 retry_delay;
	s32 subchannel_count;
	s32 cycling;
	s32 sync_ul;
	s32 sync_ul_id;
	s32 prb;
	s32 config_index;
	s32 root_index;
	s32 zero_correlation_zone;
	s32 high_speed;
	s32 response_window;
	s32 reference_power_mdbm;
	s32 target_power_mdbm;
	s32 sub_rach_channels;
	s32 persistence_ppb;
	s32 nack_step_mdb;
	s32 nack_max;

	s32 ap_code;
	s32 cd_code;
	s32 cd_ich_code;
	s32 cd_signatures;
	s32 cd_subchannels;
	s32 pcpchs;
	s32 channel_assignment;
	s32 nack_timer;
	s32 pc_preamble;
	s32 start_frames;
	s32 empty_frames;
	s32 max_frames;
	s32 empty_tfci;
	s32 tpc_algorithm;
	s32 tpc_step_mdb;
	s32 sir_target_mdb;
	u32 extra_codes;
	u32 extra_code[RACH_EXTRA_CODES];
	u32 channels;
	u32 frequency_offset[RACH_CHANNELS];
	struct rach_asc asc[RACH_ASCS];
	u32 formats;
	struct rach_format format[RACH_FORMATS];
	struct rach_fpach fpach[RACH_FPACHS];
	struct rach_pcpch pcpch[RACH_PCPCHS];
	struct rach_sync_ul sync_ul_table;
};

struct rach_anchor {
	u32 code;
	u64 sample;
	u32 fraction;			/* 65536ths of a sample */
	u32 sfn;
	s32 freq_offset_millihz;
	s32 clock_offset_ppb;
};

struct rach_request {
	u32 kind;
	u32 asc;
	u32 format;
	u32 formats;
	s32 power_mdbm;			/* or RACH_UNSET */
	u64 seed;
	u32 data_bytes;
	const u8 *data;
	bool more;			/* data of this packet will follow */
};

/* One 32-bit member of a structure. A huge unsigned one counts as negative. */
struct rach_param {
	const char *name;		/* NULL ends a table */
	const char *range;		/* the reason for refusing a value */
	u16 attr;			/* RACHPHY_A_CONFIG_*, _FORMAT_* and so on */
	u16 offset;
	s32 min, max;
	s32 fallback;			/* the default, or RACH_UNSET */
};

#define RACH_PARAM(type, set, member, attr, low, high, fallback) \
	{ #member, #member " must be " #low " to " #high, RACHPHY_A_##set##_##attr, \
	  offsetof(struct type, member), low, high, fallback }

extern const struct rach_param rach_config_params[];
extern const struct rach_param rach_format_params[];
extern const struct rach_param rach_fpach_params[];
extern const struct rach_param rach_pcpch_params[];

static inline s32 rach_param_get(const struct rach_param *param, const void *object)
{
	return *(const s32 *)((const char *)object + param->offset);
}

/* False, with nothing changed, if @value is out of range. */
bool rach_param_set(const struct rach_param *param, void *object, s64 value);
void rach_params_reset(const struct rach_param *params, void *object);

/* Every default, and no ASC or format yet. */
void rach_config_init(struct rach_config *config);
/* Sets the mode and the defaults that are its own, so it comes before all else. */
void rach_config_set_mode(struct rach_config *config, u32 mode);
/* These add one with its defaults. NULL if there can be no such one, or no more formats. */
struct rach_asc *rach_config_add_asc(struct rach_config *config, u32 index);
struct rach_format *rach_config_add_format(struct rach_config *config);
struct rach_fpach *rach_config_add_fpach(struct rach_config *config, u32 index);
struct rach_pcpch *rach_config_add_pcpch(struct rach_config *config, u32 index);
/* Adds ASC 0, format 0 and for lcr-tdd FPACH 0, where there is none of the kind. */
void rach_config_complete(struct rach_config *config);

static inline const struct rach_format *rach_config_format(const struct rach_config *config,
							   u32 tfci)
{
	for (u32 i = 0; i < config->formats; i++)
		if (config->format[i].tfci == tfci)
			return &config->format[i];
	return NULL;
}

static inline u32 rach_format_bits(const struct rach_format *format)
{
	return format->block_bits * format->blocks;
}

static inline u32 rach_format_bytes(const struct rach_format *format)
{
	return DIV_ROUND_UP(rach_format_bits(format), 8);
}

/* What a request for @format carries. In eutra the preamble is the whole message. */
static inline u32 rach_config_data_bits(const struct rach_config *config,
					const struct rach_format *format)
{
	return config->mode == RACHPHY_MODE_EUTRA ? 0 : rach_format_bits(format);
}

#endif
