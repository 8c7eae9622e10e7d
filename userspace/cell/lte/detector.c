// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "cell/lte/detector.h"

/* Of the delay profile, round the whole sequence. */
#define POINTS		2048
#define POINTS_A_STEP	((double)POINTS / PRACH_LENGTH)
#define STEP_US		(1e6 / PRACH_SUBCARRIER_HZ / PRACH_LENGTH)
/* A terminal may be 24 Ts early, which is not quite a step of the sequence. */
#define EARLY_STEPS	1
/* TS 36.104 8.4.1, over all preambles. */
#define FALSE_ALARM	0.001

struct peak {
	int index;
	double height;		/* against the mean of the profile */
	double delay_steps;
};

static int windows(const struct prach_detector *detector)
{
	return detector->high_speed ? 3 : 1;
}

/* Each point is the mean of @terms exponentials. Taking all as independent is the safe side. */
static double threshold_for(int terms, double points)
{
	double sum = terms, tail;

	do {
		double term = 1;

		sum += 0.05;
		tail = 0;
		for (int i = 1; i <= terms; i++) {
			tail += term * exp(-sum);
			term *= sum / i;
		}
	} while (tail * points > FALSE_ALARM);
	return sum / terms;
}

static bool begins_root(const struct prach_detector *detector, int index)
{
	return !index || detector->codes[index].root != detector->codes[index - 1].root;
}

void prach_detector_init(struct prach_detector *detector, const struct enodeb_settings *settings)
{
	struct fft to_frequency;

	detector->repeats = prach_formats[prach_format(settings->config_index)].repeats;
	detector->zone = prach_zone(settings);
	detector->high_speed = settings->high_speed;
	detector->threshold = threshold_for(detector->repeats * windows(detector),
					    LTE_PREAMBLES * detector->zone * POINTS_A_STEP);
	prach_list_codes(settings, detector->codes);
	fft_init(&detector->to_delay, POINTS, FFTW_BACKWARD);
	fft_init(&detector->to_time, PRACH_LENGTH, FFTW_BACKWARD);
	fft_init(&to_frequency, PRACH_LENGTH, FFTW_FORWARD);
	for (int i = 0; i < LTE_PREAMBLES; i++) {
		if (!begins_root(detector, i))
			continue;
		prach_sequence((struct prach_code){ .root = detector->codes[i].root },
			       to_frequency.in);
		fft_transform(&to_frequency);
		for (int m = 0; m < PRACH_LENGTH; m++)
			detector->spectra[i][m] = conjf(to_frequency.out[m]) / sqrtf(PRACH_LENGTH);
		detector->images[i] = prach_image(detector->codes[i].root);
	}
	fft_release(&to_frequency);
}

void prach_detector_release(struct prach_detector *detector)
{
	fft_release(&detector->to_delay);
	fft_release(&detector->to_time);
}

/* The repeats add as powers, which a frequency error leaves alone. */
static void make_profile(struct prach_detector *detector, const struct prach_bins *bins, int index,
			 float scale, float *profile)
{
	int image = (int)lround(detector->images[index] * POINTS_A_STEP);
	float plain[POINTS] = { 0 };

	for (int repeat = 0; repeat < detector->repeats; repeat++) {
		for (int m = 0; m < PRACH_LENGTH; m++)
			detector->to_delay.in[m] = bins->repeat[repeat][m] *
						   detector->spectra[index][m];
		fft_transform(&detector->to_delay);
		for (int i = 0; i < POINTS; i++)
			plain[i] += scale * power_of(detector->to_delay.out[i]);
	}
	memcpy(profile, plain, sizeof(plain));
	/* A restricted set keeps the images of a large frequency error free. */
	for (int i = 0; detector->high_speed && i < POINTS; i++)
		profile[i] = (plain[i] + plain[(i + image) % POINTS] +
			      plain[(i + POINTS - image) % POINTS]) / 3;
}

static void search_zone(const struct prach_detector *detector, const float *profile, int index,
			struct peak *best)
{
	int zero = PRACH_LENGTH - detector->codes[index].shift;
	int first = (int)ceil((zero - EARLY_STEPS) * POINTS_A_STEP);
	int end = (int)ceil((zero - EARLY_STEPS + detector->zone) * POINTS_A_STEP);

	for (int i = first; i < end; i++) {
		float height = profile[i % POINTS];
		double between;

		if (height <= best->height)
			continue;
		between = lte_vertex(sqrtf(profile[(i + POINTS - 1) % POINTS]), sqrtf(height),
				     sqrtf(profile[(i + 1) % POINTS]));
		*best = (struct peak){ index, height, (i + between) / POINTS_A_STEP - zero };
	}
}

/* From the two halves of the first repeat. Returns its power. */
static double measure(struct prach_detector *detector, const struct prach_bins *bins,
		      const struct peak *peak, double *freq_error_hz)
{
	const int half = PRACH_LENGTH / 2;
	float complex sequence[PRACH_LENGTH], early, late;

	lte_turn(detector->to_time.in, bins->repeat[0], PRACH_LENGTH, 1,
		 peak->delay_steps / PRACH_LENGTH);
	fft_transform(&detector->to_time);
	prach_sequence(detector->codes[peak->index], sequence);
	early = lte_dot(detector->to_time.out, sequence, half) / half;
	late = lte_dot(detector->to_time.out + half, sequence + half, half) / half;
	*freq_error_hz = cargf(late * conjf(early)) / M_PI * PRACH_SUBCARRIER_HZ;
	return (power_of(early) + power_of(late)) / 2;
}

bool prach_detect(struct prach_detector *detector, const struct prach_bins *bins,
		  struct enodeb_preamble *preamble)
{
	double energy = lte_energy(bins->repeat[0], detector->repeats * PRACH_LENGTH), power, rest;
	struct peak best = { .index = -1, .height = detector->threshold };
	float profile[POINTS];

	for (int i = 0; i < LTE_PREAMBLES; i++) {
		if (begins_root(detector, i))
			make_profile(detector, bins, i, 1 / energy, profile);
		search_zone(detector, profile, i, &best);
	}
	if (best.index < 0)
		return false;
	power = measure(detector, bins, &best, &preamble->freq_error_hz);
	rest = fmax(lte_energy(bins->repeat[0], PRACH_LENGTH) - power, power / 1e4);
	preamble->index = best.index;
	preamble->delay_us = best.delay_steps * STEP_US;
	preamble->level_dbm = 10 * log10(power);
	preamble->snr_db = 10 * log10(power / rest * PRACH_LENGTH / PRACH_BAND_SUBCARRIERS);
	return true;
}
