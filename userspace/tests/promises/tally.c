// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>

#include <rachphy.h>

#include "tests/promises/dice.h"
#include "tests/promises/tally.h"
#include "tests/support/testdata.h"

#define STATUSES	(RACHPHY_STATUS_DATA_LATE + 1)

static u32 counts[MODES][STATUSES], requests[MODES];

void tally_add(u32 mode, enum rachphy_status status)
{
	assert_in_range(status, 1, STATUSES - 1);
	counts[mode][status]++;
	requests[mode]++;
}

void tally_judge(u32 mode, u32 wanted, u32 allowed)
{
	printf("# %s: %u requests", rachphy_name(RACHPHY_NAMES_MODE, mode), requests[mode]);
	for (u32 status = 1; status < STATUSES; status++)
		if (counts[mode][status])
			printf(", %u %s", counts[mode][status],
			       rachphy_name(RACHPHY_NAMES_STATUS, status));
	putchar('\n');

	for (u32 status = 1; status < STATUSES; status++)
		if (counts[mode][status] ? !(allowed & BIT(status)) : wanted & BIT(status))
			fail_msg("%u requests ended in %s", counts[mode][status],
				 rachphy_name(RACHPHY_NAMES_STATUS, status));
}

struct mode_test {
	void (*try_mode)(u32 mode);
	u32 mode;
};

static void run_mode(void **state)
{
	const struct mode_test *test = *state;

	test->try_mode(test->mode);
}

int tally_run_modes(void (*try_mode)(u32 mode))
{
	struct mode_test states[MODES];
	struct CMUnitTest tests[MODES];
	int failures;
	u32 sum = 0;

	for (u32 mode = 0; mode < MODES; mode++) {
		states[mode] = (struct mode_test){ try_mode, mode };
		tests[mode] = (struct CMUnitTest){
			.name = rachphy_name(RACHPHY_NAMES_MODE, mode),
			.test_func = run_mode,
			.teardown_func = dice_tell_seed,
			.initial_state = &states[mode],
		};
	}
	failures = cmocka_run_group_tests(tests, NULL, NULL);
	for (u32 mode = 0; mode < MODES; mode++)
		sum += requests[mode];
	printf("# %u requests in all\n", sum);
	return failures;
}
