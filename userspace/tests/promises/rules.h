/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What the standards and the modes' manual pages allow a request, worked out with none of the
 * engine's helpers. The configuration leaves nothing that these need to a default.
 */
#ifndef PROMISES_RULES_H
#define PROMISES_RULES_H

#include <rachphy/config.h>

/* The fourth miss in a row ends a request. */
#define MOST_MISSES	4

/* Of an access slot, or of a sub-frame in lcr-tdd and eutra. */
struct place {
	u32 sfn, slot;
};

/* A group of sub-channels, a sub-RACH channel or a PCPCH. A request keeps to one. */
struct resource {
	u64 signatures;
	u32 channels;
};

/* Slots are counted from the start of an SFN 0, and never wrap. */
struct place rules_place(u32 mode, u64 slot);
double rules_slot_ms(u32 mode);
bool rules_is_in(const struct rach_config *config, u32 channels, struct place place);
u64 rules_next_in(const struct rach_config *config, u32 channels, u64 slot);

/* Bit n is set if the request may take resource n. */
u64 rules_resources(const struct rach_config *config, const struct rach_request *request);
struct resource rules_resource(const struct rach_config *config,
			       const struct rach_request *request, u32 number);
/* Those of @resources that have this signature in this place. */
u64 rules_fitting(const struct rach_config *config, const struct rach_request *request,
		  u64 resources, struct place place, u32 signature);
const struct rach_fpach *rules_fpach(const struct rach_config *config, u32 signature);

/* In access slots: from a preamble to the next at the least, and to its message exactly. */
static inline u32 rules_spacing(const struct rach_config *config)
{
	return config->aich_timing ? 4 : 3;
}

/* In Ts, 30720 to the millisecond. */
u32 rules_prach_length(const struct rach_config *config);
u32 rules_most_nacks(const struct rach_config *config);
u32 rules_most_preambles(const struct rach_config *config);
/* From the first slot in reach to the end, less the time lost to the host or to persistence. */
double rules_longest_ms(const struct rach_config *config, u32 backoff_ms);

#endif
