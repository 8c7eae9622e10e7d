// SPDX-License-Identifier: GPL-2.0-or-later
/* Each FPACH and its PRACHs: by themselves, and against the other channels of their slots. */
#include "tdscdma/check.h"

static int refuse(struct rach_refusal *why, u16 attr, const char *reason)
{
	return rach_refuse(why, -EINVAL, RACH_SCOPE_FPACH, attr, reason);
}

static int check_numbers(const struct rach_fpach *fpach, struct rach_refusal *why)
{
	if (fpach->slot == 1)
		return refuse(why, RACHPHY_A_FPACH_SLOT, "slot 1 is always uplink");
	if (fpach->midambles % 2)
		return refuse(why, RACHPHY_A_FPACH_MIDAMBLES, "midambles must be even");
	if (fpach->prach_midambles % 2)
		return refuse(why, RACHPHY_A_FPACH_PRACH_MIDAMBLES, "prach_midambles must be even");
	if (!fpach->slot && fpach->midambles != RACH_LCR_BEACON_MIDAMBLES)
		return refuse(why, RACHPHY_A_FPACH_MIDAMBLES, "midambles must be 8 in slot 0");
	if (fpach->tti_ms != RACH_UNSET && fpach->tti_ms % 10 && fpach->tti_ms != 5)
		return refuse(why, RACHPHY_A_FPACH_TTI_MS, "the TTI must be 5, 10 or 20 ms");
	if (fpach->spreading_factor != RACH_UNSET && hweight32(fpach->spreading_factor) != 1)
		return refuse(why, RACHPHY_A_FPACH_SPREADING_FACTOR,
			      "spreading_factor must be 4, 8 or 16");
	return 0;
}

static int check_midamble(const struct rach_lcr_channel *channel, u16 attr,
			  struct rach_refusal *why)
{
	if (!channel->midamble)
		return refuse(why, attr,
			      "with 6, 10, 12 or 14 midambles the midamble must be given");
	if (channel->midamble > channel->midambles)
		return refuse(why, attr, "the slot does not have so many midambles");
	return 0;
}

static int check_route(const struct rach_lcr_route *route, struct rach_refusal *why)
{
	if (check_midamble(&route->fpach, RACHPHY_A_FPACH_MIDAMBLE, why))
		return -EINVAL;
	if (!route->fpach.slot && route->fpach.code <= RACH_LCR_BEACON_CODES)
		return refuse(why, RACHPHY_A_FPACH_CODE, "the P-CCPCH has codes 1 and 2 of slot 0");
	if (!route->fpach.slot && route->fpach.midamble == 1)
		return refuse(why, RACHPHY_A_FPACH_MIDAMBLE,
			      "the P-CCPCH has midamble 1 of slot 0");
	if (route->rule.prachs > route->rule.length)
		return refuse(why, RACHPHY_A_FPACH_PRACH_CODES,
			      "an FPACH has no more PRACHs than a message has sub-frames");
	for (u32 n = 0; n < route->rule.prachs; n++) {
		const struct rach_lcr_channel *prach = &route->prach[n];

		if (!prach->code || prach->code > prach->factor)
			return refuse(why, RACHPHY_A_FPACH_PRACH_CODES,
				      "prach_codes must be from 1 to the spreading factor");
		if (check_midamble(prach, RACHPHY_A_FPACH_PRACH_MIDAMBLE, why))
			return -EINVAL;
	}
	return 0;
}

/* Whether one code is the other or its ancestor in the tree. */
static bool codes_clash(const struct rach_lcr_channel *a, const struct rach_lcr_channel *b)
{
	u32 factor = min(a->factor, b->factor);

	return a->slot == b->slot &&
	       (a->code - 1) * factor / a->factor == (b->code - 1) * factor / b->factor;
}

static int check_prach_pair(const struct rach_lcr_channel *a, const struct rach_lcr_channel *b,
			    struct rach_refusal *why)
{
	if (a == b || a->slot != b->slot)
		return 0;
	if (codes_clash(a, b))
		return refuse(why, RACHPHY_A_FPACH_PRACH_CODES,
			      "two PRACHs of one slot have the same code, or one's ancestor");
	if (a->midambles != b->midambles)
		return refuse(why, RACHPHY_A_FPACH_PRACH_MIDAMBLES,
			      "the PRACHs of one slot differ in prach_midambles");
	if (a->midamble == b->midamble)
		return refuse(why, RACHPHY_A_FPACH_PRACH_CODES,
			      "two PRACHs of one slot have the same midamble");
	return 0;
}

/* @earlier may be @route itself. */
static int check_pair(const struct rach_lcr_route *route, const struct rach_lcr_route *earlier,
		      struct rach_refusal *why)
{
	if (route != earlier && route->rule.signatures & earlier->rule.signatures)
		return refuse(why, RACHPHY_A_FPACH_SIGNATURES, "two FPACHs share a signature");
	if (route != earlier && codes_clash(&route->fpach, &earlier->fpach))
		return refuse(why, RACHPHY_A_FPACH_CODE, "two FPACHs have the same slot and code");
	if ((route->fpach.slot && route->fpach.slot <= earlier->prach[0].slot) ||
	    (earlier->fpach.slot && earlier->fpach.slot <= route->prach[0].slot))
		return refuse(why, RACHPHY_A_FPACH_SLOT,
			      "an FPACH must be in slot 0 or after every PRACH's slot");
	for (u32 n = 0; n < route->rule.prachs; n++)
		for (u32 m = 0; m < earlier->rule.prachs; m++)
			if (check_prach_pair(&route->prach[n], &earlier->prach[m], why))
				return -EINVAL;
	return 0;
}

int rach_lcr_check_plan(const struct rach_config *config, const struct rach_lcr_plan *plan,
			struct rach_refusal *why)
{
	for (u32 n = 0; n < plan->routes; n++) {
		const struct rach_lcr_route *route = &plan->route[n];
		int error = check_numbers(&config->fpach[route->index], why) ?:
			    check_route(route, why);

		for (u32 m = 0; !error && m <= n; m++)
			error = check_pair(route, &plan->route[m], why);
		if (error)
			return rach_blame(why, route->index, error);
	}
	return 0;
}
