// SPDX-License-Identifier: GPL-2.0-or-later
/* The draws and the arithmetic of the procedure, with no samples. */
#include "proc/cpch.h"
#include "proc/tpc.h"
#include "tests/cell/numbers.h"
#include "tests/config/load.h"

#define FIRST_SLOT	RACH_SLOTS_PER_CYCLE
#define DRAWS		6000

struct trial {
	struct config config;
	struct rach_offer offer;
	struct rach_cpch cpch;
};

static struct trial trial;
static const struct rach_action *const action = &trial.cpch.fdd.action;

static void set_up(const char *text)
{
	struct error whole;

	error_set(&whole, "[cell]\nmode = cpch\n%s", text);
	trial.config = load_text(whole.text);
	trial.offer = (struct rach_offer){ (1ULL << trial.config.phy.pcpchs) - 1, 4 };
}

static void start(u64 seed, u64 reachable)
{
	trial.cpch = (struct rach_cpch){
		.fdd = {
			.config = &trial.config.phy,
			.format = trial.config.phy.format,
			.random = { seed },
			.ramp = { -20000, -60000, trial.config.phy.max_power_mdbm },
		},
		.offer = &trial.offer,
		.factor = 64,
	};
	rach_cpch_start(&trial.cpch, reachable);
}

/* Just the members of @set were drawn, each within 4 sigmas of its share. */
static void assert_uniform(const int counts[16], unsigned int set)
{
	double chance = 1.0 / __builtin_popcount(set), total = 0;

	for (int n = 0; n < 16; n++)
		total += counts[n];
	for (int n = 0; n < 16; n++)
		if (set >> n & 1)
			assert_near(counts[n], total * chance,
				    4 * sqrt(total * chance * (1 - chance)));
		else
			assert_int_equal(counts[n], 0);
}

static void step_5a_draws_a_free_pcpch_and_then_its_signature(void **state)
{
	int pcpchs[16] = { }, signatures[16] = { };

	set_up("[cpch]\npcpchs = 5\n[pcpch 1]\nmin_spreading_factor = 128\n"
	       "[pcpch 4]\nsignatures = 9,12,15\nsubchannels = 5");
	trial.offer.free = 0x1b;
	for (int seed = 0; seed < DRAWS; seed++) {
		start(seed, FIRST_SLOT);
		pcpchs[trial.cpch.pcpch]++;
		if (trial.cpch.pcpch != 4) {
			assert_int_equal(action->signature, trial.cpch.pcpch);
			continue;
		}
		signatures[action->signature]++;
		assert_int_equal(action->slot, FIRST_SLOT + 5);
	}
	assert_uniform(pcpchs, 0x19);
	assert_uniform(signatures, 0x9200);
}

static void step_5b_draws_among_those_of_the_format(void **state)
{
	int signatures[16] = { }, slots[16] = { };

	set_up("[cpch]\nchannel_assignment = yes\n[format 0]\npreambles = 2-6\n"
	       "subchannels = 1,4,7,10");
	for (int seed = 0; seed < DRAWS; seed++) {
		start(seed, FIRST_SLOT);
		signatures[action->signature]++;
		slots[action->slot - FIRST_SLOT]++;
	}
	assert_uniform(signatures, 0x7c);
	assert_uniform(slots, 0x92);
}

/* From each of its 8 rows, for each of its 12 columns. An empty cell means the next row's slot. */
static void step_5_reproduces_table_7(void **state)
{
	static const s8 table[8][12] = {
		{  0,  1,  2,  3,  4,  5,  6,  7, -1, -1, -1, -1 },
		{ 12, 13, 14, -1, -1, -1, -1, -1,  8,  9, 10, 11 },
		{ -1, -1, -1,  0,  1,  2,  3,  4,  5,  6,  7, -1 },
		{  9, 10, 11, 12, 13, 14, -1, -1, -1, -1, -1,  8 },
		{  6,  7, -1, -1, -1, -1,  0,  1,  2,  3,  4,  5 },
		{ -1, -1,  8,  9, 10, 11, 12, 13, 14, -1, -1, -1 },
		{  3,  4,  5,  6,  7, -1, -1, -1, -1,  0,  1,  2 },
		{ -1, -1, -1, -1, -1,  8,  9, 10, 11, 12, 13, 14 },
	};

	set_up("[cpch]\npcpchs = 1");
	for (int column = 0; column < 12; column++) {
		trial.config.phy.pcpch[0].subchannels = 1 << column;
		for (int sfn = 0; sfn < 8; sfn++) {
			int used = sfn + (table[sfn][column] < 0);

			start(sfn, FIRST_SLOT + sfn / 2 * 15 + sfn % 2 * 8);
			assert_int_equal(rach_slot_sfn(action->slot), used);
			assert_int_equal(rach_slot_number(action->slot), table[used % 8][column]);
		}
	}
}

