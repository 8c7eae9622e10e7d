// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/promises/dice.h"
#include "tests/promises/rules.h"

#define NONE		(-1)

/* TS 25.214 table 7: the access slot of each sub-channel, by the SFN modulo 8. */
static const s8 table_7[8][12] = {
	{ 0, 1, 2, 3, 4, 5, 6, 7, NONE, NONE, NONE, NONE },
	{ 12, 13, 14, NONE, NONE, NONE, NONE, NONE, 8, 9, 10, 11 },
	{ NONE, NONE, NONE, 0, 1, 2, 3, 4, 5, 6, 7, NONE },
	{ 9, 10, 11, 12, 13, 14, NONE, NONE, NONE, NONE, NONE, 8 },
	{ 6, 7, NONE, NONE, NONE, NONE, 0, 1, 2, 3, 4, 5 },
	{ NONE, NONE, 8, 9, 10, 11, 12, 13, 14, NONE, NONE, NONE },
	{ 3, 4, 5, 6, 7, NONE, NONE, NONE, NONE, 0, 1, 2 },
	{ NONE, NONE, NONE, NONE, NONE, 8, 9, 10, 11, 12, 13, 14 },
};

/* TS 36.211 table 5.7.1-2, which repeats for each preamble format. */
static const struct {
	bool even_frames;
	const char *subframes;
} prach_table[16] = {
	{ true, "1" }, { true, "4" }, { true, "7" }, { false, "1" },
	{ false, "4" }, { false, "7" }, { false, "16" }, { false, "27" },
	{ false, "38" }, { false, "147" }, { false, "258" }, { false, "369" },
	{ false, "02468" }, { false, "13579" }, { false, "0123456789" }, { true, "9" },
};

struct place rules_place(u32 mode, u64 slot)
{
	if (mode == RACHPHY_MODE_EUTRA)
		return (struct place){ slot / 10 % 1024, slot % 10 };
	if (mode == RACHPHY_MODE_LCR_TDD)
		return (struct place){ slot / 2 % 4096, slot % 2 };
	return (struct place){ (slot / 15 * 2 + (slot % 15 > 7)) % 4096, slot % 15 };
}

double rules_slot_ms(u32 mode)
{
	if (mode == RACHPHY_MODE_EUTRA)
		return 1;
	return mode == RACHPHY_MODE_LCR_TDD ? 5 : 20.0 / 15;
}

bool rules_is_in(const struct rach_config *config, u32 channels, struct place place)
{
	u32 row = config->config_index % 16;

	switch (config->mode) {
	case RACHPHY_MODE_EUTRA:
		return !(prach_table[row].even_frames && place.sfn % 2) &&
		       strchr(prach_table[row].subframes, '0' + place.slot);
	case RACHPHY_MODE_LCR_TDD:
		return channels >> (2 * place.sfn + place.slot) % config->subchannel_count & 1;
	case RACHPHY_MODE_FDD_SUB_RACH:
		return channels >> (place.sfn / 2 * 15 + place.slot) % rules_spacing(config) & 1;
	default:
		for (; channels; channels &= channels - 1)
			if (table_7[place.sfn % 8][__ffs64(channels)] == place.slot)
				return true;
		return false;
	}
}

u64 rules_next_in(const struct rach_config *config, u32 channels, u64 slot)
{
	while (!rules_is_in(config, channels, rules_place(config->mode, slot)))
		slot++;
	return slot;
}

u64 rules_resources(const struct rach_config *config, const struct rach_request *request)
{
	s32 factor = config->format[request->format].spreading_factor;
	u64 pcpchs = 0;

	switch (config->mode) {
	case RACHPHY_MODE_FDD:
	case RACHPHY_MODE_FDD_1999:
		return first_bits(config->asc[request->asc].groups);
	case RACHPHY_MODE_FDD_SUB_RACH:
		return config->sub_rach_channels == RACH_UNSET ? first_bits(rules_spacing(config)) :
								 config->sub_rach_channels;
	case RACHPHY_MODE_CPCH:
		for (s32 n = 0; n < config->pcpchs; n++)
			pcpchs |= (u64)(factor >= config->pcpch[n].min_spreading_factor) << n;
		return pcpchs;
	default:
		return 1;
	}
}

