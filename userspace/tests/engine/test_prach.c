// SPDX-License-Identifier: GPL-2.0-or-later
/* LTE's preambles: against srsRAN's, the standard's tables and its formulas. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "engine/local.h"
#include "engine/render.h"
#include "tests/engine/prach_model.h"
#include "tests/support/testdata.h"

#define MOST_SAMPLES	71000
#define FULL_RMS	(RACHPHY_REFERENCE_LEVEL * pow(10, -6.0 / 20))

static struct rach_prach prach;
static struct rach_iq samples[MOST_SAMPLES];
static struct rach_random chance;

static int use_the_best(void **state)
{
	rach_prach_init(&prach, rach_dsp_select(NULL));
	return 0;
}

static size_t make(const struct rach_prach_plan *plan, struct rach_iq *to)
{
	struct rach_piece piece;
	size_t count = 0;

	rach_prach_begin(&prach, plan);
	do {
		piece = rach_prach_make(&prach);
		assert_int_equal(piece.first, prach.first + count);
		assert_int_equal(piece.starts, !count);
		assert_in_range(count + piece.count, 1, MOST_SAMPLES);
		memcpy(to + count, piece.samples, piece.count * sizeof(*to));
		count += piece.count;
	} while (!piece.ends);
	return count;
}

static FILE *open_table(const char *name)
{
	FILE *file = fopen(testdata_path(name), "r");
	char heading[256];

	assert_non_null(file);
	assert_non_null(fgets(heading, sizeof(heading), file));
	return file;
}

/* The next row's fields, as numbers. @line is left with the first. */
static bool read_row(FILE *file, char line[256], long *fields, size_t count)
{
	char *rest = fgets(line, 256, file);

	for (size_t n = 0; n < count; n++)
		fields[n] = rest ? strtol(strsep(&rest, ","), NULL, 0) : 0;
	return !feof(file);
}

static double correlation(const struct rach_iq *ours, const float complex *theirs, size_t count)
{
	double complex product = 0;
	double a = 0, b = 0;

	for (size_t n = 0; n < count; n++) {
		product += CMPLX(ours[n].i, ours[n].q) * conj(theirs[n]);
		a += pow(ours[n].i, 2) + pow(ours[n].q, 2);
		b += pow(cabs(theirs[n]), 2);
	}
	/* The real part, so that the phase must agree too. */
	return creal(product) / sqrt(a * b);
}

static void agrees_with_srsran(void **state)
{
	enum { PRB = 1, INDEX = 4, ROOT, ZONE, HIGH_SPEED, PREAMBLE, OFFSET, FIELDS };
	FILE *file = open_table("vectors/lte/index.csv");
	static struct rach_config config;
	char line[256], name[300];
	long row[FIELDS], rows = 0;

	for (; read_row(file, line, row, FIELDS); rows++) {
		struct rach_iq *ours;
		size_t count, bytes;
		void *theirs;

		config = (struct rach_config){
			.prb = row[PRB], .config_index = row[INDEX], .root_index = row[ROOT],
			.zero_correlation_zone = row[ZONE], .high_speed = row[HIGH_SPEED],
			.frequency_offset = { row[OFFSET] },
		};
		ours = render_prach(&config, row[PREAMBLE], &count);
		snprintf(name, sizeof(name), "vectors/lte/%s.sigmf-data", line);
		theirs = testdata_load(name, &bytes);
		assert_int_equal(count, bytes / sizeof(float complex));
		print_message("%s: %.7f\n", line, correlation(ours, theirs, count));
		assert_true(correlation(ours, theirs, count) > 0.99999);
		free(theirs);
		free(ours);
	}
	assert_int_equal(rows, 8);
	fclose(file);
}

static void roots_are_the_standards(void **state)
{
	FILE *file = open_table("facts/eutra-zc-roots.csv");
	long row[3], rows = 0;
	char line[256];

	for (; read_row(file, line, row, 3); rows++) {
		u32 inverse = rach_root_inverse(row[1]);

		assert_int_equal(rach_physical_root(row[0]), row[1]);
		assert_int_equal(min(inverse, 839 - inverse), row[2]);
	}
	assert_int_equal(rows, 838);
	fclose(file);
}

