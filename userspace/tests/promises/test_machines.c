// SPDX-License-Identifier: GPL-2.0-or-later
/* The six state machines on random configurations, requests and answers, with no samples. */
#include "tests/promises/draw.h"
#include "tests/promises/script.h"
#include "tests/promises/tally.h"
#include "tests/support/soak.h"

#define REQUESTS_A_SEED		16
#define LONGEST_BACKOFF_MS	960

#define RACH_ENDS	(STATUS(TRANSMITTED) | STATUS(NO_ACK) | STATUS(NACK) | STATUS(LATE))

/* The engine adds the statuses that need a radio, a MAC or a queue: see test_samples.c. */
static const struct mode {
	enum rachphy_status (*play)(struct script *script);
	u32 statuses;
} modes[MODES] = {
	[RACHPHY_MODE_FDD] = { script_rach, RACH_ENDS },
	[RACHPHY_MODE_FDD_1999] = { script_rach, RACH_ENDS },
	[RACHPHY_MODE_FDD_SUB_RACH] = { script_rach, RACH_ENDS | STATUS(RECONFIGURED) },
	[RACHPHY_MODE_CPCH] = {
		script_cpch,
		RACH_ENDS | STATUS(BUSY) | STATUS(BECAME_BUSY) | STATUS(NO_CD_ANSWER) |
		STATUS(COLLISION) | STATUS(ASSIGNED_BUSY) | STATUS(NO_START) |
		STATUS(EMERGENCY_STOP) | STATUS(DOWNLINK_LOST),
	},
	[RACHPHY_MODE_LCR_TDD] = {
		script_lcr, STATUS(TRANSMITTED) | STATUS(NO_ACK) | STATUS(LATE),
	},
	[RACHPHY_MODE_EUTRA] = {
		script_eutra, STATUS(ACK) | STATUS(NO_ACK) | STATUS(NACK) | STATUS(LATE),
	},
};

static void prepare(struct script *script)
{
	const struct rach_config *config = &script->config;
	s32 *commanded_mdbm = &script->commanded_mdbm;

	if (dice_one_in(2) || config->persistence_ppb == RACH_UNSET)
		draw_terminal(&script->config, false);
	script->request = draw_request(config, false);
	script->miss_odds = DICE_PICK(0, 2, 8, 32);
	script->answer_odds = DICE_PICK(0, 1, 2, 4, 16);
	script->least_mdbm = config->max_power_mdbm + dice_between(-84000, 6000);
	*commanded_mdbm = script->request.power_mdbm;
	if (*commanded_mdbm == RACH_UNSET)
		*commanded_mdbm = config->initial_power_mdbm;
	/* In these modes the open loop is the caller's. */
	if (*commanded_mdbm == RACH_UNSET && config->mode <= RACHPHY_MODE_CPCH)
		*commanded_mdbm = config->max_power_mdbm + dice_between(-30000, 6000);
	script->resources = rules_resources(config, &script->request);
	script->now += dice_between(1, 60);
	script->lost_slots = 0;
	script->preambles = 0;
}

static void play_request(struct script *script)
{
	const struct rach_config *config = &script->config;
	u64 start;

	prepare(script);
	start = script->now;
	tally_add(config->mode, modes[config->mode].play(script));
	assert_in_range(script->preambles, 0, rules_most_preambles(config));
	assert_true((s64)(script->now - start - script->lost_slots) * rules_slot_ms(config->mode) <=
		    rules_longest_ms(config, LONGEST_BACKOFF_MS));
}

/* Anywhere, or just before the SFN of every mode wraps, or just before 32 bits do. */
static u64 draw_first_slot(void)
{
	const u64 all_wrap = 122880;

	if (dice_one_in(2))
		return dice_word() >> 16;
	return (dice_one_in(2) ? all_wrap * dice_between(1, 9) : 1ULL << 32) - dice_between(1, 500);
}

static void try_mode(u32 mode)
{
	const u32 requests = tally_share(mode, trials(60000, 1000000));
	static struct script script;

	for (u32 n = 0; n < requests; n++) {
		if (n % REQUESTS_A_SEED == 0) {
			dice_seed(1 + n * MODES + mode);
			memset(&script, 0, sizeof(script));
			draw_config(&script.config, mode, false);
			script.now = draw_first_slot();
		}
		play_request(&script);
	}
	dice_seed(0);
	tally_judge(mode, modes[mode].statuses, modes[mode].statuses);
}

int main(void)
{
	return tally_run_modes(try_mode);
}
