// SPDX-License-Identifier: GPL-2.0-or-later
/* Every implementation that this processor can run, as the module built it. */
#include <kunit/test.h>
#include <linux/vmalloc.h>

#include "dsp_trials.h"

#define ROUNDS	48

static void try_all(struct kunit *test, bool (*run)(struct dsp_trial *trial))
{
	struct dsp_trial *trial = test->priv;

	for (const struct rach_dsp *const *dsp = rach_dsps; *dsp; dsp++) {
		trial->dsp = rach_dsp_select((*dsp)->name);
		for (u32 round = 0; trial->dsp && round < ROUNDS; round++)
			KUNIT_ASSERT_TRUE_MSG(test, run(trial), "%s #%u", (*dsp)->name, round);
	}
}

static void a_vector_unit_is_chosen(struct kunit *test)
{
	if (!IS_ENABLED(CONFIG_X86_64) && !IS_ENABLED(CONFIG_KERNEL_MODE_NEON))
		kunit_skip(test, "this kernel has none");
	KUNIT_EXPECT_TRUE(test, rach_dsp_select(NULL)->uses_vectors);
}

static void measure_is_exact(struct kunit *test)
{
	try_all(test, trial_measure);
}

static void downmix_equals_scalar(struct kunit *test)
{
	try_all(test, trial_downmix);
}

static void despread_is_exact(struct kunit *test)
{
	try_all(test, trial_despread);
}

static void correlate_is_exact(struct kunit *test)
{
	try_all(test, trial_correlate);
}

static void modulate_equals_scalar(struct kunit *test)
{
	try_all(test, trial_modulate);
}

static void upsample_equals_scalar(struct kunit *test)
{
	try_all(test, trial_upsample);
}

static int make_trial(struct kunit *test)
{
	struct dsp_trial *trial = vzalloc(sizeof(*trial));

	test->priv = trial;
	return trial ? 0 : -ENOMEM;
}

static void free_trial(struct kunit *test)
{
	vfree(test->priv);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_vector_unit_is_chosen),
	KUNIT_CASE(measure_is_exact),
	KUNIT_CASE(downmix_equals_scalar),
	KUNIT_CASE(despread_is_exact),
	KUNIT_CASE(correlate_is_exact),
	KUNIT_CASE(modulate_equals_scalar),
	KUNIT_CASE(upsample_equals_scalar),
	{ }
};

static struct kunit_suite suite = {
	.name = "rachphy_dsp",
	.init = make_trial,
	.exit = free_trial,
	.test_cases = cases,
};

kunit_test_suite(suite);
