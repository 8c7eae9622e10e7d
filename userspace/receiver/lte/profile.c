// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Welch's method, on pieces of six resource blocks. So every bandwidth sees paths
 * as the search did, 1.3 us wide, and a wider one only sees them more surely.
 */
#include <string.h>

#include "receiver/lte/profile.h"

#define BINS		LTE_PROFILE_BINS
#define BIN_US		(1e6 / LTE_COMB_HZ / BINS)
#define PIECE_POINTS	(LTE_MIN_PRB * LTE_RB_COMB_POINTS)
/* Under the window, a path is close to a bell curve of this deviation. */
#define PATH_BINS	1.57
#define CELL_BINS	4
#define GATE_BINS	2
#define MANY_PIECES	8
#define MEMORY		16
/* Against the strongest: the paths that the receiver allows for, times by, and holds on to. */
#define LEAST_PATH	0.03
#define LEAST_FIRST	0.2
#define LEAST_FOLLOWED	0.3

static float at(const float *bins, int delay)
{
	return bins[(unsigned int)delay % BINS];
}

static double bell(double bins)
{
	return exp(-bins * bins / (2 * PATH_BINS * PATH_BINS));
}

/* Further out lies what Doppler does to the comb. */
static int reach_bins(const struct lte_carrier *carrier)
{
	return (int)((carrier->extended_cp ? 9.5 : 6) / BIN_US);
}

void lte_profile_init(struct lte_profile *profile, const struct lte_carrier *carrier)
{
	*profile = (struct lte_profile){ .latest_us = 0.9 * reach_bins(carrier) * BIN_US };
	profile->earliest_us = -profile->latest_us;
	for (int i = 0, points = PIECE_POINTS; i < points; i++)
		profile->window[i] = pow(sin(M_PI * (i + 1) / (points + 1)), 2);
	for (int i = 0; i < BINS; i++)
		profile->usual[i] = (double)BINS / CELL_BINS * bell(i < BINS / 2 ? i : BINS - i);
	fft_init(&profile->fft, BINS, FFTW_BACKWARD);
}

void lte_profile_release(struct lte_profile *profile)
{
	fft_release(&profile->fft);
}

LTE_VECTORISED
static void add_piece(struct lte_profile *profile, const float complex *comb)
{
	float *restrict in = (float *)profile->fft.in, *restrict sum = profile->latest;
	const float *restrict from = (const float *)comb;

	for (int i = 0; i < PIECE_POINTS; i++) {
		in[2 * i] = profile->window[i] * from[2 * i];
		in[2 * i + 1] = profile->window[i] * from[2 * i + 1];
	}
	fft_transform(&profile->fft);
	from = (const float *)profile->fft.out;
#pragma GCC ivdep
	for (int i = 0; i < BINS; i++)
		sum[i] += from[2 * i] * from[2 * i] + from[2 * i + 1] * from[2 * i + 1];
	profile->looks++;
}

double lte_profile_measure(struct lte_profile *profile, const struct lte_channel *channel)
{
	int ports = lte_dense_ports(&channel->carrier), pieces = channel->points / PIECE_POINTS;
	int stride = pieces > MANY_PIECES ? ports : 1;
	float total = 0, match = 0, weight_energy = 0;

	memset(profile->latest, 0, sizeof(profile->latest));
	profile->looks = 0;
	/* On a wide carrier the ports take turns: there are looks enough. */
	for (int port = 0; port < ports; port++)
		for (int piece = port % stride; piece < pieces; piece += stride)
			add_piece(profile, channel->raw[port].mean + piece * PIECE_POINTS);
	for (int i = 0; i < BINS; i++)
		total += profile->latest[i];
	if (!isnormal(total))
		return 0;
	for (int i = 0; i < BINS; i++) {
		float weight = profile->usual[i] > 1 ? profile->usual[i] - 1 : 0;

		profile->latest[i] *= BINS / total;
		match += weight * (profile->latest[i] - 1);
		weight_energy += weight * weight;
	}
	return weight_energy ? match / sqrtf(CELL_BINS * weight_energy / profile->looks) : 0;
}

/* An early and a late gate. Against the usual level, so that a faded path counts for less. */
double lte_profile_lateness_us(const struct lte_profile *profile)
{
	double slope = 2 * GATE_BINS * bell(GATE_BINS) / (PATH_BINS * PATH_BINS);
	double excess = at(profile->latest, GATE_BINS) - at(profile->latest, -GATE_BINS);

	return BIN_US * excess / slope / fmaxf(profile->usual[0], profile->latest[0]);
}

static int strongest(const float *bins, int reach)
{
	int best = 0;

	for (int delay = -reach; delay <= reach; delay++)
		if (at(bins, delay) > at(bins, best))
			best = delay;
	return best;
}

static void find_paths(struct lte_profile *profile, int reach)
{
	const float *usual = profile->usual;
	int peak = strongest(usual, reach), low = -reach, high = reach, first;
	float sorted[BINS], noise, least;

	memcpy(sorted, usual, sizeof(sorted));
	noise = lte_median(sorted, BINS) * (1 + 5 / sqrtf(profile->looks * profile->learnt));
	least = fmaxf(noise, LEAST_PATH * at(usual, peak));
	while (low < peak && at(usual, low) < least)
		low++;
	while (high > peak && at(usual, high) < least)
		high--;
	/* The outermost bins are the skirts of paths. */
	profile->earliest_us = (low + 1) * BIN_US;
	profile->latest_us = (high - 1) * BIN_US;

	least = fmaxf(noise, LEAST_FIRST * at(usual, peak));
	for (first = low; first < peak; first++)
		if (at(usual, first) >= least && at(usual, first) >= at(usual, first + 1))
			break;
	profile->first_path_us = BIN_US * (first + lte_vertex(at(usual, first - 1),
							      at(usual, first),
							      at(usual, first + 1)));
}

double lte_profile_learn(struct lte_profile *profile, const struct lte_carrier *carrier)
{
	int reach = reach_bins(carrier), move;
	float moved[BINS];

	profile->learnt += profile->learnt < MEMORY;
	for (int i = 0; i < BINS; i++)
		profile->usual[i] += (profile->latest[i] - profile->usual[i]) / profile->learnt;
	move = strongest(profile->usual, reach);
	if (profile->usual[0] >= LEAST_FOLLOWED * at(profile->usual, move))
		move = 0;
	for (int i = 0; i < BINS; i++)
		moved[i] = at(profile->usual, i + move);
	memcpy(profile->usual, moved, sizeof(moved));
	find_paths(profile, reach);
	return move * BIN_US;
}
