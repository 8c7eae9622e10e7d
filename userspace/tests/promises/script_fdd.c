// SPDX-License-Identifier: GPL-2.0-or-later
#include "tests/promises/script_fdd.h"

static bool is_cpch(const struct script *script)
{
	return script->config.mode == RACHPHY_MODE_CPCH;
}

static struct rach_fdd *fdd_of(struct script *script)
{
	return is_cpch(script) ? &script->machine.cpch.fdd : &script->machine.fdd;
}

const struct rach_fdd_ops *fdd_ops(const struct script *script)
{
	if (script->config.mode == RACHPHY_MODE_FDD)
		return &rach_fdd_ops;
	return script->config.mode == RACHPHY_MODE_FDD_1999 ? &rach_fdd_1999_ops :
							      &rach_fdd_sub_rach_ops;
}

struct rach_fdd *fdd_prepare(struct script *script)
{
	struct rach_fdd *fdd = fdd_of(script);

	fdd->config = &script->config;
	fdd->asc = &script->config.asc[script->request.asc];
	fdd->format = &script->config.format[script->request.format];
	fdd->random.state = script->request.seed;
	fdd->ramp = script_ramp(script);
	return fdd;
}

u64 fdd_go_on(struct script *script, enum rach_outcome outcome)
{
	u64 least = script->now + (outcome == RACH_MISSED ? 1 : rules_spacing(&script->config));
	u64 reachable = dice_one_in(4) ? 0 : script_reach(script, script->now + 1);

	if (is_cpch(script))
		rach_cpch_continue(&script->machine.cpch, outcome, reachable);
	else
		fdd_ops(script)->go_on(&script->machine.fdd, outcome, reachable);
	return max(least, reachable);
}

enum rachphy_status fdd_ends_with(struct script *script, enum rachphy_status status)
{
	assert_int_equal(fdd_of(script)->action.type, RACH_FINISH);
	assert_int_equal(fdd_of(script)->action.status, status);
	return status;
}

/* The access slot sets begin with slots 0 and 8. */
u64 fdd_next_set(u64 slot)
{
	while (slot % 15 && slot % 15 != 8)
		slot++;
	return slot;
}

void fdd_check_preamble(struct script *script, u64 from, bool first)
{
	const struct rach_action *action = &fdd_of(script)->action;
	const struct rach_config *config = &script->config;

	assert_int_equal(action->type, RACH_SEND_PREAMBLE);
	script_check_power(script, action->power_mdbm, script->commanded_mdbm);
	script->resources = rules_fitting(config, &script->request, script->resources,
					  rules_place(config->mode, action->slot),
					  action->signature);
	for (u64 left = script->resources; left; left &= left - 1) {
		u32 channels = rules_resource(config, &script->request, __ffs64(left)).channels;
		u64 next = rules_next_in(config, channels, first ? fdd_next_set(from) : from);
		u64 end = first ? fdd_next_set(next + 1) : next + 1;

		if (action->slot < next || action->slot >= end)
			script->resources &= ~(left & -left);
	}
	assert_int_not_equal(script->resources, 0);
	script->now = action->slot;
}