const struct rach_fpach *rules_fpach(const struct rach_config *config, u32 signature)
{
	for (u32 n = 0; n < RACH_FPACHS; n++)
		if (config->fpach[n].defined && config->fpach[n].signatures >> signature & 1)
			return &config->fpach[n];
	return NULL;
}

static u64 signatures_for_tti(const struct rach_config *config, s32 tti_ms)
{
	u64 signatures = 0;

	for (u32 n = 0; n < RACH_FPACHS; n++)
		if (config->fpach[n].defined && config->fpach[n].tti_ms == tti_ms)
			signatures |= config->fpach[n].signatures;
	return signatures;
}

struct resource rules_resource(const struct rach_config *config,
			       const struct rach_request *request, u32 number)
{
	const struct rach_format *format = &config->format[request->format];
	const struct rach_asc *asc = &config->asc[request->asc];

	switch (config->mode) {
	case RACHPHY_MODE_FDD_SUB_RACH:
		return (struct resource){ asc->signatures, BIT(number) };
	case RACHPHY_MODE_CPCH:
		if (config->channel_assignment)
			return (struct resource){ format->preambles, format->subchannels };
		return (struct resource){ config->pcpch[number].signatures,
					  config->pcpch[number].subchannels };
	case RACHPHY_MODE_LCR_TDD:
		return (struct resource){
			asc->signatures & signatures_for_tti(config, format->tti_ms), asc->group[0],
		};
	case RACHPHY_MODE_EUTRA:
		return (struct resource){ asc->signatures & format->preambles, 1 };
	default:
		return (struct resource){ asc->signatures, asc->group[number] };
	}
}

u64 rules_fitting(const struct rach_config *config, const struct rach_request *request,
		  u64 resources, struct place place, u32 signature)
{
	u64 fitting = 0;

	for (; resources && signature < 64; resources &= resources - 1) {
		struct resource resource = rules_resource(config, request, __ffs64(resources));

		if (resource.signatures >> signature & 1 &&
		    rules_is_in(config, resource.channels, place))
			fitting |= resources & -resources;
	}
	return fitting;
}

/* TS 36.211 table 5.7.1-1 */
u32 rules_prach_length(const struct rach_config *config)
{
	static const u32 lengths[] = {
		3168 + 24576, 21024 + 24576, 6240 + 2 * 24576, 21024 + 2 * 24576,
	};

	return lengths[config->config_index / 16];
}

u32 rules_most_nacks(const struct rach_config *config)
{
	if (config->mode != RACHPHY_MODE_FDD_SUB_RACH)
		return 1;
	return config->nack_max == RACH_UNSET ? config->retrans_max : config->nack_max;
}

u32 rules_most_preambles(const struct rach_config *config)
{
	if (config->mode == RACHPHY_MODE_CPCH)
		return 1 + config->retrans_max;
	return config->retrans_max + rules_most_nacks(config) - 1;
}

/* A channel comes round in 20 sub-frames, 8 sub-frames or 12 slots, and a miss costs a round. */
double rules_longest_ms(const struct rach_config *config, u32 backoff_ms)
{
	const u32 preambles = rules_most_preambles(config), two_sets = 15;
	const u32 each = 4 + MOST_MISSES * 12;
	const double slot_ms = rules_slot_ms(config->mode);

	switch (config->mode) {
	case RACHPHY_MODE_EUTRA:
		return preambles * (MOST_MISSES * 20 + 5 + config->response_window + backoff_ms);
	case RACHPHY_MODE_LCR_TDD:
		return slot_ms * (preambles * (config->retry_delay + MOST_MISSES * 8 + 4) + 3 + 4);
	case RACHPHY_MODE_CPCH:
		/* The CD preamble, and one frame each for the control part and for rounding up. */
		return slot_ms * (two_sets + (preambles + 1) * each) +
		       10 * (config->max_frames + config->empty_frames + 2);
	default:
		return slot_ms * (two_sets + preambles * each) + 20;
	}
}