static void steps_3_4_and_7_ramp_on_one_signature(void **state)
{
	for (int timing = 0; timing < 2; timing++) {
		struct rach_action first;

		set_up("[prach]\nramp_step = 3\nretrans_max = 5\nmax_power = -9\n"
		       "[cpch]\npcpchs = 1\n[pcpch 0]\nsignatures = 0-15");
		trial.config.phy.aich_timing = timing;
		start(7, FIRST_SLOT);
		first = *action;
		for (int n = 0; n <= 5; n++) {
			assert_int_equal(action->type, RACH_SEND_PREAMBLE);
			assert_int_equal(action->signature, first.signature);
			assert_int_equal(action->slot, first.slot + n * (3 + timing));
			assert_int_equal(action->power_mdbm, min(-20000 + 3000 * n, -9000));
			rach_cpch_continue(&trial.cpch, RACH_UNANSWERED, 0);
		}
		assert_int_equal(action->type, RACH_FINISH);
		assert_int_equal(action->status, RACHPHY_STATUS_NO_ACK);
	}
}

/* The access preamble is in slot 2, so the CD preamble can be from slot 5 on. */
static void draw_cd_preambles(bool shared, unsigned int slots_from_5)
{
	int signatures[16] = { }, slots[16] = { };

	set_up("[cpch]\npcpchs = 1\ncd_signatures = 1,8-10\ncd_subchannels = 3,6,10\n"
	       "[pcpch 0]\nsubchannels = 2");
	for (int seed = 0; seed < DRAWS; seed++) {
		start(seed, FIRST_SLOT);
		trial.cpch.shared_codes = shared;
		rach_cpch_continue(&trial.cpch, RACH_ACKED, 0);
		assert_int_equal(action->power_mdbm, -20000);
		assert_in_range(action->slot - FIRST_SLOT, 5, 16);
		signatures[action->signature]++;
		slots[action->slot - FIRST_SLOT - 5]++;
	}
	assert_uniform(signatures, 0x702);
	assert_uniform(slots, slots_from_5);
}

static void step_9a_takes_the_next_slot(void **state)
{
	assert_false(rach_codes_are_shared(8192, 8193));
	draw_cd_preambles(false, 1 << 1);
}

static void step_9b_draws_among_the_next_12(void **state)
{
	assert_true(rach_codes_are_shared(8192, 8192) && rach_codes_are_shared(9000, 8191));
	draw_cd_preambles(true, 1 << 1 | 1 << 5 | 1 << 10);
}

static void a_missed_preamble_costs_nothing(void **state)
{
	set_up("");
	start(1, FIRST_SLOT);
	rach_cpch_continue(&trial.cpch, RACH_ACKED, 0);
	for (int n = 1; n < 4; n++) {
		rach_cpch_continue(&trial.cpch, RACH_MISSED, FIRST_SLOT + 20 * n);
		assert_true(trial.cpch.resolving && action->type == RACH_SEND_PREAMBLE);
		assert_int_equal(action->slot, FIRST_SLOT + 20 * n);
		assert_int_equal(action->power_mdbm, -20000);
	}
	rach_cpch_continue(&trial.cpch, RACH_MISSED, FIRST_SLOT + 80);
	assert_int_equal(action->status, RACHPHY_STATUS_LATE);
}

/* With 21 PCPCHs and three signatures, PCPCH 0 is reached through each of them. */
static void step_12b_maps_to_more_than_16_pcpchs(void **state)
{
	const unsigned int signatures = 1 << 3 | 1 << 8 | 1 << 9;

	assert_int_equal(rach_assigned_pcpch(21, signatures, 3, 0), 0);
	assert_int_equal(rach_assigned_pcpch(21, signatures, 9, 7), 0);
	assert_int_equal(rach_assigned_pcpch(21, signatures, 8, 14), 0);
	assert_int_equal(rach_assigned_pcpch(21, signatures, 8, 2), 7);
	assert_int_equal(rach_assigned_pcpch(16, signatures, 8, 2), 2);
}

