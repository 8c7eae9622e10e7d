// SPDX-License-Identifier: GPL-2.0-or-later
#include "tdscdma/plan.h"
#include "tdscdma/unconfirmed.h"

#define DEFAULT_TTI_MS	20

/* That of the first format of this TTI that has one, or else what gives 352 bits. */
static u32 default_factor(const struct rach_config *config, s32 tti_ms)
{
	for (u32 n = 0; n < config->formats; n++)
		if (config->format[n].tti_ms == tti_ms &&
		    config->format[n].spreading_factor != RACH_UNSET)
			return min(config->format[n].spreading_factor, RACH_LCR_CODE_CHIPS);
	return 4 * (tti_ms / RACH_LCR_SUBFRAME_MS);
}

/* As many as the length allows, far enough apart for each to have its own midamble. */
static u32 default_codes(u32 length, u32 factor, u32 midambles)
{
	u32 codes = 0;

	for (u32 code = 1; code <= factor && hweight32(codes) < length;
	     code += DIV_ROUND_UP(factor, midambles))
		codes |= BIT(code);
	return codes;
}

static void make_prachs(struct rach_lcr_route *route, const struct rach_fpach *fpach, u32 factor)
{
	u32 midambles = fpach->prach_midambles;
	u32 codes = rach_given_or(fpach->prach_codes,
				  default_codes(route->rule.length, factor, midambles));

	route->rule.prachs = hweight32(codes);
	for (u32 n = 0; codes && n < RACH_LCR_MAX_LENGTH; n++, codes &= codes - 1) {
		u32 code = __ffs64(codes);

		route->prach[n] = (struct rach_lcr_channel){
			fpach->prach_slot, factor, code, midambles,
			fpach->prach_midamble != RACH_UNSET ? fpach->prach_midamble + n :
				rach_lcr_default_midamble(midambles, factor, code),
		};
	}
}

static void make_route(struct rach_lcr_route *route, const struct rach_config *config, u32 index)
{
	const struct rach_fpach *fpach = &config->fpach[index];
	s32 first_tti_ms = config->formats ? config->format[0].tti_ms : DEFAULT_TTI_MS;
	s32 tti_ms = rach_given_or(fpach->tti_ms, min(first_tti_ms, DEFAULT_TTI_MS));
	u32 midamble = rach_lcr_default_midamble(fpach->midambles, RACH_LCR_CODE_CHIPS,
						 fpach->code);

	*route = (struct rach_lcr_route){
		.index = index,
		.rule = { .length = tti_ms / RACH_LCR_SUBFRAME_MS, .wait = fpach->wait },
		.fpach = { fpach->slot, RACH_LCR_CODE_CHIPS, fpach->code, fpach->midambles,
			   rach_given_or(fpach->midamble, midamble) },
	};
	make_prachs(route, fpach,
		    rach_given_or(fpach->spreading_factor, default_factor(config, tti_ms)));
}

void rach_lcr_plan_make(struct rach_lcr_plan *plan, const struct rach_config *config)
{
	plan->routes = 0;
	for (u32 index = 0; index < RACH_FPACHS; index++)
		if (config->fpach[index].defined)
			make_route(&plan->route[plan->routes++], config, index);

	/* TS 25.331 8.6.6.31: by default the signatures are dealt out in turn. */
	for (u32 n = 0; n < plan->routes; n++) {
		struct rach_lcr_route *route = &plan->route[n];
		u32 dealt = 0;

		for (u32 signature = n; signature < RACH_LCR_SIGNATURES; signature += plan->routes)
			dealt |= BIT(signature);
		route->rule.signatures = rach_given_or(config->fpach[route->index].signatures,
						       dealt);
	}
}

bool rach_lcr_route_carries(const struct rach_lcr_route *route, const struct rach_format *format)
{
	u32 factor = route->prach[0].factor;

	return format->tti_ms == route->rule.length * RACH_LCR_SUBFRAME_MS &&
	       rach_given_or(format->spreading_factor, factor) == factor;
}

u32 rach_lcr_plan_signatures(const struct rach_lcr_plan *plan, const struct rach_format *format)
{
	u32 signatures = 0;

	for (u32 n = 0; n < plan->routes; n++)
		if (rach_lcr_route_carries(&plan->route[n], format))
			signatures |= plan->route[n].rule.signatures;
	return signatures;
}

const struct rach_lcr_route *rach_lcr_plan_route(const struct rach_lcr_plan *plan, u32 signature)
{
	for (u32 n = 0; n < plan->routes; n++)
		if (plan->route[n].rule.signatures & BIT(signature))
			return &plan->route[n];
	return NULL;
}