static void subframes_are_the_standards(void **state)
{
	enum { INDEX, FORMAT, MASK = 4, FIELDS };
	FILE *file = open_table("facts/eutra-prach-config.csv");
	long row[FIELDS], rows = 0;
	char line[256] = "";

	for (; read_row(file, line, row, FIELDS); rows++) {
		bool even = memmem(line, sizeof(line), "even", 4);

		memset(line, 0, sizeof(line));
		assert_int_equal(rach_prach_index_is_valid(row[INDEX]), row[FORMAT] >= 0);
		if (row[FORMAT] < 0)
			continue;
		assert_int_equal(rach_prach_format(row[INDEX]), row[FORMAT]);
		for (u32 from = 10200; from < 10240; from++) {
			u32 next = from;

			while (!(row[MASK] >> next % 10 & 1) || (even && next / 10 % 2))
				next++;
			assert_int_equal(rach_prach_next(row[INDEX], from), next % 10240);
		}
	}
	assert_int_equal(rows, 64);
	fclose(file);
}

static const struct rach_sequence *sequences_of(s32 root, s32 zone, s32 high_speed)
{
	static struct rach_sequence sequences[RACH_LTE_PREAMBLES];
	static struct rach_config config;

	config.root_index = root;
	config.zero_correlation_zone = zone;
	config.high_speed = high_speed;
	rach_sequences_make(sequences, &config);
	return sequences;
}

static void known_sequences(void **state)
{
	static const u32 indices[] = { 0, 1, 32, 63 };
	static const struct {
		s32 root, zone, high_speed;
		struct rach_sequence expected[4];
	} cells[] = {
		{ 22, 1, 0, { { 1, 0 }, { 1, 13 }, { 1, 416 }, { 1, 819 } } },
		{ 837, 0, 0, { { 610, 0 }, { 129, 0 }, { 759, 0 }, { 136, 0 } } },
		{ 384, 0, 1, { { 3, 0 }, { 3, 15 }, { 836, 210 }, { 820, 150 } } },
		{ 0, 0, 1, { { 56, 0 }, { 56, 45 }, { 783, 630 }, { 727, 390 } } },
	};

	for (size_t c = 0; c < ARRAY_SIZE(cells); c++)
		for (size_t n = 0; n < ARRAY_SIZE(indices); n++)
			assert_memory_equal(sequences_of(cells[c].root, cells[c].zone,
							 cells[c].high_speed) + indices[n],
					    &cells[c].expected[n], sizeof(struct rach_sequence));
}

/* What the restricted set is for: no zone meets another, nor its images at +-1250 Hz. */
static void restricted_zones_stay_apart(void **state)
{
	static const u32 zones[] = { 15, 18, 22, 26, 32, 38, 46, 55, 68, 82, 100,
				     128, 158, 202, 237 };

	for (u32 trial = 0; trial < 838 * ARRAY_SIZE(zones); trial += 7) {
		const struct rach_sequence *sequence = sequences_of(trial % 838, trial / 838, 1);
		bool taken[839];

		for (u32 n = 0; n < 64; n++, sequence++) {
			u32 image = rach_root_inverse(sequence->root);

			if (!n || sequence->root != sequence[-1].root)
				memset(taken, 0, sizeof(taken));
			for (u32 k = 0; k < 3 * zones[trial / 838]; k++) {
				u32 place = (sequence->shift + k / 3 + k % 3 * image) % 839;

				assert_false(taken[place]);
				taken[place] = true;
			}
		}
	}
}

static void known_samples(void **state)
{
	static const struct {
		size_t n;
		double complex value;
	} known[] = {
		{ 0, 0.3340 + 0.9593 * I }, { 198, -0.7299 - 0.6836 * I },
		{ 199, -0.7447 - 0.7176 * I },
	};

	assert_int_equal(make(&(struct rach_prach_plan){ { 1, 416 }, .prb = 6 }, samples), 1734);
	for (size_t k = 0; k < ARRAY_SIZE(known); k++) {
		struct rach_iq ours = samples[known[k].n];

		assert_true(cabs(CMPLX(ours.i, ours.q) / FULL_RMS - known[k].value) < 0.001);
	}
}

static s32 draw_within(s32 limit)
{
	return (s32)rach_draw(&chance, 2 * limit + 1) - limit;
}

static struct rach_prach_plan random_plan(u32 n)
{
	static const u32 prbs[] = { 6, 15, 25, 50, 75, 100 };
	struct rach_prach_plan plan = { .prb = prbs[n % 6], .format = n / 6 % 4 };

	plan.sequence.root = 1 + rach_draw(&chance, 838);
	plan.sequence.shift = rach_draw(&chance, 839);
	plan.frequency_offset = n % 4 < 2 ? n % 2 * (plan.prb - 6) :
					    rach_draw(&chance, plan.prb - 5);
	plan.gain_mdb = -(s32)rach_draw(&chance, 12000);
	plan.start = (struct rach_instant){ 1000, rach_random_word(&chance) };
	plan.drift = draw_within(0.0001 * 0x1p32);
	plan.carrier_step = draw_within(150e3 / prach_rate(plan.prb) * 0x1p32);
	return plan;
}