/* A character for each slot: the command, and the step in dB. */
static void assert_steps(const char *text, const char *commands, const char *steps)
{
	struct rach_uplink_loop loop = rach_uplink_loop_start();

	set_up(text);
	for (u32 slot = 0; commands[slot]; slot++) {
		s32 command = commands[slot] == '+' ? 1 : commands[slot] == '-' ? -1 : 0;

		assert_int_equal(rach_uplink_loop_step(&loop, &trial.config.phy, slot, command),
				 command * 1000 * (steps[slot] - '0'));
	}
}

static void step_12_hurries_until_a_command_reverses(void **state)
{
	assert_steps("", "+++-++++++", "2221111111");
	assert_steps("", "----------", "2222222211");
	assert_steps("[cpch]\ntpc_step = 2", "++-+", "3322");
	assert_steps("[cpch]\npc_preamble = 0", "++.-", "1101");
}

static void step_15_with_algorithm_2_needs_five_alike(void **state)
{
	assert_steps("[cpch]\ntpc_algorithm = 2\ntpc_step = 2",
		     "++-----------+++++++-++-----", "2200000100001000010000000001");
}

static void bad_sets_are_refused(void **state)
{
	static const char *const cases[][2] = {
		{ "[cpch]\npc_preamble = 4", "F:4: pc_preamble: " },
		{ "[cpch]\ncd_ich_code = 2", "F:4: cd_ich_code: " },
		{ "[cpch]\nchannel_assignment = yes\npcpchs = 58", "F:5: pcpchs: " },
		{ "[cpch]\nap_code = 16\ncd_subchannels = 0,1", "F:5: cd_subchannels: " },
		{ "[cpch]\nempty_tfci = 0", "F:4: empty_tfci: " },
		{ "[cpch]\npcpchs = 17", "signatures and subchannels in common" },
		{ "[pcpch 4]", "F:3: [pcpch 4]: " },
		{ "[pcpch 0]\nsignatures = 2", "F:4: signatures: " },
		{ "[pcpch 0]\ndpcch_code = 17", "F:4: dpcch_code: " },
		{ "[pcpch 0]\ndpcch_code = 5", "F:4: dpcch_code: " },
		{ "[pcpch 0]\nmin_spreading_factor = 48", "F:4: min_spreading_factor: " },
		{ "[format 33]", "F:3: [format 33]: " },
		{ "[format 0]\nblock_bits = 5000\nblocks = 5", "F:4: block_bits: " },
		{ "[format 0]\ntti = 20\n[cpch]\nmax_frames = 1", "F:4: tti: " },
		{ "[cpch]\nchannel_assignment = yes\n[format 0]\n[format 1]\npreambles = 3",
		  "F:7: preambles: " },
	};

	for (size_t n = 0; n < ARRAY_SIZE(cases); n++) {
		struct error text, err;

		error_set(&text, "[cell]\nmode = cpch\n%s\n", cases[n][0]);
		if (!load_bytes(&trial.config, text.text, strlen(text.text), CONFIG_FOR_LAB, &err))
			fail_msg("%s is taken", cases[n][0]);
		if (!strstr(err.text, cases[n][1]))
			fail_msg("%s gives %s", cases[n][0], err.text);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(steps_3_4_and_7_ramp_on_one_signature),
		cmocka_unit_test(step_5a_draws_a_free_pcpch_and_then_its_signature),
		cmocka_unit_test(step_5b_draws_among_those_of_the_format),
		cmocka_unit_test(step_5_reproduces_table_7),
		cmocka_unit_test(step_9a_takes_the_next_slot),
		cmocka_unit_test(step_9b_draws_among_the_next_12),
		cmocka_unit_test(step_12_hurries_until_a_command_reverses),
		cmocka_unit_test(step_12b_maps_to_more_than_16_pcpchs),
		cmocka_unit_test(step_15_with_algorithm_2_needs_five_alike),
		cmocka_unit_test(a_missed_preamble_costs_nothing),
		cmocka_unit_test(bad_sets_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