static struct prach_fit fit(const struct rach_prach_plan *plan)
{
	struct prach_model model = {
		plan->sequence.root, plan->sequence.shift, plan->format, plan->prb,
		plan->frequency_offset, plan->start.sample + plan->start.fraction / 0x1p32,
		plan->drift / 0x1p32 * 1e6, plan->carrier_step / 0x1p32 * prach_rate(plan->prb),
	};
	double end = model.start + prach_samples(plan->prb, plan->format) * (1 + model.ppm / 1e6);
	size_t count = make(plan, samples);
	struct prach_fit found = prach_fit(&model, samples, prach.first, count);

	assert_int_equal(prach.first, lround(model.start));
	assert_int_equal(prach.first + count, lround(end));
	found.gain /= FULL_RMS * pow(10, plan->gain_mdb / 2e4);
	return found;
}

static void any_bandwidth_format_timing_and_frequency(void **state)
{
	double worst = -INFINITY;

	for (u32 n = 0; n < 24; n++) {
		struct rach_prach_plan plan = random_plan(n);
		struct prach_fit found = fit(&plan);

		assert_true(cabs(found.gain - 1) < 0.002);
		worst = fmax(worst, found.error_db);
	}
	print_message("the worst error is %.1f dB\n", worst);
	assert_true(worst < -60);
}

static void power_holds_over_the_range(void **state)
{
	struct rach_prach_plan plan = random_plan(0);

	for (plan.gain_mdb = 0; plan.gain_mdb >= -RACH_PRACH_RANGE_MDB; plan.gain_mdb -= 8000)
		assert_true(fabs(20 * log10(cabs(fit(&plan).gain))) < 0.1);
}

/* A value that wrapped at any stage would leave the sequence's own samples off their circle. */
static void no_root_wraps_at_full_level(void **state)
{
	double peak = 0;

	for (u16 root = 1; root < 839; root++) {
		struct rach_prach_plan plan = { { root, rach_draw(&chance, 839) }, .prb = 25 };

		/* With this drift 7 samples are one of the sequence's, and one falls on 1000. */
		double stretch = 7 * 839 / 6144.0, start = 1000 - 792 * stretch;
		size_t count;

		plan.drift = lrint((stretch - 1) * 0x1p32);
		plan.start = (struct rach_instant){ start, (start - floor(start)) * 0x1p32 };
		count = make(&plan, samples);
		for (size_t n = 0; n < count; n++) {
			double size = sqrt(samples[n].i * samples[n].i +
					   samples[n].q * samples[n].q);

			peak = fmax(peak, size);
			if (((s64)n + prach.first - 1000) % 7 == 0)
				assert_true(fabs(size / FULL_RMS - 1) < 0.005);
		}
	}
	print_message("the highest peak is %.1f dB over the rms\n", 20 * log10(peak / FULL_RMS));
	assert_true(peak < 30000);
}

static void all_vector_code_gives_the_same_bits(void **state)
{
	static struct rach_iq expected[MOST_SAMPLES];

	/* Every root, since the scalar code's sums are wider and would not wrap with the rest. */
	for (u32 root = 1; root < 839; root++) {
		struct rach_prach_plan plan = random_plan(root <= 48 ? root : 1);
		size_t count;

		plan.sequence.root = root;
		plan.gain_mdb *= root % 7;
		prach.dsp = &rach_dsp_scalar;
		count = make(&plan, expected);
		for (const struct rach_dsp *const *dsp = rach_dsps; dsp[1]; dsp++) {
			if (!rach_dsp_select((*dsp)->name))
				continue;
			prach.dsp = *dsp;
			assert_int_equal(make(&plan, samples), count);
			assert_memory_equal(samples, expected, count * sizeof(*samples));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(agrees_with_srsran),
		cmocka_unit_test(roots_are_the_standards),
		cmocka_unit_test(subframes_are_the_standards),
		cmocka_unit_test(known_sequences),
		cmocka_unit_test(restricted_zones_stay_apart),
		cmocka_unit_test(known_samples),
		cmocka_unit_test(any_bandwidth_format_timing_and_frequency),
		cmocka_unit_test(power_holds_over_the_range),
		cmocka_unit_test(no_root_wraps_at_full_level),
		cmocka_unit_test(all_vector_code_gives_the_same_bits),
	};

	return cmocka_run_group_tests(tests, use_the_best, NULL);
}
